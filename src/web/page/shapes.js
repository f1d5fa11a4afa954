// How the debugger and the game draw a stack and a memory.
import { make } from "./dom.js";

const MAX_CELLS = 128;

/** @type {(title: string, ...content: (Node | string)[]) => HTMLElement} */
export const drawGroup = (title, ...content) => make("div", { class: "group" }, make("h3", {}, title), ...content);

/** @type {(entries: HTMLElement[], total: number, isAtLeast?: boolean) => HTMLElement} The top comes first. */
export function drawStack(entries, total, isAtLeast = false) {
  const more = `${isAtLeast ? "at least " : ""}${(total - entries.length).toLocaleString("en")} more`;
  const rest = total > entries.length ? more : "empty";
  const last = total > entries.length || total === 0 ? [make("li", { class: "rest" }, rest)] : [];
  return make("ol", { class: "stack" }, ...entries, ...last);
}

/**
 * Of a large memory it shows the part around the pointer.
 * @type {(count: number, pointer: number, drawCell: (index: number) => Node | string) => HTMLElement}
 */
export function drawMemory(count, pointer, drawCell) {
  const start = Math.max(Math.min(pointer - (pointer % (MAX_CELLS / 2)), count - MAX_CELLS), 0);
  const cells = Array.from({ length: Math.min(count, MAX_CELLS) }, (_, i) => start + i).map((index) =>
    make("li", index === pointer ? { "aria-current": "true" } : {},
      make("small", {}, `${index === pointer ? "▸ " : ""}${index}`), drawCell(index)));
  const notes = [count > MAX_CELLS ? `, ${MAX_CELLS} of ${count} cells` : "",
    pointer < 0 || pointer >= count ? ", with the pointer outside" : ""];
  return drawGroup(`Memory${notes.join("")}`, make("ol", { class: "cells" }, ...cells));
}

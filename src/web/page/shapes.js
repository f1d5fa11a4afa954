// How the debugger and the game draw a stack and a memory.
import { make } from "./dom.js";

const MAX_CELLS = 128;

/** @type {(title: string, shown: number, total: number) => string} */
export const titleOfPart = (title, shown, total) =>
  (shown < total ? `${title}, ${shown} of ${total.toLocaleString("en")}` : title);

/** @type {(title: string, content: HTMLElement) => HTMLElement} */
export function drawGroup(title, content) {
  content.translate = false;
  return make("div", { class: "group" }, make("h3", {}, title), content);
}

/** @type {(entries: HTMLElement[], total: number) => HTMLElement} The top comes first. */
export function drawStack(entries, total) {
  const rest = total > entries.length ? `${(total - entries.length).toLocaleString("en")} more` : "empty";
  const last = total > entries.length || total === 0 ? [make("li", { class: "rest", translate: "yes" }, rest)] : [];
  return make("ol", { class: "stack" }, ...entries, ...last);
}

/** @type {(title: string, pile: {values: string[], total: number}) => HTMLElement} */
export const drawPile = (title, { values, total }) =>
  drawGroup(title, drawStack(values.map((value) => make("li", {}, value)), total));

/**
 * Of a large memory it shows the part around the pointer.
 * @type {(count: number, pointer: number, drawCell: (index: number, label: string) => (Node | string)[]) =>
 *   HTMLElement}
 */
export function drawMemory(count, pointer, drawCell) {
  const start = Math.max(Math.min(pointer - (pointer % (MAX_CELLS / 2)), count - MAX_CELLS), 0);
  const cells = Array.from({ length: Math.min(count, MAX_CELLS) }, (_, i) => start + i).map((index) =>
    make("li", index === pointer ? { "aria-current": "true" } : {},
      ...drawCell(index, `${index === pointer ? "▸ " : ""}${index}`)));
  const note = pointer < 0 || pointer >= count ? ", with the pointer outside" : "";
  return drawGroup(titleOfPart("Memory", cells.length, count) + note, make("ol", { class: "cells" }, ...cells));
}

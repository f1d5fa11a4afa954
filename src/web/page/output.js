// What a program has printed, and the part of that which belongs to the step that is shown.
import { make, part, prose } from "./dom.js";
import { encode } from "./engine.js";

/** What is drawn, and in milliseconds how often at most. */
const MAX_LINES = 2000;
const MAX_LENGTH = 100000;
const INTERVAL = 100;

/** Of a flood, so many characters are kept from its start, and from its end. */
const KEPT_START = 1 << 20;
const KEPT_END = 8 << 20;

/**
 * @typedef {"printed" | "complaint" | "typed"} Kind A class of page.css.
 * @typedef {{text: string, kind: Kind}} Passage
 * @typedef {Passage & {start: number, end: number}} Piece It lies between these counts of the debugger's, in which
 *   printed text has its bytes. What the run has not printed itself counts for nothing.
 */

/** @type {Piece[]} */
let pieces = [];
let length = 0;
/** The count up to which they are shown. */
let shownEnd = 0;
/** @type {Passage[]} One for each child of the log. */
let drawn = [];
let timer = 0;
let followsEnd = true;

/** @type {(piece: Piece, count: number) => string} */
function textUpTo({ text, start, end }, count) {
  return end <= count ? text : new TextDecoder().decode(encode(text).subarray(0, Math.max(count - start, 0)));
}

/** @type {(text: string, room: {lines: number, length: number}) => string} The end that fits; it uses the room up. */
function endOf(text, room) {
  const lines = text.slice(Math.max(text.length - room.length, 0)).split("\n");
  const kept = lines.slice(-room.lines - 1).join("\n");
  room.lines -= Math.min(lines.length - 1, room.lines);
  room.length -= kept.length;
  return kept;
}

/** @returns {{passages: Passage[], isWhole: boolean}} The end of what has been printed by the step that is shown. */
function gather() {
  const room = { lines: MAX_LINES, length: MAX_LENGTH };
  const passages = [];
  let next = shownEnd;
  for (const piece of pieces.filter(({ start, end }) => start < shownEnd || end <= shownEnd).reverse()) {
    if (piece.end < next) {
      break;
    }
    const text = textUpTo(piece, shownEnd);
    const kept = endOf(text, room);
    passages.push({ text: kept, kind: piece.kind });
    next = kept === text ? piece.start : Infinity;
  }
  return { passages: passages.filter(({ text }) => text !== "").reverse(), isWhole: next === 0 };
}

/** @type {(note: string) => void} */
function setNote(note) {
  part("output-note").textContent = note;
}

/** @returns {void} */
function keepEndInView() {
  if (followsEnd) {
    part("output").scrollTop = part("output").scrollHeight;
  }
}

/** @returns {void} Only what is new is added, since a screen reader reads that out. */
export function drawOutput() {
  clearTimeout(timer);
  timer = 0;
  const { passages, isWhole } = gather();
  let same = 0;
  while (same < passages.length && JSON.stringify(passages[same]) === JSON.stringify(drawn[same])) {
    same++;
  }
  [...part("output").children].slice(same).forEach((span) => span.remove());
  part("output").append(...passages.slice(same).map(({ text, kind }) => (kind === "complaint"
    ? make("span", { class: kind, translate: "yes" }, ...prose(text)) : make("span", { class: kind }, text))));
  drawn = passages;
  setNote(isWhole ? "" : passages.length > 0 ? "Only its end is kept." : "It is no longer kept for this step.");
  keepEndInView();
}

/** @type {(count: number) => void} */
export function forgetOutputAfter(count) {
  for (let last; (last = pieces.at(-1)) !== undefined && last.end > count;) {
    const text = textUpTo(last, count);
    length -= last.text.length - text.length;
    pieces.splice(-1, 1, ...(text === "" ? [] : [{ ...last, text, end: count }]));
  }
}

/** @returns {void} It drops half of the end at a time, so that it is seldom called. */
function dropMiddle() {
  let before = 0;
  pieces = pieces.filter(({ text }) => (before += text.length) - text.length < KEPT_START ||
    before > length - KEPT_END / 2);
  length = pieces.reduce((sum, { text }) => sum + text.length, 0);
}

/** @type {(text: string, kind: Kind, counts?: [number, number]) => void} It replaces all from its start on. */
export function print(text, kind, [start, end] = [shownEnd, shownEnd]) {
  forgetOutputAfter(start);
  pieces.push({ text, kind, start, end });
  length += text.length;
  if (length > KEPT_START + KEPT_END) {
    dropMiddle();
  }
  shownEnd = end;
  timer ||= setTimeout(drawOutput, INTERVAL);
}

/** @type {(answer: import("./engine.js").Answer) => void} */
export function printAnswer({ printed }) {
  printed.forEach(({ text, isError }) => print(text, isError ? "complaint" : "printed"));
}

/** @type {(count: number) => void} */
export function showOutputUpTo(count) {
  shownEnd = count;
  followsEnd = true;
  drawOutput();
}

/** @returns {boolean} Whether the steps after the one that is shown have read something that was typed. */
export const isInputAhead = () => pieces.some(({ kind, start }) => kind === "typed" && start >= shownEnd);

/** @returns {void} The program has changed. What it printed stays to be looked at, but its errors may be mended. */
export function outdateOutput() {
  pieces = pieces.map((piece) => (piece.kind === "complaint" ? { ...piece, text: "" } : piece));
  showOutputUpTo(shownEnd);
  setNote(drawn.length > 0 || !part("results").hidden ? "From before the last change." : "");
}

/** @returns {void} The results of a check stand in its place, and go with it. */
export function clearOutput() {
  part("results").replaceChildren();
  part("results").hidden = true;
  [pieces, length] = [[], 0];
  showOutputUpTo(0);
}

/** @returns {void} The log keeps to its end, also when its size changes, until the user scrolls up. */
export function startOutput() {
  const log = part("output");
  let lastTop = 0;
  log.onscroll = () => {
    followsEnd = log.scrollTop + log.clientHeight >= log.scrollHeight - 4 || (followsEnd && log.scrollTop >= lastTop);
    lastTop = log.scrollTop;
  };
  new ResizeObserver(keepEndInView).observe(log);
}

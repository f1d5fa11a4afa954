// What the program prints. Of a flood it keeps the end, and it draws ten times a second at most.
import { make, part } from "./dom.js";

const MAX_LINES = 2000;
const MAX_LENGTH = 100000;
const INTERVAL = 100;

/** @typedef {"printed" | "complaint" | "typed"} Kind A class of page.css. */

/** @type {{text: string, kind: Kind}[]} What has yet to be drawn. */
let pending = [];
let timer = 0;

/** @type {(text: string, room: {lines: number, length: number}) => string} The end that fits; it uses the room up. */
function endOf(text, room) {
  const tail = text.slice(Math.max(text.length - room.length, 0));
  const lines = tail.split("\n");
  const kept = room.lines < 0 ? "" : lines.slice(-room.lines - 1).join("\n");
  room.lines -= lines.length - 1;
  room.length -= kept.length;
  return kept;
}

// Only what is new is added, since a screen reader reads that out.
export function drawOutput() {
  clearTimeout(timer);
  timer = 0;
  const log = part("output");
  const followsEnd = log.scrollTop + log.clientHeight >= log.scrollHeight - 24;
  log.append(...pending.slice(-MAX_LINES).map(({ text, kind }) => make("span", { class: kind }, text)));
  let isCut = pending.length > MAX_LINES;
  pending = [];
  const room = { lines: MAX_LINES, length: MAX_LENGTH };
  for (const span of [...log.children].reverse()) {
    const text = span.textContent ?? "";
    const kept = endOf(text, room);
    isCut ||= kept !== text;
    if (kept === "") {
      span.remove();
    } else if (kept !== text) {
      span.textContent = kept;
    }
  }
  part("output-cut").hidden &&= !isCut;
  if (followsEnd) {
    log.scrollTop = log.scrollHeight;
  }
}

/** @type {(text: string, kind: Kind) => void} */
export function print(text, kind) {
  pending.push({ text: text.slice(-MAX_LENGTH - 1), kind });
  timer ||= setTimeout(drawOutput, INTERVAL);
}

/** @type {(answer: import("./engine.js").Answer) => void} */
export function printAnswer({ printed }) {
  printed.forEach(({ text, isError }) => print(text, isError ? "complaint" : "printed"));
}

/** @returns {void} */
export function clearOutput() {
  pending = [];
  part("output").replaceChildren();
  part("output-cut").hidden = true;
}

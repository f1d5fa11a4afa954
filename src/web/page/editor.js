// A real textarea, with invisible text, over a layer that draws the lines that are in view.
import { find, make, part } from "./dom.js";

/** @typedef {{line: number, character: number}} Position Both from 0, in UTF-16 units. */
/** @typedef {{start: Position, end: Position}} Range */
/** @typedef {{start: number, end: number, kind: string}} Token Its kind is a class of page.css. */
/** @typedef {{range: Range, kind: string}} Mark */

/** Beyond this, a line has no colours. */
const LONGEST_COLOURED = 2000;

/** @type {(text: string, tokens: Token[]) => (Node | string)[]} Tokens may overlap. */
function colour(text, tokens) {
  // The blank stands for the line's end, where an error can be too.
  const kinds = Array.from({ length: Math.min(text.length + 1, LONGEST_COLOURED) }, () => "");
  for (const { start, end, kind } of tokens) {
    for (let i = start; i < Math.min(end, kinds.length); i++) {
      kinds[i] += ` ${kind}`;
    }
  }
  const padded = `${text} `;
  const nodes = [];
  for (let start = 0, end = 1; start < kinds.length; start = end++) {
    while (end < kinds.length && kinds[end] === kinds[start]) {
      end++;
    }
    const piece = padded.slice(start, end);
    nodes.push(kinds[start] ? make("span", { class: kinds[start] }, piece) : piece);
  }
  return [...nodes, padded.slice(kinds.length)];
}

/** @type {(marks: Mark[], line: number, length: number) => Token[]} */
function tokensOfMarks(marks, line, length) {
  return marks.filter(({ range }) => range.start.line <= line && line <= range.end.line).map(({ range, kind }) => {
    const start = range.start.line === line ? range.start.character : 0;
    return { start, end: Math.max(range.end.line === line ? range.end.character : length, start + 1), kind };
  });
}

export class Editor {
  area = find("program", HTMLTextAreaElement);

  /** @type {Token[][]} For each line. */
  tokens = [];
  /** @type {Mark[]} */
  problems = [];
  /** @type {Mark | undefined} Where the debugger stands. */
  current;
  /** @type {Set<number>} Lines. An edit moves them along. */
  breakpoints = new Set();

  onEdit = () => {};
  /** @type {(line: number) => void} */
  onGutter = () => {};

  /** @type {string[]} */
  #lines = [""];

  constructor() {
    this.area.addEventListener("input", () => this.#takeEdit());
    this.area.addEventListener("scroll", () => this.draw());
    this.area.addEventListener("beforeinput", (event) => this.#keepIndentation(event));
    new ResizeObserver(() => this.draw()).observe(this.area);
    part("gutter").onclick = ({ target }) =>
      target instanceof HTMLElement && target.dataset.line !== undefined && this.onGutter(Number(target.dataset.line));
  }

  /** @type {(text: string, breakpoints: Set<number>) => void} */
  load(text, breakpoints) {
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.area.scrollTo(0, 0);
    this.#lines = this.area.value.split("\n");
    this.tokens = [];
    this.problems = [];
    this.current = undefined;
    this.breakpoints = breakpoints;
    this.draw();
  }

  // Until the server has answered, the lines around an edit keep their colours.
  #takeEdit() {
    const before = this.#lines;
    const after = this.#lines = this.area.value.split("\n");
    const shorter = Math.min(before.length, after.length);
    let sameAtEnd = 0;
    while (sameAtEnd < shorter && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) {
      sameAtEnd++;
    }
    const tail = before.length - sameAtEnd;
    const growth = after.length - before.length;
    if (growth !== 0) {
      this.tokens = this.tokens.slice(0, Math.min(tail, tail + growth))
        .concat(Array.from({ length: Math.max(growth, 0) }, () => []), this.tokens.slice(tail));
      const kept = [...this.breakpoints].filter((line) => line >= tail || line < tail + growth);
      this.breakpoints.clear();
      kept.forEach((line) => this.breakpoints.add(line >= tail ? line + growth : line));
    }
    this.problems = [];
    this.onEdit();
    this.draw();
  }

  /** @type {(event: InputEvent) => void} */
  #keepIndentation(event) {
    const { line, character } = this.caret();
    const indentation = /^[ \t]*(?=\S)/.exec(this.#lines[line].slice(0, character))?.[0];
    if (event.inputType === "insertLineBreak" && indentation) {
      event.preventDefault();
      this.#insert(`\n${indentation}`);
    }
  }

  /** @type {(text: string) => void} Only this old command leaves the browser's undo working. */
  #insert(text) {
    if (!document.execCommand(text === "" ? "delete" : "insertText", false, text)) {
      this.area.setRangeText(text, this.area.selectionStart, this.area.selectionEnd, "end");
      this.#takeEdit();
    }
  }

  /** @type {(position: Position) => number} */
  #offsetOf({ line, character }) {
    return this.#lines.slice(0, line).reduce((offset, text) => offset + text.length + 1, character);
  }

  /** @returns {number} */
  #lineHeight() {
    return parseFloat(getComputedStyle(this.area).lineHeight);
  }

  /** @type {(listener: () => void) => void} Some browsers tell a textarea of no move of its caret. */
  onCaret(listener) {
    ["selectionchange", "keyup", "click", "input"].forEach((name) => this.area.addEventListener(name, listener));
  }

  /** @returns {Position} */
  caret() {
    let character = this.area.selectionStart;
    let line = 0;
    while (line + 1 < this.#lines.length && character > this.#lines[line].length) {
      character -= this.#lines[line++].length + 1;
    }
    return { line, character };
  }

  /** @type {(range: Range) => string} */
  textOf({ start, end }) {
    return this.area.value.slice(this.#offsetOf(start), this.#offsetOf(end));
  }

  /** @type {(range: Range) => void} */
  select({ start, end }) {
    this.area.focus();
    this.area.setSelectionRange(this.#offsetOf(start), this.#offsetOf(end));
    this.reveal(start.line);
  }

  /** @type {(edit: {range: Range, newText: string}) => void} */
  apply({ range, newText }) {
    this.select(range);
    this.#insert(newText);
  }

  /** @type {(mark: Mark | undefined) => void} Shows where the debugger stands. */
  point(mark) {
    this.current = mark;
    if (mark !== undefined) {
      this.reveal(mark.range.start.line);
    }
    this.draw();
  }

  /** @type {(line: number) => void} */
  reveal(line) {
    const top = line * this.#lineHeight();
    if (top < this.area.scrollTop || top + 2 * this.#lineHeight() > this.area.scrollTop + this.area.clientHeight) {
      this.area.scrollTop = top - this.area.clientHeight / 2;
    }
  }

  /** @type {(popup: HTMLElement, position: Position) => void} Below the position, or else above it. */
  place(popup, { line, character }) {
    const top = line * this.#lineHeight() - this.area.scrollTop;
    const bottom = top + this.#lineHeight();
    const goesBelow = bottom + popup.offsetHeight < this.area.clientHeight || top < popup.offsetHeight;
    popup.style.top = `${goesBelow ? bottom : top - popup.offsetHeight}px`;
    popup.style.left = `clamp(0px, ${character}ch - ${this.area.scrollLeft}px, 100% - ${popup.offsetWidth}px)`;
  }

  /** @returns {void} */
  draw() {
    const height = this.#lineHeight();
    const { scrollTop, scrollLeft, clientHeight } = this.area;
    const first = Math.max(Math.floor(scrollTop / height) - 1, 0);
    const marks = this.current === undefined ? this.problems : [...this.problems, this.current];
    const shown = this.#lines.slice(first, first + Math.ceil(clientHeight / height) + 3);
    part("layer").replaceChildren(...shown.map((text, i) => {
      const line = first + i;
      const tokens = [...(this.tokens[line] ?? []), ...tokensOfMarks(marks, line, text.length)];
      const isCurrent = this.current?.range.start.line === line;
      return make("div", { class: isCurrent ? `line-${this.current?.kind}` : "" }, ...colour(text, tokens));
    }));
    part("numbers").replaceChildren(...shown.map((_, i) => make("div",
      { "data-line": String(first + i), class: this.breakpoints.has(first + i) ? "breakpoint" : "" },
      String(first + i + 1))));
    part("layer").style.margin = `${first * height - scrollTop}px 0 0 ${-scrollLeft}px`;
    part("numbers").style.marginTop = `${first * height - scrollTop}px`;
  }
}

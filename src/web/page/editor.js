// A real textarea, with invisible text, over a layer that draws the lines that are in view.
import { enable, find, make, onPress, part } from "./dom.js";
import { Tab } from "./tab.js";

/** @import { LineMap } from "./tab.js" */
/** @typedef {{line: number, character: number}} Position Both from 0, in UTF-16 units. */
/** @typedef {{start: Position, end: Position}} Range */
/** @typedef {{start: number, end: number, kind: string}} Token Its kind is a class of page.css. */
/** @typedef {{range: Range, kind: string}} Mark */

/** Beyond this, a line has no colours. */
const LONGEST_COLOURED = 2000;

/** In pixels, as in page.css. */
const PADDING = 6;

/** @type {Record<string, string | undefined>} By the type of an input: the keys that are undone a word at a time. */
const KINDS_OF_KEYS = { insertText: "typing", insertCompositionText: "typing", insertLineBreak: "typing",
  deleteContentBackward: "backspace", deleteContentForward: "delete" };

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

/** @type {(scroll: number, size: number, start: number, end: number) => number} The nearest that shows all between. */
const scrollToShow = (scroll, size, start, end) => Math.min(Math.max(scroll, end - size), start);

export class Editor {
  area = find("program", HTMLTextAreaElement);
  tab = new Tab({ name: "", text: "" });

  /** @type {Token[][]} For each line. */
  tokens = [];
  /** @type {Mark[]} */
  problems = [];

  onEdit = () => {};
  /** @type {(line: number) => void} */
  onGutter = () => {};

  /** @type {Mark | undefined} Where the debugger stands. */
  #current;
  #caretAfterEdit = 0;

  constructor() {
    const { area } = this;
    area.addEventListener("beforeinput", (event) => this.#expectInput(event));
    area.addEventListener("compositionstart", () => this.#endTypingIfMoved());
    area.addEventListener("input", (event) =>
      this.#takeEdit(event instanceof InputEvent ? KINDS_OF_KEYS[event.inputType] : undefined));
    area.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => {
      if (document.activeElement === area && this.#current === undefined) {
        this.#revealCaret();
      } else {
        this.point(this.#current);
      }
    }).observe(area);
    onPress("undo", () => this.#revert("undo"));
    onPress("redo", () => this.#revert("redo"));
    part("gutter").onclick = ({ target }) =>
      target instanceof HTMLElement && target.dataset.line !== undefined && this.onGutter(Number(target.dataset.line));
  }

  /** @type {(tab: Tab) => void} Each tab comes back as it was left. */
  load(tab) {
    const { area } = this;
    if (tab === this.tab) {
      return;
    }
    this.tab.view = { start: area.selectionStart, end: area.selectionEnd, top: area.scrollTop, left: area.scrollLeft };
    this.tab.endTyping();
    this.tab = tab;
    area.value = tab.text;
    area.setSelectionRange(tab.view.start, tab.view.end);
    area.scrollTo(tab.view.left, tab.view.top);
    this.tokens = [];
    this.problems = [];
    this.point(undefined);
  }

  /** @type {(event: InputEvent) => void} A browser's menu has undo too. A word that is being composed is selected. */
  #expectInput(event) {
    if (event.inputType.startsWith("history") && !event.defaultPrevented) {
      event.preventDefault();
      this.#revert(event.inputType === "historyUndo" ? "undo" : "redo");
    } else if (!event.isComposing) {
      this.#endTypingIfMoved();
    }
  }

  /** @returns {void} */
  #endTypingIfMoved() {
    if (this.area.selectionStart !== this.#caretAfterEdit || this.area.selectionEnd !== this.#caretAfterEdit) {
      this.tab.endTyping();
    }
  }

  /** @type {(kind?: string) => void} */
  #takeEdit(kind) {
    if (this.area.value !== this.tab.text) {
      this.#showEdit(this.tab.edit(this.area.value, kind));
    }
  }

  /** @type {(direction: "undo" | "redo") => void} */
  #revert(direction) {
    const reverted = this.tab.revert(direction);
    if (reverted !== undefined) {
      this.area.value = this.tab.text;
      this.area.setSelectionRange(reverted.caret, reverted.caret);
      this.#showEdit(reverted.map);
    }
  }

  /** @type {(map: LineMap) => void} Until the server has answered, the lines around an edit keep their colours. */
  #showEdit(map) {
    /** @type {Token[][]} */
    const moved = [];
    this.tokens.forEach((tokens, line) => {
      const place = map(line);
      if (place !== undefined) {
        moved[place] = tokens;
      }
    });
    this.tokens = moved;
    this.problems = [];
    this.#caretAfterEdit = this.area.selectionStart;
    this.onEdit();
    this.#revealCaret();
  }

  /** @type {(text: string) => void} As if by a key. */
  type(text) {
    this.area.setRangeText(text, this.area.selectionStart, this.area.selectionEnd, "end");
    this.#takeEdit(KINDS_OF_KEYS.insertText);
  }

  /** @type {(start: number, end: number, text: string, selection: [number, number]) => void} By offsets. */
  replace(start, end, text, selection) {
    this.area.setRangeText(text, start, end);
    this.area.setSelectionRange(...selection);
    this.#takeEdit();
  }

  /** @type {(edit: {range: Range, newText: string}) => void} */
  apply({ range, newText }) {
    const start = this.#offsetOf(range.start);
    this.area.focus();
    this.replace(start, this.#offsetOf(range.end), newText, [start + newText.length, start + newText.length]);
  }

  /** @type {(range: Range) => void} */
  select({ start, end }) {
    this.area.focus();
    this.area.setSelectionRange(this.#offsetOf(start), this.#offsetOf(end));
    this.#reveal(start, 2);
  }

  /** @type {(position: Position) => number} */
  #offsetOf({ line, character }) {
    return this.tab.lines.slice(0, line).reduce((offset, text) => offset + text.length + 1, character);
  }

  /** @type {(listener: () => void) => void} Some browsers tell a textarea of no move of its caret. */
  onCaret(listener) {
    ["selectionchange", "keyup", "click", "input", "focus", "blur"].forEach((name) =>
      this.area.addEventListener(name, listener));
  }

  /** @returns {Position} */
  caret() {
    const { lines } = this.tab;
    let character = this.area.selectionDirection === "backward" ? this.area.selectionStart : this.area.selectionEnd;
    let line = 0;
    while (line + 1 < lines.length && character > lines[line].length) {
      character -= lines[line++].length + 1;
    }
    return { line, character };
  }

  /** @returns {number} */
  #lineHeight() {
    return parseFloat(getComputedStyle(this.area).lineHeight);
  }

  /** @type {(position: Position) => {x: number, y: number}} In pixels from the start of the text. */
  #measure({ line, character }) {
    part("ruler").textContent = this.tab.lines[line]?.slice(0, character) ?? "";
    const x = part("ruler").offsetWidth;
    part("ruler").textContent = "";
    return { x, y: line * this.#lineHeight() };
  }

  /** @type {(position: Position, around: number) => void} With so many lines around it, if there is room. */
  #reveal(position, around) {
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.area;
    const { x, y } = this.#measure(position);
    const height = this.#lineHeight() + 2 * PADDING;
    const margin = Math.min(around * this.#lineHeight(), (clientHeight - height) / 2);
    const side = clientWidth / 4;
    const isInView = x >= scrollLeft && x + 3 * PADDING <= scrollLeft + clientWidth;
    this.area.scrollTo(isInView ? scrollLeft : scrollToShow(0, clientWidth, x, x + side),
      scrollToShow(scrollTop, clientHeight, y - margin, y + height + margin));
    this.draw();
  }

  /** @returns {void} */
  #revealCaret() {
    this.#reveal(this.caret(), 0);
  }

  /** @type {(mark: Mark | undefined) => void} Shows where the debugger stands. */
  point(mark) {
    this.#current = mark;
    if (mark === undefined) {
      this.draw();
    } else {
      this.#reveal(mark.range.start, 2);
    }
  }

  /**
   * Below the position, or above it if that has more room. Returns whether the position is in view.
   * @type {(popup: HTMLElement, position: Position) => boolean}
   */
  place(popup, position) {
    const { x, y } = this.#measure(position);
    const above = y + PADDING - this.area.scrollTop;
    const below = this.area.clientHeight - above - this.#lineHeight();
    popup.style.maxHeight = `min(${Math.max(above, below)}px, 15em)`;
    popup.style.top = `${popup.offsetHeight <= below ? above + this.#lineHeight() : above - popup.offsetHeight}px`;
    popup.style.left = `clamp(0px, ${x - this.area.scrollLeft}px, 100% - ${popup.offsetWidth}px)`;
    return Math.min(above, below) > -this.#lineHeight() / 2;
  }

  /** @returns {void} */
  draw() {
    const height = this.#lineHeight();
    const { scrollTop, scrollLeft, clientHeight } = this.area;
    const { lines, breakpoints } = this.tab;
    const first = Math.max(Math.floor(scrollTop / height) - 1, 0);
    const marks = this.#current === undefined ? this.problems : [...this.problems, this.#current];
    const shown = lines.slice(first, first + Math.ceil(clientHeight / height) + 3);
    part("layer").replaceChildren(...shown.map((text, i) => {
      const line = first + i;
      const tokens = [...(this.tokens[line] ?? []), ...tokensOfMarks(marks, line, text.length)];
      const isCurrent = this.#current?.range.start.line === line;
      return make("div", { class: isCurrent ? `line-${this.#current?.kind}` : "" }, ...colour(text, tokens));
    }));
    part("numbers").replaceChildren(...shown.map((_, i) => make("div",
      { "data-line": String(first + i), class: breakpoints.has(first + i) ? "breakpoint" : "" },
      String(first + i + 1))));
    part("layer").style.margin = `${first * height - scrollTop}px 0 0 ${-scrollLeft}px`;
    part("numbers").style.marginTop = `${first * height - scrollTop}px`;
    enable("undo", this.tab.can("undo"));
    enable("redo", this.tab.can("redo"));
  }
}

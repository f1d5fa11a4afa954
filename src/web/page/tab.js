// A file that is open: its text, its breakpoints, and its own history. A browser keeps one history for the whole
// page, which would mix the files up.

/** @import { SourceFile } from "./project.js" */
/** @typedef {(line: number) => number | undefined} LineMap Where an edit has taken a line, unless it is gone. */

/**
 * What one undo takes back.
 * @typedef {object} Change
 * @property {number} start
 * @property {string} removed
 * @property {string} inserted
 * @property {number[]} before The breakpoints,
 * @property {number[]} after and what became of them.
 */

const MAX_CHANGES = 1000;

/** @type {<T>(one: ArrayLike<T>, other: ArrayLike<T>, most: number) => number} How many they have in common. */
function commonEnd(one, other, most) {
  let count = 0;
  while (count < most && one[one.length - 1 - count] === other[other.length - 1 - count]) {
    count++;
  }
  return count;
}

/** @type {(before: string, after: string) => {start: number, removed: string, inserted: string}} */
function difference(before, after) {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) {
    start++;
  }
  const end = commonEnd(before, after, shorter - start);
  // A slice would keep all of its text alive.
  return structuredClone(
    { start, removed: before.slice(start, before.length - end), inserted: after.slice(start, after.length - end) });
}

/** @type {(text: string, change: Change) => string} */
const takeBack = (text, { start, removed, inserted }) =>
  text.slice(0, start) + removed + text.slice(start + inserted.length);

/** @type {(before: string[], after: string[]) => LineMap} */
function mapLines(before, after) {
  const tail = before.length - commonEnd(before, after, Math.min(before.length, after.length));
  const growth = after.length - before.length;
  return (line) => (line >= tail ? line + growth : line < tail + growth ? line : undefined);
}

/** @type {(lines: number[], map: LineMap) => number[]} */
const follow = (lines, map) => lines.flatMap((line) => map(line) ?? []);

export class Tab {
  /** What the editor showed of it last. */
  view = { start: 0, end: 0, top: 0, left: 0 };

  /** @type {{undo: Change[], redo: Change[]}} */
  #history = { undo: [], redo: [] };
  /** @type {{kind: string, isInBlanks: boolean} | undefined} The run of keys that the last change is made of. */
  #typing;

  /** @param {SourceFile} file */
  constructor({ name, text, breakpoints = [] }) {
    this.name = name;
    /** As a textarea has it. */
    this.text = text.replace(/\r\n?/g, "\n");
    this.lines = this.text.split("\n");
    /** Lines, from 0. */
    this.breakpoints = new Set(breakpoints.filter((line) => line < this.lines.length));
  }

  /** @returns {SourceFile} */
  toJSON() {
    const { name, text, breakpoints } = this;
    return breakpoints.size > 0 ? { name, text, breakpoints: [...breakpoints] } : { name, text };
  }

  /** @type {(text: string) => LineMap} */
  #setText(text) {
    const before = this.lines;
    this.text = text;
    this.lines = text.split("\n");
    return mapLines(before, this.lines);
  }

  /** @returns {void} The next key starts a change of its own. */
  endTyping() {
    this.#typing = undefined;
  }

  /**
   * Keys of one kind make one change: a word, with the blanks after it. Without a kind it is a change by itself.
   * @type {(text: string, kind?: string) => LineMap}
   */
  edit(text, kind) {
    const { undo } = this.#history;
    const { removed, inserted } = difference(this.text, text);
    const isInBlanks = (inserted || removed).trim() === "";
    const goesOn = kind !== undefined && kind === this.#typing?.kind && (isInBlanks || !this.#typing.isInBlanks);
    const begun = goesOn ? undo.pop() : undefined;
    const origin = begun === undefined ? this.text : takeBack(this.text, begun);
    const before = begun?.before ?? [...this.breakpoints];
    const map = this.#setText(text);
    this.breakpoints = new Set(follow([...this.breakpoints], map));
    this.#history = { undo: [...undo.slice(1 - MAX_CHANGES),
      { ...difference(origin, text), before, after: [...this.breakpoints] }], redo: [] };
    this.#typing = kind === undefined ? undefined : { kind, isInBlanks };
    return map;
  }

  /** @type {(direction: "undo" | "redo") => boolean} */
  can(direction) {
    return this.#history[direction].length > 0;
  }

  /**
   * The breakpoints come back as they were, but for those that have been set or removed since.
   * @type {(direction: "undo" | "redo") => {caret: number, map: LineMap} | undefined}
   */
  revert(direction) {
    const change = this.#history[direction].pop();
    if (change === undefined) {
      return undefined;
    }
    const { start, removed, inserted, before, after } = change;
    const present = [...this.breakpoints];
    const map = this.#setText(takeBack(this.text, change));
    const withdrawn = follow(after.filter((line) => !present.includes(line)), map);
    this.breakpoints = new Set([...before.filter((line) => !withdrawn.includes(line)),
      ...follow(present.filter((line) => !after.includes(line)), map)]);
    this.#history[direction === "undo" ? "redo" : "undo"].push(
      { start, removed: inserted, inserted: removed, before: present, after: [...this.breakpoints] });
    this.endTyping();
    return { caret: start + removed.length, map };
  }
}

// Suites, as the engine reads them.

/** @import { Engine, Engines } from "./engine.js" */
/** @import { Workspace } from "./workspace.js" */
/**
 * @typedef {{instructions: number, steps: number}} Cost
 * @typedef {{name: string, isHidden: boolean, input: string, expected: string, words: string[],
 *   files: {name: string, text: string}[]}} Case Its words are those after `run:`.
 * @typedef {{isError: boolean, message: string, line: number, column: number, endColumn: number}} Problem From 1.
 */

/**
 * What tasks.c tells of a suite. With a program, it is a task.
 * @typedef {object} Suite
 * @property {string} text
 * @property {boolean} isSound
 * @property {Problem[]} problems
 * @property {string} title
 * @property {string | null} program
 * @property {string} language
 * @property {string} statement
 * @property {string} starter
 * @property {string} [solution] Each of its lines has the number that it has in the suite.
 * @property {Cost} [par]
 * @property {number} withheldCount
 * @property {{forbid: string, require: string, depth: number}} rules
 * @property {number} maxSteps
 * @property {Case[]} cases
 */

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(cost: Cost) => string} */
export const describeCost = ({ instructions, steps }) =>
  `${counted(instructions, "instruction")}, ${counted(steps, "step")}`;

/** @type {(suite: Suite) => boolean} Whether it is a task that holds nothing of a teacher's. */
export const isForStudents = ({ isSound, program, solution, cases }) =>
  isSound && program !== null && solution === undefined && !cases.some(({ isHidden }) => isHidden);

export class Suites {
  /** @type {Engine | undefined} */
  #engine;
  /** @type {Map<string, Promise<Suite>>} The tasks, by their texts. */
  #known = new Map();
  #engines;

  /** @param {Engines} engines */
  constructor(engines) {
    this.#engines = engines;
  }

  /** @type {(text: string) => Promise<Suite>} */
  async read(text) {
    if (this.#engine === undefined || this.#engine.signal.aborted) {
      this.#engine = this.#engines.take();
    }
    return { text, ...(await this.#engine.call("suite", text)).messages[0] };
  }

  /** @type {(text: string) => Promise<Suite>} For a text that is not being edited. */
  readTask(text) {
    const suite = this.#known.get(text) ?? this.read(text);
    this.#known.set(text, suite);
    return suite;
  }

  /** @type {(workspace: Workspace) => Promise<Suite | undefined>} The one that is edited, or that is answered. */
  async current({ holdsSuites, tab, project: { task } }) {
    return holdsSuites ? this.read(tab.text) : task === undefined ? undefined : this.readTask(task);
  }
}

/** @type {(suite: Suite, name: string) => void} It throws a message unless there is a sound solution. */
export function demandSolution({ problems, program, solution }, name) {
  const error = problems.find(({ isError }) => isError);
  if (error !== undefined) {
    throw new Error(`${name}${error.line > 0 ? `, line ${error.line}` : ""}: ${error.message}.`);
  }
  if (solution === undefined) {
    throw new Error(`${name} has no ${program === null ? "'program:' line and no " : ""}'--- solution' to try.`);
  }
}

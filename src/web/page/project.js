// What the user works on. Saved work and a link both hold this, as JSON.

/** @typedef {{name: string, text: string, breakpoints?: number[]}} SourceFile The lines are from 0. */

/**
 * @typedef {object} Project
 * @property {string} language A dialect's name, or SUITES.
 * @property {SourceFile[]} files The program, and then its modules; or a teacher's suites.
 * @property {string} input
 * @property {string} options As on a command line.
 * @property {string} [task] The suite that the program is an answer to.
 * @property {string} [owner] The student whose work a teacher is looking at. Such work is never stored.
 * @property {string} [solved] The last answer that has passed it, as `answerOf` gives that.
 */

/** @typedef {Omit<Project, "files"> & {files: {name: string, text: string}[]}} Content Open or not. */

/**
 * What languages.c tells of a dialect, and of an option: the commands that take it, and how help shows its value.
 * @typedef {{name: string, title: string, extensions: string[], reference: string, example: string,
 *   hasModules: boolean, hasGame: boolean, options: OptionRow[]}} Language
 * @typedef {{name: string, letter: string, value: string | null, summary: string, isGeneral: boolean,
 *   commands: string[]}} OptionRow
 */

export const SUITES = "suite";

export const MAX_FILES = 100;

/** In bytes: of a file that is opened, and of what a link holds. */
export const MAX_SIZE = 2 << 20;

/** @type {(name: string) => boolean} A relative path without dots for folders, which no option resembles. */
export function isFileName(name) {
  return name.length <= 200 && !/^-|[\p{C}\\:]/u.test(name) && name.split("/").every((step) => /[^.]/.test(step));
}

/** @type {(value: any, languages: Language[]) => Project | undefined} Checks what has come from outside. */
export function readProject(value, languages) {
  const { language, files, input, options, task, solved } = value ?? {};
  const isSound = languages.some(({ name }) => name === language) && typeof input === "string" &&
    typeof options === "string" && Array.isArray(files) && files.length > 0 && files.length <= MAX_FILES &&
    files.every((file) => typeof file?.text === "string" && typeof file.name === "string" && isFileName(file.name)) &&
    new Set(files.map(({ name }) => name)).size === files.length;
  /** @type {(file: any) => SourceFile} */
  const readFile = ({ name, text, breakpoints }) => ({ name, text,
    breakpoints: Array.isArray(breakpoints) ? breakpoints.filter((line) => Number.isInteger(line) && line >= 0) : [] });
  const answer = typeof task === "string" ? { task, solved: typeof solved === "string" ? solved : undefined } : {};
  return isSound ? { language, files: files.map(readFile), input, options, ...answer } : undefined;
}

/** @type {(project: Content) => string} */
export const answerOf = ({ files }) => JSON.stringify(files.map(({ text }) => text));

/** @type {(project: Content) => boolean} An edit takes the tick away, and Undo brings it back. */
export const isSolved = (project) => project.solved === answerOf(project);

/** @type {(project: Content) => string} As JSON, without the breakpoints and the task. */
export const contentOf = ({ language, files, input, options }) =>
  JSON.stringify({ language, files: files.map(({ name, text }) => ({ name, text })), input, options });

/** @type {(project: Pick<Content, "files">) => Map<string, Uint8Array>} */
export function filesOf(project) {
  return new Map(project.files.map(({ name, text }) => [name, new TextEncoder().encode(text)]));
}

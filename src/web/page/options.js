// One field has the options for all that the page does. Each use takes its own, and passes over the others.

/** @import { Language, OptionRow } from "./project.js" */
/** @import { Workspace } from "./workspace.js" */
/**
 * @typedef {"debug" | "play" | "export" | "merge" | "lsp"} Use A command, or an export into a level.
 * @typedef {{words: string[], row?: OptionRow, value: string}} Given An option with its value. One that polyasm does
 *   not know has no row, and is left for the command to refuse.
 */

/** The page settles these itself, or has no use for them. */
const NOT_OFFERED = ["dialect", "encoding", "color", "diagnostics", "input", "output", "into", "force", "stdio",
  "clientProcessId", "help", "version"];

/** @type {Record<string, ((use: Use, value: string) => boolean) | undefined>} Whether a use can take it after all. */
const CONDITIONS = {
  "level-name": (use) => use !== "merge",
  linger: (use) => use !== "lsp",
  objects: (use) => use !== "merge",
  press: (use, value) => use === "debug" || (use === "play" ? /@\d+$/.test(value) : value !== "-"),
  watch: (use) => use === "debug",
};

/** @type {(language: Language) => Use[]} */
const usesOf = ({ hasGame }) => (hasGame ? ["debug", "play", "export"] : ["debug"]);

/** @type {(row: OptionRow, use: Use, value?: string) => boolean} */
const applies = ({ name, commands }, use, value = "") => !NOT_OFFERED.includes(name) &&
  commands.includes(use === "merge" ? "export" : use) && (CONDITIONS[name]?.(use, value) ?? true);

/** @type {(language: Language) => OptionRow[]} */
export const offeredOptions = (language) =>
  language.options.filter((row) => usesOf(language).some((use) => applies(row, use)));

/** @type {(line: string) => string[]} Quotes group, as in a shell. */
const wordsOf = (line) => (line.replaceAll("\0", "").match(/'[^']*'(?!\S)|(?:"[^"]*"?|[^\s"])+/g) ?? [])
  .map((word) => word.replace(/^'(.*)'$|"/g, "$1"));

/** @type {(all: string[], languages: Language[], dialect: string) => Given[]} */
function readOptions(all, languages, dialect) {
  const rows = languages.find(({ name }) => name === dialect)?.options ?? [];
  const foreign = languages.flatMap(({ options }) => options.map((row) => ({ ...row, commands: [] })));
  const words = [...all];
  const given = [];
  while (words.length > 0) {
    const [written, ...attached] = words[0].split("=");
    const row = [...rows, ...foreign].find(({ name, letter }) =>
      written === `--${name}` || (letter !== "" && written === `-${letter}`));
    const own = words.splice(0, row?.value && attached.length === 0 ? 2 : 1);
    given.push({ words: own, row, value: own[1] ?? attached.join("=") });
  }
  return given;
}

/** @type {(given: Given, use: Use) => boolean} */
const isTaken = ({ words, row, value }, use) =>
  (row === undefined ? /^--?[^-]/.test(words[0]) : applies(row, use, value));

/** @type {(words: string[], languages: Language[], dialect: string, use: Use) => string[]} */
export const optionsAmong = (words, languages, dialect, use) => ["--dialect", dialect,
  ...readOptions(words, languages, dialect).filter((given) => isTaken(given, use)).flatMap((given) => given.words)];

/** @type {(workspace: Workspace, use: Use, dialect?: string) => string[]} */
export const optionsFor = ({ project, languages }, use, dialect = project.language) =>
  optionsAmong(wordsOf(project.options), languages, dialect, use);

/** @type {(workspace: Workspace) => string} What no use takes. A teacher's solutions may be in any language. */
export const unusedOptions = ({ project, language, languages, holdsSuites }) =>
  readOptions(wordsOf(holdsSuites ? "" : project.options), languages, language.name)
    .filter((given) => !usesOf(language).some((use) => isTaken(given, use)))
    .flatMap(({ words }) => words).join(" ");

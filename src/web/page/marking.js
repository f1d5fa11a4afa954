// The teacher marks a class: `polyasm grade` on the open suites. Its results last until the page is closed.
import { download, find, make, makeButton, notify, onFilesChosen, onPress, part, prose, setStatus } from "./dom.js";
import { commandLine } from "./engine.js";
import { drawHeader, drawRow, labelOf } from "./marks.js";
import { filesOf, isFileName, MAX_FILES } from "./project.js";
import { counted } from "./suites.js";

/** @import { Checker } from "./check.js" */
/** @import { Answer, Engine, Files } from "./engine.js" */
/** @import { Cell, Part, Row } from "./marks.js" */
/** @import { Runner } from "./runner.js" */
/** @import { Workspace } from "./workspace.js" */

const MAX_ZIP_SIZE = 2e9;
const MAX_ROWS = 2000;

/** No tab has a colon in its name. The user never sees these folders. */
const FOLDERS = /\b(?:class|sheet|download):\//g;

/** @type {(part: Part, extension: string) => {name: string, text: string}[]} Each gets a name that a tab may have. */
function tabsOf({ files = [], task }, extension) {
  const [program, ...modules] = files;
  const isFit = isFileName(program.name) && /\.\w+$/.test(program.name.replace(/.*\//, ""));
  const tabs = [{ ...program, name: isFit ? program.name : task ?? `answer${extension}` }, ...modules];
  return tabs.filter(({ name }, i) => isFileName(name) && tabs.findIndex((tab) => tab.name === name) === i)
    .slice(0, MAX_FILES);
}

/** @type {(answer: Answer) => void} */
function showOutcome({ printed, saved }) {
  /** @type {(isError: boolean) => string} */
  const textOf = (isError) => printed.filter((one) => one.isError === isError).map(({ text }) => text).join("");
  const files = saved.length === 0 ? [] : [...saved, { name: "table.txt", bytes: textOf(false) }];
  part("marks-files").replaceChildren(...files.map(({ name, bytes }) =>
    makeButton(`Save ${name.replace(FOLDERS, "")}`, () => download(name, bytes))));
  const lines = textOf(true).replace(FOLDERS, "").replace(/^polyasm: /gm, "").split("\n").filter(Boolean);
  part("marks-messages").replaceChildren(...lines.slice(0, MAX_ROWS).map((line) => make("li", {}, ...prose(line))));
}

/** @type {(workspace: Workspace, runner: Runner, checker: Checker) => void} */
export function startMarking(workspace, runner, checker) {
  const [progress, column] = [find("marks-progress", HTMLProgressElement), find("column", HTMLInputElement)];
  const table = find("marks-table", HTMLTableElement);
  /** @type {{zip?: File, sheet?: File}} */
  const chosen = {};

  /** @type {(row: Row, part: Part, cell: Cell, task?: string) => void} */
  function openProgram(row, failed, { number }, task) {
    const language = workspace.languages.find(({ name }) => name === failed.language) ?? workspace.language;
    const owner = labelOf(row);
    if (workspace.open({ language: language.name, files: tabsOf(failed, language.extensions[0]), input: "", options: "",
      task, owner })) {
      checker.debug(number, `${owner}: `);
    }
  }

  /** @type {(engine: Engine, zip: File, sheet?: File) => Promise<string>} */
  async function mark(engine, zip, sheet) {
    const suites = new Map(workspace.project.files.map(({ name, text }) => [name, text]));
    const files = /** @type {Files} */ (filesOf(workspace.project)).set(`class:/${zip.name}`, zip);
    const words = ["grade", ...suites.keys(), "--csv", "download:/marks.csv", "--feedback", "download:/feedback.zip"];
    if (sheet !== undefined) {
      files.set(`sheet:/${sheet.name}`, sheet);
      words.push("--worksheet", `sheet:/${sheet.name}`, ...(column.value.trim() === "" ? []
        : ["--column", column.value]));
    }
    [table.tHead, table.tBodies[0], part("marks-files"), part("marks-messages")].forEach((one) =>
      one?.replaceChildren());
    progress.removeAttribute("value");
    progress.hidden = false;
    setStatus("Marking…");
    engine.signal.addEventListener("abort", () => (progress.hidden = true));
    const legend = new Set();
    let count = 0;
    engine.listen((/** @type {Row} */ row) => {
      if (count++ === 0) {
        table.tHead?.append(...drawHeader(row));
      }
      if (count <= MAX_ROWS) {
        table.tBodies[0].append(drawRow(row, (failed, cell) => openProgram(row, failed, cell, suites.get(cell.suite))));
      }
      row.parts.flatMap(({ cells }) => cells).forEach(({ mark: sign, meaning }) => legend.add(`${sign} ${meaning}`));
      part("marks-legend").textContent = [...legend].filter((entry) => !entry.startsWith(".")).join("; ");
      Object.assign(progress, { max: row.total, value: count });
    });
    const answer = await engine.call("grade", commandLine([...words, "--class", `class:/${zip.name}`]), files);
    showOutcome(answer);
    return answer.status !== 0 ? "Nothing was marked."
      : `Marked ${counted(count, "student")}.${count > MAX_ROWS ? " Only the first 2,000 are shown here." : ""}`;
  }

  /** @returns {void} */
  function showChoice() {
    part("zip-name").textContent = chosen.zip?.name ?? "A zip of up to 2 GB. It stays on this computer.";
    part("sheet-name").textContent = chosen.sheet?.name ?? "If the marks are to go into Moodle or Canvas.";
    part("sheet-options").hidden = chosen.sheet === undefined;
    part("marks-form").hidden = !workspace.holdsSuites;
    part("marks-name").hidden = !workspace.holdsSuites && table.rows.length === 0;
  }

  /** @type {(choice: {zip?: File, sheet?: File}) => void} */
  function choose(choice) {
    Object.assign(chosen, choice);
    showChoice();
  }

  onFilesChosen("class-zip", ([zip]) =>
    (zip.size > MAX_ZIP_SIZE ? notify(`${zip.name} is above the limit of 2 GB.`) : choose({ zip })));
  onFilesChosen("class-sheet", ([sheet]) =>
    (sheet.size > MAX_ZIP_SIZE ? notify(`${sheet.name} is no sheet.`) : choose({ sheet })));
  onPress("no-sheet", () => choose({ sheet: undefined }));
  onPress("mark", () => {
    const { zip, sheet } = chosen;
    workspace.clearNotice();
    return zip === undefined ? notify("Choose the download first.")
      : runner.start("marking", (engine) => mark(engine, zip, sheet));
  });
  workspace.on("open", showChoice);
}

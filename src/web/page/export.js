// A program's export as a level. It comes as a download, so a level of the user's own stays as it is.
import { download, notify, onFilesChosen, onPress, setStatus } from "./dom.js";
import { commandLine } from "./engine.js";
import { optionsFor } from "./options.js";
import { clearOutput, drawOutput, printAnswer } from "./output.js";
import { filesOf } from "./project.js";

/** @import { Answer, Engine } from "./engine.js" */
/** @import { Runner } from "./runner.js" */
/** @import { Workspace } from "./workspace.js" */

const MAX_LEVEL_SIZE = 64 << 20;

/** No tab has a colon in its name, so nothing in these folders is taken for one. The user never sees them. */
const FOLDERS = /\b(?:level|download):\//g;

/** @type {(engine: Engine, workspace: Workspace, level?: File) => Promise<Answer>} */
async function exportLevel(engine, workspace, level) {
  const { project } = workspace;
  const options = optionsFor(workspace, level === undefined ? "export" : "merge");
  const files = filesOf(project);
  const name = level?.name ?? project.files[0].name.replace(/.*\//, "").replace(/(\.[^.]*)?$/, ".gmd");
  const into = level === undefined ? [] : ["--into", `level:/${name}`];
  if (level !== undefined) {
    files.set(into[1], new Uint8Array(await level.arrayBuffer()));
  }
  const answer = await engine.call("command",
    commandLine(["export", project.files[0].name, ...into, "-o", `download:/${name}`, ...options]), files);
  return { ...answer, printed: answer.printed.map((one) => ({ ...one, text: one.text.replace(FOLDERS, "") })) };
}

/** @type {(workspace: Workspace, runner: Runner) => void} Only an export that succeeds ends a run or a game. */
export function startExport(workspace, runner) {
  /** @type {(level?: File) => Promise<void>} */
  const begin = (level) => runner.start("export", async (engine) => {
    workspace.clearNotice();
    if (!runner.isRunning) {
      setStatus("Exporting…");
    }
    const answer = await exportLevel(engine, workspace, level);
    if (answer.saved.length === 0 && runner.isRunning) {
      const lines = answer.printed.flatMap(({ text }) => text.split("\n"));
      notify(`Nothing was exported. ${lines.find((line) => line.includes("error")) ?? ""}`);
      return undefined;
    }
    runner.end("run");
    clearOutput();
    printAnswer(answer);
    drawOutput();
    answer.saved.forEach(({ name, bytes }) => download(name, bytes));
    return answer.saved.length > 0 ? "The level is among your downloads." : "Nothing was exported.";
  });
  onPress("export", () => begin());
  onFilesChosen("into", ([level]) =>
    (level.size > MAX_LEVEL_SIZE ? notify(`${level.name} is above the limit of 64 MiB.`) : begin(level)));
}

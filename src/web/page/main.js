// Joins the parts of the page.
import { startAdvice } from "./advice.js";
import { startBreakpoints } from "./breakpoints.js";
import { Checker } from "./check.js";
import { startCompletion } from "./completion.js";
import { Debugger } from "./debugger.js";
import { notify, onPress, part, setStatus } from "./dom.js";
import { Editor } from "./editor.js";
import { Engines } from "./engine.js";
import { startExport } from "./export.js";
import { startFiles } from "./files.js";
import { startGame } from "./game.js";
import { startHandouts } from "./handout.js";
import { startIndentation } from "./indentation.js";
import { startLibrary } from "./library.js";
import { startMarking } from "./marking.js";
import { startOpening } from "./opening.js";
import { clearOutput, outdateOutput, startOutput } from "./output.js";
import { unpack } from "./packing.js";
import { startPanels } from "./panels.js";
import { Runner } from "./runner.js";
import { LanguageServer } from "./server.js";
import { startShortcuts } from "./shortcuts.js";
import { Suites } from "./suites.js";
import { Tasks } from "./tasks.js";
import { Workspace } from "./workspace.js";

/** @returns {Promise<void>} */
async function start() {
  const { wasm, worker, examples } = JSON.parse(part("data").textContent ?? "");
  const bytes = await (await unpack(wasm, Infinity))?.arrayBuffer();
  const module = await WebAssembly.compile(bytes ?? new ArrayBuffer(0));
  const script = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
  const engines = new Engines(module, script);
  const [languages] = (await engines.use((engine) => engine.call("languages", ""))).messages;
  const workspace = new Workspace(languages, new Editor());
  const suites = new Suites(engines);
  const tasks = new Tasks(workspace, suites);
  const server = new LanguageServer(workspace, engines, suites);
  const runner = new Runner(engines);
  workspace.on("open edit", () => {
    runner.end("run", "export");
    setStatus("");
  });
  workspace.on("open", clearOutput);
  workspace.on("edit", outdateOutput);
  const checker = new Checker(workspace, suites, runner, new Debugger(workspace, suites, runner));
  startMarking(workspace, runner, checker);
  startHandouts(workspace, suites, tasks, runner);
  startGame(workspace, runner);
  startExport(workspace, runner);
  startOutput();
  startAdvice(workspace, server);
  startCompletion(workspace, server);
  startFiles(workspace, engines);
  startOpening(workspace, engines, suites, tasks);
  startPanels(workspace);
  startBreakpoints(workspace);
  startIndentation(workspace.editor);
  startShortcuts();
  await startLibrary(workspace, examples, tasks);
  document.querySelectorAll("[data-waits]").forEach((element) => element.removeAttribute("hidden"));
}

onPress("notice-close", () => notify());
addEventListener("unhandledrejection", ({ reason }) => notify(String(reason?.message ?? reason)));
start().catch((error) => notify(`This browser cannot run the page; try a newer one. (${error})`));

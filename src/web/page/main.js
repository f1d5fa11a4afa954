// Joins the parts of the page.
import { startAdvice } from "./advice.js";
import { startBreakpoints } from "./breakpoints.js";
import { startCompletion } from "./completion.js";
import { Debugger } from "./debugger.js";
import { notify, onPress, part, setStatus, showPanel } from "./dom.js";
import { Editor } from "./editor.js";
import { commandLine, Engines } from "./engine.js";
import { startExport } from "./export.js";
import { startFiles } from "./files.js";
import { startGame } from "./game.js";
import { startIndentation } from "./indentation.js";
import { startLibrary } from "./library.js";
import { startOpening } from "./opening.js";
import { clearOutput, outdateOutput, startOutput } from "./output.js";
import { unpack } from "./packing.js";
import { Runner } from "./runner.js";
import { LanguageServer } from "./server.js";
import { startShortcuts } from "./shortcuts.js";
import { Workspace } from "./workspace.js";

/** @type {(workspace: Workspace, engines: Engines) => void} */
function startPanels(workspace, engines) {
  for (const name of /** @type {const} */ (["input", "options"])) {
    // A new field, since the browser's history of the old one would bring another program's text back.
    workspace.on("open", () => {
      const field = /** @type {HTMLInputElement} */ (part(name).cloneNode());
      field.value = workspace.project[name];
      field.oninput = () => workspace.give(name, field.value);
      part(name).replaceWith(field);
    });
  }
  for (const button of part("panel-names").querySelectorAll("button")) {
    button.onclick = () => showPanel(button.value);
  }
  workspace.on("open", async () => {
    const { name, hasGame } = workspace.language;
    part("game-name").hidden = part("play").hidden = !hasGame;
    showPanel("help");
    const { printed } = await engines.use((engine) => engine.call("command", commandLine(["help", name])));
    part("reference").textContent = printed.map(({ text }) => text).join("");
  });
}

/** @returns {Promise<void>} */
async function start() {
  const { wasm, worker, examples } = JSON.parse(part("data").textContent ?? "");
  const bytes = await (await unpack(wasm, Infinity))?.arrayBuffer();
  const module = await WebAssembly.compile(bytes ?? new ArrayBuffer(0));
  const script = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
  const engines = new Engines(module, script);
  const [languages] = (await engines.use((engine) => engine.call("languages", ""))).messages;
  const workspace = new Workspace(languages, new Editor());
  const server = new LanguageServer(workspace, engines);
  const runner = new Runner(engines);
  workspace.on("open edit", () => {
    runner.end("run", "export");
    setStatus("");
  });
  workspace.on("open", clearOutput);
  workspace.on("edit", outdateOutput);
  new Debugger(workspace, runner);
  startGame(workspace, runner);
  startExport(workspace, runner);
  startOutput();
  startAdvice(workspace, server);
  startCompletion(workspace, server);
  startFiles(workspace, engines);
  startOpening(workspace, engines);
  startPanels(workspace, engines);
  startBreakpoints(workspace);
  startIndentation(workspace.editor);
  startShortcuts();
  await startLibrary(workspace, examples);
  document.querySelectorAll("[data-waits]").forEach((element) => element.removeAttribute("hidden"));
}

onPress("notice-close", () => notify());
addEventListener("unhandledrejection", ({ reason }) => notify(String(reason?.message ?? reason)));
start().catch((error) => notify(`This browser cannot run the page; try a newer one. (${error})`));

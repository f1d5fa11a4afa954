// Starts two Workers, and joins the parts of the page. One serves the editor, so that it answers during a run.
import { DebugAdapter } from "./adapter.js";
import { startAdvice } from "./advice.js";
import { startCompletion } from "./completion.js";
import { Debugger } from "./debugger.js";
import { find, notify, onPress, part, showPanel } from "./dom.js";
import { Editor } from "./editor.js";
import { commandLine, Engine } from "./engine.js";
import { startFiles } from "./files.js";
import { Game } from "./game.js";
import { startLibrary } from "./library.js";
import { unpack } from "./packing.js";
import { LanguageServer } from "./server.js";
import { Workspace } from "./workspace.js";

/** @type {(workspace: Workspace, engine: Engine) => void} */
function startPanels(workspace, engine) {
  const fields = { input: find("input", HTMLTextAreaElement), options: find("options", HTMLInputElement) };
  for (const name of /** @type {const} */ (["input", "options"])) {
    workspace.on("open", () => (fields[name].value = workspace.project[name]));
    fields[name].oninput = () => {
      workspace.project[name] = fields[name].value;
      workspace.noteChange();
    };
  }
  for (const button of part("panel-names").querySelectorAll("button")) {
    button.onclick = () => showPanel(button.value);
  }
  workspace.on("open", async () => {
    const { name, hasGame } = workspace.language;
    part("game-name").hidden = part("play").hidden = !hasGame;
    showPanel("help");
    const { printed } = await engine.call("command", commandLine(["help", name]));
    part("reference").textContent = printed.map(({ text }) => text).join("");
  });
}

/** @type {(workspace: Workspace, runner: Debugger) => void} */
function startBreakpoints(workspace, runner) {
  const { editor } = workspace;
  const showCaret = () => {
    const { line } = editor.caret();
    part("breakpoint").textContent = `Breakpoint on line ${line + 1}`;
    part("breakpoint").setAttribute("aria-pressed", String(editor.breakpoints.has(line)));
  };
  editor.onGutter = (line) => {
    if (!editor.breakpoints.delete(line)) {
      editor.breakpoints.add(line);
    }
    runner.sendBreakpoints();
    editor.draw();
    showCaret();
  };
  editor.onCaret(showCaret);
  workspace.on("show", showCaret);
  onPress("breakpoint", () => editor.onGutter(editor.caret().line));
}

/** @type {(event: KeyboardEvent) => void} A key presses the button that names it. */
function pressShortcut(event) {
  const name = `${event.ctrlKey || event.metaKey ? "Control+" : ""}${event.shiftKey ? "Shift+" : ""}${event.key}`;
  const buttons = [...document.querySelectorAll("button")];
  const button = buttons.find((one) => one.getAttribute("aria-keyshortcuts") === name);
  if (button !== undefined) {
    event.preventDefault();
    button.click();
  }
}

/** @returns {Promise<void>} */
async function start() {
  const { wasm, worker, examples } = JSON.parse(part("data").textContent ?? "");
  const bytes = await (await unpack(wasm, Infinity))?.arrayBuffer();
  const module = await WebAssembly.compile(bytes ?? new ArrayBuffer(0));
  const script = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
  const helper = new Engine(module, script);
  const adapter = new DebugAdapter(new Engine(module, script));
  const server = new LanguageServer(helper);
  const workspace = new Workspace((await helper.call("languages", "")).messages[0], new Editor());
  const runner = new Debugger(workspace, adapter);
  const game = new Game(workspace, adapter);
  runner.onStart = () => game.stop("");
  game.onStart = () => runner.end("");
  onPress("stop", () => {
    game.stop("Stopped.");
    return runner.stop();
  });
  startAdvice(workspace, server);
  startCompletion(workspace, server);
  startFiles(workspace, helper);
  startPanels(workspace, helper);
  startBreakpoints(workspace, runner);
  addEventListener("keydown", pressShortcut);
  await startLibrary(workspace, examples);
  document.querySelectorAll("[data-waits]").forEach((element) => element.removeAttribute("hidden"));
}

onPress("notice-close", () => notify());
start().catch((error) => notify(`This browser cannot run the page; try a newer one. (${error})`));

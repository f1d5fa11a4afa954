// The dots beside the lines, and what a run makes of them.
import { notify, onPress, part } from "./dom.js";

/** @import { DebugAdapter } from "./adapter.js" */
/** @import { Tab } from "./tab.js" */
/** @import { Workspace } from "./workspace.js" */

/** @type {(adapter: DebugAdapter, workspace: Workspace, tab: Tab) => Promise<void>} */
async function sendThoseOf(adapter, workspace, tab) {
  const asked = tab.breakpoints;
  const lines = [...asked];
  /** @type {{breakpoints?: {verified: boolean, line: number, message: string}[], failure?: string}} */
  const { breakpoints = [], failure } = await adapter.request("setBreakpoints",
    { source: { path: tab.name }, breakpoints: lines.map((line) => ({ line })) });
  if (tab.breakpoints === asked && breakpoints.some(({ line }, i) => line !== lines[i])) {
    workspace.setBreakpoints(tab, breakpoints.filter(({ verified }) => verified).map(({ line }) => line));
  }
  const lost = breakpoints.findIndex(({ verified }) => !verified);
  if (failure !== undefined || lost >= 0) {
    notify(failure ?? `The breakpoint on line ${lines[lost] + 1} of ${tab.name} is removed. ` +
      breakpoints[lost].message);
  }
}

/**
 * Each dot moves to the line where the run will stop, or goes if there is none.
 * @type {(adapter: DebugAdapter, workspace: Workspace) => Promise<unknown>}
 */
export const sendBreakpoints = (adapter, workspace) => Promise.all(
  (workspace.holdsSuites ? [workspace.tab] : workspace.project.files).map((tab) => sendThoseOf(adapter, workspace,
    tab)));

/** @type {(workspace: Workspace) => void} */
export function startBreakpoints(workspace) {
  const { editor } = workspace;
  const showCaret = () => {
    const { line } = editor.caret();
    part("breakpoint-line").textContent = `line ${line + 1}`;
    part("breakpoint").setAttribute("aria-pressed", String(editor.tab.breakpoints.has(line)));
  };
  editor.onGutter = (line) => {
    const others = [...editor.tab.breakpoints].filter((other) => other !== line);
    workspace.setBreakpoints(editor.tab, editor.tab.breakpoints.has(line) ? others : [...others, line]);
  };
  editor.onCaret(showCaret);
  workspace.on("show edit breakpoints", showCaret);
  workspace.on("breakpoints", () => editor.draw());
  onPress("breakpoint", () => editor.onGutter(editor.caret().line));
}

// What the language server says while one types: colours, problems with their fixes, and help at the caret.
import { make, makeButton, part, prose } from "./dom.js";
import { Latest, sleep } from "./waiting.js";

/** @import { Diagnostic, LanguageServer } from "./server.js" */
/** @import { Tab } from "./tab.js" */
/** @import { Workspace } from "./workspace.js" */

/** In milliseconds. A line that is half typed is always wrong, so problems wait for a pause. */
const PAUSE = 250;
const MAX_LISTED = 20;
const SEVERITIES = ["", "error", "warning", "note"];

/** @type {(workspace: Workspace, server: LanguageServer) => void} */
export function startAdvice(workspace, server) {
  const { editor } = workspace;
  const [checking, explaining] = [new Latest(), new Latest()];

  /** @type {(tab: Tab, diagnostic: Diagnostic, signal: AbortSignal) => Promise<HTMLElement>} */
  async function describe(tab, diagnostic, signal) {
    const { range, message, severity } = diagnostic;
    /** @type {{title: string, diagnostics: Diagnostic[], edit: {changes: Record<string, any[]>}}[]} */
    const actions = await server.ask("codeAction", tab, { range }, signal) ?? [];
    /** @type {(action: () => void) => () => void} It does nothing once the text has changed. */
    const inTab = (action) => () => {
      if (!signal.aborted) {
        workspace.show(tab);
        action();
      }
    };
    const fixes = actions.filter(({ diagnostics }) => JSON.stringify(diagnostics[0]) === JSON.stringify(diagnostic));
    const place = `${workspace.project.files.length > 1 ? `${tab.name}, line` : "Line"} ${range.start.line + 1}`;
    return make("li", { class: `is-${SEVERITIES[severity]}` },
      makeButton(place, inTab(() => editor.select(range)), { class: "link" }),
      ...prose(` ${SEVERITIES[severity]}: ${message} `),
      ...fixes.map(({ title, edit }) =>
        makeButton(title, inTab(() => editor.apply(Object.values(edit.changes)[0][0])), { class: "fix" })));
  }

  /** @type {(signal: AbortSignal) => Promise<void>} A file in which nothing is written yet has no problems. */
  async function check(signal) {
    editor.tokens = await server.tokensOf(workspace.tab, signal);
    editor.draw();
    await sleep(PAUSE, signal);
    const found = workspace.project.files.filter(({ text }) => text.trim() !== "")
      .flatMap((tab) => server.diagnosticsOf(tab).map((one) => ({ tab, one })));
    const items = await Promise.all(found.slice(0, MAX_LISTED).map(({ tab, one }) => describe(tab, one, signal)));
    const rest = found.length > MAX_LISTED ? [make("li", {}, `And ${found.length - MAX_LISTED} more.`)] : [];
    const ofOptions = server.complaint === "" ? []
      : [make("li", { class: "is-error" }, ...prose(`Options ${server.complaint}`))];
    part("problems").replaceChildren(...ofOptions, ...items, ...rest);
    editor.problems = found.filter(({ tab }) => tab === workspace.tab)
      .map(({ one }) => ({ range: one.range, kind: SEVERITIES[one.severity] }));
    editor.draw();
  }

  /** @type {(signal: AbortSignal) => Promise<void>} */
  async function explain(signal) {
    await sleep(PAUSE / 2, signal);
    const hover = await server.ask("hover", workspace.tab, { position: editor.caret() }, signal);
    const hint = hover?.contents.value ?? "Tab indents. Escape and then Tab leaves.";
    part("hint").replaceChildren(...prose(document.activeElement === editor.area ? hint : ""));
  }

  workspace.on("show edit", () => checking.start(check));
  workspace.on("open", () => part("problems").replaceChildren());
  workspace.on("show", () => part("hint").replaceChildren());
  editor.onCaret(() => explaining.start(explain));
}

// What the language server says while one types: colours, problems with their fixes, and help at the caret.
import { make, makeButton, part } from "./dom.js";

/** @import { Tab } from "./project.js" */
/** @import { Diagnostic, LanguageServer } from "./server.js" */
/** @import { Workspace } from "./workspace.js" */

/** In milliseconds. A line that is half typed is always wrong, so problems wait for a pause. */
const PAUSE = 250;
const MAX_LISTED = 20;
const SEVERITIES = ["", "error", "warning", "note"];

/** @type {(workspace: Workspace, server: LanguageServer) => void} */
export function startAdvice(workspace, server) {
  const { editor } = workspace;
  let version = 0;
  let isAsking = false;
  let problemTimer = 0;
  let helpTimer = 0;

  /** @type {(tab: Tab, diagnostic: Diagnostic) => Promise<HTMLElement>} */
  async function describe(tab, diagnostic) {
    const { range, message, severity } = diagnostic;
    const askedAt = version;
    /** @type {{title: string, diagnostics: Diagnostic[], edit: {changes: Record<string, any[]>}}[]} */
    const actions = await server.ask("codeAction", tab, { range }) ?? [];
    /** @type {(action: () => void) => () => void} */
    const inTab = (action) => () => {
      if (tab !== workspace.tab) {
        workspace.show(tab);
      }
      action();
    };
    const fixes = actions.filter(({ diagnostics }) => JSON.stringify(diagnostics[0]) === JSON.stringify(diagnostic));
    const place = `${workspace.project.files.length > 1 ? `${tab.name}, line` : "Line"} ${range.start.line + 1}`;
    return make("li", { class: `is-${SEVERITIES[severity]}` },
      makeButton(place, inTab(() => editor.select(range)), { class: "link" }),
      ` ${SEVERITIES[severity]}: ${message} `,
      ...fixes.map(({ title, edit }) => {
        const apply = inTab(() => editor.apply(Object.values(edit.changes)[0][0]));
        return makeButton(title, () => askedAt === version && apply(), { class: "fix" });
      }));
  }

  /** @returns {Promise<void>} */
  async function showProblems() {
    const askedAt = version;
    const found = workspace.project.files.flatMap((tab) => server.diagnosticsOf(tab).map((one) => ({ tab, one })));
    const items = await Promise.all(found.slice(0, MAX_LISTED).map(({ tab, one }) => describe(tab, one)));
    if (askedAt === version) {
      const rest = found.length > MAX_LISTED ? [make("li", {}, `And ${found.length - MAX_LISTED} more.`)] : [];
      part("problems").replaceChildren(...items, ...rest);
      editor.problems = server.diagnosticsOf(workspace.tab)
        .map(({ range, severity }) => ({ range, kind: SEVERITIES[severity] }));
      editor.draw();
    }
  }

  // One question is open at a time, so that a fast typist builds up no queue.
  async function refresh() {
    version++;
    clearTimeout(problemTimer);
    if (isAsking) {
      return;
    }
    isAsking = true;
    for (let askedAt = -1; askedAt !== version;) {
      askedAt = version;
      server.update(workspace.project);
      const tokens = await server.tokensOf(workspace.tab);
      editor.tokens = askedAt === version ? tokens : editor.tokens;
    }
    isAsking = false;
    editor.draw();
    problemTimer = setTimeout(showProblems, PAUSE);
  }

  /** @returns {Promise<void>} */
  async function showHelp() {
    const hover = await server.ask("hover", workspace.tab, { position: editor.caret() });
    part("hint").textContent = document.activeElement === editor.area ? hover?.contents.value ?? "" : "";
  }

  workspace.on("show edit", refresh);
  workspace.on("show", () => part("hint").replaceChildren());
  server.onReplaced = () => (isAsking = false);
  editor.onCaret(() => {
    clearTimeout(helpTimer);
    helpTimer = setTimeout(showHelp, PAUSE / 2);
  });
}

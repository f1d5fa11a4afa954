// The list of what can stand at the caret. Nothing is chosen until the user says so, and so Enter stays Enter.
import { make, part, reveal } from "./dom.js";
import { Latest, sleep } from "./waiting.js";

/** @import { Range } from "./editor.js" */
/** @import { LanguageServer } from "./server.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{label: string, filterText?: string, textEdit: {range: Range, newText: string}}} Offer */

/** In milliseconds, after a key. */
const DELAY = 100;

/** @type {(workspace: Workspace, server: LanguageServer) => void} */
export function startCompletion(workspace, server) {
  const { editor } = workspace;
  const list = part("offers");
  const asking = new Latest();
  /** @type {Offer[]} */
  let offers = [];
  let chosen = -1;

  /** @type {(index: number) => void} */
  function choose(index) {
    chosen = index;
    [...list.children].forEach((item, i) => item.setAttribute("aria-selected", String(i === index)));
    reveal(list, list.children[index]);
    if (index < 0) {
      editor.area.removeAttribute("aria-activedescendant");
    } else {
      editor.area.setAttribute("aria-activedescendant", `offer-${index}`);
    }
  }

  /** @returns {void} */
  function close() {
    asking.cancel();
    list.hidden = true;
    choose(-1);
  }

  /** @returns {void} The list keeps to its word, and goes when that is out of sight. */
  function place() {
    if (!list.hidden && !editor.place(list, offers[0].textEdit.range.start)) {
      close();
    }
  }

  /** @type {(offer: Offer) => void} It replaces the whole word, also what follows the caret. */
  function accept({ textEdit: { range, newText } }) {
    const { line, character } = range.end;
    const rest = /^[\p{L}\p{N}_]*/u.exec(editor.tab.lines[line].slice(character))?.[0] ?? "";
    close();
    editor.apply({ range: { start: range.start, end: { line, character: character + rest.length } }, newText });
  }

  /** @type {(isAskedFor: boolean, signal: AbortSignal) => Promise<void>} Unasked, it leaves a whole word alone. */
  async function open(isAskedFor, signal) {
    await sleep(isAskedFor ? 0 : DELAY, signal);
    /** @type {{items: Offer[]} | null} */
    const result = await server.ask("completion", workspace.tab, { position: editor.caret() }, signal);
    if (!result?.items.length) {
      return;
    }
    const { start } = result.items[0].textEdit.range;
    const typed = editor.tab.lines[start.line].slice(start.character, editor.caret().character).toLowerCase();
    offers = result.items.filter(({ label, filterText }) => (filterText ?? label).toLowerCase().startsWith(typed));
    list.replaceChildren(...offers.map((offer, i) => {
      const item = make("li", { id: `offer-${i}`, role: "option" }, offer.label);
      item.onclick = () => accept(offer);
      return item;
    }));
    const isWanted = isAskedFor || (typed !== "" && !offers.some(({ label }) => label.toLowerCase() === typed));
    list.hidden = offers.length === 0 || !isWanted;
    place();
    choose(isAskedFor && !list.hidden ? 0 : -1);
  }

  /** @type {(event: KeyboardEvent) => boolean} Whether the key was for the list. */
  function takeKey({ key, code, ctrlKey, shiftKey }) {
    const isOpen = !list.hidden && !ctrlKey && !shiftKey;
    if (code === "Space" && ctrlKey) {
      void asking.start((signal) => open(true, signal));
    } else if (isOpen && (key === "ArrowDown" || (key === "ArrowUp" && chosen >= 0))) {
      choose(key === "ArrowUp" ? chosen - 1 : (chosen + 1) % offers.length);
    } else if (isOpen && (key === "Tab" || (key === "Enter" && chosen >= 0))) {
      accept(offers[Math.max(chosen, 0)]);
    } else {
      close();
      return isOpen && key === "Escape";
    }
    return true;
  }

  // It sees a key before the editor does.
  part("sheet").addEventListener("keydown", (event) => !event.isComposing && takeKey(event) && event.preventDefault(),
    { capture: true });
  editor.area.addEventListener("input", (event) => {
    const isTyped = event instanceof InputEvent && /^insert(Composition)?Text$/.test(event.inputType);
    if (isTyped && /^\S{1,40}$/.test(event.data ?? "")) {
      void asking.start((signal) => open(false, signal));
    }
  });
  list.onmousedown = (event) => event.preventDefault();
  editor.area.addEventListener("scroll", place);
  new ResizeObserver(place).observe(editor.area);
  ["blur", "pointerdown"].forEach((name) => editor.area.addEventListener(name, close));
  workspace.on("show edit", close);
}

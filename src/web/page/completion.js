// The list of what can stand at the caret. Nothing is chosen until the user says so, and so Enter stays Enter.
import { make, part } from "./dom.js";
import { sleep, Task } from "./task.js";

/** @import { Range } from "./editor.js" */
/** @import { LanguageServer } from "./server.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{label: string, filterText?: string, textEdit: {range: Range, newText: string}}} Offer */

const MAX_OFFERS = 8;

/** @type {(workspace: Workspace, server: LanguageServer) => void} */
export function startCompletion(workspace, server) {
  const { editor } = workspace;
  const list = part("offers");
  /** @type {Offer[]} */
  let offers = [];
  let chosen = -1;
  const asking = new Task();

  /** @type {(index: number) => void} */
  function choose(index) {
    chosen = index;
    [...list.children].forEach((item, i) => item.setAttribute("aria-selected", String(i === index)));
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

  /** @type {(offer: Offer) => void} */
  function accept(offer) {
    editor.apply(offer.textEdit);
    close();
  }

  /** @type {(isAskedFor: boolean, signal: AbortSignal) => Promise<void>} */
  async function open(isAskedFor, signal) {
    await sleep(isAskedFor ? 0 : 100, signal);
    const result = await server.ask("completion", workspace.tab, { position: editor.caret() }, signal);
    if (!result?.items.length) {
      return;
    }
    const { range } = result.items[0].textEdit;
    const typed = editor.textOf({ start: range.start, end: editor.caret() }).toLowerCase();
    offers = result.items.filter((/** @type {Offer} */ { label, filterText }) =>
      (filterText ?? label).toLowerCase().startsWith(typed) && label.toLowerCase() !== typed).slice(0, MAX_OFFERS);
    list.replaceChildren(...offers.map((offer, i) => {
      const item = make("li", { id: `offer-${i}`, role: "option" }, offer.label);
      item.onmousedown = (event) => {
        event.preventDefault();
        accept(offer);
      };
      return item;
    }));
    list.hidden = offers.length === 0 || (typed === "" && !isAskedFor);
    choose(isAskedFor && !list.hidden ? 0 : -1);
    editor.place(list, range.start);
  }

  /** @type {(event: KeyboardEvent) => boolean} Whether the key was for the list. */
  function takeKey({ key, ctrlKey }) {
    if (key === " " && ctrlKey) {
      void asking.start((signal) => open(true, signal));
    } else if (list.hidden || ctrlKey) {
      return false;
    } else if (key === "ArrowDown" || (key === "ArrowUp" && chosen >= 0)) {
      choose(key === "ArrowUp" ? chosen - 1 : (chosen + 1) % offers.length);
    } else if ((key === "Enter" || key === "Tab") && chosen >= 0) {
      accept(offers[chosen]);
    } else {
      close();
      return key === "Escape";
    }
    return true;
  }

  editor.area.addEventListener("keydown", (event) => !event.isComposing && takeKey(event) && event.preventDefault());
  editor.area.addEventListener("input", (event) => {
    close();
    const isTyped = event instanceof InputEvent && /^insert(Composition)?Text$/.test(event.inputType);
    if (isTyped && /^\S{1,40}$/.test(event.data ?? "")) {
      void asking.start((signal) => open(false, signal));
    }
  });
  ["blur", "click"].forEach((name) => editor.area.addEventListener(name, close));
}

// Keys that press a button, which names them in its aria-keyshortcuts.
import { part } from "./dom.js";

/** @type {(event: KeyboardEvent) => string} A layout without Latin letters has them where a US keyboard has. */
function nameOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }) {
  const isForeign = /^[^ -~]$/u.test(key) && code.startsWith("Key");
  const held = [(ctrlKey || metaKey) && "Control", altKey && "Alt", shiftKey && "Shift"];
  return [...held.filter(Boolean), isForeign ? code.slice(3) : key].join("+").toLowerCase();
}

/** @type {(event: KeyboardEvent) => void} In another field, undo is that field's own. */
function pressButton(event) {
  const name = nameOf(event);
  const button = [...document.querySelectorAll("button")].find((one) =>
    one.getAttribute("aria-keyshortcuts")?.toLowerCase().split(" ").includes(name));
  const isInOtherField = document.activeElement?.matches("input:not([type=range]), textarea:not(#program)");
  if (button !== undefined && !(isInOtherField && part("history").contains(button))) {
    event.preventDefault();
    button.click();
  }
}

/** @type {(event: InputEvent) => void} Chromium would undo in any field, once the one with the focus has no more. */
function confineUndo(event) {
  if (event.inputType.startsWith("history") && event.target !== document.activeElement) {
    event.preventDefault();
  }
}

/** @returns {void} */
export function startShortcuts() {
  addEventListener("keydown", pressButton);
  addEventListener("beforeinput", confineUndo, { capture: true });
}

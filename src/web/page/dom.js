// Small helpers for the document. Text is only ever added as text.
import { reword } from "./wording.js";

/** @type {<T extends HTMLElement>(id: string, kind: new () => T) => T} */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) {
    throw new Error(`the page lacks #${id}`);
  }
  return element;
}

/** @type {(id: string) => HTMLElement} */
export const part = (id) => find(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/** Code in a message: an excerpt, a quotation, a value, a file with its place, an option, a warning, a mnemonic. */
const CODE = /(^ *\d* \|.*|\B'[^'\n]+'\B|\w+ = [^\s,]+|\S+\.[a-z]\w+(?::\d+)*|--[\w-]+|\[[\w-]+\]|\b[A-Z][A-Z\d_]+\b)/m;

/** @type {(text: string) => (Node | string)[]} A message. A browser may translate it, all but the code in it. */
export const prose = (text) => reword(text).split(CODE).map((piece, i) =>
  (i % 2 === 0 ? piece : make("span", { translate: "no" }, piece))).filter((piece) => piece !== "");

/** @type {(box: Element, element?: Element) => void} It scrolls that box alone, and not a page around this one. */
export function reveal(box, element) {
  const [outer, inner] = [box, element ?? box].map((one) => one.getBoundingClientRect());
  box.scrollBy(Math.min(Math.max(inner.right - outer.right, 0), inner.left - outer.left),
    Math.min(Math.max(inner.bottom - outer.bottom, 0), inner.top - outer.top));
}

/** @type {(label: string, action: () => unknown, attributes?: Record<string, string>) => HTMLButtonElement} */
export function makeButton(label, action, attributes = {}) {
  const button = make("button", { type: "button", ...attributes }, ...prose(label));
  button.onclick = action;
  return button;
}

/** @type {(id: string, isEnabled: boolean) => void} Unlike `disabled`, this lets a button keep the focus. */
export function enable(id, isEnabled) {
  part(id).setAttribute("aria-disabled", String(!isEnabled));
}

/** @type {(id: string, action: () => unknown) => void} */
export function onPress(id, action) {
  part(id).onclick = () => part(id).getAttribute("aria-disabled") === "true" || action();
}

/** @type {(...content: (Node | string)[]) => void} Shows a message above all else; or hides it, without content. */
export function notify(...content) {
  // A screen reader would read it out again.
  if (content.length === 1 && content[0] === part("notice-text").textContent) {
    return;
  }
  part("notice-text").replaceChildren(...content.flatMap((one) => (typeof one === "string" ? prose(one) : one)));
  part("notice-close").hidden = content.length === 0;
}

/** @type {(text: string) => void} */
export function setStatus(text) {
  part("status").replaceChildren(...prose(text));
}

/** @type {(name: string) => void} One of the panels beside the program. */
export function showPanel(name) {
  for (const button of part("panel-names").querySelectorAll("button")) {
    button.setAttribute("aria-pressed", String(button.value === name));
    part(button.value).hidden = button.value !== name;
  }
}

/** @type {(name: string, content: string | Uint8Array<ArrayBuffer>) => void} */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name.replace(/.*\//, "") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @type {(id: string, take: (files: File[]) => unknown) => void} The button `id` opens the chooser `id`-chooser. */
export function onFilesChosen(id, take) {
  const chooser = find(`${id}-chooser`, HTMLInputElement);
  onPress(id, () => chooser.click());
  chooser.onchange = () => {
    const files = [...(chooser.files ?? [])];
    chooser.value = "";
    return files.length > 0 && take(files);
  };
}

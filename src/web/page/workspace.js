// The open project, and which of its files is in the editor. Every change of it is saved from here.
import { notify } from "./dom.js";
import { listSaved, newKey, noteCurrent, save, storedText } from "./storage.js";

/** @import { Editor } from "./editor.js" */
/** @import { Language, Project, Tab } from "./project.js" */

/**
 * It sends "open" when another project is there, "show" when another file is in the editor, "edit" when the program
 * or its options have changed, and "save" when the saved work has.
 */
export class Workspace extends EventTarget {
  /** @type {Project} */
  project = { language: "", files: [{ name: "", text: "" }], input: "", options: "" };
  tab = this.project.files[0];
  /** @type {string | undefined} In the storage. An example or a link has none until it is changed. */
  key;
  /** @type {string | undefined} Why the last change could not be saved. */
  saveFailure;

  #isChangedHere = false;
  /** @type {string | undefined} What this tab last read or wrote under the key. */
  #stored;
  /** @type {WeakMap<Tab, Set<number>>} */
  #breakpoints = new WeakMap();

  /**
   * @param {Language[]} languages
   * @param {Editor} editor
   */
  constructor(languages, editor) {
    super();
    this.languages = languages;
    this.editor = editor;
    editor.onEdit = () => {
      this.tab.text = editor.area.value;
      this.noteChange();
    };
    addEventListener("storage", () => this.#heedOtherTab());
    addEventListener("beforeunload", (event) => this.saveFailure === undefined || event.preventDefault());
  }

  /** @returns {Language} */
  get language() {
    return this.languages.find(({ name }) => name === this.project.language) ?? this.languages[0];
  }

  /** @type {(events: string, listener: () => unknown) => void} The names have spaces between them. */
  on(events, listener) {
    events.split(" ").forEach((name) => this.addEventListener(name, listener));
  }

  /** @type {(tab: Tab) => Set<number>} */
  breakpointsOf(tab) {
    const lines = this.#breakpoints.get(tab) ?? new Set();
    this.#breakpoints.set(tab, lines);
    return lines;
  }

  /** @type {(project: Project, key?: string) => boolean} False if the user would rather keep unsaved work. */
  open(project, key) {
    if (this.saveFailure !== undefined && !confirm(`Your work is not saved: ${this.saveFailure}. Leave it anyway?`)) {
      this.dispatchEvent(new Event("save"));
      return false;
    }
    this.project = structuredClone(project);
    this.key = key;
    this.#stored = key && storedText(key);
    this.saveFailure = undefined;
    this.#isChangedHere = false;
    this.clearNotice();
    if (key !== undefined) {
      noteCurrent(key);
    }
    this.show(this.project.files[0]);
    this.dispatchEvent(new Event("open"));
    return true;
  }

  /** @type {(language: Language) => void} */
  changeLanguage(language) {
    const { files } = this.project;
    const name = files[0].name.replace(/\.[^./]*$/, "") + language.extension;
    files[0].name = files.some((tab) => tab.name === name) ? files[0].name : name;
    this.project.language = language.name;
    this.show(files[0]);
    this.noteChange();
    this.dispatchEvent(new Event("open"));
  }

  /** @returns {void} A notice of unsaved work stays. */
  clearNotice() {
    if (this.saveFailure === undefined) {
      notify();
    }
  }

  /** @type {(tab: Tab) => void} */
  show(tab) {
    this.tab = tab;
    this.editor.load(tab.text, this.breakpointsOf(tab));
    this.dispatchEvent(new Event("show"));
  }

  /** @returns {void} */
  noteChange() {
    this.#save();
    this.dispatchEvent(new Event("edit"));
  }

  /** @returns {void} It never writes over what another tab has written, even if this one was not told of that. */
  #save() {
    if (this.key !== undefined && storedText(this.key) !== this.#stored) {
      this.key = undefined;
      notify("This program was changed in another tab. What you have here is now saved as a copy of its own.");
    }
    const hadFailed = this.saveFailure !== undefined;
    const isNews = this.key === undefined || !this.#isChangedHere || hadFailed;
    this.key ??= newKey();
    this.#isChangedHere = true;
    this.saveFailure = save(this.key, this.project);
    this.#stored = storedText(this.key);
    if (this.saveFailure !== undefined && !hadFailed) {
      notify(`Your work is not being saved: ${this.saveFailure}. Use Save to keep it as a file.`);
    } else if (this.saveFailure === undefined && hadFailed) {
      notify();
    }
    if (isNews) {
      noteCurrent(this.key);
      this.dispatchEvent(new Event("save"));
    }
  }

  /** @returns {void} What was typed here is never given up for another tab's version. */
  #heedOtherTab() {
    if (this.key !== undefined && storedText(this.key) !== this.#stored) {
      const theirs = listSaved(this.languages).saved.find((saved) => saved.key === this.key);
      if (this.#isChangedHere) {
        this.#save();
      } else if (theirs !== undefined) {
        this.open(theirs.project, theirs.key);
      }
    }
    this.dispatchEvent(new Event("save"));
  }
}

// The open project, and which of its files is in the editor. Every change of it is made and saved from here.
import { notify } from "./dom.js";
import { answerOf, contentOf, SUITES } from "./project.js";
import { load, newKey, noteCurrent, remove, save, storedText } from "./storage.js";
import { Tab } from "./tab.js";

/** @import { Editor } from "./editor.js" */
/** @import { Language, Project, SourceFile } from "./project.js" */
/** @typedef {Omit<Project, "files"> & {files: Tab[]}} OpenProject */

/** @type {(time: number) => number} The list of saved work tells no finer. */
const minuteOf = (time) => Math.floor(time / 60000);

/**
 * It sends "open" when another project or language is there, "show" when another file is in the editor, "edit" when
 * the program or its options have changed, "breakpoints" when those have, "save" when the list of saved work has, and
 * "solve" when the program has passed its task.
 */
export class Workspace extends EventTarget {
  /** @type {OpenProject} */
  project = { language: "", files: [], input: "", options: "" };

  /** @type {string | undefined} */
  #key;
  /** @type {string | undefined} What this browser tab last read or wrote under the key. */
  #stored;
  /** @type {number | undefined} When it last wrote, unless it has not changed this project. */
  #savedAt;
  /** @type {string | undefined} Why the last change could not be saved. */
  #failure;
  /** @type {Map<string, OpenProject>} By key: those that have been open, with their histories. */
  #visited = new Map();

  /**
   * @param {Language[]} languages
   * @param {Editor} editor
   */
  constructor(languages, editor) {
    super();
    this.languages = languages;
    this.editor = editor;
    editor.onEdit = () => this.#noteChange();
    addEventListener("storage", () => this.#heedOtherTab());
    addEventListener("beforeunload", (event) => this.#failure === undefined || event.preventDefault());
  }

  /** @returns {Language} */
  get language() {
    return this.languages.find(({ name }) => name === this.project.language) ?? this.languages[0];
  }

  /** @returns {boolean} Whether the files are a teacher's suites, and no program. */
  get holdsSuites() {
    return this.project.language === SUITES;
  }

  /** @returns {Tab} */
  get tab() {
    return this.editor.tab;
  }

  /** @returns {string | undefined} In the storage. An example or a link has none until it is changed. */
  get key() {
    return this.#key;
  }

  /** @type {(events: string, listener: () => unknown) => void} The names have spaces between them. */
  on(events, listener) {
    events.split(" ").forEach((name) => this.addEventListener(name, listener));
  }

  /** @type {(name: string) => void} */
  #send(name) {
    this.dispatchEvent(new Event(name));
  }

  /** @type {(project: Project, key?: string) => boolean} False if the user would rather keep unsaved work. */
  open(project, key) {
    if (this.#failure !== undefined && !confirm(`Your work is not saved: ${this.#failure}. Leave it anyway?`)) {
      this.#send("save");
      return false;
    }
    if (this.#key !== undefined) {
      this.#visited.set(this.#key, this.project);
    }
    const visited = this.#visited.get(key ?? "");
    this.project = { ...project, files: visited !== undefined && contentOf(visited) === contentOf(project)
      ? visited.files : project.files.map((file) => new Tab(file)) };
    this.#key = key;
    this.#stored = key && storedText(key);
    this.#savedAt = this.#failure = undefined;
    this.clearNotice();
    if (key !== undefined) {
      noteCurrent(key);
    }
    this.show(this.project.files[0]);
    this.#send("open");
    return true;
  }

  /** @type {(tab: Tab) => void} */
  show(tab) {
    this.editor.load(tab);
    this.#send("show");
  }

  /** @returns {void} A warning of unsaved work stays, or comes back. */
  clearNotice() {
    notify(...(this.#failure === undefined ? []
      : [`Your work is not being saved: ${this.#failure}. Use Save to keep it as a file.`]));
  }

  /** @type {(field: "input" | "options", text: string) => void} */
  give(field, text) {
    this.project[field] = text;
    this.#noteChange();
  }

  /** @type {(file: SourceFile) => void} It adds a tab; or it edits the one of that name, which can be undone. */
  put(file) {
    const tab = this.project.files.find(({ name }) => name === file.name);
    if (tab === undefined) {
      this.project.files.push(new Tab(file));
      this.show(this.project.files[this.project.files.length - 1]);
      this.#noteChange();
    } else {
      this.show(tab);
      this.editor.replace(0, tab.text.length, file.text, [0, 0]);
    }
  }

  /** @type {(name: string, language: Language) => void} Of the tab that is shown. */
  rename(name, language) {
    this.tab.name = name;
    this.project.language = language.name;
    this.show(this.tab);
    this.#noteChange();
    this.#send("open");
  }

  /** @returns {void} The program has passed its task. */
  noteSolved() {
    this.project.solved = answerOf(this.project);
    this.save();
    this.#send("solve");
  }

  /** @returns {void} The one that is shown. */
  removeTab() {
    this.project.files.splice(this.project.files.indexOf(this.tab), 1);
    this.show(this.project.files[0]);
    this.#noteChange();
  }

  /** @type {(successor: Project) => void} */
  removeProject(successor) {
    remove(this.#key ?? "");
    this.#key = this.#failure = undefined;
    this.open(successor);
  }

  /** @type {(tab: Tab, lines: number[]) => void} They alone do not make an example the user's work. */
  setBreakpoints(tab, lines) {
    tab.breakpoints = new Set(lines);
    if (this.#key !== undefined) {
      this.save();
    }
    this.#send("breakpoints");
  }

  /** @returns {void} */
  #noteChange() {
    this.save();
    this.#send("edit");
  }

  /** @returns {void} It never writes over what another browser tab has written, even if it was not told of that. */
  save() {
    if (this.project.owner !== undefined) {
      return;
    }
    if (this.#key !== undefined && storedText(this.#key) !== this.#stored) {
      this.#key = undefined;
      notify("This program was changed in another tab. What you have here is now saved as a copy of its own.");
    }
    const hadFailed = this.#failure !== undefined;
    const isNews = this.#key === undefined || hadFailed || minuteOf(this.#savedAt ?? 0) !== minuteOf(Date.now());
    this.#key ??= newKey();
    this.#savedAt = Date.now();
    this.#failure = save(this.#key, this.project);
    this.#stored = storedText(this.#key);
    if (hadFailed || this.#failure !== undefined) {
      this.clearNotice();
    }
    if (isNews) {
      noteCurrent(this.#key);
      this.#send("save");
    }
  }

  /** @returns {void} What was typed here is never given up for another browser tab's version. */
  #heedOtherTab() {
    if (this.#key !== undefined && storedText(this.#key) !== this.#stored) {
      const theirs = load(this.#key, this.languages);
      if (storedText(this.#key) === undefined) {
        this.#key = undefined;
        notify("This program was deleted in another tab. It is saved again only if you change it here.");
      } else if (theirs !== undefined && contentOf(theirs.project) === contentOf(this.project)) {
        this.#stored = storedText(this.#key);
        Object.assign(this.project, { task: theirs.project.task, solved: theirs.project.solved });
      } else if (theirs === undefined || this.#savedAt !== undefined) {
        this.save();
      } else {
        this.open(theirs.project, theirs.key);
      }
    }
    this.#send("save");
  }
}

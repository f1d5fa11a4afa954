// Files from the user's disk. A program becomes a work of its own, and a module joins the program that imports it.
// Suites are a student's tasks, or a teacher's work.
import { make, notify, onFilesChosen } from "./dom.js";
import { encode } from "./engine.js";
import { isFileName, MAX_FILES, MAX_SIZE, SUITES } from "./project.js";
import { findSaved } from "./storage.js";
import { isForStudents } from "./suites.js";

/** @import { Engine, Engines } from "./engine.js" */
/** @import { Suites } from "./suites.js" */
/** @import { Tasks } from "./tasks.js" */
/** @import { Workspace } from "./workspace.js" */
/**
 * @typedef {{name: string, text: string}} NamedText
 * @typedef {{name: string, text: string, language: string | null, guess: string | null, isModule: boolean,
 *   bytes: Blob}} Opened
 */

const MAX_ZIP_SIZE = 16 << 20;

/** What a file that is not Unicode can be in. */
const CODE_PAGES = { cp1251: "Cyrillic, Windows", cp866: "Cyrillic, DOS", cp1252: "Western, Windows" };

/** @type {(path: string) => string} Without what a browser adds to a second download, as in "word (1).tasm". */
const baseOf = (path) => path.replace(/.*\//, "").replace(/ ?\(\d+\)(?=\.\w+$)/, "").toLowerCase();

/** @type {(file: NamedText) => string[]} The tabs that its IMPORT lines ask for. */
function importsOf({ name, text }) {
  return [...text.matchAll(/^[ \t]*import[ \t]+([^;,\n]*[^;,\s])/gim)].map(([, path]) =>
    [...name.split("/").slice(0, -1), ...`${path}.tasm`.split("/")].reduce((steps, step) =>
      (step === ".." && steps.length > 0 ? steps.slice(0, -1) : step === "." ? steps : [...steps, step]),
    /** @type {string[]} */ ([])).join("/")).filter(isFileName);
}

/** @type {(module: NamedText, files: NamedText[]) => string[]} A browser does not tell a file's folder. */
function placesFor(module, files) {
  const paths = new Set([...files.map(({ name }) => name), ...files.flatMap(importsOf)]);
  return [...paths].filter((path) => baseOf(path) === baseOf(module.name));
}

/** One choice of files, and what there is to say of it. */
class Opening {
  /** @type {(Node | string)[]} */
  remarks = [];
  #workspace;
  #engines;
  #suites;
  #tasks;

  /**
   * @param {Workspace} workspace
   * @param {Engines} engines
   * @param {Suites} suites
   * @param {Tasks} tasks
   */
  constructor(workspace, engines, suites, tasks) {
    this.#workspace = workspace;
    this.#engines = engines;
    this.#suites = suites;
    this.#tasks = tasks;
  }

  /** @type {(engine: Engine, name: string, bytes: Blob, encoding?: string) => Promise<Opened[]>} None if refused. */
  async #decode(engine, name, bytes, encoding = "") {
    const input = new Blob([encode(`${name}\0${encoding}\0`), bytes]);
    const { refusal, ...decoded } = bytes.size > MAX_SIZE ? { refusal: "above this page's limit of 2 MiB" }
      : (await engine.call("decode", new Uint8Array(await input.arrayBuffer()))).messages[0];
    if (refusal !== undefined) {
      this.remarks.push(`${name} cannot be opened: it is ${refusal}. `);
      return [];
    }
    const safeName = isFileName(name) ? name : name.replace(/[^\p{L}\p{N}.]|^\./gu, "_").slice(-100);
    return [{ name: safeName, bytes, ...decoded }];
  }

  /** @type {(engine: Engine, zip: File) => Promise<Opened[]>} A folder that holds all of it is left out. */
  async #unzip(engine, zip) {
    const { messages, saved } = zip.size > MAX_ZIP_SIZE
      ? { messages: [{ refusal: "it is above this page's limit of 16 MiB" }], saved: [] }
      : await engine.call("unzip", new Uint8Array(await zip.arrayBuffer()));
    this.remarks.push(...messages.map(({ name, refusal }) => `${name ?? zip.name} cannot be opened: ${refusal}. `));
    let folder = saved[0]?.name.replace(/[^/]*$/, "") ?? "";
    while (!saved.every(({ name }) => name.startsWith(folder))) {
      folder = folder.replace(/[^/]*\/$/, "");
    }
    const files = await Promise.all(saved.map(({ name, bytes }) =>
      this.#decode(engine, name.slice(folder.length), new Blob([bytes]))));
    return files.flat().filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i);
  }

  /** @type {(file: Opened, take?: (file: Opened) => unknown) => void} It must be in the open project. */
  #offerEncodings({ name, guess, bytes }, take = this.#workspace.put.bind(this.#workspace)) {
    if (guess === null) {
      return;
    }
    const menu = make("select", { "aria-label": `Encoding of ${name}` }, ...Object.entries(CODE_PAGES)
      .map(([value, title]) => new Option(`${title} (${value})`, value, false, value === guess)));
    menu.onchange = async () => {
      const [file] = await this.#engines.use((engine) => this.#decode(engine, name, bytes, menu.value));
      if (file === undefined) {
        notify(...this.remarks.slice(-1), menu);
      } else if (menu.isConnected) {
        take(file);
      }
    };
    this.remarks.push(`${name} is not Unicode, and was read as ${guess}. `, menu, " ");
    this.#workspace.addEventListener("open", () => menu.remove(), { once: true });
  }

  /** @type {(files: Opened[]) => boolean} The first is the program. It may be an answer to the open task. */
  #openProject(files) {
    const workspace = this.#workspace;
    const { task, files: [own] } = workspace.project;
    if (task !== undefined && baseOf(files[0].name) === baseOf(own.name)) {
      this.#addToOpenProject([{ ...files[0], name: own.name }, ...files.slice(1)]);
      workspace.show(own);
      return true;
    }
    const fallback = workspace.holdsSuites ? workspace.languages[0] : workspace.language;
    const language = files[0].language ?? fallback.name;
    const project = { language, files, input: "", options: "" };
    const known = findSaved(project, workspace.languages);
    if (!workspace.open(known?.project ?? project, known?.key)) {
      return false;
    }
    workspace.save();
    if (files[0].language === null) {
      this.remarks.push(`${files[0].name} does not tell its language, and is read as ${workspace.language.title}; ` +
        "Rename can change that. ");
    }
    files.forEach((file) => this.#offerEncodings(file));
    return true;
  }

  /** @type {(modules: Opened[], files: NamedText[]) => Opened[]} Each under the name by which it is imported. */
  #place(modules, files) {
    const module = modules.find((one) => placesFor(one, files).length > 0) ?? modules[0];
    if (module === undefined) {
      return [];
    }
    const [name = module.name, ...others] = placesFor(module, files);
    const isRoom = files.length < MAX_FILES || files.some((file) => file.name === name);
    if (others.length > 0 || !isRoom) {
      this.remarks.push(`${module.name} is left out: ${isRoom ? `it could be ${[name, ...others].join(" or ")}, ` +
        "so paste it into its tab" : `a program has ${MAX_FILES} tabs at most`}. `);
    }
    const placed = others.length === 0 && isRoom ? [{ ...module, name }] : [];
    const rest = this.#place(modules.filter((one) => one !== module), [...files, ...placed]);
    return [...placed.filter(() => !rest.some((later) => later.name === name)), ...rest];
  }

  /** @type {(modules: Opened[]) => void} */
  #addToOpenProject(modules) {
    const workspace = this.#workspace;
    for (const module of this.#place(modules, workspace.project.files)) {
      if (workspace.project.files.some(({ name, text }) => name === module.name && text !== module.text)) {
        this.remarks.push(`${module.name} is updated; Undo brings its old text back. `);
      } else if (placesFor(module, workspace.project.files).length === 0) {
        this.remarks.push(`${module.name} has no _start, so it is added as a module; nothing imports it yet. `);
      }
      workspace.put(module);
      this.#offerEncodings(module);
    }
  }

  /** @type {(file: Opened) => boolean} */
  #takesModules(file) {
    return this.#workspace.languages.some(({ name, hasModules }) => hasModules && name === file.language);
  }

  /** @type {(files: Opened[]) => void} */
  #takeLoose(files) {
    const imported = files.flatMap(importsOf).map(baseOf);
    const modules = files.filter((file) => file.isModule || imported.includes(baseOf(file.name)));
    const programs = files.filter((file) => !modules.includes(file));
    for (const program of programs) {
      const own = this.#takesModules(program) ? this.#place(modules, [program]) : [];
      this.#openProject([program, ...own.filter(({ name }) => name !== program.name)]);
    }
    const isLeftOver = modules.length > 0 && !programs.some((program) => this.#takesModules(program));
    if (isLeftOver && this.#workspace.language.hasModules) {
      this.#addToOpenProject(modules);
    } else if (isLeftOver && this.#openProject(modules.slice(0, 1))) {
      this.#addToOpenProject(modules.slice(1));
    }
  }

  /** @type {(files: Opened[]) => void} Those of a language with modules are one program, and keep their folders. */
  #takeZipped(files) {
    const together = files.filter((file) => this.#takesModules(file));
    const programs = together.filter(({ isModule }) => !isModule);
    const first = programs[0] ?? together[0];
    for (const file of files.filter((one) => !together.includes(one))) {
      if (file.language === null) {
        this.remarks.push(`${file.name} is left out: it is no program. `);
      } else {
        this.#openProject([file]);
      }
    }
    const isOpen = first !== undefined && this.#openProject([first, ...together.filter((file) => file !== first)]);
    if (isOpen && programs.length > 1) {
      this.remarks.push(`Of the zip's programs, ${first.name} is the one that runs. `);
    }
  }

  /** @type {(files: Opened[]) => Promise<void>} A teacher's newer copies of open suites update their tabs. */
  async #takeSuites(files) {
    const workspace = this.#workspace;
    const suites = await Promise.all(files.map(({ text }) => this.#suites.read(text)));
    if (!workspace.holdsSuites && suites.every(isForStudents)) {
      await this.#tasks.receive(files.map(({ text }) => text));
      files.forEach((file, i) => this.#offerEncodings(file, ({ text }) =>
        this.#tasks.receive(files.map((other, j) => (i === j ? text : other.text)))));
    } else if (workspace.holdsSuites && files.every((file) => placesFor(file, workspace.project.files).length > 0)) {
      this.#addToOpenProject(files);
    } else if (this.#openProject(files)) {
      this.remarks.push(...files.filter((_, i) => !suites[i].isSound).map(({ name }) =>
        `${name} is damaged, so it is opened to be mended. If you were given it, ask for it again. `));
    }
  }

  /** @type {(engine: Engine, chosen: File[]) => Promise<void>} Programs come last, since they may be answers. */
  async take(engine, chosen) {
    const [zips, loose] = [/** @type {Opened[][]} */ ([]), /** @type {Opened[]} */ ([])];
    for (const file of chosen) {
      if (/\.zip$/i.test(file.name)) {
        zips.push(await this.#unzip(engine, file));
      } else {
        loose.push(...await this.#decode(engine, file.name, file));
      }
    }
    /** @type {(file: Opened) => boolean} */
    const isProgram = ({ language }) => language !== SUITES;
    const suites = [...zips.flat(), ...loose].filter((file) => !isProgram(file))
      .filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i);
    if (suites.length > MAX_FILES) {
      this.remarks.push(`At most ${MAX_FILES} tasks can be opened at once. `);
    } else if (suites.length > 0) {
      await this.#takeSuites(suites);
    }
    zips.forEach((files) => this.#takeZipped(files.filter(isProgram)));
    this.#takeLoose(loose.filter(isProgram));
  }
}

/** @type {(workspace: Workspace, engines: Engines, suites: Suites, tasks: Tasks) => void} */
export function startOpening(workspace, engines, suites, tasks) {
  onFilesChosen("open", async (chosen) => {
    const opening = new Opening(workspace, engines, suites, tasks);
    if (chosen.length > MAX_FILES) {
      opening.remarks.push(`At most ${MAX_FILES} files can be opened at once.`);
    } else {
      await engines.use((engine) => opening.take(engine, chosen));
    }
    if (opening.remarks.length > 0) {
      notify(...opening.remarks);
    }
  });
}

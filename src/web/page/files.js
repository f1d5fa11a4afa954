// The project's files: their tabs, and opening and saving them.
import { download, makeButton, notify, onFilesChosen, onPress, part } from "./dom.js";
import { encode } from "./engine.js";
import { newProject } from "./library.js";
import { isFileName, MAX_FILES, MAX_SIZE } from "./project.js";

/** @import { Engine, Engines } from "./engine.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{name: string, text: string, language: string | null, guess: string | null, isModule: boolean}} Opened */

/** @type {(engine: Engine, file: File) => Promise<Opened | string>} A string is a complaint. */
async function decode(engine, file) {
  if (file.size > MAX_SIZE) {
    return `${file.name} is above this page's limit of 2 MiB.`;
  }
  const input = new Uint8Array(await new Blob([encode(`${file.name}\0`), file]).arrayBuffer());
  const { refusal, ...decoded } = (await engine.call("decode", input)).messages[0];
  const name = isFileName(file.name) ? file.name : file.name.replace(/[^\p{L}\p{N}.]|^\./gu, "_").slice(-100);
  return refusal === undefined ? { name, ...decoded } : `${file.name} cannot be opened: it is ${refusal}.`;
}

/** @type {(workspace: Workspace, file: Opened) => string} A module joins the project, and a program becomes one. */
function take(workspace, { name, text, language, guess, isModule }) {
  const { project, languages } = workspace;
  const joins = isModule && language === project.language && project.files.length < MAX_FILES &&
    !project.files.some((tab) => tab.name === name);
  const dialect = languages.find((one) => one.name === language) ?? workspace.language;
  if (joins) {
    workspace.put({ name, text });
  } else if (workspace.open({ ...newProject(dialect), files: [{ name, text }] })) {
    workspace.save();
  }
  return guess === null ? "" : `${name} is not Unicode, and was read as ${guess}. It will be saved as UTF-8.`;
}

/** @type {(workspace: Workspace, question: string, proposal: string) => string | undefined} */
function askForName(workspace, question, proposal) {
  const answer = prompt(question, proposal)?.trim();
  if (!answer) {
    return undefined;
  }
  const name = /\.[^/]*$/.test(answer) ? answer : answer + workspace.language.extension;
  if (!isFileName(name) || workspace.project.files.some((tab) => tab.name === name)) {
    notify(isFileName(name) ? `There is a tab named ${name} already.` : `${name} cannot be the name of a file.`);
    return undefined;
  }
  return name;
}

/** @type {(workspace: Workspace) => void} */
function removeTab(workspace) {
  const { project, tab } = workspace;
  const isMain = tab === project.files[0];
  if (!confirm(`Delete ${tab.name}${isMain && project.files.length > 1 ? " and its modules" : ""} for good?`)) {
    return;
  }
  if (isMain) {
    workspace.removeProject(newProject(workspace.language));
  } else {
    workspace.removeModule();
  }
}

/** @type {(workspace: Workspace, engines: Engines) => void} */
export function startFiles(workspace, engines) {
  workspace.on("show", () => {
    const hadFocus = part("tabs").contains(document.activeElement);
    const { files } = workspace.project;
    const buttons = files.map((tab) =>
      makeButton(tab.name, () => workspace.show(tab), { "aria-pressed": String(tab === workspace.tab) }));
    part("tabs").replaceChildren(...buttons);
    part("add-module").hidden = !workspace.language.hasModules || files.length === MAX_FILES;
    if (hadFocus) {
      buttons[files.indexOf(workspace.tab)].focus();
    }
  });
  onFilesChosen("open", async (chosen) => {
    const results = await engines.use((engine) =>
      Promise.all(chosen.slice(0, MAX_FILES).map((file) => decode(engine, file))));
    const opened = results.filter((result) => typeof result !== "string");
    opened.sort((one, other) => Number(one.isModule) - Number(other.isModule));
    const remarks = [...results.filter((result) => typeof result === "string"),
      ...opened.map((file) => take(workspace, file))];
    if (remarks.join("") !== "") {
      notify(remarks.join(" "));
    }
  });
  onPress("save", () => download(workspace.tab.name, workspace.tab.text));
  onPress("remove", () => removeTab(workspace));
  onPress("rename", () => {
    const name = askForName(workspace, "The new name:", workspace.tab.name);
    if (name !== undefined) {
      workspace.rename(name, workspace.language);
    }
  });
  onPress("add-module", () => {
    const name = askForName(workspace, "The module's name, as the program imports it:", "");
    if (name !== undefined) {
      workspace.put({ name, text: "" });
    }
  });
}

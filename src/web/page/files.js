// The project's files: their tabs, their names, and saving them.
import { download, makeButton, notify, onPress, part, reveal } from "./dom.js";
import { newProject } from "./library.js";
import { isFileName, MAX_FILES, SUITES } from "./project.js";

/** @import { Engines } from "./engine.js" */
/** @import { Language } from "./project.js" */
/** @import { Workspace } from "./workspace.js" */

/** @type {(name: string, languages: Language[]) => Language | undefined} */
const languageOf = (name, languages) =>
  languages.find(({ extensions }) => extensions.some((extension) => name.toLowerCase().endsWith(extension)));

/**
 * A name that does not end as one of these languages' files do gets the extension of the project's.
 * @type {(workspace: Workspace, question: string, proposal: string, languages: Language[]) => string | undefined}
 */
function askForName(workspace, question, proposal, languages) {
  const answer = prompt(question, proposal)?.trim();
  if (!answer || answer === proposal) {
    return undefined;
  }
  const name = languageOf(answer, languages) === undefined ? answer + workspace.language.extensions[0] : answer;
  if (!isFileName(name)) {
    notify(`${name} cannot be a file's name: that has no \\ or colon, and does not start with / or - or two dots.`);
  } else if (workspace.project.files.some((tab) => tab.name === name)) {
    notify(`There is a tab named ${name} already.`);
  } else {
    return name;
  }
  return undefined;
}

/** @type {(workspace: Workspace) => void} The program's extension is its language. */
function rename(workspace) {
  const isMain = workspace.tab === workspace.project.files[0] && !workspace.holdsSuites;
  const languages = isMain ? workspace.languages.filter(({ name }) => name !== SUITES) : [workspace.language];
  const endings = languages.map(({ extensions }) => extensions[0]).join(", ");
  const name = askForName(workspace, `The new name${isMain ? `; its ending says the language (${endings})` : ""}:`,
    workspace.tab.name, languages);
  if (name !== undefined) {
    workspace.rename(name, languageOf(name, languages) ?? workspace.language);
  }
}

/** @type {(workspace: Workspace) => void} */
function removeTab(workspace) {
  const { project, tab } = workspace;
  const isMain = workspace.holdsSuites ? project.files.length === 1 : tab === project.files[0];
  if (!confirm(`Delete ${tab.name}${isMain && project.files.length > 1 ? " and its modules" : ""} for good?`)) {
    return;
  }
  if (isMain) {
    workspace.removeProject(newProject(workspace.language, workspace.languages));
  } else {
    workspace.removeTab();
  }
}

/** @type {(workspace: Workspace, engines: Engines) => Promise<void>} */
async function save({ project: { files } }, engines) {
  if (files.length === 1) {
    download(files[0].name, files[0].text);
  } else {
    const { saved } = await engines.use((engine) => engine.call("zip", JSON.stringify(files)));
    download(files[0].name.replace(/(\.[^./]*)?$/, ".zip"), saved[0].bytes);
  }
}

/** @type {(workspace: Workspace) => void} */
function drawTabs(workspace) {
  const hadFocus = part("tabs").contains(document.activeElement);
  const { files } = workspace.project;
  const buttons = files.map((tab) =>
    makeButton(tab.name, () => workspace.show(tab), { "aria-pressed": String(tab === workspace.tab) }));
  const shown = buttons[files.indexOf(workspace.tab)];
  part("tabs").replaceChildren(...buttons);
  part("add-module").hidden = !(workspace.language.hasModules || workspace.holdsSuites) || files.length === MAX_FILES;
  part("added").textContent = workspace.holdsSuites ? " task" : " module";
  // The task has named the program.
  part("rename").hidden = workspace.project.task !== undefined && workspace.tab === files[0];
  reveal(part("tabs"), shown);
  if (hadFocus) {
    shown.focus();
  }
}

/** @type {(workspace: Workspace, engines: Engines) => void} */
export function startFiles(workspace, engines) {
  workspace.on("show", () => drawTabs(workspace));
  onPress("save", () => save(workspace, engines));
  onPress("remove", () => removeTab(workspace));
  onPress("rename", () => rename(workspace));
  onPress("add-module", () => {
    const { holdsSuites, language } = workspace;
    const name = askForName(workspace,
      holdsSuites ? "The name of the task's file:" : "The module's name, as the program imports it:", "", [language]);
    if (name !== undefined) {
      workspace.put({ name, text: holdsSuites ? language.example : "" });
    }
  });
}

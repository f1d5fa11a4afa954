// Choosing what to work on: a language, an example, saved work, or a link.
import { find, make, notify, onPress, part, setStatus, showPanel } from "./dom.js";
import { DAMAGED_LINK, holdsTasks, offerLink, readFragment, writeLink } from "./link.js";
import { isSolved } from "./project.js";
import { findSaved, listSaved, recallCurrent } from "./storage.js";

/** @import { Language, Project, SourceFile } from "./project.js" */
/** @import { Saved } from "./storage.js" */
/** @import { Tasks } from "./tasks.js" */
/** @import { Workspace } from "./workspace.js" */

const DATES = new Intl.DateTimeFormat("en", { month: "short", day: "numeric", hour: "numeric", minute: "numeric" });

/** @type {(language: Language, languages: Language[], text?: string) => Project} No saved work has its name. */
export function newProject({ name, extensions, example }, languages, text = example) {
  const taken = listSaved(languages).saved.map(({ project }) => project.files[0].name);
  let file = `main${extensions[0]}`;
  for (let number = 2; taken.includes(file); number++) {
    file = `main-${number}${extensions[0]}`;
  }
  return { language: name, files: [{ name: file, text }], input: "", options: "" };
}

/** @type {(work: Saved, all: Saved[]) => string} Works of one name are numbered by their age. */
function labelOf({ key, time, project }, all) {
  const { name } = project.files[0];
  const older = all.filter((other) => other.project.files[0].name === name && other.key < key).length;
  return `${name}${older > 0 ? ` (${older + 1})` : ""}, ${DATES.format(time)}${isSolved(project) ? " ✓" : ""}`;
}

/** @type {(workspace: Workspace) => Promise<void>} */
async function share(workspace) {
  history.replaceState(null, "", await offerLink(writeLink(workspace.project), () =>
    "It holds the program and its input."));
}

/**
 * Opens the first project.
 * @type {(workspace: Workspace, examples: Record<string, SourceFile[][]>, tasks: Tasks) => Promise<void>}
 */
export async function startLibrary(workspace, examples, tasks) {
  const { languages } = workspace;
  const [languageMenu, exampleMenu, savedMenu] =
    ["language", "example", "saved"].map((id) => find(id, HTMLSelectElement));

  /** @returns {void} */
  function fillMenus() {
    const { project, key } = workspace;
    const { saved } = listSaved(languages);
    const own = examples[project.language] ?? [];
    const shown = own.find(([{ text }]) => key === undefined && text === project.files[0].text);
    languageMenu.value = project.language;
    exampleMenu.replaceChildren(make("option", { value: "", disabled: "" }, "Examples…"),
      ...own.map(([{ name }]) => make("option", { value: name, translate: "no" }, name)));
    exampleMenu.value = shown?.[0].name ?? "";
    savedMenu.replaceChildren(
      make("option", { value: "", disabled: "" }, saved.length > 0 ? "Saved work…" : "No work yet"),
      ...saved.map((one) => make("option", { value: one.key, translate: "no" }, labelOf(one, saved))));
    savedMenu.value = saved.some((one) => one.key === key) ? key ?? "" : "";
  }

  /** @returns {void} What the user has written stays as it is. */
  function changeLanguage() {
    const language = languages[languageMenu.selectedIndex];
    const { project, key } = workspace;
    const advice = workspace.holdsSuites || project.task !== undefined ? "" : " Rename changes its language.";
    if (workspace.open(newProject(language, languages)) && key !== undefined) {
      setStatus(`${project.files[0].name} is under “Your work”.${advice}`);
    }
  }

  /** @returns {Promise<void>} */
  async function openLink() {
    const shared = location.hash.length > 1 ? await readFragment(location.hash, languages) : undefined;
    const fragment = location.hash;
    if (typeof shared === "string") {
      notify(shared);
      return;
    }
    if (Array.isArray(shared)) {
      if (await tasks.receive(shared)) {
        history.replaceState(null, "", fragment);
      } else {
        notify(DAMAGED_LINK);
      }
      return;
    }
    const known = shared && findSaved(shared, languages);
    if (shared !== undefined && workspace.open(known?.project ?? shared, known?.key)) {
      history.replaceState(null, "", fragment);
      setStatus(known === undefined ? "This program comes from a link." : "");
    }
  }

  languageMenu.replaceChildren(...languages.map(({ name, title }) =>
    new Option(title.replace(/^an? /, "").replace(/^./, (letter) => letter.toUpperCase()), name)));
  languageMenu.onchange = changeLanguage;
  exampleMenu.onchange = () => workspace.open({ ...newProject(workspace.language, languages),
    files: examples[workspace.project.language][exampleMenu.selectedIndex - 1] });
  savedMenu.onchange = () => {
    const chosen = listSaved(languages).saved.find(({ key }) => key === savedMenu.value);
    return chosen && workspace.open(chosen.project, chosen.key);
  };
  onPress("new", () =>
    workspace.open(newProject(workspace.language, languages, workspace.holdsSuites ? undefined : "")) &&
    part("program").focus());
  onPress("share", () => share(workspace).catch(({ message }) => notify(message)));
  workspace.on("open save solve", fillMenus);
  workspace.on("open", () => (part("share").hidden = workspace.holdsSuites));

  const { saved, unreadable } = listSaved(languages);
  const last = saved.find(({ key }) => key === recallCurrent()) ?? saved[0];
  workspace.open(last?.project ?? newProject(languages[0], languages), last?.key);
  if (!part("help").hidden) {
    showPanel("tasks");
  }
  await tasks.takeInside(JSON.parse(part("inside").textContent ?? ""));
  if (unreadable > 0) {
    notify("Some saved work is damaged, or from a later polyasm. It is not listed, and is left as it is.");
  }
  // Once the project is no longer the link's, a reload must not bring that back.
  // A link with tasks brings one's own work.
  workspace.on("open edit", () => {
    if (location.hash !== "" && !(holdsTasks(location.hash) && workspace.project.task !== undefined)) {
      history.replaceState(null, "", location.href.split("#")[0]);
    }
  });
  addEventListener("hashchange", openLink);
  await openLink();
}

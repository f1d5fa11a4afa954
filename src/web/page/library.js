// Choosing what to work on: a language, an example, saved work, or a link.
import { find, make, notify, onPress, part, setStatus } from "./dom.js";
import { readFragment, writeFragment } from "./link.js";
import { listSaved, recallCurrent } from "./storage.js";

/** @import { Language, Project, SourceFile } from "./project.js" */
/** @import { Workspace } from "./workspace.js" */

/** @type {(language: Language, text?: string) => Project} */
export function newProject({ name, extension, example }, text = example) {
  return { language: name, files: [{ name: `main${extension}`, text }], input: "", options: "" };
}

/** @type {(workspace: Workspace) => Promise<void>} */
async function share(workspace) {
  const fragment = await writeFragment(workspace.project);
  if (fragment === undefined) {
    notify("This is too large for a link, which may have 65,536 characters. Use Save, and send the file.");
    return;
  }
  history.replaceState(null, "", fragment);
  const field = make("input", { readonly: "", value: location.href, "aria-label": "Link" });
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  const reach = location.protocol === "file:"
    ? " Others can put its part from # on after their own copy's address." : "";
  notify(`${isCopied ? "The link is copied." : "Copy this link."} It holds the program and its input.${reach}`, field);
  field.select();
}

/**
 * Opens the first project.
 * @type {(workspace: Workspace, examples: Record<string, SourceFile[][]>) => Promise<void>}
 */
export async function startLibrary(workspace, examples) {
  const { languages } = workspace;
  const [languageMenu, exampleMenu, savedMenu] =
    ["language", "example", "saved"].map((id) => find(id, HTMLSelectElement));
  const dates = new Intl.DateTimeFormat("en", { month: "short", day: "numeric", hour: "numeric", minute: "numeric" });

  /** @returns {void} */
  function fillMenus() {
    const { project, key } = workspace;
    const { saved } = listSaved(languages);
    const own = examples[project.language] ?? [];
    const shown = own.find(([{ text }]) => key === undefined && text === project.files[0].text);
    languageMenu.value = project.language;
    exampleMenu.replaceChildren(make("option", { value: "", disabled: "" }, "Choose…"),
      ...own.map(([{ name }]) => new Option(name, name)));
    exampleMenu.value = shown?.[0].name ?? "";
    savedMenu.replaceChildren(make("option", { value: "", disabled: "" }, saved.length > 0 ? "Choose…" : "None yet"),
      ...saved.map((one) => new Option(`${one.project.files[0].name}, ${dates.format(one.time)}`, one.key)));
    savedMenu.value = saved.some((one) => one.key === key) ? key ?? "" : "";
  }

  /** @returns {void} What the user has written stays as it is. */
  function changeLanguage() {
    const language = languages[languageMenu.selectedIndex];
    const { project, key } = workspace;
    if (workspace.open(newProject(language)) && key !== undefined) {
      setStatus(`${project.files[0].name} is under “Your work”.`);
    }
  }

  /** @returns {Promise<void>} */
  async function openLink() {
    const shared = location.hash.length > 1 ? await readFragment(location.hash, languages) : undefined;
    const fragment = location.hash;
    if (typeof shared === "string") {
      notify(shared);
    } else if (shared !== undefined && workspace.open(shared)) {
      history.replaceState(null, "", fragment);
      notify("This program comes from a link. Your own is under “Your work”.");
    }
  }

  languageMenu.replaceChildren(...languages.map(({ name, title }) =>
    new Option(title.replace(/^an? /, "").replace(/^./, (letter) => letter.toUpperCase()), name)));
  languageMenu.onchange = changeLanguage;
  exampleMenu.onchange = () => workspace.open({ ...newProject(workspace.language),
    files: examples[workspace.project.language][exampleMenu.selectedIndex - 1] });
  savedMenu.onchange = () => {
    const chosen = listSaved(languages).saved.find(({ key }) => key === savedMenu.value);
    return chosen && workspace.open(chosen.project, chosen.key);
  };
  onPress("new", () => workspace.open(newProject(workspace.language, "")) && part("program").focus());
  onPress("share", () => share(workspace));
  workspace.on("open save", fillMenus);

  const { saved, unreadable } = listSaved(languages);
  const last = saved.find(({ key }) => key === recallCurrent()) ?? saved[0];
  workspace.open(last?.project ?? newProject(languages[0]), last?.key);
  if (unreadable > 0) {
    notify("Some saved work is damaged, or from a later polyasm. It is not listed, and is left as it is.");
  }
  // Once the project is no longer the link's, a reload must not bring that back.
  workspace.on("open edit", () => location.hash !== "" && history.replaceState(null, "", location.href.split("#")[0]));
  addEventListener("hashchange", openLink);
  await openLink();
}

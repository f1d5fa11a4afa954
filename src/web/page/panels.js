// The panels beside the program: which one is shown, the language's help, and the input and the options.
import { make, onPress, part, prose, showPanel } from "./dom.js";
import { offeredOptions, unusedOptions } from "./options.js";
import { SUITES } from "./project.js";

/** @import { Language, OptionRow } from "./project.js" */
/** @import { Workspace } from "./workspace.js" */

/** In a row of a reference, what an instruction does starts at this column or later. */
const MEANING_COLUMN = 28;

/** @type {(form: string, meaning: string) => HTMLElement} On a narrow screen the meaning goes below. */
const drawRow = (form, meaning) => make("p", { class: "row-of-help" },
  make("code", { translate: "no" }, `${form} `), make("span", {}, ...prose(`${meaning}\n`)));

/** @type {(passage: string) => HTMLElement} An indented line is a row, and any other lines are a paragraph. */
function drawPassage(passage) {
  if (!passage.startsWith(" ")) {
    return make("p", {}, ...prose(passage));
  }
  const [, form = "", meaning = ""] = /^(.*\S +) (?!\*|[A-Z]{3})(\S.*)/.exec(passage) ?? [];
  const isSplit = form.length >= MEANING_COLUMN;
  return drawRow((isSplit ? form : passage).trim(), isSplit ? meaning : "");
}

/** @type {(rows: OptionRow[]) => HTMLElement} */
const drawOptions = (rows) =>
  make("div", {}, ...rows.map(({ name, value, summary }) => drawRow(`--${name} ${value ?? ""}`, summary)));

/** @type {(language: Language) => HTMLElement[]} The text of `polyasm help`, in a form that fits any width. */
function drawHelp(language) {
  const options = offeredOptions(language);
  return [
    ...language.reference.split(/(?<=\n)\n/).map((section) =>
      make("div", {}, ...(section.match(/^ .*\n|(?:^\S.*\n)+/gm) ?? []).map(drawPassage))),
    drawOptions(options.filter(({ isGeneral }) => !isGeneral)),
    make("div", {}, make("h3", {}, `A whole ${language.name === SUITES ? "task" : "program"}:\n`),
      make("pre", { translate: "no" }, language.example)),
    ...(options.length === 0 ? [] : [make("div", {}, make("h3", {}, "More options, which go under Input:"),
      drawOptions(options.filter(({ isGeneral }) => isGeneral)))]),
  ];
}

/** @type {(workspace: Workspace) => void} */
function showWhatIsGiven(workspace) {
  const { input, options } = workspace.project;
  const unused = unusedOptions(workspace);
  part("given-name").classList.toggle("filled", `${input}${options}`.trim() !== "");
  part("unused").replaceChildren(...(unused === "" ? []
    : ["The page has no use for ", make("code", { translate: "no" }, unused), ", and passes over that."]));
}

/** @type {(workspace: Workspace) => void} */
export function startPanels(workspace) {
  for (const button of part("panel-names").querySelectorAll("button")) {
    button.onclick = () => showPanel(button.value);
  }
  onPress("enlarge", () => part("enlarge").setAttribute("aria-pressed",
    String(part("enlarge").getAttribute("aria-pressed") !== "true")));
  // What a run shows must be seen.
  part("controls").addEventListener("click", () => part("enlarge").setAttribute("aria-pressed", "false"));
  workspace.on("open edit", () => showWhatIsGiven(workspace));
  workspace.on("open", () => {
    const { language, project } = workspace;
    for (const name of /** @type {const} */ (["input", "options"])) {
      // A new field, since the browser's history of the old one would bring another program's text back.
      const field = /** @type {HTMLInputElement} */ (part(name).cloneNode());
      field.value = project[name];
      field.oninput = () => workspace.give(name, field.value);
      part(name).replaceWith(field);
    }
    part("game-name").hidden = part("play").hidden = !language.hasGame;
    part("reference").replaceChildren(...drawHelp(language));
    const isGiven = part("given-name").classList.contains("filled");
    showPanel(workspace.holdsSuites || project.task !== undefined ? "tasks" : isGiven ? "given" : "help");
  });
}

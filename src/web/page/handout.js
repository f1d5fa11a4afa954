// The teacher hands tasks out: as a link, as a copy of this page, or as files. All that leaves is what
// `polyasm test --handout` has written.
import { download, notify, onPress, setStatus } from "./dom.js";
import { commandLine } from "./engine.js";
import { offerLink, writeLink } from "./link.js";
import { filesOf } from "./project.js";
import { counted, demandSolution } from "./suites.js";

/** @import { Engine } from "./engine.js" */
/** @import { Runner } from "./runner.js" */
/** @import { Suites } from "./suites.js" */
/** @import { Tab } from "./tab.js" */
/** @import { Tasks } from "./tasks.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{files: {name: string, text: string}[], remark: string}} Handout */

/** The page, before anything has been drawn or typed into it. */
const blankPage = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

/** @type {(tasks: string[]) => string} They take the place of the course, which has solutions. */
function pageWith(tasks) {
  blankPage.querySelector("#inside")?.replaceChildren(JSON.stringify(tasks).replaceAll("<", "\\u003c"));
  return `<!doctype html>\n${blankPage.outerHTML}\n`;
}

/** @type {(engine: Engine, workspace: Workspace, tab: Tab) => Promise<{text: string, warnings: string[]}>} */
async function makeHandout(engine, workspace, tab) {
  const { printed, saved } = await engine.call("command",
    commandLine(["test", tab.name, "--handout", "download:", "--diagnostics", "json"]), filesOf({ files: [tab] }));
  /** @type {{severity: string, message: string}[]} */
  const diagnostics = printed.filter(({ isError }) => isError).map(({ text }) => JSON.parse(text));
  if (saved.length === 0) {
    workspace.show(tab);
    throw new Error(`${tab.name}: ${diagnostics.at(-1)?.message}.`);
  }
  return { text: new TextDecoder().decode(saved[0].bytes),
    warnings: diagnostics.map(({ message }) => ` ${tab.name}: ${message}.`) };
}

/** @type {(engine: Engine, workspace: Workspace, suites: Suites, tabs: Tab[]) => Promise<Handout>} */
async function makeHandouts(engine, workspace, suites, tabs) {
  /** @type {Map<string | undefined, string>} */
  const owners = new Map();
  const handout = { files: /** @type {Handout["files"]} */ ([]),
    remark: `It has ${counted(tabs.length, "task")}, without solutions and hidden cases.` };
  for (const tab of tabs) {
    const suite = await suites.read(tab.text);
    const program = suite.program?.toLowerCase();
    demandSolution(suite, tab.name);
    if (owners.has(program)) {
      throw new Error(`${owners.get(program)} and ${tab.name} both ask for ${program}; give each its own 'program:'.`);
    }
    owners.set(program, tab.name);
    const { text, warnings } = await makeHandout(engine, workspace, tab);
    // A download under the teacher's own name could replace the only copy of the solution.
    handout.files.push({ name: tab.name.replace(/(\.suite)?$/i, "-handout.suite"), text });
    handout.remark += warnings.join("");
  }
  return handout;
}

/** @type {(handout: Handout) => string[]} */
const textsOf = ({ files }) => files.map(({ text }) => text);

/** @type {(workspace: Workspace, suites: Suites, tasks: Tasks, runner: Runner) => void} */
export function startHandouts(workspace, suites, tasks, runner) {
  /** @type {(id: string, give: (handout: Promise<Handout>, engine: Engine) => Promise<unknown>) => void} */
  const offer = (id, give) => onPress(id, () => runner.start("export", async (engine) => {
    const tabs = id === "try-task" ? [workspace.tab] : workspace.project.files;
    workspace.clearNotice();
    setStatus("Checking…");
    await give(makeHandouts(engine, workspace, suites, tabs), engine)
      .catch((error) => engine.signal.aborted || notify(error.message));
    return engine.signal.aborted ? undefined : "";
  }));
  /** @type {(ending: string) => string} */
  const nameOfAll = (ending) => workspace.project.files[0].name.replace(/(\.suite)?$/i, `-handout.${ending}`);

  offer("as-link", (made) => {
    let remark = "";
    return offerLink(made.then((handout) => {
      remark = handout.remark;
      return writeLink(textsOf(handout));
    }), () => remark);
  });
  offer("as-page", async (made) => {
    const handout = await made;
    download(nameOfAll("html"), pageWith(textsOf(handout)));
    notify(`The page is among your downloads. ${handout.remark}`);
  });
  offer("as-files", async (made, engine) => {
    const { files, remark } = await made;
    if (files.length === 1) {
      download(files[0].name, files[0].text);
    } else {
      download(nameOfAll("zip"), (await engine.call("zip", JSON.stringify(files))).saved[0].bytes);
    }
    notify(`The handout is among your downloads. ${remark}`);
  });
  offer("try-task", async (made) => {
    const { name } = workspace.project.files[0];
    const handout = await made;
    workspace.save();
    await tasks.receive(textsOf(handout));
    notify(`This is what a student gets. Your own copy is ${name}, under “Your work”.`);
  });
}

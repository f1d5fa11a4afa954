// What the debugger is given to run: the open program, a teacher's solution, or either of those on one case.
import { optionsAmong, optionsFor } from "./options.js";
import { filesOf } from "./project.js";
import { demandSolution } from "./suites.js";

/** @import { Case, Suite } from "./suites.js" */
/** @import { Workspace } from "./workspace.js" */
/**
 * @typedef {object} Subject
 * @property {string} program
 * @property {Map<string, Uint8Array>} files
 * @property {string[]} args
 * @property {string} [input] Without it, the user is asked.
 * @property {{step: number, remark: string}} [goal] Where to go at once, and what to say there.
 */

/** @type {(workspace: Workspace, suite?: Suite) => Subject} A solution runs under the name of its suite's tab. */
export function subjectOf(workspace, suite) {
  const { holdsSuites, project, tab } = workspace;
  const input = project.input.trim() === "" ? undefined : project.input;
  if (!holdsSuites || suite === undefined) {
    return { program: project.files[0].name, files: filesOf(project), args: optionsFor(workspace, "debug"), input };
  }
  demandSolution(suite, tab.name);
  return { program: tab.name, files: filesOf({ files: [{ name: tab.name, text: `${suite.solution}` }] }),
    args: optionsFor(workspace, "debug", suite.language), input };
}

/** @type {(workspace: Workspace, suite: Suite, test: Case) => Subject} A module of the case outranks the program's. */
export function subjectOnCase(workspace, suite, test) {
  const { program, files } = subjectOf(workspace, suite);
  const language = workspace.holdsSuites ? suite.language : workspace.project.language;
  return { program, input: test.input,
    files: new Map([...files, ...filesOf({ files: test.files.filter(({ name }) => name !== program) })]),
    args: optionsAmong(["--max-steps", String(suite.maxSteps), ...test.words], workspace.languages, language,
      "debug") };
}

// Check: the cases of a task, each with its verdict, and the way from a failure into the debugger.
import { make, makeButton, onPress, part, prose, setStatus, showPanel } from "./dom.js";
import { commandLine, encode } from "./engine.js";
import { clearOutput } from "./output.js";
import { filesOf } from "./project.js";
import { subjectOnCase } from "./subject.js";
import { counted, demandSolution, describeCost } from "./suites.js";

/** @import { Debugger } from "./debugger.js" */
/** @import { Engine } from "./engine.js" */
/** @import { Runner } from "./runner.js" */
/** @import { Case, Cost, Suite, Suites } from "./suites.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{first: number, total: number, lines: string[]}} Excerpt Lines of a text, from the one with that index. */

/**
 * What tasks.c tells of a case that has run.
 * @typedef {object} Verdict
 * @property {number} number
 * @property {"passed" | "output" | "exit" | "endless" | "flood" | "rule" | "compile" | "unfit"} kind
 * @property {string} problem
 * @property {string | null} hint
 * @property {string} error The program's first, or nothing.
 * @property {number} [wrongLine] From 0: the first that should not have been printed,
 * @property {number} [stepsBefore] and when it was.
 * @property {boolean} isAligned Each line is compared with the expected one of its number.
 * @property {Excerpt} input
 * @property {Excerpt} expected
 * @property {Excerpt} actual
 * @property {Excerpt} messages
 */

/** No tab has a colon in its name. */
const TASK_PATH = "task:";
const MAX_LISTED = 200;

/** @type {(verdict: Verdict) => string} */
function describe({ kind, problem, hint, error, wrongLine, expected, actual }) {
  const difference = wrongLine !== undefined ? `Line ${wrongLine + 1} of the output is wrong`
    : actual.total === 0 && expected.total > 0 ? "Nothing is printed"
      : expected.total > 0 ? "A part of the output is missing" : "A message is missing";
  /** @type {Record<string, string | undefined>} */
  const sentences = {
    passed: "Passed.",
    output: `${difference}${hint === null ? "" : `: ${hint}`}.`,
    exit: error === "" ? "It should end with an error, and does not." : "It ends with an error.",
    endless: "It does not end.",
    flood: "It prints far too much.",
    compile: "The program has errors.",
    unfit: `It cannot be run${error === "" ? `: ${problem}` : ""}.`,
  };
  return sentences[kind] ?? `It ${problem}.`;
}

/** @type {(verdict: Verdict) => string} */
function describeWrongStep({ wrongLine = 0, isAligned, actual, expected }) {
  const [printed, wanted] = [actual, expected].map(({ first, lines }) => lines[wrongLine - first]?.slice(0, 40));
  return `This step prints '${printed}', ${wrongLine >= expected.total && isAligned ? "a line too many"
    : isAligned ? `where '${wanted}' is expected` : "the first wrong line"}.`;
}

/** @type {(excerpt: Excerpt, marked?: number) => (Node | string)[]} */
function drawLines({ first, total, lines }, marked) {
  /** @type {(count: number) => HTMLElement[]} */
  const gap = (count) => (count > 0 ? [make("i", { translate: "yes" }, `… ${counted(count, "line")}\n`)] : []);
  return total === 0 ? [make("i", { translate: "yes" }, "nothing")] : [...gap(Math.min(first, total)),
    ...lines.map((line, i) => (first + i === marked ? make("mark", {}, `${line}\n`) : `${line}\n`)),
    ...gap(total - first - lines.length)];
}

/** @type {(title: string, ...content: (Node | string)[]) => HTMLElement} */
const drawColumn = (title, ...content) =>
  make("div", {}, make("dt", {}, title), make("dd", { translate: "no" }, ...content));

/** @type {(test: Case, verdict: Verdict, debug: () => void) => HTMLElement} */
function drawResult(test, verdict, debug) {
  const { kind, input, expected, actual, messages, wrongLine } = verdict;
  const hasPassed = kind === "passed";
  const title = `${hasPassed ? "✓" : "✗"} ${test.name}${test.isHidden ? " (hidden)" : ""}`;
  const hasRun = !["compile", "unfit"].includes(kind);
  const options = test.words.length > 0 ? [`${test.words.join(" ")}\n`] : [];
  return make("li", { class: hasPassed ? "is-passed" : "is-error" },
    make("p", {}, make("b", { dir: "auto" }, title),
      " ", make("span", {}, ...prose(describe(verdict))), " ",
      ...(hasRun && !hasPassed ? [makeButton("Debug", debug, { class: "fix", "aria-label": `Debug ${test.name}` })]
        : [])),
    make("dl", {}, drawColumn("Input", ...options, ...(input.total === 0 && options.length > 0 ? []
      : drawLines(input))),
    drawColumn("Expected", ...drawLines(expected)),
    ...(hasRun ? [drawColumn("Actual", ...drawLines(actual, wrongLine))] : [])),
    ...(hasPassed || messages.total === 0 ? []
      : [make("pre", { class: "complaint" }, ...prose(messages.lines.join("\n")))]));
}

/** @type {(suite: Suite, cost: Cost) => string} */
function describeSuccess({ cases, par }, cost) {
  return `${cases.length === 1 ? "The case passes" : `All ${cases.length} cases pass`}: ${describeCost(cost)}.` +
    (par === undefined ? "" : ` Par: ${describeCost(par)}.`);
}

export class Checker {
  #workspace;
  #suites;
  #debugger;

  /**
   * @param {Workspace} workspace
   * @param {Suites} suites
   * @param {Runner} runner
   * @param {Debugger} debug
   */
  constructor(workspace, suites, runner, debug) {
    this.#workspace = workspace;
    this.#suites = suites;
    this.#debugger = debug;
    onPress("check", () => runner.start("run", (engine) => this.#checkAll(engine)));
    workspace.on("open", () => (part("check").hidden = !workspace.holdsSuites && workspace.project.task === undefined));
  }

  /** @type {(engine: Engine, suite: Suite, take: (verdict: Verdict) => void, ...only: string[]) => Promise<Cost>} */
  async #run(engine, suite, take, ...only) {
    const { holdsSuites, project, tab } = this.#workspace;
    const paths = holdsSuites ? [tab.name, ""] : [TASK_PATH, project.files[0].name];
    engine.listen((message) => "kind" in message && take(message));
    const files = filesOf(project).set(TASK_PATH, encode(suite.text));
    return (await engine.call("check", commandLine([...paths, ...only]), files)).messages[0];
  }

  /** @type {(engine: Engine) => Promise<Suite>} It throws a message if there is nothing to check. */
  async #findSuite(engine) {
    const suite = /** @type {Suite} */ (await this.#suites.current(this.#workspace));
    engine.signal.throwIfAborted();
    if (this.#workspace.holdsSuites || !suite.isSound) {
      demandSolution(suite, this.#workspace.holdsSuites ? this.#workspace.tab.name : "The task");
    }
    return suite;
  }

  /** @type {(engine: Engine) => Promise<string>} Of many cases that pass, only the first are listed. */
  async #checkAll(engine) {
    const { tab } = this.#workspace;
    const list = part("results");
    this.#workspace.clearNotice();
    const suite = await this.#findSuite(engine);
    clearOutput();
    list.hidden = false;
    showPanel("tasks");
    setStatus("Checking…");
    /** @type {Verdict[]} */
    const failures = [];
    const cost = await this.#run(engine, suite, (verdict) => {
      const isRepeat = verdict.kind === "compile" && verdict.error === failures.at(-1)?.error;
      const count = verdict.kind === "passed" ? verdict.number + 1 : failures.push(verdict);
      if (count <= MAX_LISTED && !isRepeat) {
        list.append(drawResult(suite.cases[verdict.number], verdict, () => {
          this.#workspace.show(this.#workspace.holdsSuites ? tab : this.#workspace.tab);
          this.debug(verdict.number);
        }));
        list.scrollTop += (list.querySelector(".is-error") ?? list).getBoundingClientRect().top -
          list.getBoundingClientRect().top;
      }
    });
    if (cost === undefined) {
      return `${suite.cases.length - failures.length} of ${counted(suite.cases.length, "case")} passed.`;
    }
    if (!this.#workspace.holdsSuites) {
      this.#workspace.noteSolved();
    }
    return describeSuccess(suite, cost);
  }

  /** @type {(number: number, prefix?: string) => void} The program may have changed, so the case is run once more. */
  debug(number, prefix = "") {
    this.#debugger.start(true, async (engine) => {
      const suite = await this.#findSuite(engine);
      const test = suite.cases[number];
      if (test === undefined) {
        throw new Error("That case is gone; press Check again.");
      }
      const goal = { step: Infinity, remark: "" };
      await this.#run(engine, suite, (verdict) => {
        goal.step = verdict.stepsBefore ?? Infinity;
        goal.remark = prefix + (verdict.stepsBefore === undefined ? describe(verdict) : describeWrongStep(verdict));
      }, String(number));
      return { ...subjectOnCase(this.#workspace, suite, test), goal };
    });
  }
}

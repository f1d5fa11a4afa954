// The student's tasks: those that are on offer, the work on each, and the panel that shows them.
import { make, notify, onPress, part } from "./dom.js";
import { isSolved } from "./project.js";
import { drawBlock, drawStatement } from "./statement.js";
import { listSaved } from "./storage.js";
import { Latest } from "./waiting.js";

/** @import { Project } from "./project.js" */
/** @import { Saved } from "./storage.js" */
/** @import { Suite, Suites } from "./suites.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {Saved & {task: Suite}} Answer */

/** @type {(task: Suite) => boolean} A handout never has a solution. */
const isOfCourse = (task) => task.solution !== undefined;

/** @type {(task: Suite) => string} */
const titleOf = ({ title, program }) => title || `${program}`;

/** @type {(one: Suite, other: Suite) => number} Above 0 if one may be a corrected copy of the other. */
function likeness(one, other) {
  const parts = [one, other].map(({ title, statement, cases }) => [title, statement, JSON.stringify(cases)]);
  return one.program !== other.program || isOfCourse(one) !== isOfCourse(other) ? 0
    : parts[0].filter((text, i) => text !== "" && text === parts[1][i]).length;
}

/** @type {(task: Suite, answers: Answer[]) => Answer | undefined} Of those that are most alike, the latest. */
const answerTo = (task, answers) => answers.filter((answer) => likeness(answer.task, task) > 0)
  .sort((one, other) => likeness(other.task, task) - likeness(one.task, task))[0];

/** @type {(task: Suite, answer?: Answer) => boolean} */
const hasTick = (task, answer) => answer?.task.text === task.text && isSolved(answer.project);

/** @type {(isTicked: boolean) => HTMLElement[]} */
const drawTick = (isTicked) => (isTicked ? [make("span", { class: "tick", role: "img", "aria-label": "solved" }, "✓")]
  : []);

/** @type {(task: Suite) => Project} */
const startOf = ({ language, program, starter, text }) =>
  ({ language, files: [{ name: `${program}`, text: starter }], input: "", options: "", task: text });

export class Tasks {
  /** @type {Suite[]} Those that are inside the page, */
  #inside = [];
  /** @type {Suite[]} and those that have come as a link or as files. */
  #received = [];
  /** @type {Suite | undefined} */
  #drawn;
  #showsList = false;
  #drawing = new Latest();
  #workspace;
  #suites;

  /**
   * @param {Workspace} workspace
   * @param {Suites} suites
   */
  constructor(workspace, suites) {
    this.#workspace = workspace;
    this.#suites = suites;
    workspace.on("open", () => (this.#showsList = false));
    workspace.on("open show edit solve", () => this.#draw());
    onPress("all-tasks", () => {
      this.#showsList = true;
      return this.#draw();
    });
  }

  /** @type {(texts: string[]) => Promise<Suite[]>} */
  #read(texts) {
    return Promise.all(texts.map((text) => this.#suites.readTask(text)));
  }

  /** @returns {Promise<Answer[]>} The latest comes first. */
  async #listAnswers() {
    const works = listSaved(this.#workspace.languages).saved.filter(({ project }) => project.task !== undefined);
    const tasks = await this.#read(works.map(({ project }) => `${project.task}`));
    return works.map((work, i) => ({ ...work, task: tasks[i] }));
  }

  /** @type {(texts: string[]) => Promise<void>} A page that is a handout begins with its tasks. */
  async takeInside(texts) {
    this.#inside = await this.#read(texts);
    await (this.#inside.some(isOfCourse) ? this.#draw() : this.#resume(this.#inside));
  }

  /** @type {(texts: string[]) => Promise<boolean>} False if one of them is no sound task. */
  async receive(texts) {
    const tasks = await this.#read(texts);
    if (!tasks.every(({ isSound, program }) => isSound && program !== null)) {
      return false;
    }
    this.#received = tasks;
    await this.#resume(tasks);
    return true;
  }

  /** @type {(tasks: Suite[]) => Promise<void>} With the one that was last worked on, or else the first. */
  async #resume(tasks) {
    const answers = await this.#listAnswers();
    const times = tasks.map((task) => answerTo(task, answers)?.time ?? 0);
    await this.#open(tasks[times.indexOf(Math.max(...times))]);
  }

  /** @type {(task: Suite) => Promise<void>} One's own work on it, if there is any. */
  async #open(task) {
    const answer = answerTo(task, await this.#listAnswers());
    const isCorrected = answer !== undefined && answer.task.text !== task.text;
    const project = isCorrected ? { ...answer.project, task: task.text, solved: undefined } : answer?.project;
    if (this.#workspace.open(project ?? startOf(task), answer?.key) && isCorrected) {
      this.#workspace.save();
      notify("This task has changed since you worked on it. Your program is kept; check it again.");
    }
  }

  /** @returns {Promise<void>} */
  #draw() {
    return this.#drawing.start(async (signal) => {
      const task = this.#showsList ? undefined : await this.#suites.current(this.#workspace);
      const answers = task === undefined ? await this.#listAnswers() : [];
      signal.throwIfAborted();
      const hadFocus = part("tasks").contains(document.activeElement);
      part("task-list").replaceChildren(...(task === undefined ? this.#drawList(answers) : []));
      this.#drawTask(task);
      if (hadFocus && !document.activeElement?.matches("#tasks :not([hidden], [hidden] *)")) {
        part("tasks").focus();
      }
    });
  }

  /** @returns {{given: Suite[], course: Suite[]}} */
  #offered() {
    return { given: [...this.#received, ...this.#inside.filter((task) => !isOfCourse(task))],
      course: this.#inside.filter(isOfCourse) };
  }

  /** @type {(answers: Answer[]) => HTMLElement[]} A course has a part for each language. */
  #drawList(answers) {
    const { given, course } = this.#offered();
    const parts = [...new Set(course.map(({ language }) => language))].map((name) => ({
      heading: `Learn ${this.#workspace.languages.find((one) => one.name === name)?.title.replace(/^an (.*)/, "$1s")}`,
      tasks: course.filter(({ language }) => language === name),
    }));
    /** @type {(task: Suite) => HTMLElement} */
    const drawEntry = (task) => {
      const button = make("button", { type: "button", dir: "auto" },
        `${(isOfCourse(task) ? course : given).indexOf(task) + 1}. ${titleOf(task)} `,
        ...drawTick(hasTick(task, answerTo(task, answers))));
      button.onclick = () => this.#open(task);
      return make("li", {}, button);
    };
    return [{ heading: "Your tasks", tasks: given }, ...parts].filter(({ tasks }) => tasks.length > 0)
      .flatMap(({ heading, tasks }) => [make("h3", {}, heading), make("ol", {}, ...tasks.map(drawEntry))]);
  }

  /** @type {(task?: Suite) => void} What has not changed stays, with its scrolling, selection and translation. */
  #drawTask(task) {
    const { holdsSuites, project } = this.#workspace;
    part("task").hidden = task === undefined;
    part("teaching").hidden = !holdsSuites;
    part("task-ways").hidden = holdsSuites || project.owner !== undefined;
    part("task-owner").textContent = project.owner === undefined ? ""
      : `This is the work of ${project.owner}. It is not stored.`;
    part("task-tick").replaceChildren(...drawTick(isSolved(project)));
    if (task?.text !== this.#drawn?.text && !holdsSuites) {
      part("tasks").scrollTo(0, 0);
    }
    const { given, course } = this.#offered();
    const fellows = task !== undefined && isOfCourse(task) ? course : given;
    const place = holdsSuites ? 0 : fellows.findIndex(({ text }) => text === task?.text) + 1;
    part("task-place").textContent = place > 0 && fellows.length > 1 ? `${place} of ${fellows.length}` : "";
    part("next-task").hidden = place === 0 || place === fellows.length;
    onPress("next-task", () => this.#open(fellows[place]));
    if (task !== undefined && task.text !== this.#drawn?.text) {
      const solution = holdsSuites || task.solution === undefined ? []
        : [make("details", {}, make("summary", {}, "Show the solution"), drawBlock(task.solution.replace(/^\n+/, "")))];
      part("task-title").textContent = task.program === null ? task.title : titleOf(task);
      part("task-text").replaceChildren(...drawStatement(task), ...solution);
    }
    this.#drawn = task;
  }
}

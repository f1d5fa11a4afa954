// Running and debugging, which are one: a run can always be stopped, and gone back through. What the user asks for
// is queued, and carried out in that order, each time that the program stands still.
import { DebugAdapter } from "./adapter.js";
import { sendBreakpoints } from "./breakpoints.js";
import { enable, find, make, notify, onPress, part, prose, setStatus, showPanel } from "./dom.js";
import { clearOutput, drawOutput, forgetOutputAfter, isInputAhead, showOutputUpTo } from "./output.js";
import { StateView } from "./state.js";
import { describeStop } from "./status.js";
import { subjectOf } from "./subject.js";
import { ignoreAbort, until } from "./waiting.js";

/** @import { View } from "./adapter.js" */
/** @import { Engine } from "./engine.js" */
/** @import { Runner } from "./runner.js" */
/** @import { Subject } from "./subject.js" */
/** @import { Suites } from "./suites.js" */
/** @import { Workspace } from "./workspace.js" */
/**
 * A request for the adapter. That takes a line as input while the program waits, and else as a command of the prompt.
 * @typedef {{command: string, parameters?: object, isInput?: boolean}} Order
 */

/** The buttons that move, with their requests. */
const FORWARD = { step: "stepIn", over: "next", continue: "continue" };
const BACKWARD = { back: "stepBack", reverse: "reverseContinue" };

/** In milliseconds: after how long a move counts as running, and how long a pause may take before the run is ended. */
const NOTICEABLE = 200;
const PATIENCE = 1500;

/** @type {(expression: string) => Order} */
const typed = (expression) => ({ command: "evaluate", parameters: { expression, context: "repl" } });

/** @type {(order: Order, view?: View) => boolean} Before the first view the program is at its start. */
function isPossible({ command, isInput }, view) {
  if (isInput !== undefined) {
    return isInput === (view?.reason === "input");
  }
  return Object.values(BACKWARD).includes(command) ? view !== undefined && view.step > 0
    : !Object.values(FORWARD).includes(command) || !view?.hasEnded;
}

export class Debugger {
  /** @type {DebugAdapter | undefined} That of the run, if there is one. */
  #adapter;
  /** @type {View | undefined} The one that is shown. */
  #view;
  /** @type {Order[]} */
  #orders = [];
  /** @type {(value?: unknown) => void} Ends the wait for an order. */
  #wake = () => {};
  /** @type {"standing" | "moving" | "pausing"} */
  #motion = "standing";
  /** It is set while a pause is asked for. */
  #deadline = 0;
  #isSlow = false;
  #slider = find("slider", HTMLInputElement);
  #answer = find("answer", HTMLInputElement);
  #state = new StateView((command, parameters) => this.#order({ command, parameters }));
  #workspace;
  #suites;
  #runner;

  /**
   * @param {Workspace} workspace
   * @param {Suites} suites
   * @param {Runner} runner
   */
  constructor(workspace, suites, runner) {
    this.#workspace = workspace;
    this.#suites = suites;
    this.#runner = runner;
    runner.pause = () => this.#pause();
    workspace.on("open", () => this.#state.watched.clear());
    workspace.on("show", () => this.#markPlace());
    workspace.on("breakpoints", () => this.#adapter && sendBreakpoints(this.#adapter, workspace).catch(ignoreAbort));
    onPress("run", () => this.start(false));
    for (const [id, command] of Object.entries({ ...FORWARD, ...BACKWARD })) {
      onPress(id, () => (this.#adapter === undefined ? this.start(id !== "continue") : this.#move(command)));
    }
    onPress("slowly", () => this.#toggleSlow());
    part("pace").onchange = () => this.#wake();
    this.#slider.oninput = () => {
      this.#orders = this.#orders.filter(({ command }) => command !== "polyasm/seek");
      this.#move("polyasm/seek", { step: Number(this.#slider.value) });
    };
    this.#listenForInput();
    this.#forget();
  }

  /** @returns {void} */
  #listenForInput() {
    /** @type {(expression: string, isInput: boolean) => void} */
    const type = (expression, isInput) => this.#order({ ...typed(expression), isInput });
    /** @type {(line: string) => void} */
    const give = (line) => {
      this.#answer.value = "";
      type(line, true);
    };
    onPress("send", () => give(this.#answer.value));
    onPress("end-input", () => give("^D"));
    onPress("retype", () => type("retype input", false));
    this.#answer.onkeydown = ({ key, isComposing }) => {
      if (key === "Enter" && !isComposing) {
        give(this.#answer.value);
      }
    };
  }

  /** @type {(order: Order) => void} */
  #order(order) {
    this.#orders.push(order);
    this.#wake();
  }

  /** @type {(command: string, parameters?: object) => void} A value that is being typed is set first. */
  #move(command, parameters) {
    this.#state.commit();
    this.#setSlow(false);
    this.#order({ command, parameters });
  }

  /** @type {(isSlow: boolean) => void} */
  #setSlow(isSlow) {
    this.#isSlow = isSlow;
    part("slowly").setAttribute("aria-pressed", String(isSlow));
    this.#wake();
  }

  /** @returns {void} */
  #toggleSlow() {
    const turnsOn = !this.#isSlow;
    if (turnsOn && (this.#adapter === undefined || this.#view?.hasEnded)) {
      this.start(true);
    } else if (turnsOn) {
      this.#move(FORWARD.step);
    }
    this.#setSlow(turnsOn);
  }

  /** @returns {boolean} A program that runs only pauses, so that one can see where it was. */
  #pause() {
    const pauses = this.#motion === "moving" || (this.#motion === "standing" && this.#isSlow);
    this.#orders = [];
    this.#setSlow(false);
    if (this.#motion === "moving") {
      this.#motion = "pausing";
      this.#deadline = setTimeout(() => part("stop").click(), PATIENCE);
      this.#adapter?.request("pause").catch(ignoreAbort);
    }
    return pauses;
  }

  /** @type {(stopOnEntry: boolean, prepare?: (engine: Engine) => Promise<Subject>) => void} */
  start(stopOnEntry, prepare = async () => subjectOf(this.#workspace, await this.#suites.current(this.#workspace))) {
    void this.#runner.start("run", (engine) => this.#debug(engine, stopOnEntry, prepare));
  }

  /**
   * It returns only if the program cannot run.
   * @type {(engine: Engine, stopOnEntry: boolean, prepare: (engine: Engine) => Promise<Subject>) => Promise<string>}
   */
  async #debug(engine, stopOnEntry, prepare) {
    const adapter = this.#adapter = new DebugAdapter(engine);
    engine.signal.addEventListener("abort", () => this.#forget());
    this.#workspace.clearNotice();
    this.#motion = "moving";
    setStatus("Running…");
    const { files, goal, ...launch } = await prepare(engine);
    engine.signal.throwIfAborted();
    clearOutput();
    await adapter.request("initialize", { linesStartAt1: false, columnsStartAt1: false });
    const { failure } = await adapter.request("launch", { ...launch, stopOnEntry, stopAtEnd: true }, files);
    if (failure !== undefined) {
      drawOutput();
      return failure;
    }
    // On the way to a goal, nothing of the user's stops the run.
    const reached = goal && await this.#goTo(adapter, goal.step);
    await sendBreakpoints(adapter, this.#workspace);
    await adapter.request("setDataBreakpoints", this.#state.watches());
    let view = reached ?? await this.#carryOut(adapter, { command: "configurationDone" });
    for (let hasShownState = false; ; view = await this.#carryOut(adapter, await this.#nextOrder(engine.signal))) {
      const keepsStatement = view.reason === "end" && this.#workspace.project.task !== undefined && goal === undefined;
      if (!hasShownState && view.reason !== "input" && !keepsStatement) {
        hasShownState = true;
        showPanel("state");
      }
      this.#show(view, view === reached && view.reason !== "pause" ? goal?.remark : undefined);
    }
  }

  /** @type {(adapter: DebugAdapter, step: number) => Promise<View>} Or to the end, unless Stop is pressed. */
  async #goTo(adapter, step) {
    let view = await this.#carryOut(adapter, { command: "configurationDone" });
    while (view.step < step && !view.hasEnded && this.#motion !== "pausing") {
      view = await this.#carryOut(adapter, step === Infinity ? { command: "continue" }
        : typed(`step ${step - view.step}`));
    }
    return view;
  }

  /** @type {(signal: AbortSignal) => Promise<Order>} */
  async #nextOrder(signal) {
    for (;;) {
      const order = this.#orders.shift();
      if (order === undefined) {
        const delay = 1000 / Number(find("pace", HTMLSelectElement).value);
        const goesOn = this.#isSlow && this.#view?.reason !== "input";
        const timer = goesOn ? setTimeout(() => this.#order({ command: FORWARD.step }), delay) : 0;
        await until(signal, (resolve) => (this.#wake = resolve)).finally(() => clearTimeout(timer));
      } else if (isPossible(order, this.#view)) {
        this.#workspace.clearNotice();
        return order;
      }
    }
  }

  /** @type {(adapter: DebugAdapter, order: Order) => Promise<View>} What was to follow a refused one is dropped. */
  async #carryOut(adapter, { command, parameters }) {
    this.#motion = this.#motion === "standing" ? "moving" : this.#motion;
    const timer = setTimeout(() => this.#showRunning(), NOTICEABLE);
    try {
      const { failure } = await adapter.request(command, parameters);
      if (failure !== undefined) {
        this.#orders = [];
        notify(failure);
      }
      // Stop may have been pressed before there was anything to pause.
      if (this.#motion === "pausing") {
        await adapter.request("pause");
      }
      return await adapter.look();
    } finally {
      clearTimeout(timer);
    }
  }

  /** @type {(mayMove: boolean) => void} And all else that only a program which stands still has. */
  #showControls(mayMove) {
    const view = mayMove ? this.#view : undefined;
    Object.entries({ ...FORWARD, ...BACKWARD }).forEach(([id, command]) =>
      enable(id, mayMove && isPossible({ command }, view)));
    const offers = { asking: view?.reason === "input", retype: view?.reason !== "input" && view && isInputAhead() };
    for (const [id, isOffered] of Object.entries(offers)) {
      if (!isOffered && part(id).contains(document.activeElement)) {
        part("output").focus();
      }
      part(id).hidden = !isOffered;
    }
    part("values").inert = view === undefined;
    part("loops").replaceChildren(...(view?.loops ?? []).map(({ line, message }) =>
      make("li", { class: "is-warning" }, ...prose(`Line ${line}: ${message}`))));
  }

  /** @returns {void} */
  #showRunning() {
    this.#showControls(false);
    this.#workspace.editor.point(undefined);
    setStatus("Running…");
  }

  /** @type {(view: View, remark?: string) => void} */
  #show(view, remark) {
    clearTimeout(this.#deadline);
    this.#view = view;
    this.#motion = "standing";
    if (!["entry", "step", "input"].includes(view.reason)) {
      this.#setSlow(false);
    }
    if (view.step === view.furthest && view.reason !== "input") {
      forgetOutputAfter(view.printed);
    }
    showOutputUpTo(view.printed);
    this.#showControls(true);
    this.#slider.max = String(view.furthest);
    if (!this.#orders.some(({ command }) => command === "polyasm/seek")) {
      this.#slider.value = String(view.step);
    }
    const furthest = view.furthest.toLocaleString("en");
    part("step-count").textContent = `${view.step.toLocaleString("en")} of ${furthest}`;
    part("step-count").style.setProperty("--longest", `${2 * furthest.length + 3}ch`);
    part("timeline").hidden = false;
    setStatus([remark, describeStop(view)].filter(Boolean).join(" "));
    this.#state.show(view);
    const tab = this.#workspace.project.files.find(({ name }) => name === view.place?.source.path);
    if (tab !== undefined && tab !== this.#workspace.tab) {
      this.#workspace.show(tab);
    }
    this.#markPlace();
    if (view.reason === "input" && !part("values").contains(document.activeElement)) {
      this.#answer.focus();
    }
  }

  /** @returns {void} */
  #markPlace() {
    const { editor, tab } = this.#workspace;
    const place = this.#view?.place;
    editor.point(place?.source.path !== tab.name ? undefined : {
      range: { start: { line: place.line, character: place.column },
        end: { line: place.endLine, character: place.endColumn } },
      kind: this.#view?.hasEnded ? "failed" : "next",
    });
  }

  /** @returns {void} */
  #forget() {
    clearTimeout(this.#deadline);
    this.#adapter = this.#view = undefined;
    this.#orders = [];
    this.#motion = "standing";
    this.#answer.value = "";
    this.#setSlow(false);
    this.#showControls(true);
    this.#markPlace();
    this.#state.clear();
    part("timeline").hidden = true;
  }
}

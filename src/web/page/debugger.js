// Running and debugging, which are one: a run can always be stopped, and gone back through.
import { enable, find, notify, onPress, part, setStatus, showPanel } from "./dom.js";
import { clearOutput, drawOutput, print } from "./output.js";
import { filesOf, optionsOf } from "./project.js";
import { MAX_STACKED, StateView } from "./state.js";

/** @import { DebugAdapter } from "./adapter.js" */
/** @import { Tab } from "./project.js" */
/** @import { Frame } from "./state.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{reason: string, threadId: number}} Stop */

/** The buttons that move, with their requests. */
const FORWARD = { step: "stepIn", over: "next", continue: "continue" };
const BACKWARD = { back: "stepBack", reverse: "reverseContinue" };

/** @type {(reason: string, step: number, line: number) => string} */
function describeStop(reason, step, line) {
  const steps = `${step.toLocaleString("en")} step${step === 1 ? "" : "s"}`;
  /** @type {Record<string, string>} */
  const sentences = {
    end: `Ended after ${steps}.`,
    exception: `Failed on line ${line}. Go back to see why.`,
    input: `Line ${line} is waiting for input.`,
    pause: `Stopped before line ${line}, after ${steps}.`,
    breakpoint: `At the breakpoint on line ${line}, after ${steps}.`,
  };
  return sentences[reason] ?? `Before line ${line}, after ${steps}.`;
}

export class Debugger {
  /** A run is about to begin. */
  onStart = () => {};

  /** @type {"idle" | "starting" | "moving" | "stopped"} */
  #phase = "idle";
  /** @type {Stop} */
  #stop = { reason: "", threadId: 1 };
  /** It grows with each move, so that what was begun for an earlier one can tell. */
  #version = 0;
  /** @type {number | undefined} Where the slider has been moved to meanwhile. */
  #wantedStep;
  /** @type {{tab: Tab, mark: import("./editor.js").Mark} | undefined} */
  #place;
  /** @type {string[]} Those for which the adapter may have breakpoints. */
  #knownFiles = [];
  #slider = find("slider", HTMLInputElement);
  #workspace;
  #adapter;
  #state;

  /**
   * @param {Workspace} workspace
   * @param {DebugAdapter} adapter
   */
  constructor(workspace, adapter) {
    this.#workspace = workspace;
    this.#adapter = adapter;
    this.#state = new StateView(adapter);
    this.#state.onChange = () => this.#stop.reason === "input" || this.#showStop();
    adapter.onEvent = (name, body) => this.#takeEvent(name, body);
    adapter.onReplaced.push((hasCrashed) => {
      if (this.#phase !== "starting" || hasCrashed) {
        this.#forget(hasCrashed ? "The program has run out of memory." : "Stopped.");
      }
    });
    workspace.on("open edit", () => this.end(""));
    workspace.on("open", clearOutput);
    workspace.on("show", () => this.#markPlace());
    onPress("run", () => this.#start(false));
    for (const [id, command] of Object.entries({ ...FORWARD, ...BACKWARD })) {
      onPress(id, () => (this.#phase === "idle" ? this.#start(id !== "continue") : this.#move(command)));
    }
    this.#slider.oninput = () => this.#seek(Number(this.#slider.value));
    this.#listenForInput();
    this.#setPhase("idle");
  }

  /** @returns {void} */
  #listenForInput() {
    const field = find("answer", HTMLInputElement);
    /** @type {(line: string) => void} */
    const give = (line) => {
      field.value = "";
      print(`${line}\n`, "typed");
      void this.#move("evaluate", { expression: line, context: "repl" });
    };
    onPress("send", () => this.#phase === "stopped" && give(field.value));
    onPress("end-input", () => this.#phase === "stopped" && give("^D"));
    field.onkeydown = ({ key, isComposing }) => {
      if (key === "Enter" && !isComposing) {
        part("send").click();
      }
    };
  }

  /** @type {(phase: "idle" | "starting" | "moving" | "stopped", isAtStart?: boolean) => void} */
  #setPhase(phase, isAtStart = true) {
    const isOver = ["end", "exception"].includes(this.#stop.reason);
    this.#phase = phase;
    Object.keys(FORWARD).forEach((id) => enable(id, phase === "idle" || (phase === "stopped" && !isOver)));
    Object.keys(BACKWARD).forEach((id) => enable(id, phase === "stopped" && !isAtStart));
    enable("stop", phase !== "idle");
    if (phase !== "moving") {
      part("asking").hidden = phase !== "stopped" || this.#stop.reason !== "input";
      part("timeline").hidden = phase !== "stopped";
      part("no-state").hidden = phase === "stopped";
    }
  }

  /** @type {(status: string) => void} */
  #forget(status) {
    this.#version++;
    this.#place = this.#wantedStep = undefined;
    this.#markPlace();
    this.#state.clear();
    this.#setPhase("idle");
    setStatus(status);
  }

  /** @type {(status: string) => Promise<void>} */
  end(status) {
    const isOpen = this.#phase !== "idle";
    if (isOpen) {
      this.#forget(status);
    }
    setStatus(status);
    return isOpen ? this.#adapter.insist("terminate") : Promise.resolve();
  }

  /** @returns {Promise<void>} A program that runs only pauses, so that one can see where it was. */
  stop() {
    return this.#phase === "moving" ? this.#adapter.insist("pause") : this.end("Stopped.");
  }

  /** @type {(stopOnEntry: boolean) => Promise<void>} */
  async #start(stopOnEntry) {
    this.onStart();
    this.#workspace.clearNotice();
    this.#forget("Running…");
    this.#setPhase("starting");
    const version = this.#version;
    await this.#adapter.insist("terminate");
    if (version !== this.#version) {
      return;
    }
    const { project } = this.#workspace;
    clearOutput();
    this.sendBreakpoints();
    this.#setPhase("moving");
    const { failure } = await this.#adapter.request("launch", { program: project.files[0].name,
      args: optionsOf(project), input: project.input || undefined, stopOnEntry, stopAtEnd: true }, filesOf(project));
    if (failure !== undefined && version === this.#version) {
      drawOutput();
      this.#forget(failure);
    }
  }

  /** @returns {void} Those of a file that is gone are withdrawn. */
  sendBreakpoints() {
    const { files } = this.#workspace.project;
    const lines = new Map(files.map((tab) => [tab.name, [...this.#workspace.breakpointsOf(tab)]]));
    for (const path of new Set([...this.#knownFiles, ...lines.keys()])) {
      const breakpoints = lines.get(path)?.map((line) => ({ line }));
      void this.#adapter.request("setBreakpoints", { source: { path }, breakpoints });
    }
    this.#knownFiles = [...lines.keys()];
  }

  /** @type {(command: string, parameters?: object) => Promise<void>} */
  async #move(command, parameters) {
    const version = ++this.#version;
    this.#workspace.clearNotice();
    this.#setPhase("moving");
    setTimeout(() => {
      if (version === this.#version) {
        setStatus("Running…");
        part("asking").hidden = part("timeline").hidden = true;
      }
    }, 200);
    const { failure } = await this.#adapter.request(command, { threadId: this.#stop.threadId, ...parameters });
    if (failure !== undefined && version === this.#version) {
      notify(failure);
      await this.#showStop();
    }
  }

  /** @type {(step: number) => void} */
  #seek(step) {
    this.#wantedStep = this.#phase === "stopped" ? undefined : step;
    if (this.#phase === "stopped") {
      void this.#move("polyasm/seek", { step });
    }
  }

  /** @type {(name: string, body: any) => void} */
  #takeEvent(name, body) {
    if (this.#phase === "idle" || this.#phase === "starting") {
      return;
    }
    if (name === "output" && body.category !== "console") {
      print(body.output, body.category === "stdout" ? "printed" : "complaint");
    } else if (name === "stopped") {
      this.#stop = body;
      drawOutput();
      void this.#showStop();
    } else if (name === "terminated") {
      this.#forget("The program has run out of memory.");
    }
  }

  /** @returns {Promise<void>} */
  async #showStop() {
    const version = ++this.#version;
    const { reason, threadId } = this.#stop;
    /** @type {[{step: number, furthest: number}, {stackFrames?: Frame[], totalFrames: number}]} */
    const [{ step, furthest }, { stackFrames: calls = [], totalFrames }] = await Promise.all([
      this.#adapter.request("polyasm/position"),
      this.#adapter.request("stackTrace", { threadId, levels: MAX_STACKED }),
    ]);
    const groups = await this.#state.draw(calls, totalFrames);
    if (version !== this.#version || calls.length === 0) {
      return;
    }
    const focused = document.activeElement?.closest("#values input")?.getAttribute("aria-label");
    part("values").replaceChildren(...groups);
    const fields = [...part("values").querySelectorAll("input")];
    fields.find((field) => field.getAttribute("aria-label") === focused)?.focus();
    this.#slider.max = String(furthest);
    this.#slider.value = String(this.#wantedStep ?? step);
    part("step-count").textContent = `${step.toLocaleString("en")} of ${furthest.toLocaleString("en")}`;
    this.#goTo(calls[0], reason === "exception" ? "failed" : "next");
    this.#setPhase("stopped", step === 0);
    setStatus(describeStop(reason, step, calls[0].line + 1));
    if (reason === "input") {
      part("answer").focus();
    } else {
      showPanel("state");
    }
    if (this.#wantedStep !== undefined) {
      this.#seek(this.#wantedStep);
    }
  }

  /** @type {(frame: Frame, kind: string) => void} */
  #goTo({ source, line, column, endLine, endColumn }, kind) {
    const tab = this.#workspace.project.files.find(({ name }) => name === source?.path);
    const range = { start: { line, character: column }, end: { line: endLine, character: endColumn } };
    this.#place = tab && { tab, mark: { range, kind } };
    if (tab !== undefined && tab !== this.#workspace.tab) {
      this.#workspace.show(tab);
    }
    if (tab !== undefined) {
      this.#workspace.editor.reveal(line);
    }
    this.#markPlace();
  }

  /** @returns {void} */
  #markPlace() {
    const { editor, tab } = this.#workspace;
    editor.current = this.#place?.tab === tab ? this.#place.mark : undefined;
    editor.draw();
  }
}

// A program that is played in real time, and its export as a level.
import {
  download, enable, make, makeButton, notify, onFilesChosen, onPress, part, setStatus, showPanel,
} from "./dom.js";
import { commandLine } from "./engine.js";
import { clearOutput, drawOutput, printAnswer } from "./output.js";
import { filesOf, optionsOf } from "./project.js";
import { drawGroup, drawMemory, drawStack } from "./shapes.js";

/** @import { DebugAdapter } from "./adapter.js" */
/** @import { Workspace } from "./workspace.js" */
/**
 * What live.c sends.
 * @typedef {{ticks: number, ticksASecond: number, isOver: boolean, items: string, memory: string[], pointer: number,
 *   blocks: string[], instances: string[], instanceCount: number}} Picture
 */

/** In milliseconds. A game that cannot keep up, or is out of sight, slows down rather than pile up a debt. */
const FRAME = 33;
const LONGEST_DEBT = 250;
const MAX_LEVEL_SIZE = 64 << 20;

/** @type {(picture: Picture) => void} */
function draw({ ticks, ticksASecond, items, memory, pointer, instances, instanceCount }) {
  part("clock").textContent = `${(ticks / ticksASecond).toFixed(2)} s, tick ${ticks}`;
  const lines = items.split("\n").filter((line) => line !== "").slice(0, 200);
  part("scene").replaceChildren(
    drawGroup("Items", make("ul", { class: "items" }, ...lines.map((line) => make("li", {}, line)))),
    ...(memory.length > 0 ? [drawMemory(memory.length, pointer, (index) => memory[index])] : []),
    drawGroup("Instances", drawStack(instances.map((instance) => make("li", {}, instance)), instanceCount)));
}

export class Game {
  /** @type {() => Promise<void>} A game or an export is about to begin. */
  onStart = async () => {};

  /** It grows when a game or an export ends. */
  #version = 0;
  #isBusy = false;
  #isPaused = false;
  /** @type {number[]} */
  #presses = [];
  #workspace;
  #adapter;

  /**
   * @param {Workspace} workspace
   * @param {DebugAdapter} adapter Its Worker is used.
   */
  constructor(workspace, adapter) {
    this.#workspace = workspace;
    this.#adapter = adapter;
    adapter.onReplaced.push(() => this.#forget());
    workspace.on("open edit", () => this.stop(""));
    workspace.on("open", () => ["scene", "clock"].forEach((id) => part(id).replaceChildren()));
    onPress("play", () => this.#play());
    onPress("pause", () => this.#pause(!this.#isPaused));
    onPress("export", () => this.#export());
    onFilesChosen("into", ([level]) => this.#export(level));
    this.#forget();
  }

  /** @type {(isPaused: boolean) => void} */
  #pause(isPaused) {
    this.#isPaused = isPaused;
    part("pause").setAttribute("aria-pressed", String(isPaused));
  }

  /** @returns {void} */
  #forget() {
    this.#version++;
    this.#isBusy = false;
    this.#presses = [];
    this.#pause(false);
    enable("pause", false);
    part("blocks").replaceChildren();
  }

  /** @type {(status: string) => void} */
  #end(status) {
    this.#forget();
    drawOutput();
    enable("stop", false);
    setStatus(status);
  }

  /** @type {(status: string) => void} */
  stop(status) {
    if (this.#isBusy) {
      this.#end(status);
      void this.#adapter.insist("terminate");
    }
  }

  /**
   * Gives undefined if it was stopped meanwhile.
   * @type {(name: string, words: string[], files: Map<string, Uint8Array>) =>
   *   Promise<import("./engine.js").Answer | undefined>}
   */
  async #begin(name, words, files) {
    const { project } = this.#workspace;
    await this.onStart();
    this.#forget();
    const version = this.#version;
    this.#isBusy = true;
    enable("stop", true);
    clearOutput();
    setStatus(name === "play" ? "Playing. Touch a block." : "Exporting…");
    const answer = await this.#adapter.engine.call(name,
      commandLine([...words, ...optionsOf(project), project.files[0].name]), files);
    if (version !== this.#version) {
      return undefined;
    }
    printAnswer(answer);
    return answer;
  }

  /** @returns {Promise<void>} */
  async #play() {
    const answer = await this.#begin("play", ["play"], filesOf(this.#workspace.project));
    if (answer?.status === 0) {
      showPanel("game");
      part("panels").scrollIntoView({ block: "nearest" });
      enable("pause", true);
      await this.#keepTime(this.#version);
    } else if (answer !== undefined) {
      this.#end("It cannot be played.");
    }
  }

  /** @type {(version: number) => Promise<void>} */
  async #keepTime(version) {
    for (let goal = 0, last = performance.now(); version === this.#version;) {
      const order = JSON.stringify({ ticks: Math.floor(goal), presses: this.#presses.splice(0) });
      const answer = await this.#adapter.engine.call("tick", order);
      if (version !== this.#version) {
        return;
      }
      /** @type {Picture} */
      const picture = answer.messages[0];
      printAnswer(answer);
      draw(picture);
      if (picture.isOver) {
        this.#end(answer.status === 0 ? "The game is over." : "The game has failed.");
      } else if (part("blocks").childElementCount !== picture.blocks.length) {
        part("blocks").replaceChildren(...picture.blocks.map((label, i) =>
          makeButton(label || `#${i + 1}`, () => this.#presses.push(i + 1))));
      }
      await new Promise((resolve) => setTimeout(resolve, FRAME));
      const now = performance.now();
      const ticksAMillisecond = picture.ticksASecond / 1000;
      goal += this.#isPaused ? 0 : (now - last) * ticksAMillisecond;
      goal = Math.min(goal, picture.ticks + LONGEST_DEBT * ticksAMillisecond);
      last = now;
    }
  }

  /** @type {(level?: File) => Promise<void>} The level comes back as a download, and the user's own file stays. */
  async #export(level) {
    const files = filesOf(this.#workspace.project);
    if (level !== undefined && level.size > MAX_LEVEL_SIZE) {
      notify(`${level.name} is above the limit of 64 MiB.`);
      return;
    }
    const into = level === undefined ? [] : ["--into", `level/${level.name}`];
    if (level !== undefined) {
      files.set(into[1], new Uint8Array(await level.arrayBuffer()));
    }
    const answer = await this.#begin("command", ["export", ...into], files);
    if (answer !== undefined) {
      answer.saved.forEach(({ name, bytes }) => download(name, bytes));
      this.#end(answer.saved.length > 0 ? "The level is among your downloads." : "Nothing was exported.");
    }
  }
}

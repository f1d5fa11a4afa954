// The one owner of what is running: a run or a game, and perhaps an export or a marking beside it.
// Each has an engine to itself, and is ended by closing that. Whoever shows something of it takes that away when the
// engine's signal is aborted.
import { enable, onPress, setStatus } from "./dom.js";
import { ignoreAbort } from "./waiting.js";

/** @import { Engine, Engines } from "./engine.js" */
/** @typedef {"run" | "export" | "marking"} Kind */
/** @typedef {(engine: Engine) => Promise<string | undefined>} Job It gives the status with which it has ended. */

export class Runner {
  /** Whether the run takes a press of Stop as a pause. */
  pause = () => false;

  /** @type {Partial<Record<Kind, Engine>>} */
  #busy = {};
  #engines;

  /** @param {Engines} engines */
  constructor(engines) {
    this.#engines = engines;
    onPress("stop", () => this.#stop());
    enable("stop", false);
  }

  /** @returns {boolean} */
  get isRunning() {
    return this.#busy.run !== undefined;
  }

  /** @type {(kind: Kind, job: Job) => Promise<void>} It ends the last one of its kind. */
  async start(kind, job) {
    this.end(kind);
    const engine = this.#busy[kind] = this.#engines.take();
    engine.signal.addEventListener("abort", () => {
      delete this.#busy[kind];
      enable("stop", Object.keys(this.#busy).length > 0);
    });
    enable("stop", true);
    const status = await job(engine).catch(ignoreAbort).catch((error) => error.message);
    engine.close();
    if (status !== undefined) {
      setStatus(status);
    }
  }

  /** @type {(...kinds: Kind[]) => void} */
  end(...kinds) {
    kinds.forEach((kind) => this.#busy[kind]?.close());
  }

  /** @returns {void} */
  #stop() {
    this.end("export", "marking");
    if (!this.pause()) {
      this.end("run");
      setStatus("Stopped.");
    }
  }
}

// A Worker with polyasm in it. It can be closed at any time, and so nothing in it can freeze the page.
import { until } from "./waiting.js";

/** @typedef {Map<string, Uint8Array | Blob>} Files */

/**
 * @typedef {object} Order
 * @property {number} id
 * @property {string} name Of an exported function.
 * @property {Uint8Array} input
 * @property {Files} [files] The world's, from now on.
 */

/**
 * @typedef {object} Reply
 * @property {number} [id] The order's. Progress, and the debug adapter's own work, have none.
 * @property {number} status Below 0 if the WebAssembly cannot go on.
 * @property {string} [trap] What it has thrown then. Without that, its memory has run out.
 * @property {string[]} messages Each is JSON.
 * @property {{text: string, isError: boolean}[]} printed
 * @property {{name: string, bytes: Uint8Array<ArrayBuffer>}[]} saved
 */

/** @typedef {Omit<Reply, "messages"> & {messages: any[]}} Answer */

export const OUT_OF_MEMORY = "The program has run out of memory.";

/** @type {(text: string) => Uint8Array<ArrayBuffer>} */
export const encode = (text) => new TextEncoder().encode(text);

/** @type {(words: string[]) => string} */
export const commandLine = (words) => words.map((word) => `${word}\0`).join("");

export class Engine {
  #life = new AbortController();
  /** It is aborted when the engine is closed or has failed. All open calls then reject with its reason. */
  signal = this.#life.signal;

  /** @type {Map<number | undefined, (answer: Answer) => void>} */
  #waiting = new Map();
  /** @type {((message: any) => unknown)[]} */
  #listeners = [];
  #count = 0;
  #worker;

  /**
   * @param {WebAssembly.Module} module
   * @param {string} script The Worker's URL.
   */
  constructor(module, script) {
    this.#worker = new Worker(script);
    this.#worker.postMessage(module);
    this.#worker.onmessage = ({ data }) => this.#take(data);
    this.#worker.onerror = () => this.close(new Error("This browser does not let the page start a Worker."));
  }

  /** @type {(reply: Reply) => void} */
  #take(reply) {
    if (reply.status < 0) {
      this.close(new Error(reply.trap === undefined ? OUT_OF_MEMORY : `polyasm itself has failed: ${reply.trap}`));
      return;
    }
    const messages = reply.messages.map((message) => JSON.parse(message));
    messages.forEach((message) => this.#listeners.forEach((listener) => listener(message)));
    this.#waiting.get(reply.id)?.({ ...reply, messages });
    this.#waiting.delete(reply.id);
  }

  /** @type {(listener: (message: any) => unknown) => void} It gets every message, whichever call has sent it. */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /** @type {(failure?: Error) => void} */
  close(failure) {
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#life.abort(failure);
  }

  /** @type {(name: string, input: string | Uint8Array, files?: Files) => Promise<Answer>} */
  call(name, input, files) {
    const id = ++this.#count;
    this.#worker.postMessage({ id, name, input: typeof input === "string" ? encode(input) : input, files });
    return until(this.signal, (resolve) => this.#waiting.set(id, resolve));
  }
}

/** Gives each job a fresh engine. One is started ahead, so that nobody waits for that. */
export class Engines {
  #start;
  #spare;

  /**
   * @param {WebAssembly.Module} module
   * @param {string} script The Worker's URL.
   */
  constructor(module, script) {
    this.#start = () => new Engine(module, script);
    this.#spare = this.#start();
  }

  /** @returns {Engine} The caller closes it. */
  take() {
    const engine = this.#spare;
    this.#spare = this.#start();
    return engine;
  }

  /** @type {<T>(work: (engine: Engine) => Promise<T>) => Promise<T>} */
  use(work) {
    const engine = this.take();
    return work(engine).finally(() => engine.close());
  }
}

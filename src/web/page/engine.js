// A Worker with polyasm in it. It can be replaced at any time, and so nothing in it can freeze the page.

/**
 * @typedef {object} Order
 * @property {number} id
 * @property {string} name Of an exported function.
 * @property {Uint8Array} input
 * @property {Map<string, Uint8Array>} [files] The world's, from now on.
 */

/**
 * @typedef {object} Reply
 * @property {number} [id] The order's. The debug adapter's own work has none.
 * @property {number} status
 * @property {string[]} messages Each is JSON.
 * @property {{text: string, isError: boolean}[]} printed
 * @property {{name: string, bytes: Uint8Array<ArrayBuffer>}[]} saved
 */

/** @typedef {Omit<Reply, "messages"> & {messages: any[]}} Answer */

/** @type {(text: string) => Uint8Array<ArrayBuffer>} */
export const encode = (text) => new TextEncoder().encode(text);

/** @type {(words: string[]) => string} */
export const commandLine = (words) => words.map((word) => `${word}\0`).join("");

export class Engine {
  /** @type {(message: any) => void} */
  onMessage = () => {};

  /** @type {(hasCrashed: boolean) => void} All that the Worker knew is gone, and no open call will be answered. */
  onReplaced = () => {};

  /** @type {Map<number | undefined, (answer: Answer) => void>} */
  #waiting = new Map();
  #count = 0;
  #module;
  #script;
  #worker;

  /**
   * @param {WebAssembly.Module} module
   * @param {string} script The Worker's URL.
   */
  constructor(module, script) {
    this.#module = module;
    this.#script = script;
    this.#worker = this.#start();
  }

  /** @returns {Worker} */
  #start() {
    const worker = new Worker(this.#script);
    worker.postMessage(this.#module);
    worker.onmessage = (/** @type {MessageEvent<Reply>} */ { data: reply }) => {
      if (reply.status < 0) {
        this.replace(true);
        return;
      }
      const messages = reply.messages.map((message) => JSON.parse(message));
      messages.forEach((message) => this.onMessage(message));
      this.#waiting.get(reply.id)?.({ ...reply, messages });
      this.#waiting.delete(reply.id);
    };
    return worker;
  }

  /** @type {(hasCrashed: boolean) => void} */
  replace(hasCrashed) {
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#waiting.clear();
    this.#worker = this.#start();
    this.onReplaced(hasCrashed);
  }

  /** @type {(name: string, input: string | Uint8Array, files?: Map<string, Uint8Array>) => Promise<Answer>} */
  call(name, input, files) {
    const id = ++this.#count;
    this.#worker.postMessage({ id, name, input: typeof input === "string" ? encode(input) : input, files });
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }
}

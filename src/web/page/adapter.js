// The client of the debug adapter.
import { OUT_OF_MEMORY } from "./engine.js";
import { print } from "./output.js";
import { until } from "./waiting.js";

/** @import { Engine } from "./engine.js" */
/** @import { Kind } from "./output.js" */

/**
 * @typedef {{id: string, name: string, value: string}} Variable The ID is the name that means it everywhere.
 * @typedef {{variables: Variable[], total: number}} Group
 * @typedef {{values: string[], total: number}} Pile The top comes first.
 * @typedef {{source: {path: string}, line: number, column: number, endLine: number, endColumn: number}} Place
 */

/**
 * A program that stands still, as view.c tells of it.
 * @typedef {object} View
 * @property {string} reason This and the next are from the protocol's last "stopped" event.
 * @property {string} [text] The message of a failure.
 * @property {number} step
 * @property {number} furthest
 * @property {number} printed Up to where its output had got.
 * @property {boolean} hasEnded
 * @property {boolean} hasForgottenInput
 * @property {number} wordBits
 * @property {Place} [place] The next instruction, or the one that has failed.
 * @property {{tick: number, routine: string, instance: number}} [turn]
 * @property {{id: string, value: string, other: string, isAhead: boolean}[]} changes Of what is watched.
 * @property {{line: number, message: string}[]} loops
 * @property {Group} own Those that the program names.
 * @property {Group} local
 * @property {Group} others
 * @property {Pile} calls
 * @property {Pile} instances
 * @property {Pile & {slots: {call: number, name: string, role: string, access: string}[]}} [stack]
 * @property {{pointer: number, cells: Variable[]}} [memory]
 */

/** @type {Record<string, Kind | undefined>} By the category of an output. */
const KINDS = { stdout: "printed", stderr: "complaint", stdin: "typed" };

export class DebugAdapter {
  #stop = { reason: "" };
  /** @type {(value?: unknown) => void} */
  #onStop = () => {};

  /** @param {Engine} engine */
  constructor(engine) {
    this.engine = engine;
    engine.listen(({ event, body }) => this.#takeEvent(event, body));
  }

  /** @type {(name: string | undefined, body: any) => void} */
  #takeEvent(name, body) {
    const kind = name === "output" ? KINDS[body.category] : undefined;
    if (kind !== undefined) {
      print(body.output, kind, body.printed);
    } else if (name === "stopped") {
      this.#stop = body;
      this.#onStop();
    } else if (name === "terminated") {
      this.engine.close(new Error(OUT_OF_MEMORY));
    }
  }

  /**
   * Gives the response's body. That of a failure has only `failure`, the reason.
   * @type {(command: string, parameters?: object, files?: Map<string, Uint8Array>) => Promise<any>}
   */
  async request(command, parameters, files) {
    const request = JSON.stringify({ seq: 1, type: "request", command, arguments: parameters });
    const { messages } = await this.engine.call("dap", request, files);
    const response = messages.find(({ type }) => type === "response");
    return response.success ? response.body : { failure: response.message };
  }

  /** @returns {Promise<View>} It waits for the program to stand still. */
  async look() {
    for (;;) {
      const [view] = (await this.engine.call("look", "")).messages;
      if (view !== undefined) {
        return { ...this.#stop, ...view };
      }
      await until(this.engine.signal, (resolve) => (this.#onStop = resolve));
    }
  }
}

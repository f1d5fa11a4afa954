// The client of the debug adapter.

/** @import { Engine } from "./engine.js" */

/** In milliseconds: a Worker that takes longer over a request to stop is replaced. */
const PATIENCE = 1000;

export class DebugAdapter {
  /** @type {(name: string, body: any) => void} */
  onEvent = () => {};

  /** @type {((hasCrashed: boolean) => void)[]} Each is told when the Worker has been replaced. */
  onReplaced = [];

  /** @type {Set<() => void>} Each ends a wait of `insist`. */
  #waits = new Set();

  /** @param {Engine} engine */
  constructor(engine) {
    this.engine = engine;
    engine.onMessage = ({ event, body }) => event !== undefined && this.onEvent(event, body);
    engine.onReplaced = (hasCrashed) => {
      this.#initialize();
      this.onReplaced.forEach((listener) => listener(hasCrashed));
      this.#waits.forEach((finish) => finish());
    };
    this.#initialize();
  }

  /** @returns {void} */
  #initialize() {
    void this.request("initialize", { linesStartAt1: false, columnsStartAt1: false });
    void this.request("configurationDone");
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

  /** @type {(command: "pause" | "terminate") => Promise<void>} It works whatever the Worker is busy with. */
  insist(command) {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.engine.replace(false), PATIENCE);
      const finish = () => {
        clearTimeout(timer);
        this.#waits.delete(finish);
        resolve();
      };
      this.#waits.add(finish);
      void this.request(command).then(finish);
    });
  }
}

// The state of a stopped program, with what has changed since the last stop picked out.
import { make, notify, part } from "./dom.js";
import { drawGroup, drawMemory, drawStack } from "./shapes.js";

/** @import { DebugAdapter } from "./adapter.js" */
/**
 * @typedef {{name: string, value: string, variablesReference: number, indexedVariables?: number,
 *   presentationHint?: {kind: string}}} Variable
 * @typedef {{id: number, name: string, line: number, column: number, endLine: number, endColumn: number,
 *   source?: {path: string}}} Frame
 */

const MAX_VARIABLES = 200;
export const MAX_STACKED = 32;

/** @type {(variables: Variable[], key: "name" | "value") => number} In characters. */
const widest = (variables, key) => variables.reduce((most, variable) => Math.max(most, variable[key].length), 0);

export class StateView {
  /** The user has set a value. */
  onChange = () => {};

  /** @type {Map<string, string> | undefined} The values of the last drawing, and of this one. */
  #before;
  /** @type {Map<string, string>} */
  #now = new Map();
  #adapter;

  /** @param {DebugAdapter} adapter */
  constructor(adapter) {
    this.#adapter = adapter;
  }

  /** @returns {void} */
  clear() {
    this.#before = undefined;
    part("values").replaceChildren();
  }

  /** @type {(variablesReference: number, start: number, count: number) => Promise<Variable[]>} */
  async #fetch(variablesReference, start, count) {
    return (await this.#adapter.request("variables", { variablesReference, start, count })).variables ?? [];
  }

  /** @type {(reference: number, variable: Variable) => boolean} */
  #hasChanged(reference, { name, value }) {
    const key = `${reference} ${name}`;
    this.#now.set(key, value);
    return this.#before !== undefined && this.#before.get(key) !== value;
  }

  /** @type {(reference: number, variable: Variable) => HTMLElement} */
  #drawField(variablesReference, variable) {
    const { name, value } = variable;
    const field = make("input", { value, "aria-label": `Value of ${name}`, spellcheck: "false" });
    if (this.#hasChanged(variablesReference, variable)) {
      field.className = field.title = "changed";
    }
    field.size = Math.max(value.length, 3);
    field.onchange = async () => {
      const { failure } = await this.#adapter.request("setVariable", { variablesReference, name, value: field.value });
      if (failure === undefined) {
        this.onChange();
      } else {
        field.value = value;
        notify(failure);
      }
    };
    return field;
  }

  /** @type {(variable: Variable) => Promise<HTMLElement>} */
  async #drawSequence({ variablesReference: reference, indexedVariables: count = 0, presentationHint }) {
    if (presentationHint?.kind === "memory") {
      const cells = await this.#fetch(reference, 0, count);
      cells.forEach(({ name, value }) => this.#now.set(`${reference} ${name}`, value));
      const pointer = cells.findIndex((cell) => cell.presentationHint?.kind === "pointer");
      return drawMemory(cells.length, pointer, (index) => this.#drawField(reference, cells[index]));
    }
    const values = count > 0 ? await this.#fetch(reference, Math.max(count - MAX_STACKED, 0), MAX_STACKED) : [];
    return drawGroup("Stack", drawStack(values.reverse().map((element) =>
      make("li", this.#hasChanged(reference, element) ? { class: "changed" } : {}, element.value)), count));
  }

  /** @type {(scope: {name: string, variablesReference: number}) => Promise<HTMLElement[]>} */
  async #drawScope({ name, variablesReference: reference }) {
    const variables = await this.#fetch(reference, 0, 0);
    const plain = variables.filter(({ indexedVariables }) => indexedVariables === undefined);
    const fields = plain.slice(0, MAX_VARIABLES).map((variable) =>
      make("div", {}, make("span", {}, variable.name), this.#drawField(reference, variable)));
    const title = plain.length > MAX_VARIABLES ? `${name}, ${MAX_VARIABLES} of ${plain.length}` : name;
    const sequences = variables.filter(({ indexedVariables }) => indexedVariables !== undefined);
    const list = make("div", { class: "fields" }, ...fields);
    const [nameWidth, valueWidth] = [widest(plain, "name"), Math.max(widest(plain, "value"), 5) + 2];
    list.style.setProperty("--field", `${valueWidth}ch`);
    list.style.setProperty("--widest", `min(${nameWidth + valueWidth + 1}ch, 100%)`);
    return [drawGroup(title, fields.length > 0 ? list : "None has a value yet."),
      ...await Promise.all(sequences.map((variable) => this.#drawSequence(variable)))];
  }

  /** @type {(calls: Frame[], total: number) => Promise<HTMLElement[]>} */
  async draw(calls, total) {
    this.#now = new Map();
    const { scopes = [] } = await this.#adapter.request("scopes", { frameId: 1 });
    /** @type {{threads?: {id: number, name: string}[]}} */
    const { threads = [] } = await this.#adapter.request("threads");
    const groups = (await Promise.all(scopes.map(this.#drawScope, this))).flat();
    this.#before = this.#now;
    /** @type {(name: string, frame?: Frame) => HTMLElement} */
    const entry = (name, frame) => make("li", {}, frame?.source ? `${name}, line ${frame.line + 1}` : name);
    if (total > 1) {
      groups.push(drawGroup("Calls", drawStack(calls.map((frame) => entry(frame.name, frame)), total, true)));
    }
    if (threads.length > 1) {
      const entries = await Promise.all(threads.slice(0, MAX_STACKED).map(async ({ id, name }) =>
        entry(name, (await this.#adapter.request("stackTrace", { threadId: id, levels: 1 })).stackFrames?.[0])));
      groups.push(drawGroup("Instances", drawStack(entries, threads.length, true)));
    }
    return groups;
  }
}

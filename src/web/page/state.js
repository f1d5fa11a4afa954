// The values of a program that stands still, with what has changed since the last stop picked out.
import { find, make, makeButton, part, reveal } from "./dom.js";
import { toDecimal, writeInBase } from "./numbers.js";
import { drawGroup, drawMemory, drawPile, drawStack, titleOfPart } from "./shapes.js";

/** @import { Group, Variable, View } from "./adapter.js" */

/** The adapter's reference for the variables by their IDs. */
const BY_ID = 1;

/** In characters. A name or a value that is longer has a row to itself. */
const LONGEST_NAME = 12;
const LONGEST_VALUE = 20;

/** @type {(view: View) => Map<string, string>} By ID, and those of the stack by their height. */
function valuesOf({ own, local, others, memory, stack }) {
  const variables = [...own.variables, ...local.variables, ...others.variables, ...memory?.cells ?? []];
  const values = new Map(variables.map(({ id, value }) => [id, value]));
  stack?.values.forEach((value, i) => values.set(`stack ${stack.total - i}`, value));
  return values;
}

export class StateView {
  /** @type {Set<string>} IDs. */
  watched = new Set();

  /** @type {View | undefined} */
  #view;
  /** @type {Map<string, string> | undefined} The values at the last step that was shown before this one. */
  #before;
  #base = find("base", HTMLSelectElement);
  #order;

  /** @param {(command: string, parameters: object) => void} order Takes a request for the adapter. */
  constructor(order) {
    this.#order = order;
    this.#base.onchange = () => this.#view && this.#draw(this.#view);
  }

  /** @returns {object} The parameters of the request that sets them. */
  watches() {
    return { breakpoints: [...this.watched].map((dataId) => ({ dataId })) };
  }

  /** @returns {void} Sets the value that is being typed, as Enter would. */
  commit() {
    if (part("values").contains(document.activeElement)) {
      document.activeElement?.dispatchEvent(new Event("change"));
    }
  }

  /** @returns {void} */
  clear() {
    this.#view = this.#before = undefined;
    part("values").replaceChildren();
  }

  /** @type {(view: View) => void} */
  show(view) {
    const hasMoved = view.step !== this.#view?.step;
    this.#before = hasMoved ? this.#view && valuesOf(this.#view) : this.#before;
    this.#view = view;
    this.#draw(view);
    const changed = [...part("values").querySelector(".group:has(.changed)")?.querySelectorAll(".changed") ?? []];
    if (hasMoved) {
      changed.reverse().forEach((element) => reveal(part("state"), element));
    }
  }

  /** @type {(id: string, value: string) => Record<string, string>} One that was not listed has counted as 0. */
  #marks(id, value) {
    const old = this.#before?.get(id) ?? (id.startsWith("stack ") ? "" : "0");
    return this.#before !== undefined && old !== value ? { class: "changed", title: "changed" } : {};
  }

  /** @type {(value: string) => string} */
  #write(value) {
    return writeInBase(value, Number(this.#base.value), this.#view?.wordBits ?? 0);
  }

  /** @type {(variable: Variable) => HTMLElement} */
  #drawField({ id, name, value }) {
    const field = make("input", { value: this.#write(value), "aria-label": `Value of ${name}`, spellcheck: "false",
      autocapitalize: "off", ...this.#marks(id, value) });
    field.size = Math.max(field.value.length, 3);
    field.readOnly = this.#view?.hasEnded ?? true;
    field.onchange = () => {
      if (field.value !== field.defaultValue) {
        field.defaultValue = field.value;
        this.#order("setVariable",
          { variablesReference: BY_ID, name: id, value: toDecimal(field.value, this.#view?.wordBits ?? 0) });
      }
    };
    return field;
  }

  /** @type {(variable: Variable, label?: string) => HTMLElement} The name is the button that watches it. */
  #drawName({ id, name }, label = name) {
    const toggle = () => {
      if (!this.watched.delete(id)) {
        this.watched.add(id);
      }
      this.#order("setDataBreakpoints", this.watches());
    };
    return makeButton(label, toggle, { class: "watch", "aria-label": `Watch ${name}`, title: `Watch ${id}`,
      "aria-pressed": String(this.watched.has(id)) });
  }

  /** @type {(title: string, group: Group) => HTMLElement[]} */
  #drawVariables(title, { variables, total }) {
    /** @type {(variable: Variable) => boolean} */
    const isLong = ({ name, value }) => name.length > LONGEST_NAME || this.#write(value).length > LONGEST_VALUE;
    const list = make("div", { class: "fields" }, ...variables.map((variable) =>
      make("div", { class: isLong(variable) ? "long" : "" }, this.#drawName(variable), this.#drawField(variable))));
    const short = variables.filter((variable) => !isLong(variable));
    list.style.setProperty("--name", `${Math.max(1, ...short.map(({ name }) => name.length))}ch`);
    list.style.setProperty("--value", `${Math.max(4, ...short.map(({ value }) => this.#write(value).length))}ch`);
    return total > 0 ? [drawGroup(titleOfPart(title, variables.length, total), list)] : [];
  }

  /** @type {(view: View) => HTMLElement[]} */
  #drawSequence({ stack, memory }) {
    if (memory !== undefined) {
      return [drawMemory(memory.cells.length, memory.pointer, (index, label) =>
        [this.#drawName(memory.cells[index], label), this.#drawField(memory.cells[index])])];
    }
    return stack === undefined ? [] : [drawGroup("Stack", drawStack(stack.values.map((value, i) => {
      const entry = make("li", this.#marks(`stack ${stack.total - i}`, value), this.#write(value));
      const [above, slot] = [stack.slots[i - 1], stack.slots[i]];
      if (slot !== undefined) {
        entry.append(" ", make("small", {}, [slot.role, slot.access].filter(Boolean).join("; ")));
        if (slot.call !== above?.call || slot.name !== above.name) {
          entry.prepend(make("b", {}, slot.name || "Not as a CALL leaves it"));
        }
      }
      return entry;
    }), stack.total))];
  }

  /** @type {(view: View) => void} The control that had the focus has it afterwards too. */
  #draw(view) {
    const { own, local, others, calls, instances, turn } = view;
    const focused = document.activeElement?.closest("#values [aria-label]")?.getAttribute("aria-label");
    const time = turn === undefined ? [] : [make("p", { class: "turn" }, turn.tick < 0 ? "Before tick 0, in "
      : `Tick ${turn.tick}, in `, make("code", { translate: "no" }, `${turn.routine} #${turn.instance}`))];
    part("values").replaceChildren(...time, ...this.#drawVariables("On this line", local),
      ...this.#drawVariables("Variables", own), ...this.#drawSequence(view),
      ...(calls.total > 1 ? [drawPile("Calls", calls)] : []),
      ...(instances.total > 0 ? [drawPile("Waiting", instances)] : []),
      ...this.#drawVariables(own.total > 0 ? "Others" : "Variables", others));
    const controls = /** @type {HTMLElement[]} */ ([...part("values").querySelectorAll("[aria-label]")]);
    controls.find((control) => control.getAttribute("aria-label") === focused)?.focus();
  }
}

// The sentence that says where a run stands, and why.

/** @import { View } from "./adapter.js" */

/** @type {(view: View) => string[]} A watch stops after a change, and before it on the way back. */
function describeChanges({ changes, own }) {
  return changes.map(({ id, value, other, isAhead }) => {
    const name = own.variables.find((variable) => variable.id === id)?.name ?? id;
    return `${name} = ${value} (${isAhead ? "becomes" : "was"} ${other}).`;
  });
}

/** @type {(view: View) => string} */
export function describeStop(view) {
  const steps = `${view.step.toLocaleString("en")} step${view.step === 1 ? "" : "s"}`;
  const line = view.place === undefined ? undefined : view.place.line + 1;
  /** @type {Record<string, string>} */
  const sentences = {
    end: `Ended after ${steps}.`,
    exception: `Failed${line === undefined ? "" : ` on line ${line}`}.${view.step > 0 ? " Go back to see why." : ""}`,
    input: `${line === undefined ? "The program" : `Line ${line}`} is waiting for input.`,
    pause: `Stopped before line ${line}, after ${steps}.`,
    breakpoint: `At the breakpoint on line ${line}, after ${steps}.`,
  };
  return [...describeChanges(view), sentences[view.reason] ?? `Before line ${line}, after ${steps}.`,
    ...(view.hasForgottenInput ? ["You will be asked for that input again."] : [])].join(" ");
}

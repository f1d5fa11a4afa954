// The sentence that says where a run stands, and why.

/** @import { View } from "./adapter.js" */

/** @type {(view: View) => string[]} A watch stops after a change, and before it on the way back. */
function describeChanges({ changes, own, others }) {
  return changes.flatMap(({ id, value, other, isAhead }) => {
    const variable = [...own.variables, ...others.variables].find((one) => one.id === id) ?? { name: id, value };
    // The user may have set it since.
    return variable.value === value ? `${variable.name} = ${value} (${isAhead ? "becomes" : "was"} ${other}).` : [];
  });
}

/** @type {(view: View) => string} */
export function describeStop(view) {
  const steps = `${view.step.toLocaleString("en")} step${view.step === 1 ? "" : "s"}`;
  const line = view.place === undefined ? undefined : view.place.line + 1;
  /** @type {Record<string, string>} */
  const sentences = {
    end: `Ended after ${steps}.`,
    exception: `Failed${line === undefined ? "" : ` on line ${line}`}: ${view.text?.replace(/[^?]$/, "$&.")}`,
    input: `${line === undefined ? "The program" : `Line ${line}`} is waiting for input.`,
    pause: `Stopped before line ${line}, after ${steps}.`,
    breakpoint: `At the breakpoint on line ${line}, after ${steps}.`,
  };
  return [...describeChanges(view), sentences[view.reason] ?? `Before line ${line}, after ${steps}.`,
    view.reason === "exception" && view.step > 0 && "Go back to see why.",
    view.turn !== undefined && view.turn.tick >= 0 && !view.hasEnded && `Tick ${view.turn.tick}.`,
    view.hasForgottenInput && "You will be asked for that input again."].filter(Boolean).join(" ");
}

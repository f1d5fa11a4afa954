// Times the debug adapter on each benchmark: `continue` beside a plain run, and the answer to `pause`.
// A time of a run is the least of three. Exits 1 where a target is missed.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { benchmarks, Editor, geometricMean, polyasm, time } from "./support.js";

const MOST_RATIO = 2;
const MOST_PAUSE = 100;

async function debug(program, work) {
  const editor = new Editor();
  await editor.start();
  await editor.launch({ program, stopOnEntry: true, stopAtEnd: true });
  await editor.until("stopped", "configurationDone");
  const result = await work(editor);
  await editor.stop();
  return result;
}

async function timePause(editor, delay) {
  const stop = editor.waitForEvent("stopped");
  await editor.continueRequest({ threadId: 1 });
  await sleep(delay);
  return time(() => Promise.all([stop, editor.pauseRequest({ threadId: 1 })]));
}

const ratios = [];
const pauses = [];
for (const program of benchmarks) {
  let plain = Infinity;
  let debugged = Infinity;
  for (let round = 0; round < 3; round++) {
    plain = Math.min(plain, await time(() => execFileSync(polyasm, [program], { stdio: "ignore" })));
    debugged = Math.min(debugged, await debug(program, (editor) => time(() => editor.until("stopped", "continue"))));
  }
  ratios.push(debugged / plain);
  pauses.push(await debug(program, (editor) => timePause(editor, plain / 3)));
  console.log(path.basename(program).padEnd(20), ratios.at(-1).toFixed(2),
    `${pauses.at(-1).toFixed(1).padStart(8)} ms`);
}
const mean = geometricMean(ratios);
const [worst, slowest] = [Math.max(...ratios), Math.max(...pauses)];
console.log(`continue / plain: geometric mean ${mean.toFixed(2)}, worst ${worst.toFixed(2)} (target ${MOST_RATIO})`);
console.log(`pause: worst ${slowest.toFixed(1)} ms (target ${MOST_PAUSE})`);
process.exit(worst <= MOST_RATIO && slowest <= MOST_PAUSE ? 0 : 1);

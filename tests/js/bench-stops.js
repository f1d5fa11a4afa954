// Times how soon a run obeys --timeout, Ctrl-C, an editor's pause and the page's Stop, on programs that are made
// to be slow. Each figure is the worst of several tries. Exits 1 where the target is missed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { address, Editor, launchChromium, polyasm, time, write } from "./support.js";

const MOST_DELAY = 200;
const MOMENTS = [400, 700, 1000, 1300, 1600];

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i + 1)).join("");
const tasm = (text) => `; polyasm: --edition 0.3\n${text}`;
// 999,424 instances of `work`, and one of `lead`. A tick of them is slow, so `lead` must act within some
// dozens of ticks, or the last moment has passed.
const crowd = (work, lead = "") => tasm(`_start:\n${[1, 2, 3, 4, 6].map((i) => ` spawn d${i}\n`).join("")}` +
  ` wait 30\n spawn lead\n${lines(19, (i) => `d${i}:\n spawn d${i + 1}\n ~spawn d${i + 1}\n`)}d20:\n spawn work\n` +
  `lead:\n nop\n${lead}work:\n${work}`);
const call = (i) => ` spawn r${i} | delay:0 ordered:false\n`;
const sleeper = " wait 7\n frand work, other, 50\nother:\n wait 13\n spawn work\n";

const programs = {
  "foes.tasm": "_start:\n spawn foe\n pause foe\n resume foe\n spawn _start\nfoe:\n waits 3600\n add c1, 1\n",
  "busy.tasm": crowd(" add c2, 0\n frand work, other, 50\nother:\n nop\n spawn work\n"),
  "asleep.tasm": crowd(sleeper),
  "paused.tasm": crowd(sleeper, " wait 10\n pause work\n pause other\n resume work\n resume other\n spawn lead\n"),
  "killed.tasm": crowd(sleeper, " wait 10\n kill work\n kill other\n spawn _start\n"),
  "long.tasm": crowd(` wait 200\n${" ~add c2, c3\n".repeat(2000)} spawn work\n`),
  "calls.tasm": tasm(`_start:\n${lines(60, (i) => `${call(i)}${call(i)}r${i}:\n`)} nop\n`),
  "timers.tasm": tasm(`_start:\n${lines(4000, (i) => ` tspawn t${i}, 0, 1, r${i}\n`)}` +
    lines(4000, (i) => `r${i}:\n tspawn t${i}, 0, ${1 + i % 97 / 10}, r${i}\n`)),
  "resets.tasm": tasm(`_start:\n${lines(9000, (i) => ` pers c${i}\n`)} spawn l\n` +
    `l:\n${" rpersall\n".repeat(500)} spawn l\n`),
  "deep.aeroasm": "SET R0, 1000000\n_ a\nJZ R0, b\nDEC R0\nCALL a\n_ b\nINC R1\nJMP b\n",
  "flood.aeroasm": "_ a\nPRINT\nJMP a\n",
  "flood.asm": `S "${"x".repeat(900)}"\nSTART\n"a" PRINT S\nJUMP a\nSTACK\n`,
};

const start = (...words) => spawn(polyasm, words, { stdio: "ignore" });

async function worst(measure) {
  const delays = [];
  for (const moment of MOMENTS) {
    delays.push(await measure(moment));
  }
  return Math.max(...delays);
}

const timeLimit = (file) => worst(async (moment) =>
  await time(() => once(start(file, "--timeout", String(moment / 1000)), "exit")) - moment);

const timeInterrupt = (file) => worst(async (moment) => {
  const run = start(file);
  await sleep(moment);
  return time(() => Promise.all([once(run, "exit"), run.kill("SIGINT")]));
});

async function timePause(program) {
  const editor = new Editor();
  await editor.start();
  await editor.launch({ program, stopOnEntry: true });
  await editor.until("stopped", "configurationDone");
  const delay = await worst(async (moment) => {
    await editor.continueRequest({ threadId: 1 });
    await sleep(moment);
    return time(() => editor.until("stopped", "pause", { threadId: 1 }));
  });
  await editor.stop();
  return delay;
}

// From the click until the status tells of the stop.
async function timeStop(page, file) {
  await page.locator("#open-chooser").setInputFiles(file);
  await page.getByRole("button", { name: path.basename(file) }).waitFor();
  return worst(async (moment) => {
    await page.locator("#continue").click();
    await sleep(moment);
    return page.evaluate(() => new Promise((resolve) => {
      const [status, begin] = [document.getElementById("status"), performance.now()];
      new MutationObserver(() => status.textContent.startsWith("Stopped") && resolve(performance.now() - begin))
        .observe(status, { childList: true });
      document.getElementById("stop").click();
    }));
  });
}

const browser = await launchChromium();
const page = await browser.newPage();
await page.goto(address);
const row = (name, cells) => console.log(name.padEnd(16), ...cells.map((cell) => cell.padStart(10)));
row("ms", ["--timeout", "Ctrl-C", "pause", "Stop"]);
let slowest = 0;
for (const [name, text] of Object.entries(programs)) {
  const file = write(name, text);
  const delays = [await timeLimit(file), await timeInterrupt(file), await timePause(file), await timeStop(page, file)];
  row(name, delays.map((delay) => delay.toFixed(0)));
  slowest = Math.max(slowest, ...delays);
}
await browser.close();
console.log(`worst ${slowest.toFixed(0)} ms (target ${MOST_DELAY})`);
process.exit(slowest <= MOST_DELAY ? 0 : 1);

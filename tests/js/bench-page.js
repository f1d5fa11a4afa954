// Times the page in Chromium: its start, Check, a marking, each benchmark beside a native run, and typing in a long
// file. A run's time is the least of three, and the first is shown apart. Exits 1 where a target is missed.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { address, benchmarks, geometricMean, launchChromium, polyasm, root, time, write, zip } from "./support.js";

const MOST_START = 1000;
const MOST_RATIO = 4;
const MOST_KEY = 50;
const MOST_CHECK = 300;
const MOST_MARKING = 5000;

const browser = await launchChromium();
const page = await browser.newPage();
const program = page.getByRole("textbox", { name: "Program" });
const start = await time(() => page.goto(address).then(() => program.waitFor()));
console.log(`ready: ${start.toFixed(0)} ms (target ${MOST_START})`);

// From the click until the status tells of the end.
const timePress = (button, ending) => page.evaluate(([id, word]) => new Promise((resolve) => {
  const [status, begin] = [document.getElementById("status"), performance.now()];
  new MutationObserver(() => status.textContent.startsWith(word) && resolve(performance.now() - begin))
    .observe(status, { childList: true });
  document.getElementById(id).click();
}), [button, ending]);

const tenCases = Array.from({ length: 10 }, (_, i) => `=== ${i}\n--- stdin\n${i}\n--- stdout\n${2 * i}\n`).join("");
await page.locator("#open-chooser").setInputFiles(write("twice.suite",
  `program: twice.as\nforbid: mul\n--- starter\nvar input 0 ? begin add 0 0 output 0 end\n${tenCases}`));
await page.getByRole("button", { name: "Check" }).waitFor();
const checking = await timePress("check", "All");
console.log(`the first Check on ten small cases: ${checking.toFixed(0)} ms (target ${MOST_CHECK})`);

const programs = fs.readdirSync(path.join(root, "examples/class/submissions"));
const students = Array.from({ length: 120 }, (_, i) => programs[i % programs.length]).map((name, i) =>
  [`S_${i}_assignsubmission_file/${name}`, fs.readFileSync(path.join(root, "examples/class/submissions", name),
    "utf8")]);
const twentyCases = Array.from({ length: 20 }, (_, i) => `=== ${i}\n--- stdin\n${6 * i + 6} 6\n--- stdout\n6\n`);
await page.locator("#open-chooser").setInputFiles(write("gcd.suite", twentyCases.join("")));
await page.getByRole("button", { name: "Marks" }).click();
await page.locator("#class-zip-chooser").setInputFiles(write("class.zip", zip(students)));
const marking = await timePress("mark", "Marked 120");
console.log(`120 students on 20 cases: ${marking.toFixed(0)} ms (target ${MOST_MARKING})`);

const [firsts, ratios] = [[], []];
for (const file of benchmarks) {
  await page.locator("#open-chooser").setInputFiles(file);
  await page.getByRole("button", { name: path.basename(file) }).waitFor();
  const [native, web] = [[], []];
  for (let round = 0; round < 3; round++) {
    web.push(await timePress("run", "Ended"));
    native.push(await time(() => execFileSync(polyasm, [file], { stdio: "ignore" })));
  }
  firsts.push(web[0] / Math.min(...native));
  ratios.push(Math.min(...web) / Math.min(...native));
  console.log(path.basename(file).padEnd(20), ratios.at(-1).toFixed(2), firsts.at(-1).toFixed(2).padStart(8));
}
const summary = (values) =>
  `geometric mean ${geometricMean(values).toFixed(2)}, worst ${Math.max(...values).toFixed(2)}`;
console.log(`page / native: ${summary(ratios)} (target ${MOST_RATIO}); a first run: ${summary(firsts)}`);

// From a key until the frame after it has been drawn.
await page.getByRole("combobox", { name: "Language" }).selectOption("tasm");
const routines = Array.from({ length: 500 },
  (_, i) => `r${i}:\n  add c${i + 1}, 7 ; seven\n  nop\n  spawn r${i >> 1}\n`);
await program.fill(`_start:\n${routines.join("")}`);
await page.evaluate(() => {
  window.delays = [];
  addEventListener("keydown", ({ timeStamp }) =>
    requestAnimationFrame(() => setTimeout(() => window.delays.push(performance.now() - timeStamp))));
});
await page.keyboard.type("more:\n  add c1, 12345 ; and a remark\nspawn r499\n".repeat(2), { delay: 60 });
const delays = (await page.evaluate(() => window.delays)).sort((one, other) => one - other);
const slow = delays[Math.floor(delays.length * 0.95)];
console.log(`a key in 2,000 lines: median ${delays[delays.length >> 1].toFixed(0)} ms, 95th percentile ` +
  `${slow.toFixed(0)} (target ${MOST_KEY})`);
console.log(`size: ${fs.statSync(new URL(address)).size} bytes`);
await browser.close();
const isMet = start <= MOST_START && checking <= MOST_CHECK && marking <= MOST_MARKING &&
  Math.max(...ratios) <= MOST_RATIO && slow <= MOST_KEY;
process.exit(isMet ? 0 : 1);

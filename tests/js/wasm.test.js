// All suites, on the WebAssembly that is in the page.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { instantiate } from "../../src/web/page/machine.js";
import { polyasm, root } from "./support.js";

process.chdir(root);
const folders = ["tests/suites", ...fs.readdirSync("examples").map((name) => `examples/${name}`)];
const suites = folders.flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)))
  .filter((name) => name.endsWith(".suite"));

let printed = "";
const call = await instantiate(await WebAssembly.compile(fs.readFileSync("build/wasm/polyasm.wasm")), {
  load: (name) => (fs.existsSync(name) && fs.statSync(name).isFile() ? fs.readFileSync(name) : undefined),
  save: () => assert.fail("a suite has saved a file"),
  send: (_, bytes) => (printed += Buffer.from(bytes)),
});
const line = (...words) => Buffer.from(words.map((word) => `${word}\0`).join(""));
const command = (...words) => call("command", line(...words));

for (const options of [[], ["--max-steps", "0"]]) {
  test(`the suites pass ${options.join(" ")}`, () => {
    printed = "";
    assert.equal(command("test", ...suites, ...options), 0, printed);
    assert.match(printed, /\d{3} passed/);
  });
}

test("a costly case ends at the same step as in a 64-bit build", (context) => {
  const timers = Array.from({ length: 4000 }, (_, i) => i + 1);
  const start = (i) => ` tspawn t${i}, 0, ${1 + i % 97 / 10}, r${i}\n`;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "polyasm-"));
  const suite = path.join(folder, "rings.suite");
  context.after(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(suite, "=== rings\nrun: p.tasm --edition 0.3 --stats --max-steps 30000000\n--- file p.tasm\n" +
    `_start:\n${timers.map(start).join("")}${timers.map((i) => `r${i}:\n${start(i)}`).join("")}`);
  printed = "";
  assert.equal(command("test", suite), 1);
  assert.match(printed, /so costly[^]*steps: \d+/);
  assert.equal(printed, spawnSync(polyasm, ["test", suite], { encoding: "utf8" }).stdout);
});

test("a throw gives its stack back", () => {
  for (let i = 0; i < 5000; i++) {
    assert.equal(command("--no-such-option"), 2);
  }
});

test("a game that waits between its ticks goes as a run with the same presses", () => {
  const program = "examples/tasm/coins.tasm";
  assert.equal(call("play", line("play", program, "-q")), 0);
  for (let ticks = 0; ticks <= 3500; ticks += 7) {
    printed = "";
    assert.equal(call("tick", Buffer.from(JSON.stringify({ ticks, presses: ticks === 707 ? [1, 99] : [] }))), 0);
  }
  const { ticks, items } = JSON.parse(printed);
  assert.equal(ticks, 3500);
  const options = ["-q", "--press", "start@700", "--ticks", "3500", "--linger"];
  assert.equal(items, execFileSync(polyasm, [program, ...options], { encoding: "utf8" }));
});

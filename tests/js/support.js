// What the tests and the benchmarks in this folder share.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import playwright from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const polyasm = path.resolve(process.env.POLYASM ?? path.join(root, "build/polyasm"));
export const address = pathToFileURL(path.join(root, "build/polyasm.html")).href;

// The binary's dialects: for each its name, and then its extensions.
export const dialects = execFileSync(polyasm, ["--help"], { encoding: "utf8" }).match(/^ {2}\w+ +\..*/gm)
  .map((line) => line.trim().split(/ +/));

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "polyasm-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export function write(name, content) {
  const file = path.join(scratch, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  return file;
}

// By another zip writer than ours.
export function zip(files) {
  const script = "import json, sys, zipfile\nwith zipfile.ZipFile(sys.argv[1], 'w') as z:\n" +
    " for name, text in json.load(sys.stdin): z.writestr(name, text)";
  execFileSync("python3", ["-c", script, write("made.zip", "")], { input: JSON.stringify(files) });
  return fs.readFileSync(path.join(scratch, "made.zip"));
}

// A client of `polyasm dap`, which keeps all that it has received.
export class Editor extends DebugClient {
  messages = [];

  constructor() {
    super(polyasm, "dap", "polyasm");
  }

  // The client's own leaves its timer running.
  async waitForEvent(name) {
    return (await once(this, name, { signal: AbortSignal.timeout(60000) }))[0];
  }

  dispatch(body) {
    this.messages.push(JSON.parse(body));
    super.dispatch(body);
  }

  output(category) {
    return this.messages.filter(({ event, body }) => event === "output" && body.category === category)
      .map(({ body }) => body.output).join("");
  }

  // Sends the request, and returns the body of the event that follows.
  async until(event, command, parameters = {}) {
    const [{ body }] = await Promise.all([this.waitForEvent(event), this.send(command, parameters)]);
    return body;
  }
}

// Gives a function that picks a whole number below its argument. The same seed gives the same numbers.
export function seeded(seed) {
  let count = 0;
  return (limit) => createHash("sha256").update(`${seed} ${count++}`).digest().readUInt32BE() % limit;
}

export function findOnPath(name) {
  return process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)).find(fs.existsSync);
}

export function launchChromium() {
  return playwright.chromium.launch({ executablePath: process.env.CHROMIUM ?? findOnPath("chromium") });
}

// Playwright drives a Firefox that is not its own build by WebDriver BiDi, under this name.
export function launchFirefox() {
  return playwright._bidiFirefox.launch({ executablePath: process.env.FIREFOX ?? findOnPath("firefox-esr") });
}

export const benchmarks = fs.readdirSync(path.join(root, "tests/bench")).filter((name) => name.endsWith(".lua"))
  .map((name) => path.join(root, "tests/bench", path.basename(name, ".lua")));

export const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);

// In milliseconds.
export async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

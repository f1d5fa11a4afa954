// What try-vscode does in the editor, as a student would. It throws where something does not appear.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launchChromium, polyasm, root, scratch, write } from "./support.js";

const home = path.join(root, "build/code-server");
const address = "127.0.0.1:8642";
const command = [path.join(home, "node_modules/code-server/out/node/entry.js"), "--config", write("config.yaml", "{}"),
  "--user-data-dir", path.join(scratch, "user"), "--extensions-dir", path.join(scratch, "extensions")];
const settings = { "workbench.startupEditor": "none", "security.workspace.trust.startupPrompt": "never" };
const marker = path.join(scratch, "hijacked");

write("user/User/settings.json", JSON.stringify(settings));
write("work/fib.asm", fs.readFileSync(path.join(root, "examples/stackvm/fib_rec.asm")));
write("work/race.tasm", fs.readFileSync(path.join(root, "examples/tasm/race.tasm")));
write("work/flood.aeroasm", "_ a\nINC R0\nSTORE M1, R0\nPRINT_MEM M1\nJMP a\n");
const stranger = write("work/stranger", `#!/bin/sh\ntouch '${marker}'\n`);
fs.chmodSync(stranger, 0o755);
write("work/.vscode/settings.json", JSON.stringify({ "polyasm.path": stranger }));
execFileSync("node", [...command, "--install-extension", path.join(root, "build/polyasm.vsix")], { stdio: "pipe" });
const server = spawn("node", [...command, "--bind-addr", address, "--auth", "none", "--disable-telemetry",
  "--disable-update-check"], { detached: true, stdio: "ignore" });
process.on("exit", () => process.kill(-server.pid));

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
const see = (text, within = "body") => page.locator(within).getByText(text).first().waitFor();
const shoot = (name) => sleep(800).then(() => page.screenshot({ path: path.join(home, `${name}.png`) }));

async function pick(text) {
  await page.keyboard.press("Control+P");
  await page.locator(".quick-input-box input").fill(text);
  await sleep(1500);
  await page.keyboard.press("Enter");
  await sleep(1000);
}

async function open(name, line) {
  await page.keyboard.press("Control+Shift+E");
  await page.locator(".explorer-folders-view").getByText(name).click();
  await sleep(1000);
  await pick(`:${line}`);
}

try {
  await sleep(4000);
  await page.goto(`http://${address}/?folder=${path.join(scratch, "work")}`);
  await see("fib.asm");
  await open("fib.asm", 1);
  await see("'polyasm' was not found", ".notifications-toasts");
  await shoot("missing");
  assert.ok(!fs.existsSync(marker), "a folder that is not trusted has chosen the binary");

  fs.rmSync(path.join(scratch, "work/.vscode/settings.json"));
  await see("Restricted Mode");
  await pick(">Workspaces: Manage Workspace Trust");
  await page.getByRole("button", { name: /^Trust/ }).first().click();
  write("user/Machine/settings.json", JSON.stringify({ "polyasm.path": polyasm }));
  await sleep(3000);
  await page.reload();
  await see("fib.asm");
  await open("fib.asm", 26);
  await page.keyboard.press("F9");
  await page.keyboard.press("F5");
  await see("waiting for input", ".repl");
  await shoot("input");
  await page.keyboard.type("5\n");
  await see("Paused on breakpoint");
  await shoot("breakpoint");
  await page.getByRole("button", { name: /^Step Back/ }).click();
  await see("Paused on step");
  await shoot("back");
  await page.keyboard.press("Shift+F5");

  await open("race.tasm", 19);
  await page.keyboard.press("F9");
  await page.keyboard.press("F5");
  await see("quick #3");
  await shoot("threads");
  await page.keyboard.press("Shift+F5");

  await open("flood.aeroasm", 1);
  await page.keyboard.press("F5");
  await sleep(8000);
  const start = performance.now();
  await page.keyboard.press("F6");
  await page.getByRole("button", { name: /^Continue/ }).waitFor();
  console.log(`After 8 s of a flood, the pause showed in ${Math.round(performance.now() - start)} ms.`);
} finally {
  await shoot("last");
  await browser.close();
}
process.exit(0);

// The page in a browser, with its controls found by role and name.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import axe from "axe-core";
import { address, launchChromium, launchFirefox, root } from "./support.js";

// In milliseconds.
const PATIENCE = Number(process.env.PATIENCE ?? 20000);

// Each is started when it is first needed.
const launchers = { Chromium: launchChromium, ...(process.env.ONLY_CHROMIUM ? {} : { Firefox: launchFirefox }) };
const browsers = {};
after(() => Promise.all(Object.values(browsers).map((browser) => browser.close())));

// Tries an assertion until it holds, for what the page gives no sign of.
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await setTimeout(20)) {
    try {
      return await check();
    } catch {
      continue;
    }
  }
  return check();
}

class Visitor {
  constructor(page) {
    this.page = page;
    this.program = this.role("textbox", "Program");
    this.output = this.role("log", "Output");
    this.status = page.getByRole("status");
    this.notice = page.getByRole("alert");
  }

  role(role, name) {
    return this.page.getByRole(role, { name, exact: typeof name === "string" });
  }

  press(name) {
    return this.role("button", name).click();
  }

  choose(menu, option) {
    return this.role("combobox", menu).selectOption(option);
  }

  async write(language, text) {
    await this.choose("Language", language);
    await this.paste(text);
  }

  // In the place of all the text. In Firefox, `fill` would type it key by key.
  paste(text) {
    return this.program.evaluate((area, pasted) => {
      area.focus();
      area.select();
      document.execCommand(pasted === "" ? "delete" : "insertText", false, pasted);
    }, text);
  }

  // Presses the button, and waits for the status.
  async run(status, button = "Run") {
    await this.press(button);
    await this.see(status, this.status);
  }

  async keys(...names) {
    for (const name of names) {
      await this.page.keyboard.press(name);
    }
  }

  async hasText(text) {
    assert.equal(await this.program.inputValue(), text);
  }

  answer(button, text) {
    this.page.once("dialog", (dialog) => dialog.accept(text));
    return this.press(button);
  }

  async reload() {
    await this.page.reload();
    await this.program.waitFor();
  }

  works() {
    return this.role("combobox", "Your work").locator("option:enabled").allTextContents();
  }

  async openWork(name) {
    await this.choose("Your work", (await this.works()).find((label) => label.startsWith(`${name},`)));
  }

  async give(field, text) {
    await this.press("Input");
    await this.role("textbox", field).fill(text);
  }

  value(name) {
    return this.role("textbox", `Value of ${name}`);
  }

  async seek(step) {
    await this.role("slider", "Step").fill(String(step));
    await this.seeStep(step);
  }

  seeStep(step) {
    return this.see(new RegExp(`^${step.toLocaleString("en")} of`), this.page.locator("#step-count"));
  }

  toggleBreakpoint(line) {
    return this.page.locator("#numbers").getByText(String(line), { exact: true }).click();
  }

  breakpoints() {
    return this.page.locator("#numbers .breakpoint").allTextContents();
  }

  see(text, place = this.page.locator("body")) {
    return place.filter({ hasText: text }).first().waitFor();
  }

  async chooseFiles(button, files) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press(button)]);
    await chooser.setFiles(files.map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })));
  }

  async download(action) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return [file.suggestedFilename(), fs.readFileSync(await file.path())];
  }

  // Holds the view to axe-core and to the screen's width, wide and light and narrow and dark, and keeps pictures.
  async audit(name) {
    await this.page.evaluate(axe.source);
    for (const [width, colorScheme] of [[390, "dark"], [1280, "light"]]) {
      await this.page.setViewportSize({ width, height: 720 });
      await this.page.emulateMedia({ colorScheme });
      await this.page.screenshot({ path: path.join(root, `build/screenshots/${name}-${width}.png`), fullPage: true });
      const { violations } = await this.page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)), []);
      assert.ok(await this.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
  }
}

// `work` gets a visitor, and a way to open another tab. Any error of the page, and any request, fails the test.
export function visit(name, work, prepare = () => {}, browserName = "Chromium") {
  test(`${name} (${browserName})`, async () => {
    const browser = browsers[browserName] ??= await launchers[browserName]();
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
    const faults = [];
    context.setDefaultTimeout(PATIENCE);
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()));
    await context.addInitScript(prepare);
    const open = async (url = address) => {
      const visitor = new Visitor(await context.newPage());
      await visitor.page.goto(url);
      await visitor.program.waitFor();
      return visitor;
    };
    try {
      await work(await open(), open);
    } finally {
      await context.close();
      assert.deepEqual(faults, []);
    }
  });
}

export function visitInBoth(name, work, prepare) {
  Object.keys(launchers).forEach((browserName) => visit(name, work, prepare, browserName));
}

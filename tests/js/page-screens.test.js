// The page on small screens, in a frame, and under a browser's translation.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { eventually, visit } from "./browser.js";
import { address, dialects, root, write } from "./support.js";

const ASKS = "SET R0, 6\n_ loop\nSTORE M1, R0\nPRINT_MEM M1\nDEC R0\nJNZ R0, loop\n" +
  "INC R1\nINC R2\nINC R3\n".repeat(9) + "INC R4\nINC R5\nINC R6\nINC R7\nINC R8\n" +
  "SET R9, GET\nSTORE M9, R9\nPRINT_MEM M9\n";

// Its last line of text, or else all of it, is on the screen, and nothing clips or covers it.
const isInSight = (locator) => locator.evaluate((element) => {
  const range = document.createRange();
  range.selectNodeContents(element);
  const box = [...range.getClientRects()].findLast(({ width }) => width > 0) ?? element.getBoundingClientRect();
  const owner = element.closest("#editor") ?? element;
  return [box.top + 2, box.bottom - 2].every((y) => owner.contains(document.elementFromPoint(box.left + 2, y)));
});

const seeAll = (...locators) => eventually(async () => {
  for (const locator of locators) {
    assert.ok(await isInSight(locator), `${locator} is out of sight`);
  }
});

// The last but one is a laptop at 200 %.
for (const [width, height] of [[320, 568], [360, 640], [568, 320], [683, 328], [1366, 768]]) {
  visit(`at ${width}×${height} the question, the output, the line and the values are in sight`, async (user) => {
    const { page } = user;
    const keep = (name) =>
      page.screenshot({ path: path.join(root, `build/screenshots/${name}-${width}x${height}.png`) });
    const line = page.locator("#layer .next").first();
    await page.setViewportSize({ width, height });
    await user.write("aeroasm", ASKS);
    await user.run("waiting");
    await seeAll(user.status, line, user.output.locator(".printed").last(), page.locator(":focus"));
    await keep("question");
    await page.keyboard.type("77\n");
    await user.see("Ended", user.status);
    await seeAll(user.output.locator(".printed").last(), user.role("button", "Run"));
    await user.seek(57);
    await user.press("Step");
    await user.seeStep(58);
    await seeAll(line, user.value("R9"), user.role("button", "Step"), user.role("slider", "Step"));
    await keep("step");
    for (const [language] of dialects) {
      await user.choose("Language", language);
      assert.ok(await user.role("group", "Help").evaluate((help) => help.scrollWidth <= help.clientWidth));
      assert.deepEqual(await page.evaluate(() => [document.documentElement.scrollWidth,
        document.documentElement.scrollHeight]), [width, height]);
    }
    await user.choose("Example", "calculator.tasm");
    await user.run("Playing", "Play");
    await seeAll(user.role("button", "square"), page.getByText("C1 = 0"));
    await keep("game");
  });
}

visit("above a phone's keyboard, the warning of unsaved work is in sight with the caret", async (user) => {
  await user.page.setViewportSize({ width: 360, height: 300 });
  await user.program.press("Control+End");
  await user.page.keyboard.type("// more");
  await user.see("not being saved", user.notice);
  await user.page.keyboard.type(" yet");
  await seeAll(user.notice, user.page.locator("#layer div").last());
}, () => {
  Storage.prototype.setItem = () => {
    throw new DOMException("full", "QuotaExceededError");
  };
});

visit("one long value takes no room from the names", async (user) => {
  await user.write("stackvm", `COUNTER 1\nS "${"long ".repeat(40)}"\nSTART\nSTOP\nSTACK\n`);
  await user.run("Before line", "Step");
  assert.ok(await user.page.locator(".fields > div > :first-child").evaluateAll((names) =>
    names.length > 2 && names.every((name) => name.scrollWidth <= name.clientWidth)));
});

visit("in a frame of 700×400, a link shows its program and its input, Run and the output", async (user) => {
  const project = { language: "aeroasm", files: [{ name: "a.aeroasm", text: ASKS }], input: "77", options: "" };
  const link = `${address}#v1.${gzipSync(JSON.stringify(project)).toString("base64url")}`;
  await user.page.goto(pathToFileURL(write("notes.html", `<iframe width="700" height="400" src="${link}">`)).href);
  const frame = user.page.frameLocator("iframe");
  const input = frame.getByRole("textbox", { name: "Input" });
  await seeAll(frame.locator("#layer div").nth(9), frame.getByRole("button", { name: "Run" }), input);
  assert.equal(await input.inputValue(), "77");
  await frame.getByRole("button", { name: "Run" }).click();
  await user.see("Ended", frame.getByRole("status"));
  await seeAll(frame.locator(".printed").last());
});

visit("a translation gets the page's words and messages, and no code, value or output", async (user) => {
  const textWhere = (translate) => user.page.evaluate((wanted) => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) {
      const parent = walker.currentNode.parentElement;
      texts.push(parent.translate === wanted && parent.localName !== "script" ? walker.currentNode.data : "");
    }
    return texts.join(" ");
  }, translate);
  await user.write("stackvm",
    'Apples 4711\nS "hello"\nSTART\nPRINT S\nPUSH Apples\nPOP Apples\nPOP Apples\nSTOP\nSTACK\n');
  await user.run("Failed");
  await user.seek(2);
  await user.run("Failed", "Continue");
  const [translated, kept] = [await textWhere(true), await textWhere(false)];
  for (const code of ["hello", "Apples", "CJUMP", "PRINT_INT", "main.asm", "--set"]) {
    assert.ok(kept.includes(code) && !translated.includes(code), code);
  }
  for (const words of ["Continue", "Go back to see why", "the stack is empty", "jump if", "Variables"]) {
    assert.ok(translated.includes(words), words);
  }
});

visit("the styles keep to what the oldest Safari has", async (user) => {
  const styles = fs.readFileSync(path.join(root, "src/web/page/page.css"), "utf8");
  assert.doesNotMatch(styles, /text-decoration:|content: "[^"]*" \//);
  await user.write("aeroasm", "JUMP\n");
  assert.equal(await user.page.locator("#layer .error").first().evaluate((mark) =>
    getComputedStyle(mark).textDecorationStyle), "wavy");
});

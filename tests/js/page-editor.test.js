// The page's editor, in Chromium and in Firefox.
import assert from "node:assert/strict";
import { eventually, visit, visitInBoth } from "./browser.js";
import { seeded } from "./support.js";

const COUNT = "SET R0, 3\n_ loop\nSTORE M1, R0\nPRINT_MEM M1\nDEC R0\nJNZ R0, loop\n";

// A file as a list of its texts, of which undo and redo choose one.
class Model {
  index = 0;

  constructor(text) {
    this.texts = [text];
  }

  get text() {
    return this.texts[this.index];
  }

  change(text) {
    this.index++;
    this.texts.splice(this.index, Infinity, text);
  }

  move(distance) {
    this.index = Math.max(Math.min(this.index + distance, this.texts.length - 1), 0);
  }
}

visitInBoth("random typing, undo and changes of file keep each file's text its own", async (user) => {
  const below = seeded("editor");
  const programs = { "a.tasm": { "a.tasm": "; a", "m.tasm": "; m" }, "b.tasm": { "b.tasm": "; b" } };
  await user.page.evaluate((all) => Object.entries(all).forEach(([key, files]) => {
    localStorage[`polyasm.work.${key}`] = JSON.stringify({ format: 1, time: 1, language: "tasm", input: "",
      options: "", files: Object.entries(files).map(([name, text]) => ({ name, text })) });
  }), programs);
  const models = {};
  const forgetHistory = () => Object.values(programs).flatMap(Object.entries).forEach(([name, text]) =>
    (models[name] = new Model(models[name]?.text ?? text)));
  let [program, file] = ["a.tasm", "a.tasm"];
  let undoCount = 0;
  await user.reload();
  await user.openWork(program);
  forgetHistory();
  for (let round = 0; round < 80; round++) {
    const [model, kind] = [models[file], below(20)];
    if (kind < 6) {
      const words = Array.from({ length: 1 + below(2) }, () => ["x7 ", "ёж ", "9q\n", "zz  "][below(4)]);
      await user.program.press("Control+End");
      await user.page.keyboard.type(words.join(""));
      words.forEach((word) => model.change(model.text + word));
    } else if (kind < 7 && model.text !== "") {
      await user.program.press("Control+a");
      await user.keys("Delete");
      model.change("");
    } else if (kind < 14) {
      const isUndo = kind < 12;
      await user.keys(isUndo ? "Control+z" : ["Control+y", "Control+Shift+Z"][below(2)]);
      undoCount += isUndo && model.index > 0 ? 1 : 0;
      model.move(isUndo ? -1 : 1);
    } else if (kind < 16) {
      file = Object.keys(programs[program]).at(-1 - below(Object.keys(programs[program]).length));
      await user.press(file);
    } else if (kind < 19) {
      await user.choose("Example", "clock.tasm");
      await user.keys("Control+z");
      file = program = Object.keys(programs)[below(2)];
      await user.openWork(program);
    } else {
      await user.reload();
      file = program;
      forgetHistory();
    }
    await user.hasText(models[file].text);
  }
  const stored = await user.page.evaluate(() => Object.values(localStorage).flatMap((work) => JSON.parse(work).files));
  assert.deepEqual(Object.fromEntries(stored.map(({ name, text }) => [name, text])),
    Object.fromEntries(Object.entries(models).map(([name, { text }]) => [name, text])));
  assert.ok(undoCount > 5);
});

visitInBoth("undo in another field leaves the program, its run and other programs alone", async (user) => {
  await user.choose("Language", "aeroasm");
  await user.press("New");
  await user.page.keyboard.type("SET R0, GET");
  await user.run("waiting");
  await user.page.keyboard.type("5");
  await user.keys("Control+z", "Control+z", "Control+z");
  await user.hasText("SET R0, GET");
  await user.see("waiting", user.status);

  await user.give("Input", "12 18");
  await user.keys("Control+a", "Delete");
  await user.choose("Example", "gcd.aeroasm");
  await user.press("Input");
  await user.role("textbox", "Input").press("Control+z");
  assert.equal(await user.role("textbox", "Input").inputValue(), "");
  assert.equal((await user.works()).length, 1);
});

visitInBoth("Tab indents a line or a block, and leaves only after Escape", async (user) => {
  await user.choose("Language", "tasm");
  await user.press("New");
  await user.see("Escape and then Tab leaves", user.page.locator("#hint"));
  await user.page.keyboard.type("_start:\nnop\nnop\n\n");
  await user.keys("Tab");
  await user.page.keyboard.type("nop");
  await user.hasText("_start:\nnop\nnop\n\n    nop");
  await user.keys("Control+Home", "ArrowDown", "Shift+ArrowDown", "Shift+ArrowDown", "Shift+ArrowDown", "Tab", "Tab");
  await user.hasText("_start:\n        nop\n        nop\n\n    nop");
  await user.keys("Shift+Tab");
  await user.hasText("_start:\n    nop\n    nop\n\n    nop");
  await user.keys("Control+z");
  await user.hasText("_start:\n        nop\n        nop\n\n    nop");
  await user.keys("Escape", "Shift+Tab");
  await user.role("button", "Delete").and(user.page.locator(":focus")).waitFor();
});

visitInBoth("a completion replaces its whole word, and only when it is wanted", async (user) => {
  const list = user.role("listbox", "Completions");
  await user.write("aeroasm", "PRINT_MEM M1\n");
  await user.keys("Control+Home", "ArrowRight", "ArrowRight", "ArrowRight", "Control+Space");
  await user.role("option", "PRINT_MEM").click();
  await user.hasText("PRINT_MEM M1\n");
  await user.keys("Control+End");
  await user.page.keyboard.type("PRIN");
  await list.waitFor();
  await user.page.keyboard.type("T");
  await user.see("prints", user.page.locator("#hint"));
  await user.keys("ArrowDown", "Enter");
  await user.page.keyboard.type("HAL");
  await list.waitFor();
  await user.keys("Tab", "Enter", "Control+Space");
  await user.role("option", "SYSCALL").click();
  await user.hasText("PRINT_MEM M1\nPRINT\nHALT\nSYSCALL");

  await user.paste("INC R0\n".repeat(99));
  await user.keys("Control+Space");
  await list.waitFor();
  await user.program.evaluate((area) => area.scrollTo(0, 0));
  await list.waitFor({ state: "hidden" });
});

visitInBoth("the caret stays in view, below a new error and after a long line", async (user) => {
  const scroll = () => user.program.evaluate((area) =>
    [area.scrollLeft, area.scrollHeight - area.scrollTop - area.clientHeight < 10]);
  await user.write("tasm", `_start:\n${" nop\n".repeat(58)} nop`);
  await user.page.keyboard.type("e");
  await user.see("error", user.role("list", "Problems"));
  await eventually(async () => assert.deepEqual(await scroll(), [0, true]));
  await user.page.keyboard.insertText(` ; ${"long ".repeat(50)}`);
  await eventually(async () => assert.ok((await scroll())[0] > 0));
  await user.keys("Enter");
  assert.deepEqual(await scroll(), [0, true]);
});

visitInBoth("breakpoints come back with an undone deletion, and after a reload", async (user) => {
  await user.write("aeroasm", COUNT);
  await user.toggleBreakpoint(3);
  await user.toggleBreakpoint(5);
  await user.program.press("Control+Home");
  await user.keys("Shift+ArrowDown", "Shift+ArrowDown", "Shift+ArrowDown", "Delete");
  assert.deepEqual(await user.breakpoints(), ["2"]);
  await user.toggleBreakpoint(1);
  await user.press("Undo");
  assert.deepEqual(await user.breakpoints(), ["3", "4", "5"]);
  await user.reload();
  await eventually(async () => assert.deepEqual(await user.breakpoints(), ["3", "4", "5"]));
  await user.run("breakpoint on line 3");
});

visit("shortcuts work on any keyboard layout", async (user) => {
  const session = await user.page.context().newCDPSession(user.page);
  const control = (key, code, modifiers = 2) =>
    session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, code, modifiers });
  await user.write("aeroasm", COUNT);
  for (const key of ["ы", "S"]) {
    assert.equal((await user.download(() => control(key, "KeyS")))[0], "main.aeroasm");
  }
  // Russian, German, and Polish with AltGr, which types a letter.
  for (const [key, code, modifiers, text] of [["я", "KeyZ", 2, /again/], ["y", "KeyZ", 2, /loop/],
    ["ż", "KeyZ", 3, /loop/], ["z", "KeyY", 2, /again/]]) {
    await control(key, code, modifiers);
    assert.match(await user.program.inputValue(), text);
  }
});

visit("a word that is composed, as on a phone, is undone as one", async (user) => {
  const session = await user.page.context().newCDPSession(user.page);
  await user.write("assempasc", "// ");
  for (const word of ["привет", "мир"]) {
    for (let length = 1; length <= word.length; length++) {
      await session.send("Input.imeSetComposition",
        { text: word.slice(0, length), selectionStart: length, selectionEnd: length });
    }
    await user.page.keyboard.insertText(word);
    await user.keys("Space");
  }
  await user.keys("Control+z");
  await user.hasText("// привет ");
});

visit("a program in which nothing is written has no problems", async (user) => {
  await user.write("assempasc", "var");
  await user.see("error", user.role("list", "Problems"));
  await user.program.fill("");
  await user.role("list", "Problems").getByRole("listitem").first().waitFor({ state: "detached" });
});

// The page, as its users meet it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { reword } from "../../src/web/page/wording.js";
import { visit } from "./browser.js";
import { address, dialects, polyasm, root, write } from "./support.js";

const COUNT = "SET R0, 3\n_ loop\nSTORE M1, R0\nPRINT_MEM M1\nDEC R0\nJNZ R0, loop\n";

test("it is one small file, which forbids itself any request", () => {
  const page = fs.readFileSync(new URL(address), "utf8");
  assert.ok(page.length < 2.5e6);
  assert.match(page, /Content-Security-Policy" content="default-src 'none';/);
});

visit("each language has its help and a program that runs, as each example does", async (user) => {
  await user.audit("start");
  for (const [language] of dialects) {
    await user.choose("Language", language);
    const help = execFileSync(polyasm, ["help", language], { encoding: "utf8" });
    await user.see(help.replace(/.*--.*syscall.*/g, "").replace(/(?<=another program)/, ", which a page cannot do"),
      user.role("group", "Help"));
    await user.press("Run");
    await user.see(/Ended|waiting/, user.status);
    for (const name of (await user.role("combobox", "Example").locator("option").allTextContents()).slice(1)) {
      await user.choose("Example", name);
      await user.press("Run");
      await user.see(/Ended|waiting/, user.status);
    }
  }
});

visit("errors come as one types, with a fix that can be undone", async (user) => {
  await user.write("aeroasm", COUNT.replace("_ loop", "loop:"));
  await user.see("Line 2 error: a label is an underscore", user.role("list", "Problems"));
  assert.equal(await user.page.locator("#layer .keyword").first().textContent(), "SET");
  await user.page.keyboard.press("Control+Home");
  await user.see("SET", user.page.locator("#hint"));
  await user.audit("problem");
  await user.press(/_ loop/);
  assert.equal(await user.program.inputValue(), COUNT);
  await user.role("list", "Problems").getByRole("listitem").waitFor({ state: "detached" });
  await user.page.keyboard.press("Control+z");
  assert.match(await user.program.inputValue(), /loop:/);
  await user.press("Run");
  await user.see("main.aeroasm:2:1: error", user.output);
  await user.see("cannot run", user.status);
});

visit("a program is written and run by keyboard alone, with completion", async (user) => {
  const { keyboard } = user.page;
  await user.write("tasm", "");
  await keyboard.type("_start:\n  mov c1, 4\nspawn dou");
  await keyboard.press("Control+End");
  await keyboard.type("\nmul c1, 2");
  await keyboard.press("Home");
  await keyboard.type("double:\n");
  for (const key of ["ArrowUp", "ArrowUp", "End", "Control+Space"]) {
    await keyboard.press(key);
  }
  await user.role("option", "double").waitFor();
  await user.audit("completion");
  await keyboard.press("Enter");
  assert.equal(await user.program.inputValue(), "_start:\n  mov c1, 4\n  spawn double\ndouble:\n  mul c1, 2");
  await keyboard.press("F9");
  await keyboard.press("Control+Enter");
  await user.see("At the breakpoint on line 3", user.status);
  await keyboard.press("F8");
  await user.see("C1 = 8", user.output);
  await user.keys("Escape", "Tab", "Tab", "Tab");
  await user.role("button", "Breakpoint on line 3").and(user.page.locator(":focus")).waitFor();
});

visit("files open in any encoding, modules as tabs, and are saved", async (user) => {
  await user.chooseFiles("Open", [["old.as", [...Buffer.from("// "), 0xf6, 0xe8, 0xea, 0xeb, 13, 10]]]);
  await user.see("read as cp1251", user.notice);
  assert.equal(await user.program.inputValue(), "// цикл\n");
  assert.deepEqual((await user.download(() => user.press("Save"))).map(String), ["old.as", "// цикл\n"]);
  await user.chooseFiles("Open", [["p.png", [0x89, ...Buffer.from("PNG\r\n\x1a\n"), 0, 0, 0, 13]]]);
  await user.see("p.png cannot be opened", user.notice);
  await user.chooseFiles("Open", [["m.tasm", "f:\n  mov c1, 5\n"],
    ["ü.tasm", Buffer.from("\uFEFF_init:\n  import m\n_start:\n  spawn m::f\n", "utf16le")]]);
  await user.press("m.tasm");
  await user.press("Breakpoint on line 1");
  await user.press("ü.tasm");
  await user.press("Run");
  await user.see("At the breakpoint on line 2", user.status);
  assert.match(await user.program.inputValue(), /mov c1, 5/);
  user.page.once("dialog", (dialog) => dialog.accept("lib/m"));
  await user.press("Rename");
  await user.see("ü.tasm, line 2 error", user.role("list", "Problems"));
});

visit("input is typed when it is asked for, or given beforehand", async (user) => {
  await user.choose("Example", "lcm.as");
  await user.press("Run");
  await user.role("textbox", "Type a line").fill("12");
  await user.audit("input");
  await user.page.keyboard.press("Enter");
  await user.page.keyboard.type("18\n");
  await user.see("36", user.output);
  await user.press("Input");
  await user.role("textbox", "Input").fill("4 10");
  await user.audit("given");
  await user.press("Run");
  await user.see(/^20\s*$/, user.output);
});

visit("Stop ends a loop, a flood, and a step that never returns", async (user) => {
  await user.write("aeroasm", "_ a\nINC R0\nSTORE M1, R0\nPRINT_MEM M1\nJMP a\n");
  await user.press("Run");
  await user.see("Only its end is kept");
  await user.press("Stop");
  await user.see("Stopped", user.status);
  const lines = (await user.output.textContent()).trim().split("\n");
  assert.ok(lines.length <= 2000);
  assert.equal(lines.at(-1) - lines.at(-1000), 999);

  await user.write("tasm", "_init:\n display maintime\n_start:\n nop\n");
  await user.press("Input");
  await user.role("textbox", "Options").fill("--watch --linger --ticks 999999999999");
  await user.press("Run");
  await user.press("Stop");
  await user.see("Stopped", user.status);
  await user.write("aeroasm", COUNT);
  await user.press("Input");
  await user.role("textbox", "Options").fill("");
  await user.press("Run");
  await user.see("3 2 1", user.output);
});

visit("the state shows what a step has changed, with stacks and calls, and can be edited", async (user) => {
  await user.choose("Language", "stackvm");
  await user.choose("Example", "fib_rec.asm");
  await user.page.locator("#numbers").getByText("18", { exact: true }).click();
  await user.press("Run");
  await user.role("textbox", "Type a line").fill("5");
  await user.press("Send");
  await user.see("breakpoint on line 18", user.status);
  await user.press("Continue");
  await user.see("fib, line 18fib, line 19main, line 6", user.role("group", "State"));
  await user.see(/fib\d+ return address, to line 20; at \d+, GET 0/, user.role("group", "State"));
  await user.audit("frames");
  await user.press("Back");
  await user.see("Before line 17", user.status);
  await user.press("Step");
  await user.see("on line 18", user.status);
  assert.deepEqual(await user.page.getByTitle("changed").evaluateAll((all) => all.map((one) => one.ariaLabel)),
    ["Value of N", "Value of IP"]);
  await user.audit("state");
  await user.press("Reverse");
  await user.see("breakpoint on line 18, after 8 steps", user.status);
  await user.page.locator("#numbers").getByText("18", { exact: true }).click();
  await user.role("textbox", "Value of N").fill("many");
  await user.page.keyboard.press("Enter");
  await user.see("Cannot set N", user.notice);
  await user.role("textbox", "Value of N").fill("6");
  await user.page.keyboard.press("Enter");
  await user.press("Continue");
  await user.see(/10\s*$/, user.output);
});

visit("the slider goes to any of millions of steps, and an error can be gone back from", async (user) => {
  await user.write("aeroasm", "SET R0, 5000000\n_ loop\nDEC R0\nJNZ R0, loop\nDIV R0, R0\n");
  await user.press("Run");
  await user.see("Failed on line 5", user.status);
  await user.audit("failure");
  // As in a drag, each comes before the last has been answered.
  await user.role("slider", "Step").evaluate((slider) => [7, 9000001, 4000001].forEach((step) => {
    slider.value = step;
    slider.dispatchEvent(new Event("input"));
  }));
  await user.see("after 4,000,001 steps", user.status);
  assert.equal(await user.role("textbox", "Value of R0").inputValue(), "3000000");
});

visit("a game runs at 240 ticks a second, with blocks, items, memory, instances and warnings", async (user) => {
  await user.write("tasm", "_init:\n malloc 6\n display c1\n ioblock coin, 1, coin\n_start:\n mptr 2\n wait 9999\n" +
    " nop\ncoin:\n add c1, 1\n spawn _start\n spawn two\n ~spawn three\ntwo:\n mov c2, 2\nthree:\n mov c2, 3\n");
  await user.press("Play");
  await user.press("coin");
  await user.see("C1 = 1", user.role("group", "Game"));
  await user.see("_start #1, due on tick", user.role("group", "Game"));
  await user.see("warning", user.output);
  await user.see("▸ 4", user.page.locator("[aria-current]"));
  await user.press("Pause");
  await user.audit("game");
  const ticks = async () => Number(/tick (\d+)/.exec(await user.page.locator("#clock").textContent())[1]);
  const before = await ticks();
  const start = performance.now();
  await user.press("Pause");
  await user.see(/^([2-9]|\d\d)\.\d\d s/, user.page.locator("#clock"));
  // A slow machine may make fewer, but never more.
  assert.ok(await ticks() - before <= (performance.now() - start) * 0.24 + 20);
  await user.press("Stop");
  await user.role("button", "coin").waitFor({ state: "detached" });
});

visit("an export is the command line's, alone and into a level", async (user) => {
  await user.choose("Language", "tasm");
  await user.choose("Example", "coins.tasm");
  const program = write("coins.tasm", await user.program.inputValue());
  const exported = (...options) => execFileSync(polyasm, ["export", program, "-o", "-", ...options], { stdio: "pipe" });
  await user.press("Game");
  assert.deepEqual(await user.download(() => user.press("Export a level")), ["coins.gmd", exported()]);
  const level = '<?xml version="1.0"?><plist><dict><k>k2</k><s>castle</s><k>k4</k><s>kA2,0;1,1,2,15,3,15;</s>' +
    "</dict></plist>";
  assert.deepEqual(await user.download(() => user.chooseFiles("Put into a level…", [["castle.gmd", level]])),
    ["castle.gmd", exported("--into", write("castle.gmd", level))]);
  await user.chooseFiles("Put into a level…", [["notes.gmd", "hello"]]);
  await user.see("Nothing was exported", user.status);
  await user.see("notes.gmd: error", user.output);
});

visit("Run, Play and Export each take their own options, and the rest is named", async (user) => {
  await user.choose("Language", "tasm");
  await user.choose("Example", "calculator.tasm");
  await user.give("Options", `--at 315,105 --press 'add one' --level-name="My level" --trace --watch --cells 9 x`);
  await user.see("no use for --trace --cells 9 x, and");
  await user.run("Ended");
  await user.see(/= 1\b/, user.output);
  await user.run("Playing", "Play");
  const [, level] = await user.download(() => user.press("Export a level"));
  assert.deepEqual(level, execFileSync(polyasm, ["export", write("calculator.tasm", await user.program.inputValue()),
    "-o", "-", "--at", "315,105", "--press", "add one", "--level-name", "My level"], { stdio: "pipe" }));
  assert.equal((await user.download(() => user.chooseFiles("Put into a level…", [["c.gmd", level]])))[0], "c.gmd");
});

visit("the problems obey the options", async (user) => {
  const problems = user.role("list", "Problems");
  await user.write("tasm", "_init:\n importstd m\n_start:\n spawn m::f\n");
  await user.see("like std/math.tasm, and give the option --stdlib std", problems);
  await user.answer("Add module", "std/m");
  await user.paste("f:\n mov c1, 5\n");
  await user.give("Options", "--stdlib std --set C2=1 --linger --ticks 5");
  await problems.getByRole("listitem").first().waitFor({ state: "detached" });
  await user.run("Ended");
  await user.give("Options", "--stdlib std --group-offset 9999");
  await user.see("lower --group-offset", problems);
  await user.give("Options", "--frobnicate");
  await user.see("Options error: unknown option '--frobnicate'; Help lists the options", problems);
});

visit("a message gives the cure that the page has", async (user) => {
  await user.write("aeroasm", "SYSCALL notepad\n");
  await user.give("Options", "--allow-syscall");
  await user.run("Failed");
  await user.see("SYSCALL starts another program, which a page cannot do", user.output);
  await user.press("Help");
  assert.doesNotMatch(await user.role("group", "Help").textContent(), /-syscall|--dialect|--trace/);
  await user.choose("Language", "assempasc");
  await user.paste(COUNT);
  await user.see("use Rename to end the file's name in .aeroasm", user.role("list", "Problems"));
});

test("no message of the engine names a command or an option that the page lacks", () => {
  const lacking = /'polyasm |TASM_STDLIB.|.TASM_STDLIB|--(allow-syscall|dialect|force|into|trace|dump|profile)| -o /;
  // The page names the language, and lists no warnings.
  const unseen = /^--dialect takes|^neither its name|^the level of --into/;
  const messages = ["core", "dialects", "tools"].flatMap((folder) => {
    const names = fs.readdirSync(path.join(root, "src", folder), { recursive: true });
    return names.filter((name) => name.endsWith(".c")).flatMap((name) =>
      [...fs.readFileSync(path.join(root, "src", folder, name), "utf8").replace(/\/\*.*?\*\/|"\s+"/gs, "")
        .matchAll(/"((?:[^"\\\n]|\\.)*)"/g)].map((match) => match[1]));
  }).filter((message) => lacking.test(message) && !unseen.test(message));
  assert.ok(messages.length > 5);
  assert.deepEqual(messages.map(reword).filter((message) => lacking.test(message)), []);
});

visit("a game shows the level's groups as lamps, and has buttons to fire and to retry", async (user) => {
  await user.write("tasm", "_init:\n alias door, g801\n display ATTEMPTS\n event hit, 1\n_start:\n nop\n" +
    "hit:\n toggleoff door\n");
  await user.press("Play");
  await user.press("fire hit");
  await user.see("door = off", user.page.locator(".lamp:not(.lit)"));
  await user.audit("lamps");
  await user.press("retry");
  await user.see("door = on", user.page.locator(".lamp.lit"));
  await user.see("ATTEMPTS = 2", user.role("group", "Game"));
  await user.press("Stop");
});

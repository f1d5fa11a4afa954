// Runs, games and exports in the page: all that is shown belongs to the step that is shown.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { eventually, visit } from "./browser.js";
import { polyasm, scratch, seeded, write } from "./support.js";

const COUNT = "SET R0, 3\n_ loop\nSTORE M1, R0\nPRINT_MEM M1\nDEC R0\nJNZ R0, loop\n";
const SHOP = "_init:\n display c1\n ioblock coin, 1, coin\n_start:\n nop\ncoin:\n add c1, 1\n";

const WALKS = [
  ["aeroasm", "R1", "", "SET R0, 9\nSET R1, 5\n_ loop\nCALL show\nDEC R0\nSET R2, 100\nDIV R2, R0\nJMP loop\n" +
    "_ show\nADD R1, R2\nSTORE M1, R1\nPRINT_MEM M1\nRET\n"],
  ["stackvm", "N", "", 'N 12\nS "ещё"\nSTART\n"again" PRINT S\nPRINT_INT N\nPUSH N\nSUB N 1\nIF_EQ N 0\nCJUMP done\n' +
    'JUMP again\n"done" STOP\nSTACK\n'],
  ["tasm", "C1", "--watch", "_init:\n display c1\n mov c1, 1\n_start:\n mul c1, 30\n add c2, 1\n spawn other\n" +
    " sl _start, c2, 9\nother:\n add c3, c2\n"],
];

// What the binary's debugger shows when it goes straight to the step, and sets the variable on its way.
function freshRun(language, options, variable, changes, step) {
  const moves = [...changes.filter((change) => change.step <= step), { step }].flatMap((change, i, all) => {
    const count = change.step - (all[i - 1]?.step ?? 0);
    return [count > 0 && `step ${count}`, change.value && `set ${variable} = ${change.value}`].filter(Boolean);
  });
  const { stdout, stderr } = spawnSync(polyasm, ["debug", "p", "--dialect", language, ...options.split(" ")
    .filter(Boolean)], { cwd: scratch, input: [...moves, "state", ""].join("\n"), encoding: "utf8" });
  const values = [...stderr.split("(polyasm) ").at(-2).matchAll(/^(\w+) = (.*)/gm)].map((match) => match.slice(1));
  return { stdout, complaints: stderr.match(/(error|warning): .*/g) ?? [], values: new Map(values) };
}

for (const [language, variable, options, text] of WALKS) {
  visit(`a walk through time in ${language} always shows what a fresh run has`, async (user) => {
    const below = seeded(language);
    let changes = [];
    let shrinkCount = 0;
    const counts = async () =>
      (await user.page.locator("#step-count").textContent()).replaceAll(",", "").split(" of ").map(Number);
    write("p", text);
    await user.write(language, text);
    await user.give("Options", options);
    await user.run(/Ended|Failed/);
    for (let round = 0, length = 0; round < 30; round++) {
      const [from, furthest] = await counts();
      const isOver = /Ended|Failed/.test(await user.status.textContent());
      const kind = below(6);
      if (kind === 0 && !isOver) {
        changes = [...changes.filter((change) => change.step <= from), { step: from, value: 101 + round }];
        await user.value(variable).fill(String(101 + round));
        await user.page.keyboard.press("F8");
        await user.see(/Ended|Failed/, user.status);
      } else if (kind < 3 && (kind === 1 ? from > 0 : !isOver)) {
        await user.press(kind === 1 ? "Back" : "Step");
        await user.seeStep(from + (kind === 1 ? -1 : 1));
      } else {
        await user.seek(below(furthest + 1));
      }
      const fresh = freshRun(language, options, variable, changes, (await counts())[0]);
      const shown = async (name) => (await user.output.locator(`.${name}`).allTextContents()).join("");
      assert.equal(await shown("printed"), fresh.stdout);
      assert.deepEqual((await shown("complaint")).match(/(error|warning): .*/g) ?? [], fresh.complaints);
      const fields = await user.page.locator("#values input").evaluateAll((all) =>
        all.map((field) => [field.ariaLabel.replace("Value of ", ""), field.value]));
      assert.deepEqual(fields, fields.map(([name]) => [name, fresh.values.get(name) ?? "0"]));
      assert.ok(fields.some(([name]) => name === variable));
      shrinkCount += fresh.stdout.length < length ? 1 : 0;
      length = fresh.stdout.length;
    }
    assert.ok(changes.length > 0 && shrinkCount > 2);
  });
}

visit("what was typed belongs to the step that read it, and can be asked for again", async (user) => {
  await user.write("aeroasm", "PAUSE\nSET R0, GET\nSTORE M1, R0\nPRINT_MEM M1\n");
  await user.give("Input", "\n");
  await user.run("Line 1 is waiting");
  await user.page.keyboard.type("unsent");
  await user.run("Line 1 is waiting");
  assert.equal(await user.role("textbox", "Type a line").inputValue(), "");
  await user.page.keyboard.press("Enter");
  await user.see("Line 2 is waiting", user.status);
  await user.page.keyboard.type("oops\n");
  await user.see("Failed on line 2", user.status);
  await user.run("asked for that input again", "Back");
  assert.equal(await user.output.textContent(), "Press Enter to continue...\n\n");
  await user.run("Line 2 is waiting", "Continue");
  await user.page.keyboard.type("7\n");
  await user.see("Ended", user.status);
  await user.output.and(user.page.locator(":focus")).waitFor();
  await user.seek(0);
  assert.equal(await user.output.textContent(), "");
  await user.seek(4);
  assert.equal(await user.output.textContent(), "Press Enter to continue...\n\n7\n7\n");
  await user.seek(1);
  await user.press("Ask again");
  await user.run("Line 2 is waiting", "Continue");
  await user.page.keyboard.type("8\n");
  await user.see(/^Press Enter to continue...\s+8\s8\s$/, user.output);
});

visit("the start and the end of a flood can be gone back to, and its middle says that it is gone", async (user) => {
  await user.write("stackvm", `N 0\nS "${"x".repeat(60)}"\nSTART\n"again" ADD N 1\nPRINT S\nPRINT_INT N\n` +
    'IF_EQ N 160000\nCJUMP done\nJUMP again\n"done" STOP\nSTACK\n');
  await user.run("Ended");
  await user.seek(9);
  assert.match(await user.output.textContent(), /^x{60}\s*1\nx{60}\s*2\n$/);
  await user.seek(150000 * 6);
  assert.match(await user.output.textContent(), /150000\n$/);
  await user.seek(50000 * 6);
  await user.see("no longer kept for this step");
  assert.equal(await user.output.textContent(), "");
});

visit("the student's tutorial can be followed: a watch leads back through its changes", async (user) => {
  await user.press("12. Count the rounds");
  await user.role("button", "Check").waitFor();
  await user.paste("SET R0, GET\n_ loop\nDEC R0\nADD R1, R0\nJNZ R0, loop\nSTORE M1, R1\nPRINT_MEM M1\n");
  await user.run("0 of 3 cases passed", "Check");
  await user.run("This step prints '6', where '10' is expected", "Debug four");
  await user.press("Watch R1");
  for (const change of ["5 (becomes 6)", "3 (becomes 5)", "0 (becomes 3)"]) {
    await user.run(`R1 = ${change}. Before line 4`, "Reverse");
  }
  assert.equal(await user.value("R0").inputValue(), "3");
  await user.run("Before line 3", "Back");
  assert.equal(await user.value("R0").inputValue(), "4");
  await user.run("R1 = 3 (was 0)", "Continue");
  await user.audit("watch");
  await user.press("Watch R1");
  await user.run("Ended", "Continue");
});

visit("a value is set before the step that is asked for next, in any base", async (user) => {
  await user.write("aeroasm", "SET R7, 5\nNOT R7\nSTORE M1, R7\nPRINT_MEM M1\n");
  await user.run("Before line 1", "Step");
  await user.run("Before line 2", "Step");
  assert.deepEqual(await user.page.locator(".fields").first().locator("button").allTextContents(), ["R7", "M1"]);
  await user.value("R7").fill("many");
  await user.page.keyboard.press("F10");
  await user.see("Cannot set R7", user.notice);
  await user.see("Before line 2", user.status);
  await user.value("R7").fill("0x0F");
  await user.page.keyboard.press("F10");
  await user.see("Before line 3", user.status);
  assert.equal(await user.notice.textContent(), "");
  assert.equal(await user.value("R7").inputValue(), "-16");
  await user.choose("Numbers", "Hex");
  assert.equal(await user.value("R7").inputValue(), "0xFFFFFFFFFFFFFFF0");
  await user.value("R7").fill("0xFFFFFFFFFFFFFFFE");
  await user.choose("Numbers", "Binary");
  await user.press("Help");
  await user.run("Ended", "Continue");
  await user.see("-2", user.output);
  assert.ok(await user.role("group", "Help").isVisible());
  await user.press("State");
  assert.equal(await user.value("M1").inputValue(), `0b${"1".repeat(63)}0`);
});

visit("TASM shows items at 0, its tick, and who waits; Over passes a call", async (user) => {
  const state = user.role("group", "State");
  await user.write("tasm", "_init:\n malloc 2\n_start:\n spawn slow\n spawn held\n pause held\n mov c1, 5\n" +
    " sub c1, 5\n nop\nslow:\n wait 99\n nop\nheld:\n wait 50\n nop\n");
  await user.toggleBreakpoint(9);
  await user.run("breakpoint on line 9");
  assert.equal(await user.value("C1").inputValue(), "0");
  assert.equal(await user.value("MEMREG").inputValue(), "0");
  await user.see(/Tick 5, in _start #1.*slow #2, due on tick 100, line 12held #3, paused/, state);
  await user.audit("instances");

  await user.choose("Example", "clock.tasm");
  for (const line of [11, 12, 18, 19, 20, 21, 22]) {
    await user.run(`Before line ${line},`, "Over");
  }
  await user.run("Before line 27", "Step");
  await user.run("Before line 13", "Step");
  await user.see("On this line", state);
  assert.equal(await user.value("x").inputValue(), "754");
  assert.equal(await user.page.getByTitle("changed").count(), 0);
});

visit("the status has a failure's cause, and a line only if one is at fault", async (user) => {
  await user.write("aeroasm", "_ a\nCALL a\n");
  await user.run(/^Failed on line 2: stack overflow.* end\? Go back/);
  await user.give("Options", "--set R77=1");
  await user.run(/^Failed: --set takes/);
});

visit("a million instances do not keep the page from its error", async (user) => {
  await user.write("tasm", "_start:\n SPAWN _start\n ~SPAWN _start\n ~ADD C1, 1\n");
  await user.run("Failed on line");
  await user.see(/\d{3},\d{3} more/, user.role("group", "State"));
});

visit("Stop explains a stuck loop, for as long as the run stands there", async (user) => {
  await user.write("aeroasm", "SET R0, 5\nSET R1, 2\n_ loop\nSUB R0, R1\nJNZ R0, loop\n");
  await user.press("Run");
  await user.page.locator("#step[aria-disabled=true]").waitFor();
  await user.run("Stopped before", "Stop");
  await user.see(/Line 5: the run is in a loop, and this is its test; now R0 = -\d+/);
  await user.audit("stuck");
  await user.run(/^Before line/, "Step");
  assert.equal(await user.role("list", "Loops").textContent(), "");
});

visit("a slow run goes step by step, through a question, and up to a breakpoint", async (user) => {
  await user.write("aeroasm", COUNT.replace("3", "GET"));
  await user.toggleBreakpoint(6);
  await user.choose("Pace", "½/s");
  await user.run("Before line 1", "Slowly");
  await user.choose("Pace", "20/s");
  await user.role("textbox", "Type a line").fill("900");
  await user.run("At the breakpoint on line 6, after 4 steps", "Send");
  await user.toggleBreakpoint(6);
  await user.run(/after \d\d+ steps/, "Slowly");
  await user.press("Stop");
  assert.equal(await user.role("button", "Slowly").getAttribute("aria-pressed"), "false");
  await user.run("Ended after 3,601 steps", "Continue");
});

visit("a breakpoint moves to the line where the run stops, or is removed with a word", async (user) => {
  await user.write("aeroasm", COUNT);
  await user.toggleBreakpoint(2);
  await user.toggleBreakpoint(7);
  await user.run("breakpoint on line 3");
  assert.deepEqual(await user.breakpoints(), ["3"]);
  await user.see("line 7 of main.aeroasm is removed. No instruction", user.notice);
});

visit("an edit takes away the errors and the game of the program before it", async (user) => {
  await user.write("aeroasm", "PRINT_MEM M1\nDIV R0, R0\n");
  await user.run("Failed");
  await user.program.fill("PRINT_MEM M1\n");
  await user.see("From before the last change");
  assert.equal(await user.output.textContent(), "0\n");
  await user.press("New");
  await user.write("tasm", SHOP);
  await user.run("Playing", "Play");
  await user.program.fill(`${SHOP}\n`);
  assert.equal(await user.page.locator("#scene").textContent(), "");
});

visit("a paused game takes no touch, and touches at once get a tick each", async (user) => {
  const many = Array.from({ length: 205 }, (_, i) => ` display c${i + 2}\n`).join("");
  await user.write("tasm", SHOP.replace("_start", `${many} ioblock twice, 2, twice\n_start`) + "twice:\n mul c1, 2\n");
  await user.run("Playing. Touch a block.", "Play");
  await user.see("Items, 200 of 206");
  await user.run("Paused", "Pause");
  const touch = () => user.role("group", "Blocks").evaluate((row) =>
    [...row.querySelectorAll(":not(.event)")].forEach((one) => one.click()));
  await touch();
  await user.run("Playing", "Pause");
  await touch();
  await user.see("C1 = 2C2", user.role("group", "Game"));
  assert.doesNotMatch(await user.output.textContent(), /race/);
});

visit("a refused level ends no game and no run, and is named as the user knows it", async (user) => {
  await user.write("tasm", SHOP);
  await user.run("Playing", "Play");
  await user.chooseFiles("Put into a level…", [["main.tasm", SHOP]]);
  await user.see(/^Nothing was exported. main.tasm: error: .*level/, user.notice);
  assert.doesNotMatch(await user.notice.textContent(), /-o|level\//);
  await user.press("coin");
  await user.see("C1 = 1", user.role("group", "Game"));
  await user.run("Ended");
  await user.press("Game");
  await user.chooseFiles("Put into a level…", [["notes.gmd", "hello"]]);
  await user.see("notes.gmd: error", user.notice);
  await user.run("Before line", "Back");
});

visit("a run leaves no Worker behind, and a trap is not called a lack of memory", async (user) => {
  await user.write("aeroasm", "_ a\nJMP a\n");
  for (let i = 0; i < 8; i++) {
    await user.page.keyboard.press("Control+Enter");
  }
  await user.run("Stopped", "Stop");
  // The editor's, that of the tasks, the run's, and the one that the next run will get.
  await eventually(() => assert.equal(user.page.workers().length, 4));
  await user.page.workers().at(-1).evaluate(() => {
    TextDecoder.prototype.decode = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await user.run("polyasm itself has failed: RuntimeError: unreachable");
  await user.write("aeroasm", COUNT);
  await user.run("Ended");
});

// Tasks in the page: for the student who checks an answer, and for the teacher who hands them out.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { eventually, visit, visitInBoth } from "./browser.js";
import { address, polyasm, write } from "./support.js";

const RIGHT = "SET R0, GET\n_ loop\nSTORE M1, R0\nPRINT_MEM M1\nDEC R0\nJNZ R0, loop\n";
const HEAD = "title: Count <b>down</b>\nprogram: down.aeroasm\nforbid: SUB\n--- statement\nСчитайте `до <i>1`,\n" +
  "</script><img src=x>.\n\n```\n3 & 2\n```\n--- starter\nSET R0, GET\n";
const CASES = "=== three\n--- stdin\n3\n--- stdout\n3\n2\n1\n=== one\n--- stdin\n1\n--- stdout\n1\n";
const HANDOUT = HEAD + CASES;
const TASK = `# secret-comment\n${HEAD}--- solution\n${RIGHT.replaceAll("loop", "secret_label")}${CASES}` +
  "=== secret-name\nhidden: yes\n--- stdin\n2 secret-input\n--- stdout\n2\n1\n";
const OTHER = "program: one.as\n--- solution\nvar input 0 1 begin output 0 end // secret\n=== a\n--- stdout\n1\n";

// These two are stored formats: they must open in every later release.
const LINK_2 = "#v2.H4sIAAAAAAACA6tWKkkszi5WsopWKijKTy9KzLVSyE4tKNFLLI7Js7W1VUhUiq0FACyzpNglAAAA";
const WORK_2 = '{"format":2,"time":1,"language":"assempasc","files":[{"name":"kept.as","text":"var begin end"}],' +
  '"input":"","options":"","task":"program: kept.as\\n=== a","solved":"[\\"var begin end\\"]"}';

const linkTo = (...tasks) => `${address}#v2.${gzipSync(JSON.stringify({ tasks })).toString("base64url")}`;
const panel = (user) => user.role("group", "Tasks");
const cases = (user) => user.role("list", "Cases").getByRole("listitem");
const stored = (user) => user.page.evaluate(() => JSON.stringify({ ...localStorage }));

async function openTask(user, text, name = "down.suite") {
  await user.chooseFiles("Open", [[name, text]]);
  await user.role("button", "Check").waitFor();
}

async function check(user, program, status) {
  await user.paste(program);
  await user.run(status, "Check");
}

visit("the course is on the first screen, with its ticks and its solutions", async (user) => {
  await user.audit("course");
  await user.press("1. Print a number");
  await user.run("0 of 1 case passed", "Check");
  await panel(user).getByText("Show the solution").click();
  await check(user, await panel(user).locator("details pre").textContent(), "The case passes: 2 instructions");
  await user.audit("task");
  await user.press("Next");
  await user.see("2 of 31", panel(user));
  await user.reload();
  await user.press("All tasks");
  await user.press("1. Print a number solved");
  await user.paste("var begin end");
  await eventually(async () => assert.equal(await user.role("img", "solved").count(), 0));
  await user.press("Undo");
  await user.role("img", "solved").waitFor();
});

visit("a statement is text, and Check shows each case", async (user) => {
  await openTask(user, HANDOUT);
  await user.see("Count <b>down</b>", panel(user));
  await user.see("Считайте до <i>1, </script><img src=x>.", panel(user).locator("p"));
  assert.deepEqual(await panel(user).locator("code, pre").allTextContents(), ["до <i>1", "3 & 2\n", "SUB"]);
  await check(user, RIGHT.replace("JNZ", "JZ"), "0 of 2 cases passed");
  assert.deepEqual(await cases(user).first().locator("dd").allTextContents(), ["3\n", "3\n2\n1\n", "3\n"]);
  await user.see("A part of the output is missing", cases(user).first());
  await user.audit("cases");
  await check(user, `${RIGHT}SUB R0, R0\n`, "0 of 2");
  await user.see("breaks 'forbid: SUB' on line 7", cases(user));
  await check(user, "JPM x\n", "0 of 2");
  assert.equal(await cases(user).count(), 1);
  await check(user, RIGHT, "All 2 cases pass: 5 instructions, 18 steps");
  assert.deepEqual(await user.download(() => user.press("Save")), ["down.aeroasm", Buffer.from(RIGHT)]);
  await user.paste("");
  await user.chooseFiles("Open", [["Down (1).aeroasm", RIGHT]]);
  await user.see("is updated", user.notice);
  await user.role("img", "solved").waitFor();
});

visit("a failing case opens at the step that prints its first wrong line", async (user) => {
  const rows = [
    ["p.aeroasm", "", "3", "3\n2", RIGHT, "prints '1', a line too many. Before line 4, after 10 steps", "3\n2\n"],
    ["p.aeroasm", "match: words\n", "3", "3 9 1", RIGHT, "prints '2', the first wrong line. Before line 4", "3\n"],
    ["p.aeroasm", "", "3000000", "7", "SET R0, GET\n_ a\nDEC R0\nJNZ R0, a\nPRINT_MEM M1\nJMP a\n",
      "prints '0', where '7' is expected. Before line 5, after 6,000,001 steps", ""],
    ["p.aeroasm", "", "0", "0\n1", "PRINT_MEM M1\nDIV R0, R0\n", "ends with an error. Failed on line 2", "0\n"],
    ["p.as", "", "5", "6", "var input 0 ?\nbegin\noutput 0 end", "where '6' is expected. Before line 3, after 1", ""],
    ["p.asm", "", "", "2", "START\nPRINT_INT 1\nSTOP\nSTACK\n", "Before line 2, after 0 steps", ""],
    ["p.res", "run: --set A=2\n", "", "one (1)", "T\nWhereas (hereinafter A) is one (1)\nResolved, publish A",
      "prints 'two (2)', where 'one (1)' is expected. Before line 3", ""],
    ["p.tasm", "run: --set C1=4 --press b\n--- file m.tasm\nf:\n add c1, 1\n", "", "C1 = 4",
      "_init:\n import m\n ioblock m::f, 0, b\n_start:\n breakpoint\n", "Line 1 of the output is wrong. Ended",
      "C1 = 5"],
  ];
  for (const [i, [name, more, input, expected, program, status, output]] of rows.entries()) {
    await openTask(user, `title: T${i}\nprogram: ${name}\n=== a\n${more}--- stdin\n${input}\n--- stdout\n${expected}`);
    await user.see(`T${i}`, panel(user));
    await check(user, program, "0 of 1");
    await user.toggleBreakpoint(1);
    await user.run(status, "Debug a");
    assert.equal((await user.output.locator(".printed").allTextContents()).join("").trim(), output.trim());
  }
});

visit("an endless case costs only itself, and Stop ends a check", async (user) => {
  const loop = "SET R0, GET\n_ a\nJNZ R0, a\n";
  await openTask(user, "program: p.aeroasm\n=== endless\n--- stdin\n1\n=== fine\n--- stdin\n0\n" +
    "=== for ever\nrun: --max-steps 0\n--- stdin\n1\n");
  await check(user, loop, "Checking");
  await user.see("fine Passed", cases(user));
  await user.run("Stopped", "Stop");
  await user.run("It does not end. Failed on line 3", "Debug endless");
});

visitInBoth("the same link brings one's work and its tick, and a corrected one the work", async (user, open) => {
  const first = await open(linkTo("program: other.as\n=== a", HANDOUT));
  await first.press("Next");
  await first.see("Count", panel(first));
  await check(first, RIGHT, "All 2 cases pass");
  await first.page.close();
  const again = await open(linkTo("program: other.as\n=== a", HANDOUT));
  await again.hasText(RIGHT);
  await again.role("img", "solved").waitFor();
  await again.page.close();
  const corrected = await open(linkTo(`${HANDOUT.replace("Count", "Go")}=== two\n--- stdin\n2\n--- stdout\n2\n1\n`));
  await corrected.see("Your program is kept", corrected.notice);
  await corrected.hasText(RIGHT);
  assert.equal(await corrected.role("img", "solved").count(), 0);
  await corrected.run("All 3 cases pass", "Check");
  assert.equal((await corrected.works()).length, 1);
  const unrelated = await open(linkTo("title: Next week\nprogram: down.aeroasm\n=== b"));
  await unrelated.hasText("");
});

visit("format 2 of links and of saved work opens", async (user, open) => {
  await user.page.evaluate((work) => localStorage.setItem("polyasm.work.a", work), WORK_2);
  const guest = await open(address + LINK_2);
  await guest.hasText("var begin end");
  await guest.role("img", "solved").waitFor();
});

visit("a task may be saved in any way, and a damaged one harms no work", async (user) => {
  const task = "title: Сумма\r\nprogram: p.asm\r\n--- starter\r\nSTART\r\n=== a\r\n";
  const cp1251 = Buffer.from([...task].map((letter) => letter.charCodeAt(0) - (letter > "z" ? 0x350 : 0)));
  for (const bytes of [cp1251, Buffer.from(`\ufeff${task}`, "utf16le"), Buffer.from(`\ufeff${task}`)]) {
    await user.press("New");
    await openTask(user, bytes, "task.txt");
    await user.see("Сумма", panel(user));
    await user.hasText("START\n");
  }
  await user.paste("; mine");
  const before = await stored(user);
  for (const link of [linkTo(task.replace("===", "==")), linkTo(7), linkTo(task).slice(0, -9)]) {
    await user.page.evaluate((hash) => (location.hash = hash), new URL(link).hash);
    await user.see("This link is damaged", user.notice);
    await user.press("Close");
  }
  await user.chooseFiles("Open", [["big.suite", task.padEnd(3 << 20)]]);
  await user.see("limit of 2 MiB", user.notice);
  assert.equal(await stored(user), before);
  await user.chooseFiles("Open", [["cut.suite", task.slice(0, 40)]]);
  await user.see("cut.suite is damaged", user.notice);
  await user.openWork("p.asm");
  await user.hasText("; mine");
});

visit("a teacher writes a task, sees its faults at their lines, and debugs its solution", async (user) => {
  await user.choose("Language", "suite");
  await user.run("All 2 cases pass", "Check");
  await user.paste(TASK.replace("SUB", "SBU"));
  await user.see("Line 4 error: 'SBU' is no instruction", user.role("list", "Problems"));
  await user.run("main.suite, line 4: 'SBU'", "Check");
  await check(user, TASK.replace("DEC R0", "INC R0\nJMP end").replace("=== three",
    "PRINT_MEM M1\n_ end\nPRINT_MEM M2\n$&"),
  "0 of 3");
  await user.audit("teacher");
  await user.press("a page");
  await user.see("nothing is handed out, since the solution fails", user.notice);
  await user.run("where '2' is expected. Before line 24", "Debug three");
  await user.paste(TASK.replace("hidden: yes\n--- stdin", "--- stdin\nhidden: yes"));
  await user.see("warning: this line is only text", user.role("list", "Problems"));
  await user.press("Tasks");
  await user.press("a link");
  await user.see("hides nothing", user.notice);
  await user.paste(TASK);
  await user.press("Try as a student");
  await user.see("Your teacher also has 1 hidden case", panel(user));
  await user.hasText("SET R0, GET\n");
  await user.openWork("main.suite");
  await user.hasText(TASK);
});

visit("no handout holds a secret, and each kind works for a student", async (user, open) => {
  await user.chooseFiles("Open", [["down.suite", TASK], ["one.suite", OTHER]]);
  await user.press("a link");
  const link = await user.role("textbox", "Link").inputValue();
  const [pageName, page] = await user.download(() => user.press("a page"));
  const [, zip] = await user.download(() => user.press("files"));
  const unzipped = execFileSync("unzip", ["-p", write("handout.zip", zip)], { encoding: "utf8" });
  const { tasks } = JSON.parse(gunzipSync(Buffer.from(link.split("#v2.")[1], "base64url")));
  const inside = /<script id="inside"[^>]*>(.*?)<\/script>/s.exec(page)[1];
  const byBinary = write("handout.txt", "");
  execFileSync(polyasm, ["test", write("down.suite", TASK), "--handout", byBinary]);
  assert.equal(tasks[0], fs.readFileSync(byBinary, "utf8"));
  assert.deepEqual([JSON.parse(inside), unzipped], [tasks, tasks.join("")]);
  assert.doesNotMatch(inside, /secret|solution/);
  assert.doesNotMatch(page.toString(), /secret[-_]|--- solution\\n/);
  assert.equal(await user.role("button", "Share").count(), 0);

  const student = await open(pathToFileURL(write(pageName, page)).href);
  await student.see("1 of 2", panel(student));
  await check(student, RIGHT, "All 2 cases pass: 5 instructions, 18 steps. Par: 5 instructions, 18 steps");
  await student.press("All tasks");
  await student.role("button", "2. one.as").waitFor();
  assert.equal(await panel(student).getByRole("listitem").count(), 2);
  await student.page.close();

  await user.paste(TASK.replace("Считайте", "Count"));
  const [, corrected] = await user.download(() => user.press("a page"));
  const later = await open(pathToFileURL(write(pageName, corrected)).href);
  await later.see("Your program is kept", later.notice);
  await later.hasText(RIGHT);

  await user.chooseFiles("Open", [["one.suite", OTHER.replace("one.as", "DOWN.aeroasm")]]);
  await user.see("one.suite is updated", user.notice);
  await user.press("a link");
  await user.see("both ask for down.aeroasm", user.notice);
});

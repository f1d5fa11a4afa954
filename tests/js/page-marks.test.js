// Marking a class in the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { visit } from "./browser.js";
import { polyasm, scratch, write, zip } from "./support.js";

const TASKS = [
  ["one.suite", "program: one.as\n=== plain\n--- stdin\n1\n--- stdout\n1\n" +
    "=== secret\nhidden: yes\n--- stdin\n5\n--- stdout\n5\n"],
  ["two.suite", "program: two.tasm\n--- solution\n_start:\n mov c1, 2\n=== two\n--- stdout\nC1 = 2\n"]];
const SHEET = "Identifier;Full name;Note;Max\r\nParticipant 1;<b>Ann</b>;;10,00\r\nParticipant 2;Bo;;10,00\r\n";
const CLASS = [
  ["bAnnb_1_assignsubmission_file/one.as", "var input 0 ? begin output 0 end"],
  ["bAnnb_1_assignsubmission_file/two.tasm", "_init:\n import lib/m\n_start:\n spawn m::f ; private\n"],
  ["bAnnb_1_assignsubmission_file/lib/m.tasm", "f:\n mov c1, 3\n"],
  ["Bo_2_assignsubmission_onlinetext/onlinetext.html", "<p>var input 0 1 // private</p><p>begin output 0 end</p>"],
  ["<img src=x>_3_assignsubmission_file/one.as", "var oops"]];

async function prepare(user, tasks, files) {
  await user.chooseFiles("Open", tasks);
  await user.press("Marks");
  await user.chooseFiles("Choose the download…", [["class.zip", zip(files)]]);
}

visit("the page gives the binary's table, sheet and feedback", async (user) => {
  await prepare(user, TASKS, CLASS);
  await user.chooseFiles("Choose the sheet…", [["sheet.csv", SHEET]]);
  await user.run("Nothing was marked", "Mark the class");
  await user.see("sheet.csv: error: there is not just one column 'Grade'; type one of these into Column: 'Note'");
  await user.role("textbox", "Column").fill("Note");
  await user.run("Marked 3 students", "Mark the class");
  await user.see("'<img src=x>' (3) has work, and no row", user.role("list", "Messages"));
  const table = execFileSync(polyasm, ["grade", "-q", ...TASKS.map((task) => write(...task)), "--csv", "marks.csv",
    "--feedback", "feedback.zip", "--worksheet", write("sheet.csv", SHEET), "--column", "Note",
    "--class", write("class.zip", zip(CLASS))], { cwd: scratch });
  write("table.txt", table);
  for (const name of ["marks.csv", "feedback.zip", "table.txt"]) {
    assert.deepEqual(await user.download(() => user.press(`Save ${name}`)),
      [name, fs.readFileSync(path.join(scratch, name))]);
  }
  assert.match(fs.readFileSync(path.join(scratch, "marks.csv"), "utf8"), /;6,67;.*;3,33;/s);
});

visit("a failing cell opens its program on that case, and no student's work is stored", async (user) => {
  await prepare(user, TASKS, CLASS);
  await user.run("Marked 3 students", "Mark the class");
  await user.audit("marks");
  await user.run("Bo (2): This step prints '1', where '5' is expected. Before line 2", "Bo (2), secret: wrong output");
  await user.hasText("var input 0 1 // private\nbegin output 0 end\n");
  await user.paste("var input 0 ? begin output 0 end // private");
  await user.run("All 2 cases pass", "Check");
  await user.press("Marks");
  await user.run("Line 1 of the output is wrong. Ended", "bAnnb (1), two: wrong output");
  await user.see("C1 = 3", user.output);
  await user.press("Marks");
  await user.run("one.as cannot run", "<img src=x> (3), plain: does not compile");
  assert.doesNotMatch(await user.page.evaluate(() => JSON.stringify([localStorage, sessionStorage])), /private|oops/);
});

visit("a marking shows its progress, and Stop ends it", async (user) => {
  const endless = "program: a.aeroasm\n=== a\nhidden: yes\nrun: --max-steps 0\n";
  await prepare(user, [["a.suite", endless]], [["ann/a.aeroasm", "HALT"], ["bo/a.aeroasm", "_ a\nJMP a"]]);
  await user.run("Marking", "Mark the class");
  await user.role("rowheader", "ann").waitFor();
  assert.equal(await user.role("progressbar", "Marking").evaluate((bar) => bar.position), 0.5);
  await user.run("Stopped", "Stop");
  await user.role("progressbar", "Marking").waitFor({ state: "hidden" });
  assert.equal(await user.role("button", "Save marks.csv").count(), 0);
});

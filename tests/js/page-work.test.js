// What the page keeps: saved work, links, and files that are opened and saved.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { eventually, visit, visitInBoth } from "./browser.js";
import { address, polyasm, root, scratch, write, zip } from "./support.js";

const COUNT = "SET R0, 3\n_ loop\nSTORE M1, R0\nPRINT_MEM M1\nDEC R0\nJNZ R0, loop\n";

// These two are stored formats: they must open in every later release.
const LINK_1 = "#v1.H4sIAAAAAAACA0WNsQrCMBRFfyW8ORGdxO5BHKKSZjMib3iWYPMSTAqF0n83nVzP4Z67wIg8TDgQdID0TVgiSHiHkQp0jw" +
  "UY46Y-lOvu7yvNtdFeO2H3Upy189y7m9XCHGRDnu_2cnUvo00jnmF9Sgicp211bIGUa0jcLkCpiLMqlXIRJ1h_tHgiypEAAAA";
const WORK_1 = '{"format":1,"time":1,"language":"aeroasm","files":[{"name":"kept.aeroasm","text":"SET R0, GET\\n' +
  'STORE M1, R0\\nPRINT_MEM M1\\n"}],"input":"7","options":"--max-steps 9"}';

const example = (name) => fs.readFileSync(path.join(root, "examples/tasm", name), "utf8");
const tabs = (user) => user.role("group", "Files").getByRole("button").allTextContents();
const stored = (user) => user.page.evaluate(() => JSON.stringify({ ...localStorage }));

visitInBoth("work survives a reload, an example and a second tab", async (user, open) => {
  await user.write("aeroasm", COUNT);
  await user.reload();
  await user.choose("Example", "gcd.aeroasm");
  await user.choose("Your work", { index: 1 });
  assert.equal(await user.program.inputValue(), COUNT);
  await user.paste("SET R0, 1");
  const other = await open();
  assert.equal(await other.program.inputValue(), "SET R0, 1");
  await other.paste("SET R0, 2");
  await user.see("changed in another tab", user.notice);
  for (const [visitor, text] of [[user, "SET R0, 1"], [other, "SET R0, 2"]]) {
    await visitor.reload();
    assert.equal(await visitor.program.inputValue(), text);
  }
  // A tab that was frozen has heard of no change.
  await other.page.evaluate(() => (localStorage[sessionStorage["polyasm.current"]] += " "));
  await other.paste("SET R0, 3");
  await other.see("changed in another tab", other.notice);
});

visit("a link neither replaces one's work nor runs, and its text stays text", async (user, open) => {
  const markup = "<img src=x onerror=alert(1)>";
  await user.write("stackvm", `S "${markup}"\nSTART\nPRINT S\nSTOP\nSTACK\n`);
  await user.press("Share");
  const link = await user.role("textbox", "Link").inputValue();
  await user.audit("link");
  await user.paste("; mine");
  const guest = await open(link);
  assert.match(await guest.program.inputValue(), /onerror/);
  assert.equal(await guest.output.textContent(), "");
  await guest.press("Run");
  await guest.see(markup, guest.output);
  assert.equal(await guest.page.locator("img").count(), 0);
  await guest.paste("; theirs");
  await guest.choose("Your work", { index: 2 });
  assert.equal(await guest.program.inputValue(), "; mine");

  const packed = (value) => `${address}#v1.${gzipSync(JSON.stringify(value)).toString("base64url")}`;
  for (const [url, complaint] of [[link.slice(0, -9), "damaged"], [`${address}#v3.a`, "later polyasm"],
    [packed("x".repeat(3e6)), "too large"], [`${address}#v1.${"a".repeat(70000)}`, "too large"],
    [packed({ ...JSON.parse(WORK_1), files: [{ name: "../a", text: "" }] }), "damaged"]]) {
    const visitor = await open(url);
    await visitor.see(complaint, visitor.notice);
  }
  await user.paste(randomBytes(60000).toString("base64"));
  await user.press("Share");
  await user.see("too large for a link", user.notice);
});

visitInBoth("format 1 of saved work and of a link opens, and a later one is left alone", async (user, open) => {
  await user.page.evaluate((work) => Object.assign(localStorage,
    { "polyasm.work.a": work, "polyasm.work.b": '{"format":3}' }), WORK_1);
  const visitors = [await open(), await open(address + LINK_1)];
  await visitors[0].see("from a later polyasm", visitors[0].notice);
  for (const visitor of visitors) {
    await visitor.press("Run");
    await visitor.see("7", visitor.output);
    await visitor.press("Input");
    assert.equal(await visitor.role("textbox", "Options").inputValue(), "--max-steps 9");
  }
  assert.equal(await user.page.evaluate(() => localStorage["polyasm.work.b"]), '{"format":3}');
});

visitInBoth("full storage is told, again after Close", async (user) => {
  await user.page.evaluate(() => {
    for (let size = 1 << 22, i = 0; size > 0; i++) {
      try {
        localStorage[i] = "x".repeat(size);
      } catch {
        size >>= 1;
      }
    }
  });
  await user.write("aeroasm", COUNT);
  await user.see("storage is full", user.notice);
  await user.press("Close");
  await user.paste(COUNT.replace("3", "4"));
  await user.see("storage is full", user.notice);
  await user.paste(COUNT);
  user.page.once("dialog", (dialog) => dialog.dismiss());
  await user.choose("Example", "gcd.aeroasm");
  assert.equal(await user.program.inputValue(), COUNT);
});

visitInBoth("refused storage is told, and all else works", async (user) => {
  await user.write("aeroasm", COUNT);
  await user.see("refuses the page its storage", user.notice);
  await user.press("Run");
  await user.see("3 2 1", user.output);
}, () => Object.defineProperty(window, "localStorage", {
  get() {
    throw new DOMException("no", "SecurityError");
  },
}));

visitInBoth("only Rename changes a work's name or language, and the list tells works apart", async (user) => {
  for (const text of ["// first", "// second"]) {
    await user.choose("Example", "lcm.as");
    await user.paste(text);
  }
  const before = await stored(user);
  await user.choose("Language", "stackvm");
  await user.choose("Example", "fib_rec.asm");
  await user.toggleBreakpoint(5);
  assert.equal(await stored(user), before);
  await user.openWork("lcm.as");
  await user.hasText("// first");
  await user.openWork("lcm.as (2)");
  await user.paste(COUNT);
  await user.answer("Rename", "lab 1.2");
  await user.role("button", "lab 1.2.as").waitFor();
  await user.answer("Rename", "lab.AeroAsm");
  await user.run("Ended after 13 steps");
  for (const text of ["INC R1", "INC R2"]) {
    await user.press("New");
    await user.paste(text);
  }
  assert.deepEqual((await user.works()).map((label) => label.split(",")[0]),
    ["main-2.aeroasm", "main.aeroasm", "lab.AeroAsm", "lcm.as"]);
});

visit("the list has the time of the last change", async (user) => {
  await user.page.clock.setFixedTime(new Date(2030, 0, 5, 9, 10));
  await user.paste("// a");
  await user.page.clock.setFixedTime(new Date(2030, 0, 5, 9, 25));
  await user.paste("// b");
  assert.match((await user.works())[0], /^main.as, Jan 5, 9:25/);
});

visitInBoth("what is deleted in another tab stays deleted", async (user, open) => {
  await user.write("aeroasm", COUNT);
  const other = await open();
  await other.answer("Delete");
  await user.see("deleted in another tab", user.notice);
  await user.hasText(COUNT);
  assert.deepEqual([await user.works(), await other.works(), await stored(other)], [[], [], "{}"]);
});

visitInBoth("one's own link is one's own work, also with a full stop after it", async (user, open) => {
  await user.write("aeroasm", COUNT);
  await user.press("Share");
  const link = await user.role("textbox", "Link").inputValue();
  await user.reload();
  await user.paste("INC R0");
  assert.equal((await user.works()).length, 1);
  for (const end of [".", ")", "%29,"]) {
    const guest = await open(link + end);
    await guest.hasText(COUNT);
  }
});

visit("a link is copied within the click, as Safari demands", async (user) => {
  await user.page.evaluate(() => {
    navigator.clipboard.write = async ([item]) => {
      window.copiedIn = window.event?.type;
      window.copied = await (await item.getType("text/plain")).text();
    };
  });
  await user.press("Share");
  await user.see("The link is copied", user.notice);
  assert.deepEqual(await user.page.evaluate(() => [window.copiedIn, window.copied]),
    ["click", await user.role("textbox", "Link").inputValue()]);
});

visit("a program with modules is saved as one zip, and opens whole", async (user) => {
  await user.choose("Language", "tasm");
  await user.choose("Example", "sha256.tasm");
  await user.answer("Add module", "ещё/unused");
  const [name, bytes] = await user.download(() => user.press("Save"));
  assert.equal(name, "sha256.zip");
  execFileSync("python3", ["-m", "zipfile", "-e", write(name, bytes), path.join(scratch, "unpacked")]);
  const printed = execFileSync(polyasm, [path.join(scratch, "unpacked/sha256.tasm")], { encoding: "utf8" });
  await user.press("sha256.tasm");
  await user.answer("Delete");
  await user.chooseFiles("Open", [[name, bytes]]);
  await user.role("button", "ещё/unused.tasm").waitFor();
  assert.deepEqual(await tabs(user), ["sha256.tasm", "lib/word.tasm", "ещё/unused.tasm"]);
  await user.run("Ended");
  assert.equal(await user.output.textContent(), printed);
  await user.chooseFiles("Open", [[name, bytes]]);
  await user.page.locator("#timeline").waitFor({ state: "hidden" });
  assert.equal((await user.works()).length, 1);
});

visit("a zip of a folder opens too, and one that cannot says why, and ends no run", async (user) => {
  await user.chooseFiles("Open", [["mine.zip", zip([["mine/lib/numbers.tasm", example("lib/numbers.tasm")],
    ["mine/", ""], ["mine/.DS_Store", "\0"], ["__MACOSX/mine/._clock.tasm", "\0"], ["mine/notes.txt", "To do"],
    ["mine/clock.tasm", example("clock.tasm")]])]]);
  await user.see(/^notes.txt is left out: it is no program. $/, user.notice);
  assert.deepEqual(await tabs(user), ["clock.tasm", "lib/numbers.tasm"]);
  await user.run("Ended");
  const level = execFileSync(polyasm, ["export", "examples/tasm/coins.tasm", "-q", "-o", "-"], { cwd: root,
    stdio: "pipe" });
  for (const [name, content, complaint] of [["cut.zip", zip([["a.as", "var"]]).subarray(0, 40), "cut short"],
    ["none.zip", zip([]), "it is empty"], ["big.zip", zip([["a.as", " ".repeat(3e6)]]), "a.as cannot be opened"],
    ["many.zip", zip(Array.from({ length: 101 }, (_, i) => [`${i}.as`, ""])), "more than 100 files"],
    ["coins.gmd", level, "it is a level"]]) {
    await user.chooseFiles("Open", [[name, content]]);
    await user.see(complaint, user.notice);
  }
  await user.run("Before line", "Back");
});

visit("a module that is opened goes where it is imported, and a newer copy updates its tab", async (user) => {
  const numbers = example("lib/numbers.tasm");
  await user.chooseFiles("Open", [["clock.tasm", example("clock.tasm")]]);
  await user.see("cannot read the module 'lib/numbers.tasm'", user.role("list", "Problems"));
  await user.chooseFiles("Open", [["numbers.tasm", numbers]]);
  await user.role("button", "lib/numbers.tasm").waitFor();
  await user.chooseFiles("Open", [["numbers (1).tasm", `${numbers}; newer\n`]]);
  await user.see("lib/numbers.tasm is updated", user.notice);
  await user.hasText(`${numbers}; newer\n`);
  await user.press("Undo");
  await user.hasText(numbers);
  await user.run("Ended");
  assert.equal((await user.works()).length, 1);

  await user.chooseFiles("Open", [["b.tasm", "f:\n nop\n"], ["a.tasm", "_init:\n import ../deep/b\n"],
    ["p.tasm", "_init:\n IMPORT lib/a ; ours\n_start:\n nop\n"]]);
  await eventually(async () => assert.deepEqual(await tabs(user), ["p.tasm", "lib/a.tasm", "deep/b.tasm"]));
  await user.chooseFiles("Open", [["typo.tasm", "_strat:\n nop\n"]]);
  await user.see("typo.tasm has no _start, so it is added as a module", user.notice);
  await user.answer("Add module", "other/b");
  await user.chooseFiles("Open", [["b.tasm", "g:\n nop\n"]]);
  await user.see("it could be deep/b.tasm or other/b.tasm", user.notice);
});

visit("a guessed encoding can be corrected, and is saved so", async (user) => {
  await user.chooseFiles("Open", [["r.resolution",
    Buffer.from('A Resolution\nRESOLVED, that we publish "\xe4\xe0".\n', "latin1")]]);
  await user.see("read as cp1252", user.notice);
  await user.audit("encoding");
  await user.choose("Encoding of r.resolution", "cp1251");
  await eventually(async () => assert.match(await user.program.inputValue(), /"да"/));
  await user.reload();
  assert.match(await user.program.inputValue(), /"да"/);
});

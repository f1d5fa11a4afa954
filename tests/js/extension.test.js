// The parts of the VS Code extension that need no editor. try-vscode tries the rest.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { findBinary } from "../../src/vscode/binary.js";
import { dialects, polyasm, root, scratch, write } from "./support.js";

test("the binary is never looked for in a folder that is not trusted", () => {
  const binary = write("bin/polyasm", "");
  assert.equal(findBinary(binary, "", undefined), undefined);
  fs.chmodSync(binary, 0o755);
  process.chdir(path.dirname(binary));
  assert.equal(findBinary(`"${binary}"`, "", undefined), binary);
  assert.equal(findBinary("polyasm", path.dirname(binary), undefined), binary);
  assert.equal(findBinary("polyasm", `.${path.delimiter}`, scratch), undefined);
  assert.equal(findBinary("./polyasm", "", undefined), undefined);
  assert.equal(findBinary("bin/polyasm", "", scratch), binary);
});

test("the manifest has the binary's version, dialects and extensions", () => {
  const { version, contributes } = JSON.parse(fs.readFileSync(path.join(root, "src/vscode/package.json")));
  assert.equal(execFileSync(polyasm, ["--version"], { encoding: "utf8" }), `polyasm ${version}\n`);
  assert.deepEqual(contributes.languages.map(({ id, extensions }) => [id, ...extensions]), dialects);
});

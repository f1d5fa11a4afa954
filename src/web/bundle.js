// usage: node bundle.js POLYASM.wasm PAGE.html
// Puts the page, its modules, the WebAssembly, the examples and the course into one file.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { gzipSync } from "node:zlib";

const root = new URL("../../", import.meta.url);

/** @type {(path: string) => string} */
const read = (path) => fs.readFileSync(new URL(path, root), "utf8").replaceAll("\r\n", "\n");

/** @type {(path: string) => string[]} */
const list = (path) => fs.readdirSync(new URL(path, root)).sort();

/**
 * A module and all that it imports, as one script. A page that is opened from a disk cannot import.
 * It knows just the forms that the modules use: `import { a } from "./b.js"`, and `export` before a declaration.
 * @type {(entry: string) => string}
 */
function link(entry) {
  /** @type {Map<string, string>} Each module comes after those that it needs. */
  const scripts = new Map();
  /** @type {(name: string) => void} */
  const add = (name) => {
    const source = read(`src/web/page/${name}.js`);
    const exported = [...source.matchAll(/^export (?:async )?\w+ (\w+)/gm)].map((match) => match[1]);
    const body = source.replace(/^export /gm, "").replace(/^import (\{[^}]*\}) from "\.\/(\w+)\.js";/gm,
      (_, names, other) => {
        if (!scripts.has(other)) {
          add(other);
        }
        return `const ${names} = ${other}Module;`;
      });
    scripts.set(name, `const ${name}Module = (() => {\n${body}return { ${exported.join(", ")} };\n})();\n`);
  };
  add(entry);
  return `"use strict";\n${[...scripts.values()].join("\n")}`;
}

/**
 * The files of each folder of examples, by its name. A program's modules lie in lib/ beside it.
 * @returns {Record<string, {name: string, text: string}[][]>}
 */
function gatherExamples() {
  const folders = list("examples").filter((folder) => list(`examples/${folder}`).includes(`${folder}.suite`));
  return Object.fromEntries(folders.map((folder) => {
    const names = list(`examples/${folder}`);
    /** @type {(name: string) => {name: string, text: string}} */
    const load = (name) => ({ name, text: read(`examples/${folder}/${name}`) });
    const modules = names.includes("lib") ? list(`examples/${folder}/lib`).map((name) => load(`lib/${name}`)) : [];
    const programs = names.filter((name) => name !== "lib" && !name.endsWith(".suite")).map(load);
    return [folder, programs.map((program) =>
      [program, ...modules.filter(({ name }) => program.text.includes(name.replace(/\.\w+$/, "")))])];
  }));
}

/** @type {(text: string) => string} */
const digest = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** @type {(value: unknown) => string} Fit for a script element. */
const embed = (value) => JSON.stringify(value).replaceAll("<", "\\u003c");

const [wasmPath, pagePath] = process.argv.slice(2);
const script = link("main");
const style = read("src/web/page/page.css");
if (/<\/script|<!--/i.test(script)) {
  throw new Error("a module has text that would end its script element");
}
/** @type {Record<string, string>} */
const parts = {
  policy: `default-src 'none'; script-src ${digest(script)} 'wasm-unsafe-eval'; style-src ${digest(style)}; ` +
    "worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'",
  style,
  script,
  licence: read("LICENSE"),
  data: embed({
    wasm: gzipSync(fs.readFileSync(wasmPath), { level: 9 }).toString("base64"),
    worker: link("worker"),
    examples: gatherExamples(),
  }),
  course: embed(list("examples/course").map((name) => read(`examples/course/${name}`))),
};
fs.writeFileSync(`${pagePath}.tmp`, read("src/web/page/page.html").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]));
fs.renameSync(`${pagePath}.tmp`, pagePath);

// `polyasm dap` under VS Code's own test client, with every message checked against the protocol's types.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { dialects, Editor, root, write } from "./support.js";

const received = [];

function session(name, work) {
  test(name, async () => {
    const editor = new Editor();
    await editor.start();
    try {
      await work(editor);
    } finally {
      await editor.stop();
      received.push(...editor.messages);
    }
  });
}

async function top(editor, threadId) {
  return (await editor.stackTraceRequest({ threadId })).body.stackFrames[0];
}

// Each sets a variable to 6, doubles it on line 4, and prints it.
const programs = [
  ["p.as", "0", "var\ninput 0 6\nbegin\nadd 0 0\noutput 0\nend\n", "6", /^14\n$/],
  ["p.aeroasm", "R0", "SET R0, 6\n\n\nADD R0, R0\nSTORE M1, R0\nPRINT_MEM M1\n", "6", /^14\n$/],
  ["p.asm", "X", "X 5\nSTART\nADD X 1\nADD X X\nPRINT_INT X\nSTOP\nSTACK\n", "6", /^14\n$/],
  ["p.tasm", "C1", "_start:\n mov c1, 6\n\n add c1, c1\n nop\n", "6", /^C1 = 14\n$/],
  ["p.resolution", "Fee", "A Resolution on Fees\n\nWHEREAS the fee (hereinafter the Fee) is six (6);\n" +
    "RESOLVED, that the Fee assume twice the Fee; and\nRESOLVED, that the Clerk publish the Fee.\n",
  "six (6)", /^fourteen \(14\)\n$/],
];

for (const [, extension] of dialects) {
  const [name, variable, source, before, output] = programs.find(([file]) => file.endsWith(extension));
  session(`${name}: stop, watch, step back, set, and run to the end`, async (editor) => {
    const program = write(name, source);
    await editor.hitBreakpoint({ program }, { path: program, line: 4 });
    const threadId = (await editor.threadsRequest()).body.threads[0].id;
    const frameId = (await top(editor, threadId)).id;
    const { variablesReference } = (await editor.scopesRequest({ frameId })).body.scopes[0];
    const { variables } = (await editor.variablesRequest({ variablesReference })).body;
    assert.equal(variables.find((listed) => listed.name === variable).value, before);

    const { dataId } = (await editor.dataBreakpointInfoRequest({ variablesReference, name: variable })).body;
    await editor.setDataBreakpointsRequest({ breakpoints: [{ dataId }] });
    assert.equal((await editor.until("stopped", "continue", { threadId })).reason, "data breakpoint");
    assert.match((await editor.evaluateRequest({ expression: variable, context: "hover" })).body.result, /12/);
    await editor.setDataBreakpointsRequest({ breakpoints: [] });

    await editor.until("stopped", "stepBack", { threadId });
    assert.equal((await top(editor, threadId)).line, 4);
    await editor.setVariableRequest({ variablesReference, name: variable, value: "7" });
    await editor.until("terminated", "continue", { threadId });
    assert.match(editor.output("stdout"), output);
    assert.equal((await editor.until("stopped", "restart")).reason, "breakpoint");
  });
}

session("calls, a label, pages of the stack, and typed input", async (editor) => {
  await editor.initializeRequest();
  await editor.setFunctionBreakpointsRequest({ breakpoints: [{ name: "result", condition: "N == 0" }] });
  await editor.launchRequest({ program: path.join(root, "examples/stackvm/fib_rec.asm") });
  assert.equal((await editor.until("stopped", "configurationDone")).reason, "input");
  const { reason, threadId } = await editor.until("stopped", "evaluate", { expression: "4", context: "repl" });
  assert.equal(reason, "function breakpoint");
  const { stackFrames } = (await editor.stackTraceRequest({ threadId })).body;
  assert.deepEqual(stackFrames.map((frame) => frame.name), ["fib", "fib", "fib", "fib", "main"]);
  const { variablesReference } = (await editor.evaluateRequest({ expression: "stack" })).body;
  assert.equal((await editor.variablesRequest({ variablesReference, start: 1, count: 2 })).body.variables.length, 2);
  for (const command of ["stepOut", "next", "stepIn", "reverseContinue"]) {
    await editor.until("stopped", command, { threadId });
  }
});

session("errors have their places", async (editor) => {
  await editor.initializeRequest();
  await assert.rejects(editor.launchRequest({ program: write("bad.aeroasm", "HALT\n  HATL\n") }), /HALT/);
  assert.deepEqual(editor.messages.filter(({ event }) => event === "output").map(({ body }) => body.column), [3]);
  await editor.launchRequest({ program: write("bad.aeroasm", "SET R0, 1\nDIV R0, R1\n") });
  await editor.setExceptionBreakpointsRequest({ filters: [] });
  assert.equal((await editor.until("stopped", "configurationDone")).reason, "exception");
  assert.match((await editor.exceptionInfoRequest({ threadId: 1 })).body.description, /zero/);
  await assert.rejects(editor.send("goto"), /no request 'goto'/);
});

session("a module of a relative --stdlib has its whole path", async (editor) => {
  const module = write("std/m.tasm", "f:\n nop\n");
  const program = write("std.tasm", "_init:\n importstd m\n_start:\n spawn m::f\n");
  const args = ["--stdlib", path.relative(process.env.PWD, path.dirname(module))];
  await editor.hitBreakpoint({ program, args }, { path: module, line: 2 });
});

session("an endless flood can be paused", async (editor) => {
  await editor.launch({ program: write("flood.aeroasm", "_ a\nPRINT_MEM M1\nJMP a\n") });
  await editor.until("output", "configurationDone");
  assert.equal((await editor.until("stopped", "pause", { threadId: 1 })).reason, "pause");
  await editor.until("terminated", "terminate");
});

session("a SYSCALL neither reads nor writes the frames", async (editor) => {
  const args = ["--allow-syscall", "--syscall-command", "cat; echo Content-Length: 9; echo"];
  await editor.launch({ program: write("call.aeroasm", "SYSCALL x\nPRINT_MEM M1\n"), args });
  assert.equal((await editor.until("exited", "configurationDone")).exitCode, 0);
  assert.equal(editor.output("stdout"), "0\n");
});

test("every message has its type", () => {
  const types = createRequire(import.meta.url).resolve("@vscode/debugprotocol").replace(/\.js$/, "");
  const lines = received.map((message, i) => {
    const name = message.event ?? (message.success ? message.command : "error");
    const type = name[0].toUpperCase() + name.slice(1) + (message.event ? "Event" : "Response");
    return `export const message${i}: DebugProtocol.${type} = ${JSON.stringify(message)};`;
  });
  assert.ok(lines.length > 100);
  const file = write("messages.ts", `import { DebugProtocol } from ${JSON.stringify(types)};\n${lines.join("\n")}`);
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([file], { strict: true, noEmit: true, types: [] }));
  assert.deepEqual(faults.map((fault) => ts.flattenDiagnosticMessageText(fault.messageText, "\n")), []);
});

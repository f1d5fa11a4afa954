// The client of the language server. For a suite, which that does not know, it answers by itself.
import { commandLine } from "./engine.js";
import { optionsFor } from "./options.js";

/** @import { Engine, Engines } from "./engine.js" */
/** @import { Range, Token } from "./editor.js" */
/** @import { Suites } from "./suites.js" */
/** @import { Tab } from "./tab.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{range: Range, severity: number, message: string, code?: string}} Diagnostic */

const TOKENS = "semanticTokens/full";

/** @type {(tab: Tab) => string} Its path is relative, so that a message names a file as its tab does. */
const uriOf = (tab) => `file:${tab.name.split("/").map(encodeURIComponent).join("/")}`;

/** @type {(lines: string[]) => Token[][]} The lines that give a suite its form. */
function colourSuite(lines) {
  let isInSection = false;
  return lines.map((line) => {
    const isMark = /^(===|---) /.test(line);
    isInSection = isMark ? line.startsWith("-") : isInSection;
    const [start = ""] = (isMark ? /.*/ : /^\s*(#.*|[\w ]+:)/).exec(isMark || !isInSection ? line : "") ?? [];
    const kind = isMark ? "function" : start.includes("#") ? "comment" : "keyword";
    return [{ start: 0, end: start.length, kind }];
  });
}

export class LanguageServer {
  /** Why the options were refused, or empty. It is as new as the latest answer. */
  complaint = "";

  /** The command line with which the server was started. */
  #command = "";
  /** @type {Engine | undefined} */
  #engine;
  /** @type {Map<string, string>} The texts that the server has, by URI. */
  #documents = new Map();
  /** @type {Map<string, Diagnostic[]>} */
  #diagnostics = new Map();
  /** @type {string[]} The kinds of tokens. */
  #legend = [];
  /** @type {Promise<unknown>} It is fulfilled once the latest question is done with. */
  #latest = Promise.resolve();
  #workspace;
  #engines;
  #suites;

  /**
   * @param {Workspace} workspace
   * @param {Engines} engines
   * @param {Suites} suites
   */
  constructor(workspace, engines, suites) {
    this.#workspace = workspace;
    this.#suites = suites;
    this.#engines = engines;
  }

  /** @type {(method: string, params: object, id?: number) => Promise<any>} Each call has its own answer. */
  async #send(method, params, id) {
    const answer = await this.#engine?.call("lsp", JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    return answer?.messages.at(-1)?.result;
  }

  /** @type {(command: string) => Promise<void>} */
  async #restart(command) {
    this.#command = command;
    this.#documents.clear();
    this.#engine?.close();
    this.#engine = this.#engines.take();
    this.#engine.listen(({ method, params }) =>
      method === "textDocument/publishDiagnostics" && this.#diagnostics.set(params.uri, params.diagnostics));
    const { printed } = await this.#engine.call("serve", command);
    this.complaint = printed.map(({ text }) => text.replace(/^polyasm: /, "")).join("");
    const capabilities = { textDocument: { codeAction: { codeActionLiteralSupport: {} } } };
    const result = await this.#send("initialize", { capabilities }, 1);
    this.#legend = result.capabilities.semanticTokensProvider.legend.tokenTypes;
  }

  /** @returns {Promise<void>} Tells the server what has changed. */
  async #update() {
    const { language, files } = this.#workspace.project;
    const command = commandLine(["lsp", ...optionsFor(this.#workspace, "lsp")]);
    if (command !== this.#command || this.#engine?.signal.aborted) {
      await this.#restart(command);
    }
    for (const uri of this.#documents.keys()) {
      if (!files.some((tab) => uriOf(tab) === uri)) {
        this.#documents.delete(uri);
        await this.#send("textDocument/didClose", { textDocument: { uri } });
      }
    }
    for (const tab of files) {
      const [uri, text] = [uriOf(tab), tab.text];
      const known = this.#documents.get(uri);
      this.#documents.set(uri, text);
      if (known === undefined) {
        await this.#send("textDocument/didOpen", { textDocument: { uri, languageId: language, version: 0, text } });
      } else if (known !== text) {
        await this.#send("textDocument/didChange", { textDocument: { uri }, contentChanges: [{ text }] });
      }
    }
  }

  /** @returns {Promise<void>} */
  async #readSuites() {
    [this.#command, this.complaint] = ["", ""];
    for (const tab of this.#workspace.project.files) {
      const { problems } = await this.#suites.read(tab.text);
      this.#diagnostics.set(uriOf(tab), problems.map(({ isError, message, line, column, endColumn }) => {
        const [start, end] = [column, endColumn].map((place) =>
          ({ line: Math.max(line - 1, 0), character: Math.max(place - 1, 0) }));
        return { range: { start, end }, severity: isError ? 1 : 2, message };
      }));
    }
  }

  /**
   * Questions take turns, and one that is aborted meanwhile is never sent. So a fast typist builds up no queue.
   * @type {(method: string, tab: Tab, params: object, signal: AbortSignal) => Promise<any>}
   */
  async ask(method, tab, params, signal) {
    const answer = this.#latest.then(async () => {
      signal.throwIfAborted();
      if (this.#workspace.holdsSuites) {
        return method === TOKENS ? this.#readSuites() : undefined;
      }
      await this.#update();
      return this.#send(`textDocument/${method}`, { textDocument: { uri: uriOf(tab) }, ...params }, 1);
    });
    this.#latest = Promise.allSettled([answer]);
    const result = await answer;
    signal.throwIfAborted();
    return result;
  }

  /** @type {(tab: Tab) => Diagnostic[]} They are as new as the latest answer. */
  diagnosticsOf(tab) {
    return this.#diagnostics.get(uriOf(tab)) ?? [];
  }

  /** @type {(tab: Tab, signal: AbortSignal) => Promise<Token[][]>} */
  async tokensOf(tab, signal) {
    /** @type {number[]} */
    const data = (await this.ask(TOKENS, tab, {}, signal))?.data ?? [];
    /** @type {Token[][]} */
    const lines = this.#workspace.holdsSuites ? colourSuite(tab.lines) : [];
    for (let i = 0, line = 0, start = 0; i < data.length; i += 5) {
      line += data[i];
      start = data[i + 1] + (data[i] === 0 ? start : 0);
      (lines[line] ??= []).push({ start, end: start + data[i + 2], kind: this.#legend[data[i + 3]] });
    }
    return lines;
  }
}

// The client of the language server.

/** @import { Engine } from "./engine.js" */
/** @import { Range, Token } from "./editor.js" */
/** @import { Project, Tab } from "./project.js" */
/** @typedef {{range: Range, severity: number, message: string, code?: string}} Diagnostic */

/** @type {(tab: Tab) => string} */
const uriOf = (tab) => `file:///${tab.name.split("/").map(encodeURIComponent).join("/")}`;

export class LanguageServer {
  /** No open question will be answered. */
  onReplaced = () => {};

  /** @type {Map<string, {language: string, text: string}>} What the server has, by URI. */
  #documents = new Map();
  /** @type {Map<string, Diagnostic[]>} */
  #diagnostics = new Map();
  /** @type {Promise<string[]>} The kinds of tokens. */
  #legend;
  #engine;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
    this.#legend = this.#initialize();
    engine.onMessage = ({ method, params }) =>
      method === "textDocument/publishDiagnostics" && this.#diagnostics.set(params.uri, params.diagnostics);
    engine.onReplaced = () => {
      this.#documents.clear();
      this.#legend = this.#initialize();
      this.onReplaced();
    };
  }

  /** @returns {Promise<string[]>} */
  async #initialize() {
    const capabilities = { textDocument: { codeAction: { codeActionLiteralSupport: {} } } };
    const result = await this.#send("initialize", { capabilities }, 1);
    return result.capabilities.semanticTokensProvider.legend.tokenTypes;
  }

  /** @type {(method: string, params: object, id?: number) => Promise<any>} Each call has its own answer. */
  async #send(method, params, id) {
    const { messages } = await this.#engine.call("lsp", JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    return messages.at(-1)?.result;
  }

  /** @type {(method: string, tab: Tab, params?: object) => Promise<any>} */
  ask(method, tab, params) {
    return this.#send(`textDocument/${method}`, { textDocument: { uri: uriOf(tab) }, ...params }, 1);
  }

  /** @type {(project: Project) => void} Tells the server what has changed. */
  update({ language, files }) {
    for (const [uri, known] of this.#documents) {
      if (known.language !== language || !files.some((tab) => uriOf(tab) === uri)) {
        void this.#send("textDocument/didClose", { textDocument: { uri } });
        this.#documents.delete(uri);
      }
    }
    for (const tab of files) {
      const [uri, text] = [uriOf(tab), tab.text];
      const known = this.#documents.get(uri);
      this.#documents.set(uri, { language, text });
      if (known === undefined) {
        void this.#send("textDocument/didOpen", { textDocument: { uri, languageId: language, version: 0, text } });
      } else if (known.text !== text) {
        void this.#send("textDocument/didChange", { textDocument: { uri }, contentChanges: [{ text }] });
      }
    }
  }

  /** @type {(tab: Tab) => Diagnostic[]} They are up to date once anything asked after `update` is answered. */
  diagnosticsOf(tab) {
    return this.#diagnostics.get(uriOf(tab)) ?? [];
  }

  /** @type {(tab: Tab) => Promise<Token[][]>} */
  async tokensOf(tab) {
    const [legend, result] = await Promise.all([this.#legend, this.ask("semanticTokens/full", tab)]);
    /** @type {number[]} */
    const data = result?.data ?? [];
    /** @type {Token[][]} */
    const lines = [];
    for (let i = 0, line = 0, start = 0; i < data.length; i += 5) {
      line += data[i];
      start = data[i + 1] + (data[i] === 0 ? start : 0);
      (lines[line] ??= []).push({ start, end: start + data[i + 2], kind: legend[data[i + 3]] });
    }
    return lines;
  }
}

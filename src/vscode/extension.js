// Starts `polyasm lsp` for the open programs, and `polyasm dap` on F5.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { findBinary } = require("./binary.js");

/** @type {string[]} Each is also the name of a dialect. */
let languages = [];

/** @type {Promise<LanguageClient | undefined>} One start or stop waits for the one before. */
let server = Promise.resolve(undefined);

/**
 * VS Code hides a workspace's own settings while it is not trusted; see package.json.
 * @returns {{name: string, binary: string | undefined, options: string[]}}
 */
function readSettings() {
  const settings = vscode.workspace.getConfiguration("polyasm");
  const name = String(settings.get("path") || "polyasm");
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  return { name, binary: findBinary(name, process.env.PATH ?? "", folder), options: settings.get("options", []) };
}

/** @type {(name: string) => Promise<void>} */
async function offerToLocate(name) {
  const locate = "Locate polyasm…";
  const message = `The program '${name}' was not found. Unpack the download of polyasm, and show ` +
    "where its binary is; or put that on the PATH.";
  if ((await vscode.window.showErrorMessage(message, locate)) !== locate) {
    return;
  }
  const chosen = await vscode.window.showOpenDialog({ title: "The polyasm binary" });
  if (chosen !== undefined) {
    await vscode.workspace.getConfiguration("polyasm").update("path", chosen[0].fsPath, true);
  }
}

/** @returns {Promise<undefined>} */
async function stopServer() {
  const client = await server;
  await client?.dispose().catch(() => {});
  return undefined;
}

/** @returns {void} */
function restartServer() {
  server = stopServer().then(async () => {
    const { name, binary, options } = readSettings();
    if (binary === undefined) {
      void offerToLocate(name);
      return undefined;
    }
    const client = new LanguageClient("polyasm", { command: binary, args: ["lsp", ...options] }, {
      documentSelector: languages.map((language) => ({ language })),
    });
    // The client shows the reason itself if it cannot start.
    return client.start().then(() => client, () => undefined);
  });
}

/** @type {(configuration: vscode.DebugConfiguration) => vscode.DebugConfiguration | undefined} */
function completeConfiguration(configuration) {
  const { name, binary, options } = readSettings();
  const document = vscode.window.activeTextEditor?.document;
  const program = configuration.program ?? "${file}";
  const isOpenFile = program === "${file}";
  if (binary === undefined) {
    void offerToLocate(name);
    return undefined;
  }
  if (isOpenFile && (document === undefined || document.isUntitled || !languages.includes(document.languageId))) {
    void vscode.window.showErrorMessage("polyasm debugs the open file. Open a program, and save it first.");
    return undefined;
  }
  const dialect = isOpenFile && document !== undefined ? ["--dialect", document.languageId] : [];
  return {
    internalConsoleOptions: "openOnSessionStart",
    stopAtEnd: vscode.workspace.getConfiguration("polyasm").get("stopAtEnd"),
    ...configuration,
    type: "polyasm",
    request: configuration.request ?? "launch",
    name: configuration.name ?? "polyasm",
    program,
    args: [...dialect, ...options].concat(configuration.args ?? []),
  };
}

/** @type {vscode.DebugAdapterTracker} Puts the caret where the program's input is typed. */
const inputFocus = {
  onDidSendMessage(message) {
    if (message.event === "stopped" && message.body.reason === "input") {
      // VS Code first turns to the line at which the program has stopped.
      setTimeout(() => vscode.commands.executeCommand("workbench.debug.action.focusRepl"), 500);
    }
  },
};

/** @type {(context: vscode.ExtensionContext) => void} */
exports.activate = (context) => {
  /** @type {{id: string}[]} */
  const contributed = context.extension.packageJSON.contributes.languages;
  languages = contributed.map(({ id }) => id);
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider("polyasm", {
      resolveDebugConfiguration: (_folder, configuration) => completeConfiguration(configuration),
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory("polyasm", {
      createDebugAdapterDescriptor(session) {
        const { binary } = readSettings();
        const cwd = session.workspaceFolder?.uri.fsPath;
        const options = cwd === undefined ? {} : { cwd, env: { PWD: cwd } };
        return binary === undefined ? undefined : new vscode.DebugAdapterExecutable(binary, ["dap"], options);
      },
    }),
    vscode.debug.registerDebugAdapterTrackerFactory("polyasm", { createDebugAdapterTracker: () => inputFocus }),
    vscode.workspace.onDidGrantWorkspaceTrust(restartServer),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("polyasm") && restartServer()),
  );
  restartServer();
};

exports.deactivate = stopServer;

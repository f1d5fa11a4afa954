// VS Code: copy this folder to ~/.vscode/extensions/polyasm, and run `npm install` there.
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  client = new LanguageClient("polyasm", { command: "polyasm", args: ["lsp"] }, {
    documentSelector: [{ language: "polyasm" }],
  });
  return client.start();
};

exports.deactivate = () => client?.stop();

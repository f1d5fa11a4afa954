// Finds the polyasm binary.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

/** @type {(file: string) => boolean} */
function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * The whole path of the program that `name` means, if there is one. The system's own search would
 * not do: on Windows it tries the current folder first, and that is the workspace.
 * @param {string} name A path, or a name to look for.
 * @param {string} searchPath As in PATH.
 * @param {string | undefined} folder The workspace, but only if it is trusted.
 * @returns {string | undefined}
 */
function findBinary(name, searchPath, folder) {
  const written = name.trim().replace(/^"(.*)"$/, "$1").replace(/^~(?=[/\\])/, () => os.homedir());
  const folders = path.basename(written) === written ? searchPath.split(path.delimiter) : [folder ?? ""];
  return folders
    .map((start) => (path.isAbsolute(written) ? written : path.join(start, written)))
    .filter((file) => path.isAbsolute(file))
    .flatMap((file) => (process.platform === "win32" ? [`${file}.exe`, file] : [file]))
    .find(isProgram);
}

module.exports = { findBinary };

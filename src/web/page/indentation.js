// Tab, Shift+Tab and Enter in the editor. Escape makes the next Tab move the focus, as it does everywhere else.

/** @import { Editor } from "./editor.js" */

const WIDTH = 4;

/** @type {(line: string) => string} */
const indentationOf = (line) => /^[ \t]*/.exec(line)?.[0] ?? "";

/** @type {(line: string, direction: 1 | -1) => string} To the next multiple of the width, or the last. */
function shift(line, direction) {
  const blanks = indentationOf(line);
  const levels = blanks.replace(/ {0,3}\t/g, " ".repeat(WIDTH)).length / WIDTH;
  const level = direction > 0 ? Math.floor(levels) + 1 : Math.max(Math.ceil(levels) - 1, 0);
  return " ".repeat(level * WIDTH) + line.slice(blanks.length);
}

/** @type {(editor: Editor, direction: 1 | -1) => void} Of a block, the empty lines stay empty. */
function shiftLines(editor, direction) {
  const { value, selectionStart, selectionEnd } = editor.area;
  const start = value.slice(0, selectionStart).lastIndexOf("\n") + 1;
  const end = `${value}\n`.indexOf("\n", Math.max(selectionEnd - 1, selectionStart));
  const lines = value.slice(start, end).split("\n");
  const text = lines.map((line) => (line === "" && lines.length > 1 ? line : shift(line, direction))).join("\n");
  const growth = text.length - (end - start);
  const caret = Math.max(selectionEnd + growth, start);
  editor.replace(start, end, text, selectionStart === selectionEnd ? [caret, caret] : [start, caret]);
}

/** @type {(editor: Editor) => void} */
export function startIndentation(editor) {
  const { area } = editor;
  let mayLeave = false;
  area.addEventListener("blur", () => (mayLeave = false));
  area.addEventListener("keydown", (event) => {
    const { key, shiftKey, ctrlKey, altKey, metaKey, defaultPrevented } = event;
    if (key === "Tab" && !(mayLeave || ctrlKey || altKey || metaKey || defaultPrevented)) {
      event.preventDefault();
      shiftLines(editor, shiftKey ? -1 : 1);
    }
    mayLeave = key === "Shift" ? mayLeave : key === "Escape" && !defaultPrevented;
  });
  area.addEventListener("beforeinput", (event) => {
    const { line, character } = editor.caret();
    const before = editor.tab.lines[line].slice(0, character);
    if (event.inputType === "insertLineBreak" && before.trim() !== "") {
      event.preventDefault();
      editor.type(`\n${indentationOf(before)}`);
    }
  });
}

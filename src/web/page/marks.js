// The table of a class's marks.
import { make, prose } from "./dom.js";

/** @import { SourceFile } from "./project.js" */
/** @import { Cost } from "./suites.js" */
/**
 * What class.c sends for each student. A part that has failed has its program, if the page can open that.
 * @typedef {{mark: string, meaning: string, name: string, suite: string, number: number}} Cell
 * @typedef {{task: string | null, score: string, max: string, note: string, cells: Cell[], cost?: Cost,
 *   files?: SourceFile[], language?: string | null}} Part
 * @typedef {{name: string, id: string, score: string, max: string, total: number, parts: Part[]}} Row
 */

/** @type {(row: Row) => string} */
export const labelOf = ({ name, id }) => (id === "" ? name : `${name} (${id})`);

/** @type {(row: Row) => HTMLElement[]} Any row tells the columns. */
export function drawHeader({ parts }) {
  /** @type {(text: string, attributes?: Record<string, string>) => HTMLElement} */
  const column = (text, attributes = {}) => make("th", { scope: "col", ...attributes }, text);
  const tasks = parts[0].task === null ? [] : [make("tr", {}, make("td", { colspan: "2" }),
    ...parts.map(({ task, cells }) =>
      column(`${task}`, { scope: "colgroup", colspan: String(cells.length + 3), translate: "no" })), make("td", {}))];
  let count = 0;
  return [...tasks, make("tr", {}, column("Student"), column("Score"), ...parts.flatMap(({ task, cells }) => {
    const numbers = cells.map(({ name }) => column(String(++count), { title: name }));
    return task === null ? numbers : [column("Score"), ...numbers, column("Size"), column("Steps")];
  }), column("Notes"))];
}

/** @type {(row: Row, open: (part: Part, cell: Cell) => void) => HTMLElement} */
export function drawRow(row, open) {
  /** @type {(part: Part, cell: Cell) => HTMLElement} */
  function drawCell(part, cell) {
    const title = `${labelOf(row)}, ${cell.name}: ${cell.meaning}`;
    if (cell.mark === "." || !part.language) {
      return make("td", { title, class: cell.mark === "." ? "tick" : "", translate: "no" },
        cell.mark.replace(".", "✓"));
    }
    const button = make("button", { type: "button", title, "aria-label": title, translate: "no" }, cell.mark);
    button.onclick = () => open(part, cell);
    return make("td", {}, button);
  }
  /** @type {(text?: string | number) => HTMLElement} */
  const figure = (text = "") => make("td", {}, String(text));
  return make("tr", {}, make("th", { scope: "row", translate: "no", dir: "auto" }, labelOf(row)),
    figure(`${row.score}/${row.max}`), ...row.parts.flatMap((part) => {
      const cells = part.cells.map((cell) => drawCell(part, cell));
      return part.task === null ? cells
        : [figure(`${part.score}/${part.max}`), ...cells, figure(part.cost?.instructions), figure(part.cost?.steps)];
    }), make("td", { class: "notes" }, ...prose(row.parts.map(({ note }) => note).filter(Boolean).join("\n"))));
}

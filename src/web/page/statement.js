// A task's statement: paragraphs, `code` and fenced blocks. All else is text.
import { make } from "./dom.js";
import { counted, describeCost } from "./suites.js";

/** @import { Suite } from "./suites.js" */

/** @type {(text: string) => HTMLElement} */
export const drawBlock = (text) => make("pre", { translate: "no" }, text);

/** @type {(text: string) => HTMLElement} Its lines are joined, but for one that starts as an item of a list does. */
function drawParagraph(text) {
  const pieces = text.trim().replace(/ *\n(?!\s|[-*•] |\d+[.)] )/g, " ").split(/`([^`\n]+)`/);
  return make("p", { dir: "auto" },
    ...pieces.map((piece, i) => (i % 2 === 0 ? piece : make("code", { translate: "no", dir: "ltr" }, piece))));
}

/** @type {(statement: string) => HTMLElement[]} A block that is not closed runs to the end. */
function drawText(statement) {
  return statement.split(/^ *```[^`\n]*\n/m).flatMap((piece, i) => (i % 2 === 1 ? [drawBlock(piece)]
    : piece.split(/\n\s*\n/).filter((text) => text.trim() !== "").map(drawParagraph)));
}

/** @type {(suite: Suite) => string[]} */
function describeTerms({ rules, par, withheldCount }) {
  return [
    rules.forbid === "" ? "" : `Not allowed: \`${rules.forbid}\`.`,
    rules.require === "" ? "" : `You must use: \`${rules.require}\`.`,
    rules.depth === 0 ? "" : `It must have ${counted(rules.depth, "call")} open at once.`,
    par === undefined ? "" : `Par: ${describeCost(par)}.`,
    withheldCount === 0 ? "" : `Your teacher also has ${counted(withheldCount, "hidden case")}.`,
  ].filter((term) => term !== "");
}

/** @type {(suite: Suite) => HTMLElement[]} Its language is the teacher's, and not known. */
export const drawStatement = (suite) => [make("div", { class: "statement", lang: "" }, ...drawText(suite.statement)),
  make("div", { class: "terms" }, drawParagraph(describeTerms(suite).join(" ")))];

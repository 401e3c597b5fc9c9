// Starting from a sample. Its values are told apart from the student's until the last of them is gone.

import { isNumber, write } from "./cells.js";
import { current, editor, on } from "./current.js";
import { part, word } from "./dom.js";
import { inputsOf, meaningOf, partMeaning, partsOf } from "./form.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */

/** How many of the sample's values the draft had before its last edit. */
let count = 0;

const examples = () => editor.sheets.flatMap((sheet) => sheet.cells).filter((cell) => cell.example);
/** The line by which a report calls the readings synthetic. @returns {Cell | undefined} */
const label = () => editor.sheets[0]?.cells.find((cell) => meaningOf(cell.text) === "synthetic");

/** Marks the values of a sample that has just come. @param {Sheet[]} sheets */
export function mark(sheets) {
  const parts = sheets.flatMap(partsOf).filter((part) => meaningOf(part.caption?.text) !== "cover");
  parts.flatMap(inputsOf).forEach((cell) => cell.text && (cell.example = true));
}

/** What a report should say of the sample's values that stand among the student's own. @returns {import("./results.js").Remark[]} */
export function remarks() {
  const isMixed = examples().length > 0 && editor.sheets.flatMap(partsOf).flatMap(inputsOf).some(isOwnNumber);
  return isMixed ? [{ status: "warning", message: notice() }] : [];
}

/** @param {Cell} cell @returns {boolean} */
const isOwnNumber = (cell) => !cell.example && !cell.across && cell.look !== "computed" && isNumber(cell.text);

const notice = () =>
  [`${word("example-left")} ${examples().length}.`, ...(label() ? [word("example-synthetic")] : [])].join(" ");

function show() {
  count = examples().length;
  part("example").hidden = !count;
  part("example-text").textContent = notice();
  part("example-keep").hidden = !remarks().length;
}

on("edit", (cell) => {
  if (!count) return;
  // Beside a variant of one's own, the sample's data would be solved in place of the variant's.
  if (cell && editor.sheets.some((sheet) => inputsOf(partMeaning(sheet, "variant")).includes(cell))) {
    const left = examples();
    left.forEach((example) => write(example, ""));
    editor.update();
    if (left.length) editor.say(word("example-cleared"));
  }
  const line = label();
  if (line && !examples().length) write(line, "");
});
on("open", show);
on("change", () => current.draft && show());
part("example-clear").onclick = () => {
  examples().forEach((cell) => write(cell, ""));
  editor.rebuild();
};
part("example-keep").onclick = () => {
  examples().forEach((cell) => delete cell.example);
  editor.rebuild();
};

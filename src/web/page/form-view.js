// A form as its parts and fields, with the readings first.

import { isInput, write } from "./cells.js";
import { button, make, word } from "./dom.js";
import { fieldsOf, inputsOf, meaningOf, NOTE_SIGN, partsOf } from "./form.js";
import { rich, symbol } from "./rich.js";
import { drawTable } from "./table-view.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./form.js").Block} Block */
/** @typedef {import("./form.js").Part} Part */
/** @typedef {import("./editor.js").View} View */

/** The parts that follow the readings, in their order. Those with no caption come last. */
const LATE = ["cover", "errors", "references"];
/** The notes that are of use only in a spreadsheet program. */
const FOR_SPREADSHEETS = ["more-rows", "more-columns", "addition-hint"];

/** @param {View} view @returns {HTMLElement[]} */
export function drawForm(view) {
  const [head, ...parts] = partsOf(view.sheet);
  const rank = (/** @type {Part} */ { caption }) =>
    caption ? LATE.indexOf(meaningOf(caption.text) ?? "") : LATE.length;
  parts.sort((one, other) => rank(one) - rank(other));
  const legend = head.blocks.filter((block) => block.kind === "legend");
  const rest = head.blocks.filter((block) => block.kind !== "legend");
  return [
    ...rest.flatMap((block) => (block.kind === "note" ? headNotes(view, block) : drawBlock(view, head, block))),
    ...parts.map((part) => drawPart(view, part)),
    make("div", { className: "part" }, ...legend.flatMap((block) => drawBlock(view, head, block))),
  ];
}

/** @param {Cell} cell @returns {HTMLElement} */
function note(cell) {
  const [first, ...rest] = rich(cell);
  return make("p", { className: "quiet" }, typeof first === "string" ? first.replace(NOTE_SIGN, "") : first, ...rest);
}

/** @param {View} view @param {Part} part @returns {HTMLElement} */
function drawPart(view, part) {
  const blocks = part.blocks.flatMap((block) => drawBlock(view, part, block));
  if (!part.caption) return make("div", { className: "part" }, ...blocks);
  const [caption, meaning] = [part.caption.text, meaningOf(part.caption.text) ?? ""];
  const summary = make("summary", {}, make("span", {}, ...rich(part.caption)));
  const details = make("details", { className: "part" }, summary, ...blocks);
  let isWanted = !LATE.includes(meaning) || inputsOf(part).some((cell) => cell.text);
  if (meaning === "cover") {
    const students = fieldsOf(part).filter(({ label }) => meaningOf(label.text.replace(/ \d+$/, "")) === "student");
    const names = summary.appendChild(make("span", { className: "names" }));
    details.oninput = () => (names.textContent = students.flatMap(({ cell }) => cell.text || []).join(", "));
    details.dispatchEvent(new Event("input"));
    isWanted = !names.textContent;
  }
  details.open = view.opened.get(caption) ?? isWanted;
  view.opened.set(caption, details.open);
  details.ontoggle = () => view.opened.set(caption, details.open);
  return details;
}

/** @param {View} view @param {Part} part @param {Block} block @returns {HTMLElement[]} */
function drawBlock(view, part, block) {
  const [row] = block.rows;
  switch (block.kind) {
    case "table":
      return drawTable(view, part, block);
    case "field":
      return drawField(view, part, row);
    case "legend": {
      const swatch = make("i", { className: row[0].look ?? "" });
      return [make("div", { className: "legend quiet" }, swatch, row[1].text.replace(NOTE_SIGN, ""))];
    }
    case "note":
      return row.filter((cell) => cell.text && !FOR_SPREADSHEETS.includes(meaningOf(cell.text) ?? "")).map(note);
  }
}

/** Of the head's notes, one is the form's mark and another labels a sample. @param {View} view @param {Block} block @returns {HTMLElement[]} */
function headNotes(view, { rows: [row] }) {
  // While the page knows which values are the sample's, it keeps the label itself.
  if (view.sheet.cells.some((cell) => cell.example)) return [];
  const shown = row.filter((cell) => cell.text && !cell.text.startsWith("hydrolab "));
  return shown.map((cell) => {
    const remove = () => {
      write(cell, "");
      view.rebuild();
    };
    const line = Object.assign(note(cell), { className: "notice warning" });
    line.append(" ", button(word("delete"), remove, "link"));
    return line;
  });
}

/** A single value with its name, its symbol and its notes. @param {View} view @param {Part} part @param {Cell[]} row @returns {HTMLElement[]} */
function drawField(view, part, row) {
  const [under, [cell], notes] = [make("div"), row.filter(isInput), row.filter((cell) => cell.look === "note")];
  const isNumeric = !cell.across && !notes.some((note) => meaningOf(note.text) === "name-hint");
  const control = view.control(cell, under, { part, isNumeric, showsHint: notes.length > 0 });
  const [name, ...symbols] = row.filter((cell) => cell.look === "heading");
  const label = make("label", { htmlFor: control.id }, ...rich(name));
  symbols.forEach((cell) => label.append(" ", symbol(cell)));
  return [make("div", { className: "field" }, label, control, ...notes.map(note)), under];
}

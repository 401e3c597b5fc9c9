// How a form falls into parts, fields and tables. Nothing here touches the page.

import { byRows, isInput } from "./cells.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** @typedef {{kind: "note" | "legend" | "field" | "table", rows: Cell[][]}} Block */
/** @typedef {{caption?: Cell, blocks: Block[]}} Part */

/** The start of a cell that is never read. */
export const NOTE_SIGN = /^›\s*/;

/** @type {Pick<import("./api.js").Start, "formWords" | "works">} */
let known = { formWords: {}, works: [] };

/** Takes what all forms say, and the works. @param {import("./api.js").Start} start */
export const learn = (start) => void (known = start);

/** Which of the words common to all forms a text is, such as `cover` or `group`. @param {string} [text] @returns {string | undefined} */
export function meaningOf(text = "") {
  const bare = text.replace(NOTE_SIGN, "");
  return Object.hasOwn(known.formWords, bare) ? known.formWords[bare] : undefined;
}

/** A text without what a file's format may change in it. @param {string} [text] @returns {string} */
export const bare = (text = "") => text.normalize("NFKC").replace(/[\s^_]/g, "");

/** The id of the series whose runs a part's table has. @param {Sheet} sheet @param {Part} part @returns {string | undefined} */
export function seriesOf(sheet, part) {
  const series = Object.entries(known.works.find((work) => work.id === sheet.work)?.series ?? {});
  return series.find(([caption]) => bare(caption) === bare(part.caption?.text))?.[1];
}

/** @param {Cell[]} row @param {boolean} inTable @returns {Block["kind"]} */
function kindOf(row, inTable) {
  if (row.every((cell) => cell.look === "note")) return "note";
  if (row.length === 2 && row[0].look && isInput(row[0]) && !row[0].text && row[1].look === "note") return "legend";
  const isField = row[0].look === "heading" && row[0].across > 0 && row.filter(isInput).length === 1;
  return isField && !inTable ? "field" : "table";
}

/** A form by its captions and empty rows. The first part is its head. @param {Sheet} sheet @returns {Part[]} */
export function partsOf(sheet) {
  /** @type {Part[]} */
  const parts = [];
  let reach = -2;
  for (const row of byRows(sheet.cells.filter((cell) => cell.look || cell.text))) {
    const caption = row.length === 1 && row[0].look === "caption" ? row[0] : undefined;
    if (caption || row[0].row > reach + 1) parts.push({ caption, blocks: [] });
    reach = Math.max(reach, ...row.map((cell) => cell.row + cell.down));
    if (caption) continue;
    const { blocks } = parts[parts.length - 1];
    const table = blocks.at(-1)?.kind === "table" ? blocks.at(-1) : undefined;
    const kind = kindOf(row, table !== undefined);
    if (kind === "table" && table) table.rows.push(row);
    else blocks.push({ kind, rows: [row] });
  }
  return parts;
}

/** @param {Sheet} sheet @param {string} meaning that of its caption @returns {Part | undefined} */
export const partMeaning = (sheet, meaning) => partsOf(sheet).find((part) => meaningOf(part.caption?.text) === meaning);

/** @param {Part | undefined} part @returns {Cell[]} */
export const inputsOf = (part) =>
  (part?.blocks ?? []).flatMap((block) => (block.kind === "legend" ? [] : block.rows.flat())).filter(isInput);

/** The single values of a part, each with the cell that names it. @param {Part | undefined} part @returns {{label: Cell, cell: Cell}[]} */
export const fieldsOf = (part) =>
  (part?.blocks ?? [])
    .filter((block) => block.kind === "field")
    .map(({ rows: [row] }) => ({ label: row[0], cell: row.filter(isInput)[0] }));

// A form that was saved as ods, xls or csv comes without its colours. They are taken anew from the work's blank form,
// by the words of the headings, since rows may have been added. Nothing here touches the page.

import { byRows, covers, isInput } from "./cells.js";
import { bare, fieldsOf, meaningOf, NOTE_SIGN, partsOf } from "./form.js";
import { runsOf } from "./runs.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** @typedef {import("./form.js").Block} Block */
/** @typedef {import("./form.js").Part} Part */

/** The column of a list's values, and how many more columns a caption covers. */
const [VALUE, WIDE] = [4, 9];

/** @param {Cell} cell @returns {boolean} */
const isNote = (cell) => NOTE_SIGN.test(cell.text);
/** A heading without its unit, which may have been changed. @param {Cell | undefined} cell @returns {string} */
const labelOf = (cell) => bare(cell?.text.replace(/,[^,]*$/, ""));

/** The sheet as a form, or as it came if it is too far from one. @param {Sheet} sheet @param {Sheet} blank @returns {Sheet} */
export function dressed(sheet, blank) {
  const cells = sheet.cells.filter((cell) => cell.text).map((cell) => ({ ...cell }));
  const known = new Map(blank.cells.map((cell) => [bare(cell.text), cell]));
  const [head, ...models] = partsOf(blank);
  const rows = byRows(cells);

  /** @param {Cell} cell @param {string} look @param {Partial<Cell>} [more] */
  const dress = (cell, look, more) => Object.assign(cell, { look, runs: known.get(bare(cell.text))?.runs }, more);
  /** @param {number} row @param {number} column @param {Partial<Cell>} [model] */
  const input = (row, column, model) => {
    const { look = "optional", across = 0, hint, options } = model ?? {};
    const own = cells.find((cell) => cell.row === row && cell.column === column);
    if (own) Object.assign(own, { look, across, hint, options });
    else cells.push({ row, column, down: 0, across, text: "", look, hint, options });
  };
  /** @param {Cell[]} row @returns {Cell[]} */
  const labels = (row) => {
    const own = row.filter((cell) => cell.column < VALUE);
    own.forEach((cell, index) => dress(cell, "heading", index ? {} : { across: (own[1]?.column ?? VALUE) - 1 }));
    return own;
  };
  /** @param {Cell[]} row @param {Part | undefined} part */
  const field = (row, part) => {
    const [name] = labels(row);
    const fields = [part, ...models].flatMap(fieldsOf);
    const like = (/** @type {(text: string) => string} */ key) =>
      fields.find(({ label }) => key(label.text) === key(name?.text ?? ""))?.cell;
    const tables = models.flatMap(({ blocks }) => blocks.filter((block) => block.kind === "table"));
    const line = tables
      .flatMap((table) => runsOf(table).lines)
      .find((line) => bare(line.name?.text) === bare(name?.text));
    const shared = line && { ...line.cells[0], across: line.symbol ? 0 : 1 };
    if (name) input(name.row, VALUE, like(bare) ?? shared ?? like((text) => bare(text).replace(/\d+$/, "")));
  };
  /** @param {Cell[][]} own @param {Block} model */
  const table = (own, model) => {
    const { isAcross, lines } = runsOf(model);
    const last = Math.max(...own.flat().map((cell) => cell.column));
    /** The same symbol may head several lines. @param {Cell | undefined} heading @param {number} index */
    const like = (heading, index) =>
      [lines[index], ...lines].find((line) => line && labelOf(line.headings.at(-1)) === labelOf(heading))?.cells[0];
    if (isAcross) {
      labels(own[0]);
      for (let column = VALUE; column <= last; column++) {
        input(own[0][0].row, column, { look: "heading" });
      }
      own.slice(1).forEach((row, index) => {
        const pattern = like(labels(row).at(-1), index);
        for (let column = VALUE; column <= last; column++) input(row[0].row, column, pattern);
      });
      return;
    }
    const [top, modelHeadings] = [own[0][0].row, model.rows.filter((row) => !row.some(isInput)).flat()];
    const height = (lines[0].cells[0]?.row ?? 0) - model.rows[0][0].row;
    const headings = own.flat().filter((cell) => cell.row < top + height);
    for (const cell of headings) {
      const isSame = (/** @type {Cell} */ other) =>
        other.row - model.rows[0][0].row === cell.row - top && bare(other.text) === bare(cell.text);
      const { down, across } = cell.down || cell.across ? cell : (modelHeadings.find(isSame) ?? cell);
      dress(cell, "heading", { down, across });
    }
    for (let row = top + height; row <= own[own.length - 1][0].row; row++) {
      input(row, 0, { look: "heading" });
      for (let column = 1; column <= last; column++) {
        input(
          row,
          column,
          like(
            headings.findLast((cell) => covers(cell, top + height - 1, column)),
            column - 1,
          ),
        );
      }
    }
  };

  /** Only a form that came filled has the part of values that all runs share. @param {Cell} cell @returns {boolean} */
  const isCaption = ({ text }) =>
    meaningOf(text) === "common" || models.some(({ caption }) => bare(caption?.text) === bare(text));
  /** @param {Cell[]} row @param {number} index @returns {boolean} */
  const startsPart = ([first, ...rest], index) =>
    index > 0 &&
    rows[index - 1][0].row < first.row - 1 &&
    (meaningOf(first.text) === "conclusion" ||
      (!rest.length && !isNote(first) && (first.across >= WIDE || isCaption(first))));
  const starts = [0, ...rows.flatMap((row, index) => (startsPart(row, index) ? [index] : []))];
  const [top, ...parts] = starts.map((start, index) => rows.slice(start, starts[index + 1]));
  const swatches = head.blocks.filter((block) => block.kind === "legend").map((block) => block.rows[0][0]);
  top.flat().forEach((cell, index) => {
    dress(cell, index ? "note" : "caption");
    if (cell.column === 1 && isNote(cell) && swatches.length) input(cell.row, 0, swatches.shift());
  });
  for (const part of parts) {
    const caption = meaningOf(part[0][0].text) === "conclusion" ? undefined : part.shift()?.[0];
    if (caption) dress(caption, "caption");
    part.flat().forEach((cell) => isNote(cell) && dress(cell, "note"));
    const own = part.filter((row) => !row.every(isNote));
    const model = models.find((model) => bare(model.caption?.text) === bare(caption?.text));
    const modelTable = model?.blocks.find((block) => block.kind === "table");
    if (modelTable && own.length) table(own, modelTable);
    else own.forEach((row) => field(row, model));
  }
  const merged = cells.filter((cell) => cell.down || cell.across);
  const isCovered = (/** @type {Cell} */ cell) =>
    merged.some((other) => other !== cell && covers(other, cell.row, cell.column));
  const isKnown = parts.length > 0 && rows.filter(([first]) => isCaption(first)).length > 1;
  return isKnown && cells.every((cell) => cell.look && !isCovered(cell)) ? { ...sheet, cells } : sheet;
}

// A form's table as its quantities and its runs, whichever way it lies. Nothing here touches the page.

import { address, isInput, write } from "./cells.js";
import { partsOf, seriesOf } from "./form.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** @typedef {import("./form.js").Block} Block */
/**
 * One quantity of a table: a column, or a row where the runs go across.
 * @typedef {object} Line
 * @property {Cell[]} headings from the widest to the one next to the values
 * @property {Cell} [name]
 * @property {Cell} [symbol] with the unit
 * @property {(Cell | undefined)[]} cells one for each run
 * @property {string} look
 */
/** @typedef {{isAcross: boolean, corner: Cell, numbers: (Cell | undefined)[], lines: Line[]}} Runs */

/** The fields of a cell that tell its run, its line, and how many more lines it covers. */
const DOWN = /** @type {const} */ ({ run: "row", line: "column", width: "across" });
const ACROSS = /** @type {const} */ ({ run: "column", line: "row", width: "down" });

/** @param {Block} table @returns {boolean} */
const goesAcross = (table) => table.rows[0][0].column === 0 && table.rows[0][0].across > 0;

/** @param {number[]} numbers @returns {number[]} */
const distinct = (numbers) => [...new Set(numbers)].sort((one, other) => one - other);

/** @param {Block} table @returns {Runs} */
export function runsOf(table) {
  const isAcross = goesAcross(table);
  const { run, line, width } = isAcross ? ACROSS : DOWN;
  const inputs = table.rows.flat().filter(isInput);
  const headings = table.rows.flat().filter((cell) => !isInput(cell));
  const places = distinct(inputs.map((cell) => cell[run]));
  const lines = distinct(inputs.map((cell) => cell[line])).map((at) => {
    const own = headings.filter((cell) => cell[run] < places[0] && at >= cell[line] && at <= cell[line] + cell[width]);
    const last = own.at(-1);
    const symbol = own.length > 1 && !last?.down && !last?.across ? last : undefined;
    const inLine = inputs.filter((cell) => cell[line] === at);
    const cells = places.map((place) => inLine.find((cell) => cell[run] === place));
    return { headings: own, name: own.at(symbol ? -2 : -1), symbol, cells, look: inLine[0].look ?? "optional" };
  });
  const numbers = places.map((place) => headings.find((cell) => cell[run] === place));
  return { isAcross, corner: table.rows[0][0], numbers, lines };
}

/** @param {Runs} runs @param {number} index @returns {string} */
export const numberOf = (runs, index) => runs.numbers[index]?.text || String(index + 1);

/** A cell by its quantity and its run. @param {Runs} runs @param {Line} line @param {Cell} cell @returns {string} */
export function nameOf(runs, line, cell) {
  const heading = line.symbol ?? line.name;
  return heading ? `${heading.text} (№ ${numberOf(runs, line.cells.indexOf(cell))})` : address(cell);
}

/** The tables that have the same runs as this one, itself first. @param {Sheet} sheet @param {Block} table @returns {Block[]} */
function withSiblings(sheet, table) {
  const parts = partsOf(sheet);
  const isIt = (/** @type {Block} */ block) => block.rows[0][0] === table.rows[0][0];
  const own = parts.find((part) => part.blocks.some(isIt));
  const series = own && seriesOf(sheet, own);
  const blocks = parts.filter((part) => series && seriesOf(sheet, part) === series).flatMap((part) => part.blocks);
  return [table, ...blocks.filter((block) => block.kind === "table" && !isIt(block))];
}

/** Takes out the empty cells that only a grid shows, since others are about to move into their places. @param {Sheet} sheet */
const dropSpare = (sheet) => void (sheet.cells = sheet.cells.filter((cell) => cell.look || cell.text));

/** @param {Sheet} sheet @param {Block} table */
function grow(sheet, table) {
  /** @param {Cell} cell @param {number} down @param {number} across @returns {Cell} */
  const after = (cell, down, across) => {
    const added = { ...cell, row: cell.row + down, column: cell.column + across };
    write(added, !isInput(cell) && /^\d+$/.test(cell.text) ? String(Number(cell.text) + 1) : "");
    return added;
  };
  if (goesAcross(table)) {
    table.rows.forEach((row) => row.push(after(row[row.length - 1], 0, 1)));
    sheet.cells.push(...table.rows.map((row) => row[row.length - 1]));
    return;
  }
  const last = table.rows[table.rows.length - 1];
  const added = last.map((cell) => after(cell, 1, 0));
  sheet.cells.filter((cell) => cell.row > last[0].row).forEach((cell) => cell.row++);
  table.rows.push(added);
  sheet.cells.push(...added);
}

/** Gives a table, and each other table of its runs, at least so many. @param {Sheet} sheet @param {Block} table @param {number} count */
export function extend(sheet, table, count) {
  dropSpare(sheet);
  for (const one of withSiblings(sheet, table)) {
    for (let has = runsOf(one).numbers.length; has < count; has++) grow(sheet, one);
  }
}

/** Takes a run out of every table that has it. A table's only run is emptied. @param {Sheet} sheet @param {Block} table @param {number} index */
export function deleteRun(sheet, table, index) {
  dropSpare(sheet);
  for (const one of withSiblings(sheet, table)) {
    const { isAcross, numbers, lines } = runsOf(one);
    const cells = lines.flatMap((line) => line.cells[index] ?? []);
    if (numbers.length === 1) cells.forEach((cell) => write(cell, ""));
    if (numbers.length === 1 || !cells.length) continue;
    const [along, near] = [(isAcross ? ACROSS : DOWN).run, isAcross ? one.rows.flat() : sheet.cells];
    const place = cells[0][along];
    const gone = new Set(near.filter((cell) => cell[along] === place));
    near.filter((cell) => cell[along] > place).forEach((cell) => cell[along]--);
    sheet.cells = sheet.cells.filter((cell) => !gone.has(cell));
    // Runs that have names of their own keep them.
    if (!numbers.every((cell, at) => cell?.text === String(at + 1))) continue;
    numbers.forEach((cell, at) => cell && at > index && write(cell, String(at)));
  }
}

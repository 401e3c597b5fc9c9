// A sheet as a list of cells. Nothing here touches the page.

/**
 * @typedef {object} Cell
 * @property {number} row
 * @property {number} column
 * @property {number} down how many more rows it covers
 * @property {number} across how many more columns
 * @property {string} text
 * @property {boolean} [stored] whether the file held it as a number
 * @property {{skipped: ?string}} [formatting] what else bears on its reading, until it is typed into
 * @property {?string} [look]
 * @property {{text: string, italic: boolean, level: string}[]} [runs]
 * @property {string} [hint]
 * @property {string[]} [options]
 * @property {boolean} [example] whether it still holds a sample's value
 */
/** @typedef {{name: ?string, work: ?string, cells: Cell[]}} Sheet */

/** @param {Cell} cell @returns {boolean} */
export const isInput = (cell) => !["caption", "note", "heading"].includes(cell.look ?? "");

/** @param {number} column @returns {string} */
export const letters = (column) =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** @param {Cell} cell @returns {string} */
export const address = (cell) => letters(cell.column) + (cell.row + 1);

/** @param {Cell} cell @param {string} text */
export const write = (cell, text) =>
  void Object.assign(cell, { text, stored: false, runs: [], formatting: undefined, example: undefined });

/** @param {string} text @returns {boolean} */
export const isNumber = (text) => /^[-−+]?[.,]?\d/.test(text);

/** @param {Cell} cell @param {number} row @param {number} column @returns {boolean} */
export const covers = (cell, row, column) =>
  row >= cell.row && row <= cell.row + cell.down && column >= cell.column && column <= cell.column + cell.across;

/** The cell that covers a place; a new empty one if there is none. @param {Sheet} sheet @param {number} row @param {number} column @returns {Cell} */
export function cellAt(sheet, row, column) {
  const known = sheet.cells.find((cell) => covers(cell, row, column));
  if (known) return known;
  const added = { row, column, down: 0, across: 0, text: "" };
  sheet.cells.push(added);
  return added;
}

/** A sheet with no lawful name is known to the server by its number. @param {Sheet[]} sheets @param {?string} [name] @returns {Sheet | undefined} */
const sheetNamed = (sheets, name) =>
  sheets.find((sheet) => sheet.name === name) ?? sheets[Number(/^Sheet(\d+)$/.exec(name ?? "")?.[1]) - 1];

/** Finds filled cells by their names, many of them quickly. @param {Sheet[]} sheets @returns {(place: {sheet: ?string, cell: string}) => Cell | undefined} */
export function locator(sheets) {
  const named = new Map(sheets.map((sheet) => [sheet, new Map(sheet.cells.map((cell) => [address(cell), cell]))]));
  return (place) => {
    const sheet = sheetNamed(sheets, place.sheet);
    return sheet && named.get(sheet)?.get(place.cell);
  };
}

/**
 * The cell that a message names.
 * @param {Sheet[]} sheets
 * @param {{sheet?: ?string, cell?: ?string}} place
 * @returns {Cell | undefined}
 */
export function locate(sheets, place) {
  const [, name, row] = /^([A-Z]+)(\d+)$/.exec(place.cell ?? "") ?? [];
  const sheet = sheetNamed(sheets, place.sheet);
  if (!sheet || !name) return undefined;
  return cellAt(sheet, Number(row) - 1, [...name].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1);
}

/** @param {Sheet} sheet @returns {boolean} */
export const isForm = (sheet) => sheet.cells.some((cell) => cell.look === "optional");

/** The cells of each row from left to right, top row first. @param {Cell[]} cells @returns {Cell[][]} */
export function byRows(cells) {
  /** @type {Cell[][]} */
  const rows = [];
  for (const cell of [...cells].sort((one, other) => one.row - other.row || one.column - other.column)) {
    if (rows.at(-1)?.[0].row === cell.row) rows[rows.length - 1].push(cell);
    else rows.push([cell]);
  }
  return rows;
}

// A sheet as a list of cells, and how a form falls into parts. Nothing here touches the page.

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
 */
/** @typedef {{name: ?string, work: ?string, cells: Cell[]}} Sheet */
/** @typedef {{kind: "note" | "legend" | "field" | "table", rows: Cell[][]}} Block */
/** @typedef {{caption?: Cell, blocks: Block[]}} Part */

/** @param {Cell} cell @returns {boolean} */
export const isInput = (cell) => !["caption", "note", "heading"].includes(cell.look ?? "");

/** @param {number} column @returns {string} */
export const letters = (column) =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** @param {Cell} cell @returns {string} */
export const address = (cell) => letters(cell.column) + (cell.row + 1);

/** @param {Cell} cell @param {string} text */
export const write = (cell, text) => void Object.assign(cell, { text, stored: false, runs: [], formatting: undefined });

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

/** @param {Cell[]} row @param {boolean} inTable @returns {Block["kind"]} */
function kindOf(row, inTable) {
  if (row.every((cell) => cell.look === "note")) return "note";
  if (row.length === 2 && row[0].look && isInput(row[0]) && !row[0].text && row[1].look === "note") return "legend";
  const isField = row[0].look === "heading" && row[0].across > 0 && row.filter(isInput).length === 1;
  return isField && !inTable ? "field" : "table";
}

/** A form by its captions and empty rows. @param {Sheet} sheet @returns {Part[]} */
export function partsOf(sheet) {
  /** @type {Map<number, Cell[]>} */
  const rows = new Map();
  const cells = sheet.cells.filter((cell) => cell.look || cell.text);
  for (const cell of cells.sort((one, other) => one.row - other.row || one.column - other.column)) {
    rows.set(cell.row, [...(rows.get(cell.row) ?? []), cell]);
  }
  /** @type {Part[]} */
  const parts = [];
  let reach = -2;
  for (const [index, row] of rows) {
    const caption = row.length === 1 && row[0].look === "caption" ? row[0] : undefined;
    if (caption || index > reach + 1) parts.push({ caption, blocks: [] });
    reach = Math.max(reach, ...row.map((cell) => index + cell.down));
    if (caption) continue;
    const { blocks } = parts[parts.length - 1];
    const table = blocks.at(-1)?.kind === "table" ? blocks.at(-1) : undefined;
    const kind = kindOf(row, table !== undefined);
    if (kind === "table" && table) table.rows.push(row);
    else blocks.push({ kind, rows: [row] });
  }
  return parts;
}

/** Whether a table's runs are its columns. @param {Block} table @returns {boolean} */
export const runsAcross = (table) => table.rows[0][0].column === 0 && table.rows[0][0].across > 0;

/** Adds an empty run after a table's last, and gives its cells. @param {Sheet} sheet @param {Block} table @returns {Cell[]} */
export function addRun(sheet, table) {
  /** @param {Cell} cell @param {number} down @param {number} across @returns {Cell} */
  const after = (cell, down, across) => {
    const text = !isInput(cell) && /^\d+$/.test(cell.text) ? String(Number(cell.text) + 1) : "";
    return {
      ...cell,
      row: cell.row + down,
      column: cell.column + across,
      text,
      runs: [],
      stored: false,
      formatting: undefined,
    };
  };
  const last = table.rows[table.rows.length - 1];
  const added = runsAcross(table)
    ? table.rows.map((row) => after(row[row.length - 1], 0, 1))
    : last.map((cell) => after(cell, 1, 0));
  sheet.cells = sheet.cells.filter((cell) => cell.look || cell.text);
  if (runsAcross(table)) {
    table.rows.forEach((row, index) => row.push(added[index]));
  } else {
    sheet.cells.filter((cell) => cell.row > last[0].row).forEach((cell) => cell.row++);
    table.rows.push(added);
  }
  sheet.cells.push(...added);
  return added;
}

/** What a spreadsheet puts on the clipboard, as rows of values. @param {string} text @returns {string[][]} */
export function parseClipboard(text) {
  /** @type {string[][]} */
  const rows = [[]];
  const fields = `${text.replace(/\r\n?/g, "\n").replace(/\n+$/, "")}\n`.matchAll(
    /(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g,
  );
  for (const [, quoted, bare, end] of fields) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? bare).trim());
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

/** @typedef {{text: string, row: number, column: number}} Place */

/**
 * Grows the form's table in which `first` stands to take a paste, and gives the places that the form has cells for.
 * Gives nothing, and changes nothing, if a value would be left over.
 * @param {Sheet} sheet
 * @param {Part} part
 * @param {Cell} first
 * @param {Place[]} places
 * @returns {Place[] | undefined}
 */
function makeRoom(sheet, part, first, places) {
  const table = part.blocks.find((block) => block.kind === "table" && block.rows.flat().includes(first));
  const inputs = (table ? [table] : part.blocks).flatMap((block) => block.rows.flat()).filter(isInput);
  const last = inputs[inputs.length - 1];
  const [growsDown, growsAcross] = [table && !runsAcross(table), table && runsAcross(table)];
  /** A run that is yet to be added has the cells of the last one. @param {Place} place */
  const fits = (place) => {
    const row = growsDown ? Math.min(place.row, last.row) : place.row;
    const column = growsAcross ? Math.min(place.column, last.column) : place.column;
    return inputs.some((cell) => cell.row === row && cell.column === column);
  };
  if (places.some((place) => place.text && !fits(place))) return undefined;
  const kept = places.filter(fits);
  const more = Math.max(...kept.map((place) => (growsAcross ? place.column - last.column : place.row - last.row)));
  for (let count = 0; table && count < more; count++) addRun(sheet, table);
  return kept;
}

/**
 * Writes rows of values from a cell on. A form's table grows to take them. Writes nothing unless all of them fit.
 * @param {Sheet} sheet
 * @param {Cell} first
 * @param {string[][]} values
 * @param {Part} [part] the part of the form, where the sheet is shown as one
 * @returns {boolean}
 */
export function paste(sheet, first, values, part) {
  const wanted = values.flatMap((line, down) =>
    line.map((text, across) => ({ text, row: first.row + down, column: first.column + across })),
  );
  const places = part ? makeRoom(sheet, part, first, wanted) : wanted;
  if (!places) return false;
  const targets = places.map((place) => ({ ...place, cell: cellAt(sheet, place.row, place.column) }));
  const own = targets.filter(({ cell, row, column }) => cell.row === row && cell.column === column);
  // Under a merged cell there is no room for a value.
  if (own.filter(({ text }) => text).length < targets.filter(({ text }) => text).length) return false;
  own.forEach(({ cell, text }) => write(cell, text));
  return true;
}

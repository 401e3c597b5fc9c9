// Where the values of a pasted range go. Nothing here touches the page.

import { cellAt, isNumber, write } from "./cells.js";
import { bare, inputsOf } from "./form.js";
import { extend, runsOf } from "./runs.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** @typedef {import("./runs.js").Line} Line */
/** @typedef {import("./runs.js").Runs} Runs */
/** The values of one quantity, and the line that they go to, if any. @typedef {{headings: string[], values: string[], line?: Line}} Column */
/** A plan that is not sure is only a proposal. @typedef {{columns: Column[], isSure: boolean}} Plan */

/** Cyrillic letters, and the Latin ones that look the same. */
const [CYRILLIC, LATIN] = ["АВЕКМНОРСТХаеорсух", "ABEKMHOPCTXaeopcyx"];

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

/**
 * Writes values as they lie, from a cell on. Writes nothing unless each has a cell of its own.
 * @param {Sheet} sheet
 * @param {Cell} first
 * @param {string[][]} values
 * @param {import("./form.js").Part} [part] the part of a form, which they may not leave
 * @returns {boolean}
 */
export function pasteInPlace(sheet, first, values, part) {
  const inputs = inputsOf(part);
  const targets = values.flatMap((line, down) =>
    line.map((text, across) => {
      const [row, column] = [first.row + down, first.column + across];
      const isThere = (/** @type {Cell} */ cell) => cell.row === row && cell.column === column;
      return { text, cell: (part ? inputs : [cellAt(sheet, row, column)]).find(isThere) };
    }),
  );
  if (targets.some(({ text, cell }) => text && !cell)) return false;
  targets.forEach(({ text, cell }) => cell && write(cell, text));
  return true;
}

/** @param {string} [text] @returns {string} */
const spelling = (text) => [...bare(text)].map((letter) => LATIN[CYRILLIC.indexOf(letter)] ?? letter).join("");
/** @param {string} [text] @returns {string} */
const wording = (text) => bare(text).toLowerCase().replaceAll("ё", "е");

/** «t, с» as its label and its unit. @param {string} [heading] @returns {[string, string]} */
function split(heading = "") {
  const [, label, unit] = /^(.*),\s*([^,]*)$/s.exec(heading) ?? ["", heading, ""];
  return [label, unit];
}

/** @param {string} heading @param {Line} line @returns {boolean} */
const isSymbolOf = (heading, line) =>
  line.symbol !== undefined && spelling(split(heading)[0]) === spelling(split(line.symbol.text)[0]);
/** @param {string} heading @param {Cell | undefined} cell @returns {boolean} */
const says = (heading, cell) => [heading, split(heading)[0]].some((text) => wording(text) === wording(cell?.text));

/** The unit that a column's headings state: after a comma, in brackets, or alone under the rest. @param {Column} column @param {Line} line @returns {string} */
function unitOf({ headings }, line) {
  const last = headings.at(-1) ?? "";
  if (line.headings.some((cell) => wording(cell.text) === wording(last) && cell !== line.symbol)) return "";
  if (split(last)[1] || isSymbolOf(last, line)) return split(last)[1];
  const isAlone = headings.length > 1 && !last.includes(" ");
  return /[([]([^)\]]*)[)\]]$/.exec(last)?.[1] ?? (isAlone ? last : "");
}

/** A column's values for a line. Where their unit is not the line's, each number takes it along. @param {Column} column @param {Line} line @returns {string[]} */
export function valuesFor(column, line) {
  const unit = line.symbol ? unitOf(column, line) : "";
  if (!unit || spelling(unit) === spelling(split(line.symbol?.text)[1])) return column.values;
  return column.values.map((value) => (/^[-−+]?[\d\s.,]+$/.test(value) ? `${value} ${unit}` : value));
}

/** @param {string[][]} rows @returns {string[][]} */
const transposed = (rows) =>
  Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, at) => rows.map((row) => row[at] ?? ""));

/** @param {Column} column @returns {boolean} */
const countsRuns = ({ values }) => values.every((value, index) => value === String(Number(values[0]) + index));

/** The plan for rows that start with headings. @param {string[][]} rows one for each run @param {Runs} runs @returns {Plan | undefined} */
function byHeadings(rows, { lines, corner }) {
  const isNamed = (/** @type {string} */ text) => text && lines.some((line) => says(text, line.name));
  const first = rows.findIndex((row) => row.some(isNumber));
  const count = first < 0 ? Number(rows[0].some(isNamed)) : first;
  if (!count || count === rows.length) return undefined;
  /** @type {Column[]} */
  const all = transposed(rows).map((texts) => ({
    headings: texts.slice(0, count).filter(Boolean),
    values: texts.slice(count),
  }));
  const isNumbering = (/** @type {Column} */ column) =>
    column.headings.some((text) => says(text, corner) || /^(№|#|No\b)/.test(text)) && countsRuns(column);
  const columns = all.filter((column, index) => column.values.some(Boolean) && (index > 0 || !isNumbering(column)));
  /** @param {(heading: string, line: Line) => boolean} fits */
  const assign = (fits) => {
    for (const column of columns.filter((column) => !column.line)) {
      const free = lines.filter((line) => columns.every((other) => other.line !== line));
      const fitting = free.filter((line) => column.headings.some((heading) => fits(heading, line)));
      column.line = fitting.find((line) => column.headings.some((heading) => says(heading, line.name))) ?? fitting[0];
    }
  };
  assign(isSymbolOf);
  assign((heading, line) => says(heading, line.name));
  const isPlain = (/** @type {Column} */ { headings, line }) =>
    line && (isSymbolOf(headings.at(-1) ?? "", line) || says(headings.at(-1) ?? "", line.name));
  const isSure = columns.every(isPlain);
  assign((heading, line) => wording(line.name?.text).startsWith(wording(heading.split(/[\s,([]/)[0]) || "\n"));
  return { columns, isSure };
}

/** The plan for values alone. @param {string[][]} rows one for each run @param {Runs} runs @param {Line} start @returns {Plan | undefined} */
function byOrder(rows, { lines }, start) {
  const rest = lines.slice(lines.indexOf(start));
  /** @type {Column[]} */
  const columns = transposed(rows).map((values) => ({ headings: [], values }));
  const inputs = rest.filter((line) => line.look !== "computed");
  const required = rest.filter((line) => line === start || line.look === "required");
  const used = inputs.filter((line) => line === start || line.look === "required" || line.cells.some((it) => it?.text));
  const isNumbered = rows.length > 1 && columns.length > 1 && countsRuns(columns[0]) && columns[0].values[0] === "1";
  const fitsAsItLies = columns.every(
    ({ values }, index) => index < rest.length && (!values.some(Boolean) || used.includes(rest[index])),
  );
  // An optional number may have optional partners, so the required lines tell nothing of what follows it.
  const isLed = start.look === "required" || !start.symbol || used.length > required.length;
  const layouts = [rest, inputs, ...(isLed ? [used, required] : [])];
  /** @param {Line[]} layout @param {boolean} isSure @param {number} skipped @returns {Plan} */
  const into = (layout, isSure, skipped = 0) => ({
    columns: columns.map((column, index) => ({ ...column, line: layout[index - skipped] })),
    isSure,
  });
  const exact = (/** @type {number} */ count) => layouts.find((layout) => layout.length === count);
  const [whole, unnumbered] = [exact(columns.length), isNumbered ? exact(columns.length - 1) : undefined];
  if (unnumbered) return into(unnumbered, !whole && !fitsAsItLies, 1);
  if (start.look === "computed" || fitsAsItLies) return columns.length > rest.length ? undefined : into(rest, true);
  if (whole) return into(whole, true);
  const roomy = [...(isLed ? [used] : []), inputs, rest].find((layout) => layout.length > columns.length);
  return roomy && into(roomy, false);
}

/** None where the table has too few quantities. @param {string[][]} values @param {Runs} runs @param {Line} start @returns {Plan | undefined} */
export function planOf(values, runs, start) {
  const [rows, turned] = runs.isAcross ? [transposed(values), values] : [values, transposed(values)];
  const [straight, other] = [byHeadings(rows, runs), byHeadings(turned, runs)];
  const found = (/** @type {Plan | undefined} */ plan) => plan?.columns.filter(({ line }) => line).length ?? 0;
  return (found(other) > found(straight) ? other : straight) ?? byOrder(rows, runs, start);
}

/** Writes the columns from a run on. The table grows to take them. @param {Sheet} sheet @param {import("./form.js").Block} table @param {number} run @param {Column[]} columns */
export function pasteRuns(sheet, table, run, columns) {
  extend(sheet, table, run + columns[0].values.length);
  const { lines } = runsOf(table);
  for (const column of columns) {
    const line = lines.find(({ cells }) => cells.find(Boolean) === column.line?.cells.find(Boolean));
    if (!line) continue;
    const [{ row, column: at }, isAcross] = [
      line.cells.filter((cell) => cell !== undefined)[0],
      runsOf(table).isAcross,
    ];
    valuesFor(column, line).forEach((text, index) => {
      // A row that was inserted in a spreadsheet program may lack this cell.
      const other = lines.map(({ cells }) => cells[run + index]).filter((cell) => cell !== undefined)[0];
      write(line.cells[run + index] ?? cellAt(sheet, isAcross ? row : other.row, isAcross ? other.column : at), text);
    });
  }
}

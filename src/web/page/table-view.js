// A form's table of runs: as it lies in the sheet, or on a narrow screen as a card for each run.

import { covers, isInput } from "./cells.js";
import { button, make, word } from "./dom.js";
import { rich, symbol } from "./rich.js";
import { deleteRun, extend, nameOf, numberOf, runsOf } from "./runs.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./form.js").Block} Block */
/** @typedef {import("./runs.js").Line} Line */
/** @typedef {import("./runs.js").Runs} Runs */
/**
 * What both layouts are made of.
 * @typedef {object} Pieces
 * @property {(line: Line, cell: Cell, under: HTMLElement) => HTMLElement} control
 * @property {(index: number) => HTMLElement} remover the button that deletes a run
 */

const MOST_COLUMNS = 300;

/** The same width as in the style sheet. */
export const narrow = matchMedia("(max-width: 46rem)");

/** @param {import("./editor.js").View} view @param {import("./form.js").Part} part @param {Block} table @returns {HTMLElement[]} */
export function drawTable(view, part, table) {
  const runs = runsOf(table);
  const count = runs.numbers.length;
  const firstInput = (/** @type {Runs} */ { lines }, /** @type {number} */ index) =>
    (lines.find((line) => line.look === "required") ?? lines[0]).cells[index];
  /** @type {Pieces} */
  const pieces = {
    control(line, cell, under) {
      const control = view.control(cell, under, { part, table, line, isNumeric: line.symbol !== undefined });
      return Object.assign(control, { ariaLabel: nameOf(runs, line, cell) });
    },
    remover(index) {
      const remove = () => {
        deleteRun(view.sheet, table, index);
        view.rebuild(firstInput(runs, index + 1) ?? firstInput(runs, Math.max(index - 1, 0)), word("run-deleted"));
      };
      const name = `${word("delete")}: № ${numberOf(runs, index)}`;
      return Object.assign(button("×", remove, "remove"), { ariaLabel: name, title: name });
    },
  };
  const grow = () => {
    extend(view.sheet, table, count + 1);
    view.rebuild(firstInput(runsOf(table), count));
  };
  const add = button(word(narrow.matches ? "add-run" : runs.isAcross ? "add-column" : "add-row"), grow, "link");
  if (!count) return asTable(table, runs, pieces);
  return [...(narrow.matches ? asCards(runs, pieces) : asTable(table, runs, pieces)), add];
}

/** @param {Block} table @param {Runs} runs @param {Pieces} pieces @returns {HTMLElement[]} */
function asTable(table, { isAcross, corner, numbers, lines }, { control, remover }) {
  const [all, under] = [table.rows.flat(), make("div")];
  const lineOf = new Map(lines.flatMap((line) => line.cells.map((cell) => [cell, line])));
  /** @param {Cell} cell @returns {HTMLElement} */
  const drawn = (cell) => {
    const [span, line] = [{ rowSpan: cell.down + 1, colSpan: cell.across + 1 }, lineOf.get(cell)];
    if (line) return make("td", span, control(line, cell, under));
    const isSymbol = lines.some((line) => line.symbol === cell);
    const isKept = isAcross ? isSymbol : cell === corner || numbers.includes(cell);
    const className = isKept ? "kept" : isAcross && cell.column === 0 ? "side" : "";
    return make(cell.text ? "th" : "td", { ...span, className }, ...(isSymbol ? [symbol(cell)] : rich(cell)));
  };
  const width = Math.min(Math.max(...all.map((cell) => cell.column + cell.across)) + 1, MOST_COLUMNS);
  const merged = all.filter((cell) => cell.down || cell.across);
  /** @param {number} index @returns {HTMLElement} */
  const edge = (index) => make("td", { className: "edge" }, ...(index < 0 ? [] : [remover(index)]));
  /** @param {(cell: Cell) => boolean} isThere @returns {number} */
  const runAt = (isThere) => numbers.findIndex((_, at) => lines.some(({ cells }) => cells[at] && isThere(cells[at])));
  const columns = Array.from({ length: width }, (_, column) => column);
  const rows = table.rows.map((row) => {
    const places = columns.flatMap((column) => {
      const own = row.find((cell) => cell.column === column);
      if (own) return [drawn(own)];
      return merged.some((cell) => covers(cell, row[0].row, column)) ? [] : [make("td", { className: "heading" })];
    });
    const last = isAcross ? [] : [edge(row.some(isInput) ? runAt((cell) => cell.row === row[0].row) : -1)];
    return make("tr", {}, ...places, ...last);
  });
  if (isAcross) rows.push(make("tr", {}, ...columns.map((column) => edge(runAt((cell) => cell.column === column)))));
  return [make("div", { className: "scroll" }, make("table", {}, make("tbody", {}, ...rows))), under];
}

/** @param {Runs} runs @param {Pieces} pieces @returns {HTMLElement[]} */
function asCards(runs, { control, remover }) {
  return runs.numbers.map((_, index) => {
    /** @param {Line} line @param {HTMLElement} [common] where its notes go, if not under it @returns {HTMLElement[]} */
    const field = (line, common) => {
      const [cell, under] = [line.cells[index], common ?? make("div")];
      if (!cell) return [];
      const own = control(line, cell, under);
      own.toggleAttribute("data-wide", !line.symbol);
      const name = make("span", { className: "name" }, ...rich(line.name));
      const label = make("label", { htmlFor: own.id }, ...(line.symbol ? [symbol(line.symbol), " "] : []), name);
      return [make("div", { className: "field" }, label, own), ...(common ? [] : [under])];
    };
    const [computed, under] = [runs.lines.filter((line) => line.look === "computed"), make("div")];
    const title = `${runs.corner.text} ${numberOf(runs, index)}`;
    return make(
      "div",
      { className: "run", role: "group", ariaLabel: title },
      make("div", { className: "run-title" }, title, remover(index)),
      ...runs.lines.filter((line) => !computed.includes(line)).flatMap((line) => field(line)),
      make("div", { className: "results" }, ...computed.flatMap((line) => field(line, under))),
      under,
    );
  });
}

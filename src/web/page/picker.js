// The dialog in which a user says which quantity a heading or a stated value is. It only words the new texts.

import { tintOf } from "./account.js";
import { address } from "./cells.js";
import { form, make, part, select, word } from "./dom.js";

/** @typedef {import("./api.js").Choices} Choices */
/** @typedef {import("./account.js").Account} Account */
/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** New texts for some cells. With no `ids` of a quantity they are set aside. @typedef {{texts: [Cell, string][], ids?: string[], unit?: string}} Pick */

const NOTE_SIGN = "›";
/** A longer text is prose. */
const LONGEST_HEADING = 300;
/** A symbol and a unit may stand between a heading and its values. */
const MOST_LABELS = 2;
/** The uses of the cells that make a heading. */
const NAMING = ["heading", "label"];
const DOWN = [1, 0];
const RIGHT = [0, 1];

/** @param {Cell} cell @returns {boolean} */
const isNumber = (cell) => /^[-−+]?\d/.test(cell.text) && !/^\d+[.)]\s*\p{L}{2}/u.test(cell.text);
/** @param {Cell} cell @returns {boolean} */
const isNote = (cell) => cell.text.startsWith(NOTE_SIGN);
/** @param {Cell} cell @returns {[Cell, string]} */
const asNote = (cell) => [cell, `${NOTE_SIGN} ${cell.text}`];

/** Whether a cell may name a quantity. The values of a column go by its heading. @param {Cell} cell @param {Account} account @returns {boolean} */
export function isPickable(cell, account) {
  if (!cell.text || cell.text.length > LONGEST_HEADING || cell.formatting?.skipped) return false;
  const uses = account.get(cell)?.uses ?? [];
  if (isNumber(cell)) return uses.some(({ id, reason }) => id === "heading" || reason === "unlabelled");
  const isValue = uses.some(({ id }) => id === "reading") && !/[=:≈\d]/.test(cell.text);
  return !isValue && !uses.some(({ id }) => id === "mark");
}

/** The cells that follow one another from a cell on, while they pass the test. @param {Sheet} sheet @param {Cell} from @param {number[]} step @param {(cell: Cell) => boolean} test @returns {Cell[]} */
function following(sheet, from, [down, right], test) {
  /** @param {Cell} cell @returns {number} */
  const distance = (cell) => (cell.row - from.row) * down + (cell.column - from.column) * right;
  const line = sheet.cells.filter((cell) => cell.text && !cell.formatting?.skipped && distance(cell) > 0);
  const own = line.filter((cell) => (down ? cell.column === from.column : cell.row === from.row));
  own.sort((one, other) => distance(one) - distance(other));
  const end = own.findIndex((cell) => !test(cell));
  return end < 0 ? own : own.slice(0, end);
}

/**
 * The other cells of a heading, such as its symbol and its unit, and the values that it heads, down or across.
 * @param {Sheet} sheet
 * @param {Cell} heading
 * @param {Account} account
 * @returns {{labels: Cell[], values: Cell[]}}
 */
function columnOf(sheet, heading, account) {
  /** @param {Cell} cell */
  const usesOf = (cell) => account.get(cell)?.uses ?? [];
  const quantity = usesOf(heading)[0]?.quantity;
  /** @param {Cell} cell @returns {boolean} */
  const isIts = (cell) =>
    quantity
      ? usesOf(cell).some((use) => use.quantity === quantity || (use.reason === "faulty" && isNumber(cell)))
      : tintOf(usesOf(cell)) === "unread";
  /** @param {Cell} cell @returns {boolean} */
  const isValue = (cell) => (quantity ? !usesOf(cell).some(({ id }) => NAMING.includes(id)) : isNumber(cell));
  for (const step of [DOWN, RIGHT]) {
    const cells = following(sheet, heading, step, isIts);
    const first = cells.findIndex(isValue);
    if (first < 0 || first > MOST_LABELS) continue;
    const end = cells.findIndex((cell, index) => index > first && !isValue(cell));
    const back = step.map((shift) => -shift);
    const before = quantity ? following(sheet, heading, back, (cell) => isIts(cell) && !isValue(cell)) : [];
    // A merged heading belongs to its other columns too.
    const isOwn = (/** @type {Cell} */ cell) => !(step === DOWN ? cell.across : cell.down);
    const labels = [...before, ...cells.slice(0, first)].filter(isOwn);
    return { labels, values: cells.slice(first, end < 0 ? undefined : end) };
  }
  return { labels: [], values: [] };
}

/** @param {Choices["choices"]} choices @param {boolean} isResult @param {string} title @returns {HTMLElement[]} */
function group(choices, isResult, title) {
  const options = choices
    .filter((choice) => choice.isResult === isResult)
    .map(({ ids, name }) => new Option(name, ids[0]));
  return options.length ? [make("optgroup", { label: word(title) }, ...options)] : [];
}

/**
 * Gives nothing if the user cancels.
 * @param {Sheet} sheet
 * @param {Cell} cell
 * @param {Account} account
 * @param {Choices} offer
 * @returns {Promise<Pick | undefined>}
 */
export function ask(sheet, cell, account, { choices, stated, unit: headed }) {
  const dialog = /** @type {HTMLDialogElement} */ (part("picker"));
  const [values, quantities, units] = [select("pick-value"), select("pick-quantity"), select("pick-unit")];
  const choice = () => choices.find(({ ids }) => ids[0] === quantities.value);
  const value = () => stated.at(values.selectedIndex);
  const unit = () => choice()?.units[units.selectedIndex - 1];
  const column = stated.length ? { labels: [], values: [] } : columnOf(sheet, cell, account);

  const worded = () => {
    const [chosen, own] = [choice(), value()];
    if (!chosen || unit() === undefined) return "";
    if (!own) return [chosen.label, unit()].filter(Boolean).join(", ");
    return cell.text
      .replace(own.clause, () => `${chosen.shortLabel} = ${own.number} ${unit()}`.trim())
      .replace(/^›\s*/, "");
  };
  const preview = () => {
    part("pick-text").textContent = worded();
    part("pick-preview").hidden = !worded();
  };
  // A unit is never guessed: it is the one that the cell has, the only one, or the user's choice.
  const listUnits = () => {
    const names = choice()?.units ?? [];
    const options = names.map((name, index) => new Option(name || word("pick-no-unit"), String(index)));
    units.replaceChildren(new Option("—", ""), ...options);
    const written = stated.length ? [value()?.unit] : [headed, ...column.labels.map(({ text }) => text)];
    units.selectedIndex = names.length === 1 ? 1 : names.findIndex((name) => written.includes(name)) + 1;
    preview();
  };
  /** The values of a column that was set aside come back with its heading. @returns {[Cell, string][]} */
  const restored = () => {
    const isNoted = (/** @type {Cell} */ one) => /^› [-−+]?\d/.test(one.text);
    const lines =
      isNote(cell) && !stated.length ? [DOWN, RIGHT].map((step) => following(sheet, cell, step, isNote)) : [];
    const line = lines.find((cells) => cells.slice(0, MOST_LABELS + 1).some(isNoted)) ?? [];
    return line.filter(isNoted).map((one) => [one, one.text.slice(2)]);
  };
  /** @returns {[Cell, string][]} */
  const setAside = () => {
    const clause = stated.length > 1 ? value()?.clause : undefined;
    const all = [cell, ...column.labels, ...column.values];
    if (!clause) return all.filter((one) => !isNote(one)).map(asNote);
    const start = cell.text.indexOf(clause);
    const [before, after] = [cell.text.slice(0, start), cell.text.slice(start + clause.length)];
    return [[cell, [before.replace(/[,;.\s]+$/, ""), after.replace(/^[,;.\s]+/, "")].filter(Boolean).join("; ")]];
  };

  part("pick-cell").textContent = `${address(cell)}: ${cell.text}`;
  values.replaceChildren(...stated.map(({ clause }) => new Option(clause)));
  part("pick-value-choice").hidden = stated.length < 2;
  const groups = [...group(choices, false, "pick-readings"), ...group(choices, true, "pick-results")];
  quantities.replaceChildren(new Option("—", ""), ...groups);
  const taken = stated.length < 2 ? account.get(cell)?.uses[0]?.quantity : undefined;
  quantities.value = choices.find(({ ids }) => taken && ids.includes(taken))?.ids[0] ?? "";
  listUnits();
  values.onchange = quantities.onchange = listUnits;
  units.onchange = preview;
  dialog.showModal();
  return new Promise((resolve) => {
    /** @type {Pick | undefined} */
    let pick;
    form("pick-form").onsubmit = () => {
      pick = {
        texts: [[cell, worded()], ...column.labels.map(asNote), ...restored()],
        ids: choice()?.ids,
        unit: unit(),
      };
    };
    part("pick-aside").onclick = () => {
      pick = { texts: setAside() };
      dialog.close();
    };
    part("pick-cancel").onclick = () => dialog.close();
    dialog.onclose = () => resolve(pick);
  });
}

/** Whether the reader now takes a cell as it was picked. @param {Cell} cell @param {Pick} pick @param {Account} account @returns {boolean} */
export function isTaken(cell, { ids, unit }, account) {
  if (!ids) return true;
  const isIts = (/** @type {import("./api.js").Use} */ use) => ids.includes(use.quantity ?? "");
  const inLine = [...account].filter(([other]) => other.row === cell.row || other.column === cell.column);
  const numbers = inLine.flatMap(([, { uses }]) => uses).filter((use) => isIts(use) && use.unit !== null);
  const isNamed = account.get(cell)?.uses.some(isIts) ?? false;
  return isNamed && (!numbers.length || numbers.some((use) => use.unit === unit || !unit));
}

// The earlier states of a draft's sheets, for undo and redo.

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** @typedef {{sheet: number, row: number, column: number}} Place */
/** The sheets as JSON, and where the change to or from them was made. @typedef {{text: string, place?: Place}} State */

/** The oldest states go once all together have so many characters. */
const MOST_CHARACTERS = 20_000_000;

export class History {
  /** @type {State[]} */
  #past = [];
  /** @type {State[]} */
  #future = [];
  #present;
  /** Keys pressed in one cell make one step. @type {Cell | undefined} */
  #typedInto;

  /** @param {Sheet[]} sheets */
  constructor(sheets) {
    this.#present = JSON.stringify(sheets);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @param {Sheet[]} sheets as they are after the change @param {Cell | undefined} cell @param {boolean} isTyped */
  record(sheets, cell, isTyped) {
    if (!isTyped || cell !== this.#typedInto) {
      const sheet = sheets.findIndex(({ cells }) => cell && cells.includes(cell));
      const place = cell && sheet >= 0 ? { sheet, row: cell.row, column: cell.column } : undefined;
      this.#past.push({ text: this.#present, place });
      this.#past = this.#past.slice(-Math.ceil(MOST_CHARACTERS / this.#present.length));
    }
    [this.#present, this.#future, this.#typedInto] = [JSON.stringify(sheets), [], isTyped ? cell : undefined];
  }

  /** @param {"undo" | "redo"} way @returns {{sheets: Sheet[], place?: Place} | undefined} */
  step(way) {
    const [from, to] = way === "undo" ? [this.#past, this.#future] : [this.#future, this.#past];
    const state = from.pop();
    if (!state) return undefined;
    to.push({ text: this.#present, place: state.place });
    [this.#present, this.#typedInto] = [state.text, undefined];
    return { sheets: JSON.parse(state.text), place: state.place };
  }
}

// The sheets on the page: a control for each cell, with its notes, its keys and pasting. The views place them.

import { explanation, tintOf } from "./account.js";
import { address, isForm, isNumber, write } from "./cells.js";
import { button, make, word } from "./dom.js";
import { drawForm } from "./form-view.js";
import { drawGrid } from "./grid-view.js";
import { confirmColumns } from "./paste-dialog.js";
import { parseClipboard, pasteInPlace, pasteRuns, planOf } from "./paste.js";
import { runsOf } from "./runs.js";
import { narrow } from "./table-view.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** A note whose status is `pending` shows only as its cell's hint. @typedef {{status: string, text: string}} Note */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} Control */
/**
 * Where a cell stands in a form.
 * @typedef {object} Setting
 * @property {import("./form.js").Part} part
 * @property {import("./form.js").Block} [table]
 * @property {import("./runs.js").Line} [line] its quantity in that table
 * @property {boolean} isNumeric
 * @property {boolean} [showsHint] whether its hint stands beside it
 */
/**
 * What a view of one sheet may ask of the editor.
 * @typedef {object} View
 * @property {Sheet} sheet
 * @property {Map<string, boolean>} opened whether the part with each caption is open
 * @property {(cell: Cell, under: HTMLElement, setting?: Setting) => Control} control a cell's control; its notes go to `under`
 * @property {(cell: Cell) => boolean} hasNotes
 * @property {() => void} redraw
 * @property {(focused?: Cell, done?: string) => void} rebuild redraws after the cells have changed, and tells what was done
 */

const MOST_PASTED_CELLS = 5000;
/** A form's fields for sentences cover at least so many more columns. */
const WIDE = 4;
/** A longer text does not fit on one line of a grid's cell. */
const LONGEST_UNWRAPPED = 11;

export class Editor {
  /** @type {Sheet[]} */
  sheets = [];
  /** Whether forms too are shown as grids. */
  plain = false;
  /** What the reader took each cell for, when it was last asked. @type {import("./account.js").Account} */
  account = new Map();
  /** The cell that last had the focus. @type {Cell | undefined} */
  current;
  /** @type {Map<Cell, Note[]>} */
  #notes = new Map();
  /** What the work takes for each empty cell. @type {Map<Cell, {text: string, full: string}>} */
  #values = new Map();
  /** In the order of the page. @type {Map<Cell, {control: Control, under: HTMLElement, setting?: Setting}>} */
  #shown = new Map();
  /** @type {Map<string, boolean>} */
  #opened = new Map();

  /**
   * @param {HTMLElement} root
   * @param {HTMLElement} hint
   * @param {(cell: Cell | undefined, isTyped: boolean) => void} changed
   * @param {() => void} selected
   */
  constructor(root, hint, changed, selected) {
    this.selected = selected;
    this.root = root;
    this.hint = hint;
    this.changed = changed;
    narrow.addEventListener("change", () => this.draw());
  }

  /** @param {Sheet[]} sheets @param {boolean} [isSameDraft] */
  show(sheets, isSameDraft = false) {
    this.sheets = sheets;
    this.account = new Map();
    this.current = undefined;
    this.#notes.clear();
    this.#values.clear();
    if (!isSameDraft) this.#opened = new Map();
    this.draw();
  }

  draw() {
    const focused = this.root.contains(document.activeElement) ? this.current : undefined;
    this.#shown.clear();
    this.hint.textContent = "";
    const drawn = this.sheets.flatMap((sheet) => [
      ...(this.sheets.length > 1 ? [make("h3", {}, sheet.name ?? "")] : []),
      ...(isForm(sheet) && !this.plain ? drawForm : drawGrid)(this.#view(sheet)),
    ]);
    this.root.replaceChildren(...drawn);
    this.#drawNotes();
    this.update();
    if (focused) this.#shown.get(focused)?.control.focus({ preventScroll: true });
  }

  /** Shows the cells' texts anew where none has come or gone. The caret stays. */
  update() {
    this.#shown.forEach((_, cell) => this.#update(cell));
  }

  /** Tints each cell by its use. @param {import("./account.js").Account} account */
  explain(account) {
    this.account = account;
    this.update();
    this.#refreshHint();
  }

  /** Shows these values in the empty cells, in place of all others. @param {[Cell, {text: string, full: string}][]} values */
  suggest(values) {
    this.#values = new Map(values);
    this.update();
  }

  /** Puts these notes at their cells, in place of all others. @param {[Cell, Note][]} notes */
  annotate(notes) {
    this.#notes.clear();
    notes.forEach(([cell, note]) => this.#notes.set(cell, [...(this.#notes.get(cell) ?? []), note]));
    if (notes.every(([cell]) => this.has(cell))) this.#drawNotes();
    else this.draw();
    this.#refreshHint();
  }

  /** Whether a cell has a control. A form's headings have none. @param {Cell} cell @returns {boolean} */
  has = (cell) => this.#shown.has(cell);

  /**
   * A message about an empty field may point beside it, or into the empty row under it. This gives the field.
   * @param {Cell} cell
   * @returns {Cell}
   */
  meant(cell) {
    if (this.has(cell)) return cell;
    const cells = this.sheets.find((sheet) => sheet.cells.includes(cell))?.cells ?? [];
    const row = cells.some((other) => other.row === cell.row && (other.look || other.text)) ? cell.row : cell.row - 1;
    const isField = (/** @type {Setting | undefined} */ setting) => setting && !setting.table;
    // A table with no run at all is pointed to by a heading.
    const isUnder = (/** @type {Cell} */ other) => this.#isFirstRunOf(other, cell);
    return (
      cells.find((other) => other.row === row && isField(this.#shown.get(other)?.setting)) ??
      cells.find(isUnder) ??
      cell
    );
  }

  /** @param {Cell} cell @param {Cell} heading @returns {boolean} */
  #isFirstRunOf(cell, heading) {
    const line = this.#shown.get(cell)?.setting?.line;
    return line?.cells[0] === cell && line.headings.includes(heading) && line.cells.every((one) => !one?.text);
  }

  /** What the page calls a cell: a form shows no addresses. @param {Cell} cell @returns {string} */
  nameOf(cell) {
    const control = this.#shown.get(cell)?.control;
    return control?.ariaLabel ?? control?.labels?.[0]?.textContent ?? address(cell);
  }

  /** Gives false for a cell that has no control. @param {Cell} cell @returns {boolean} */
  focus(cell) {
    const control = this.#shown.get(cell)?.control;
    control?.closest("details")?.setAttribute("open", "");
    control?.focus({ preventScroll: true });
    control?.scrollIntoView({ block: "center", inline: "nearest" });
    if (control) this.#showHint(cell);
    return control !== undefined;
  }

  /** Tells what was just done, or could not be, until another cell is chosen. @param {string} text */
  say(text) {
    this.hint.replaceChildren(make("strong", {}, text));
  }

  /** @param {Sheet} sheet @returns {View} */
  #view(sheet) {
    return {
      sheet,
      opened: this.#opened,
      control: (cell, under, setting) => this.#control(sheet, cell, under, setting),
      hasNotes: (cell) => this.#notes.has(cell),
      redraw: () => this.draw(),
      rebuild: (focused, done) => this.rebuild(focused, done),
    };
  }

  #refreshHint() {
    if (this.current && !this.hint.firstElementChild) this.#showHint(this.current);
  }

  /** @param {Cell} cell */
  #showHint(cell) {
    const [notes, setting] = [this.#notes.get(cell)?.map((note) => note.text), this.#shown.get(cell)?.setting];
    const uses = this.account.get(cell)?.uses ?? [];
    const taken = uses.length ? [`${this.nameOf(cell)} — ${explanation(uses)}.`] : [];
    const own = setting?.showsHint ? "" : cell.hint || setting?.line?.name?.text;
    const text = [...taken, ...(notes ?? [own ?? ""])].join(" ").trim();
    // A screen reader would say the same hint again at each key.
    if (this.hint.textContent !== text) this.hint.textContent = text;
    this.current = cell;
    this.selected();
  }

  /** @param {Cell} cell */
  #update(cell) {
    const [shown, uses] = [this.#shown.get(cell), this.account.get(cell)?.uses ?? []];
    if (!shown) return;
    const { control, setting } = shown;
    if (control.value !== cell.text) control.value = cell.text;
    control.placeholder = this.#values.get(cell)?.[setting ? "text" : "full"] ?? "";
    control.toggleAttribute("data-example", cell.example === true);
    control.title = explanation(uses);
    // A form's own colours tell the same.
    const tint = cell.formatting?.skipped ? "skipped" : !setting && tintOf(uses);
    if (tint) control.dataset.use = tint;
    else delete control.dataset.use;
  }

  #drawNotes() {
    this.root.querySelectorAll(".message").forEach((message) => message.remove());
    let count = 0;
    for (const [cell, { control, under, setting }] of this.#shown) {
      ["data-status", "aria-invalid", "aria-describedby"].forEach((name) => control.removeAttribute(name));
      const notes = this.#notes.get(cell)?.filter((note) => note.status !== "pending") ?? [];
      if (!notes.length) continue;
      control.dataset.status = notes[0].status;
      control.closest("details")?.setAttribute("open", "");
      if (notes[0].status === "correct") continue;
      control.ariaInvalid = String(!["warning", "carried", "note"].includes(notes[0].status));
      const isApart = !setting || control.closest("table, .results");
      const jump = isApart ? [button(this.nameOf(cell), () => this.focus(cell), "link")] : [];
      const text = notes.map((note) => note.text).join(" ");
      const message = make("p", { className: "message", id: `note-${++count}` }, ...jump, text);
      message.dataset.status = notes[0].status;
      control.setAttribute("aria-describedby", message.id);
      under.append(message);
    }
  }

  /**
   * @param {Sheet} sheet
   * @param {Cell} cell
   * @param {HTMLElement} under where its notes go
   * @param {Setting} [setting]
   * @returns {Control}
   */
  #control(sheet, cell, under, setting) {
    // The title page's wide fields hold one line; the conclusion, and an answer with its hint, hold paragraphs.
    const isWide = setting !== undefined && cell.across >= WIDE;
    const isProse = cell.text.includes("\n") || (isWide && Boolean(cell.hint || !setting.part.caption));
    const wraps = isProse || (!setting && cell.text.length > LONGEST_UNWRAPPED && !cell.options?.length);
    const control = wraps ? make("textarea", { rows: 3 }) : make("input", { size: 1, spellcheck: false });
    control.toggleAttribute("data-wide", isWide);
    Object.assign(control, { className: cell.look ?? "", autocomplete: "off", id: `cell-${this.#shown.size}` });
    control.dataset.cell = address(cell);
    if (cell.options?.length) {
      under.append(
        make("datalist", { id: `${control.id}-options` }, ...cell.options.map((option) => new Option(option))),
      );
      control.setAttribute("list", `${control.id}-options`);
    } else if (!wraps && (setting?.isNumeric ?? isNumber(cell.text))) {
      control.inputMode = "decimal";
      control.toggleAttribute("data-numeric", true);
    }
    control.onfocus = () => this.#showHint(cell);
    control.oninput = () => {
      write(cell, control.value);
      this.account.delete(cell);
      this.#update(cell);
      if (this.#notes.delete(cell)) this.#drawNotes();
      this.#showHint(cell);
      this.changed(cell, true);
    };
    if (!isProse) {
      control.enterKeyHint = "next";
      control.onpaste = (event) => this.#paste(event, sheet, cell, setting);
      control.onkeydown = (event) => this.#move(event, sheet, cell);
    }
    this.#shown.set(cell, { control, under, setting });
    return control;
  }

  /** @param {ClipboardEvent} event @param {Sheet} sheet @param {Cell} cell @param {Setting} [setting] */
  async #paste(event, sheet, cell, setting) {
    const { part, table, line } = setting ?? {};
    const values = parseClipboard(event.clipboardData?.getData("text/plain") ?? "");
    if (values.flat().length < 2) return;
    event.preventDefault();
    const refuse = () => this.say(word("paste-too-large"));
    if (values.flat().length > MOST_PASTED_CELLS) return refuse();
    if (!table || !line) return pasteInPlace(sheet, cell, values, part) ? this.rebuild(cell) : refuse();
    const runs = runsOf(table);
    const plan = planOf(values, runs, runs.lines.find(({ cells }) => cells.includes(cell)) ?? line);
    if (!plan?.columns.length) return refuse();
    if (!plan.isSure && !(await confirmColumns(plan.columns, runs.lines))) return;
    pasteRuns(sheet, table, line.cells.indexOf(cell), plan.columns);
    const names = plan.columns.flatMap(({ line }) => (line?.symbol ?? line?.name)?.text ?? []);
    this.rebuild(cell, `${word("pasted")} ${names.join("; ")}.`);
  }

  /** Redraws after cells have been written, added or removed. @param {Cell} [focused] @param {string} [done] what to tell of it */
  rebuild(focused, done) {
    this.#notes.clear();
    this.#values.clear();
    this.account.clear();
    this.changed(focused, false);
    this.draw();
    if (focused) this.focus(focused);
    if (done) this.say(done);
  }

  /**
   * Enter and the arrows go along a column, as in a spreadsheet, and among cards to the next field.
   * @param {KeyboardEvent} event
   * @param {Sheet} sheet
   * @param {Cell} cell
   */
  #move(event, sheet, cell) {
    const arrow = cell.options?.length ? 0 : { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const step = event.key === "Enter" ? (event.shiftKey ? -1 : 1) : arrow;
    if (!step || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    event.preventDefault();
    const [own, all] = [new Set(sheet.cells), [...this.#shown]];
    const index = all.findIndex(([other]) => other === cell);
    const from = all[index][1].setting;
    /** @param {Cell} other @param {Setting} [to] @returns {boolean} */
    const isNext = (other, to) =>
      !from || (!narrow.matches && from.table && from.table === to?.table)
        ? other.column === cell.column
        : cell.look === "computed" || other.look !== "computed";
    const [, next] =
      (step > 0 ? all.slice(index + 1) : all.slice(0, index).reverse()).find(
        ([other, { control, setting }]) =>
          own.has(other) && isNext(other, setting) && !control.closest("details:not([open])"),
      ) ?? [];
    next?.control.focus();
    next?.control.select();
  }
}

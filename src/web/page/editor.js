// The sheets on the page: a control for each cell, with its notes, its keys and pasting. The two views place them.

import { explanation, tintOf } from "./account.js";
import { address, isForm, parseClipboard, paste, write } from "./cells.js";
import { button, make, word } from "./dom.js";
import { drawForm } from "./form-view.js";
import { drawGrid } from "./grid-view.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** @typedef {import("./cells.js").Part} Part */
/** @typedef {{status: string, text: string}} Note */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} Control */
/**
 * What a view of one sheet may ask of the editor.
 * @typedef {object} View
 * @property {Sheet} sheet
 * @property {(cell: Cell, under: HTMLElement, part?: Part) => Control} control a cell's control; its notes go to `under`
 * @property {(cell: Cell) => boolean} hasNotes
 * @property {() => void} redraw
 * @property {(focused?: Cell) => void} rebuild redraws after the cells have changed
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
  /** The captions of the parts that start closed. @type {string[]} */
  asides = [];
  /** What the reader took each cell for, when it was last asked. @type {import("./account.js").Account} */
  account = new Map();
  /** The cell that last had the focus. @type {Cell | undefined} */
  current;
  /** @type {Map<Cell, Note[]>} */
  #notes = new Map();
  /** Each cell's control, and where its notes go. @type {Map<Cell, {control: Control, under: HTMLElement}>} */
  #shown = new Map();

  /** @param {HTMLElement} root @param {HTMLElement} hint @param {() => void} changed @param {() => void} selected */
  constructor(root, hint, changed, selected) {
    this.selected = selected;
    this.root = root;
    this.hint = hint;
    this.changed = changed;
  }

  /** @param {Sheet[]} sheets */
  show(sheets) {
    this.sheets = sheets;
    this.account = new Map();
    this.current = undefined;
    this.#notes.clear();
    this.draw();
  }

  draw() {
    this.#shown.clear();
    this.hint.textContent = "";
    const drawn = this.sheets.flatMap((sheet) => [
      ...(this.sheets.length > 1 ? [make("h3", {}, sheet.name ?? "")] : []),
      ...(isForm(sheet) && !this.plain ? drawForm(this.#view(sheet), this.asides) : drawGrid(this.#view(sheet))),
    ]);
    this.root.replaceChildren(...drawn);
    this.#drawNotes();
    this.#drawUses();
  }

  /** Tints each cell by its use. @param {import("./account.js").Account} account */
  explain(account) {
    this.account = account;
    this.#drawUses();
    if (this.current) this.#showHint(this.current);
  }

  /** Puts these notes at their cells, in place of all others. @param {[Cell, Note][]} notes */
  annotate(notes) {
    this.#notes.clear();
    notes.forEach(([cell, note]) => this.#notes.set(cell, [...(this.#notes.get(cell) ?? []), note]));
    if (notes.every(([cell]) => this.#shown.has(cell))) this.#drawNotes();
    else this.draw();
  }

  /**
   * A message about an empty field may point beside it, or into the empty row under it. This gives the field.
   * @param {Cell} cell
   * @returns {Cell}
   */
  meant(cell) {
    const cells = this.sheets.find((sheet) => sheet.cells.includes(cell))?.cells ?? [];
    const row = cells.some((other) => other.row === cell.row && (other.look || other.text)) ? cell.row : cell.row - 1;
    return cells.find((other) => other.row === row && this.#shown.get(other)?.control.closest(".field")) ?? cell;
  }

  /** What the page calls a cell: a form shows no addresses. @param {Cell} cell @returns {string} */
  nameOf(cell) {
    const control = this.#shown.get(cell)?.control;
    return control?.ariaLabel ?? control?.labels?.[0]?.textContent ?? address(cell);
  }

  /** Gives false for a cell that has no control, such as a form's heading. @param {Cell} cell @returns {boolean} */
  focus(cell) {
    const control = this.#shown.get(cell)?.control;
    control?.closest("details")?.setAttribute("open", "");
    control?.focus({ preventScroll: true });
    control?.scrollIntoView({ block: "center", inline: "nearest" });
    if (control) this.#showHint(cell);
    return control !== undefined;
  }

  /** @param {Sheet} sheet @returns {View} */
  #view(sheet) {
    return {
      sheet,
      control: (cell, under, part) => this.#control(sheet, cell, under, part),
      hasNotes: (cell) => this.#notes.has(cell),
      redraw: () => this.draw(),
      rebuild: (focused) => this.#rebuild(focused),
    };
  }

  /** @param {Cell} cell */
  #showHint(cell) {
    const notes = this.#notes.get(cell)?.map((note) => note.text);
    const uses = this.account.get(cell)?.uses ?? [];
    const taken = uses.length ? [`${this.nameOf(cell)} — ${explanation(uses)}.`] : [];
    this.hint.textContent = [...taken, ...(notes ?? [cell.hint ?? ""])].join(" ").trim();
    this.current = cell;
    this.selected();
  }

  #drawUses() {
    this.#shown.forEach(({ control }, cell) => this.#drawUse(cell, control));
  }

  /** @param {Cell} cell @param {Control} control */
  #drawUse(cell, control) {
    const uses = this.account.get(cell)?.uses ?? [];
    // A form's own colours tell the same.
    const tint = cell.formatting?.skipped ? "skipped" : control.closest(".plain") && tintOf(uses);
    control.title = explanation(uses);
    if (tint) control.dataset.use = tint;
    else delete control.dataset.use;
  }

  #drawNotes() {
    this.root.querySelectorAll(".message").forEach((message) => message.remove());
    let count = 0;
    for (const [cell, { control, under }] of this.#shown) {
      ["data-status", "aria-invalid", "aria-describedby"].forEach((name) => control.removeAttribute(name));
      const notes = this.#notes.get(cell) ?? [];
      if (!notes.length) continue;
      control.dataset.status = notes[0].status;
      control.closest("details")?.setAttribute("open", "");
      if (notes[0].status === "correct") continue;
      control.ariaInvalid = String(!["warning", "carried"].includes(notes[0].status));
      const jump = control.closest("table") ? [button(this.nameOf(cell), () => this.focus(cell), "link")] : [];
      const message = make(
        "p",
        { className: "message", id: `note-${++count}` },
        ...jump,
        notes.map((note) => note.text).join(" "),
      );
      message.dataset.status = notes[0].status;
      control.setAttribute("aria-describedby", message.id);
      under.append(message);
    }
  }

  /**
   * @param {Sheet} sheet
   * @param {Cell} cell
   * @param {HTMLElement} under where its notes go
   * @param {Part} [part]
   * @returns {Control}
   */
  #control(sheet, cell, under, part) {
    // The title page's wide fields hold one line; the conclusion, and an answer with its hint, hold paragraphs.
    const isWide = part !== undefined && cell.across >= WIDE;
    const isProse = cell.text.includes("\n") || (isWide && Boolean(cell.hint || !part.caption));
    const wraps = isProse || (!part && cell.text.length > LONGEST_UNWRAPPED && !cell.options?.length);
    const control = wraps ? make("textarea", { rows: 3 }) : make("input", { size: 1, spellcheck: false });
    control.toggleAttribute("data-wide", isWide);
    Object.assign(control, {
      value: cell.text,
      className: cell.look ?? "",
      autocomplete: "off",
      id: `cell-${this.#shown.size}`,
    });
    control.dataset.cell = address(cell);
    if (cell.options?.length) {
      under.append(
        make("datalist", { id: `${control.id}-options` }, ...cell.options.map((option) => new Option(option))),
      );
      control.setAttribute("list", `${control.id}-options`);
    }
    control.onfocus = () => this.#showHint(cell);
    control.oninput = () => {
      write(cell, control.value);
      this.account.delete(cell);
      this.#drawUse(cell, control);
      if (this.#notes.delete(cell)) this.#drawNotes();
      this.#showHint(cell);
      this.changed();
    };
    if (!isProse) {
      control.onpaste = (event) => this.#paste(event, sheet, cell, part);
      control.onkeydown = (event) => this.#move(event, sheet, cell);
    }
    this.#shown.set(cell, { control, under });
    return control;
  }

  /** @param {ClipboardEvent} event @param {Sheet} sheet @param {Cell} cell @param {Part} [part] */
  #paste(event, sheet, cell, part) {
    const values = parseClipboard(event.clipboardData?.getData("text/plain") ?? "");
    if (values.flat().length < 2) return;
    event.preventDefault();
    if (values.flat().length > MOST_PASTED_CELLS || !paste(sheet, cell, values, part)) {
      this.hint.replaceChildren(make("strong", {}, word("paste-too-large")));
      return;
    }
    this.#notes.clear();
    this.account.clear();
    this.#rebuild(cell);
  }

  /** @param {Cell | undefined} focused */
  #rebuild(focused) {
    this.changed();
    this.draw();
    if (focused) this.focus(focused);
  }

  /** Enter and the arrows go along a column, as in a spreadsheet. @param {KeyboardEvent} event @param {Sheet} sheet @param {Cell} cell */
  #move(event, sheet, cell) {
    const arrow = cell.options?.length ? 0 : { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const step = event.key === "Enter" ? (event.shiftKey ? -1 : 1) : arrow;
    if (!step || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    event.preventDefault();
    const column = sheet.cells.filter((other) => other.column === cell.column && (other.row - cell.row) * step > 0);
    const controls = column
      .sort((one, other) => (one.row - other.row) * step)
      .map((other) => this.#shown.get(other)?.control);
    const next = controls.find((control) => control && !control.closest("details:not([open])"));
    next?.focus();
    next?.select();
  }
}

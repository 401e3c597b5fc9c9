// Sheets on the page: a form as its fields and tables, any other sheet as a plain grid.

import {
  addRun,
  address,
  cellAt,
  isForm,
  isInput,
  letters,
  parseClipboard,
  partsOf,
  paste,
  runsAcross,
  write,
} from "./cells.js";
import { button, make, word } from "./dom.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./cells.js").Sheet} Sheet */
/** @typedef {import("./cells.js").Block} Block */
/** @typedef {import("./cells.js").Part} Part */
/** @typedef {{status: string, text: string}} Note */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} Control */

/** Empty rows and columns that a grid offers beyond the filled ones. */
const SPARE = 2;
const MOST_GRID_CELLS = 10_000;
const MOST_PASTED_CELLS = 5000;
/** A form's fields for sentences cover at least so many more columns. */
const WIDE = 4;
/** A longer text does not fit on one line of a grid's cell. */
const LONGEST_UNWRAPPED = 11;

/** @param {Cell} cell @returns {(Node | string)[]} */
function rich(cell) {
  if (!cell.runs?.length) return [cell.text];
  return cell.runs.map(({ text, italic, level }) => {
    const run = italic ? make("i", {}, text) : text;
    return level === "subscript" ? make("sub", {}, run) : level === "superscript" ? make("sup", {}, run) : run;
  });
}

/** @param {Cell} cell @returns {HTMLElement} */
function note(cell) {
  const [first, ...rest] = rich(cell);
  return make("p", { className: "quiet" }, typeof first === "string" ? first.replace(/^›\s*/, "") : first, ...rest);
}

/** Each of these numbers and its near followers, from 0 on. @param {number[]} used @returns {number[]} */
const withSpare = (used) =>
  [...new Set([0, ...used].flatMap((index) => Array.from({ length: SPARE + 1 }, (_, more) => index + more)))].sort(
    (a, b) => a - b,
  );

export class Editor {
  /** @type {Sheet[]} */
  sheets = [];
  /** Whether forms too are shown as grids. */
  plain = false;
  /** The captions of the parts that start closed. @type {string[]} */
  asides = [];
  /** @type {Map<Cell, Note[]>} */
  #notes = new Map();
  /** Each cell's control, and where its notes go. @type {Map<Cell, {control: Control, under: HTMLElement}>} */
  #shown = new Map();
  /** The cells that are shown as fields, one a row. @type {Set<Cell>} */
  #fields = new Set();
  /** Whether each caption's part is open. @type {WeakMap<Cell, boolean>} */
  #open = new WeakMap();

  /** @param {HTMLElement} root @param {HTMLElement} hint @param {() => void} changed */
  constructor(root, hint, changed) {
    this.root = root;
    this.hint = hint;
    this.changed = changed;
  }

  /** @param {Sheet[]} sheets */
  show(sheets) {
    this.sheets = sheets;
    this.#notes.clear();
    this.draw();
  }

  draw() {
    this.#shown.clear();
    this.#fields.clear();
    this.hint.textContent = "";
    const drawn = this.sheets.flatMap((sheet) => [
      ...(this.sheets.length > 1 ? [make("h3", {}, sheet.name ?? "")] : []),
      ...(isForm(sheet) && !this.plain
        ? partsOf(sheet).map((part, index) => this.#part(sheet, part, index === 0))
        : this.#grid(sheet)),
    ]);
    this.root.replaceChildren(...drawn);
    this.#drawNotes();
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
    return cells.find((other) => other.row === row && this.#fields.has(other)) ?? cell;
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

  /** @param {Cell} cell */
  #showHint(cell) {
    this.hint.textContent =
      this.#notes
        .get(cell)
        ?.map((note) => note.text)
        .join(" ") ??
      cell.hint ??
      "";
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
    if (!step || event.ctrlKey || event.metaKey || event.isComposing) return;
    event.preventDefault();
    const column = sheet.cells.filter((other) => other.column === cell.column && (other.row - cell.row) * step > 0);
    const controls = column
      .sort((one, other) => (one.row - other.row) * step)
      .map((other) => this.#shown.get(other)?.control);
    const next = controls.find((control) => control && !control.closest("details:not([open])"));
    next?.focus();
    next?.select();
  }

  /** @param {Sheet} sheet @param {Part} part @param {boolean} isHead @returns {HTMLElement} */
  #part(sheet, part, isHead) {
    const { caption } = part;
    const blocks = part.blocks.flatMap((block) => this.#block(sheet, part, block, isHead));
    if (isHead || !caption)
      return make("div", { className: "part" }, ...(caption ? [make("h3", {}, ...rich(caption))] : []), ...blocks);
    const inputs = part.blocks.flatMap((block) => block.rows.flat()).filter(isInput);
    const isWanted = inputs.some(
      (cell) => cell.text || (cell.look !== "computed" && !this.asides.includes(caption.text)),
    );
    const open = this.#open.get(caption) ?? isWanted;
    const details = make("details", { className: "part", open }, make("summary", {}, ...rich(caption)), ...blocks);
    details.ontoggle = () => this.#open.set(caption, details.open);
    return details;
  }

  /** @param {Sheet} sheet @param {Part} part @param {Block} block @param {boolean} isHead @returns {HTMLElement[]} */
  #block(sheet, part, block, isHead) {
    const [row] = block.rows;
    if (block.kind === "table") return this.#table(sheet, part, block);
    if (block.kind === "legend") {
      return [
        make(
          "div",
          { className: "legend quiet" },
          make("i", { className: row[0].look ?? "" }),
          row[1].text.replace(/^›\s*/, ""),
        ),
      ];
    }
    if (block.kind === "note") {
      // Of the head's two notes, one is the form's mark and the other labels a sample.
      return row
        .filter((cell) => cell.text && !cell.text.startsWith("hydrolab "))
        .map((cell) => {
          const line = note(cell);
          if (isHead)
            line.append(
              " ",
              button(word("delete"), () => (write(cell, ""), this.#rebuild(undefined)), "link"),
            );
          return line;
        });
    }
    const under = make("div");
    const [field] = row.filter(isInput);
    const control = this.#control(sheet, field, under, part);
    const names = row.filter((cell) => cell.look === "heading");
    this.#fields.add(field);
    const label = names.flatMap((cell, index) =>
      index ? [" ", make("span", { className: "symbol" }, ...rich(cell))] : rich(cell),
    );
    const notes = row.filter((cell) => cell.look === "note").map(note);
    return [
      make("div", { className: "field" }, make("label", { htmlFor: control.id }, ...label), control, ...notes),
      under,
    ];
  }

  /** @param {Sheet} sheet @param {Part} part @param {Block} table @returns {HTMLElement[]} */
  #table(sheet, part, table) {
    const [all, under] = [table.rows.flat(), make("div")];
    const headings = all.filter((cell) => !isInput(cell));
    /** @param {Cell} cell @returns {HTMLElement} */
    const drawn = (cell) => {
      const span = { rowSpan: cell.down + 1, colSpan: cell.across + 1 };
      if (!isInput(cell)) {
        const next = all.find((other) =>
          runsAcross(table)
            ? other.row === cell.row && other.column === cell.column + 1
            : other.column === cell.column && other.row === cell.row + 1,
        );
        const isSymbol = next && isInput(next) && !cell.down && !cell.across && !/^\d+$/.test(cell.text);
        const className = runsAcross(table) && cell.column === 0 ? "side" : "";
        return make("th", { ...span, className }, make("span", { className: isSymbol ? "symbol" : "" }, ...rich(cell)));
      }
      const above = headings.findLast((other) => other.column === cell.column && other.row < cell.row)?.text;
      const beside = headings.findLast((other) => other.row === cell.row && other.column < cell.column)?.text;
      const [name, run] = runsAcross(table) ? [beside, above] : [above, beside];
      const control = this.#control(sheet, cell, under, part);
      control.ariaLabel = name && run ? `${name} (№ ${run})` : address(cell);
      return make("td", span, control);
    };
    const width = Math.min(Math.max(...all.map((cell) => cell.column + cell.across)) + 1, 300);
    const rows = table.rows.map((row) => {
      const places = Array.from({ length: width }, (_, column) => {
        const own = row.find((cell) => cell.column === column);
        /** @param {Cell} cell */
        const covers = (cell) =>
          cell.row <= row[0].row &&
          row[0].row <= cell.row + cell.down &&
          cell.column <= column &&
          column <= cell.column + cell.across;
        return own ? [drawn(own)] : all.some(covers) ? [] : [make("th")];
      });
      return make("tr", {}, ...places.flat());
    });
    const add = button(
      word(runsAcross(table) ? "add-column" : "add-row"),
      () => this.#rebuild(addRun(sheet, table).find(isInput)),
      "link",
    );
    return [make("div", { className: "scroll" }, make("table", {}, make("tbody", {}, ...rows))), under, add];
  }

  /** Long runs of empty rows and columns are left out. @param {Sheet} sheet @returns {HTMLElement[]} */
  #grid(sheet) {
    const used = sheet.cells.filter((cell) => cell.text || cell.look || this.#notes.has(cell));
    const rows = withSpare(used.flatMap((cell) => [cell.row, cell.row + cell.down]));
    const columns = withSpare(used.flatMap((cell) => [cell.column, cell.column + cell.across]));
    if (rows.length * columns.length > MOST_GRID_CELLS) return [make("p", { className: "quiet" }, word("too-large"))];
    /** @param {number[]} shown @param {number} first @param {number} more */
    const span = (shown, first, more) =>
      more ? shown.filter((index) => index >= first && index <= first + more).length : 1;
    const under = make("div");
    /** @param {number} row @param {number} column @returns {HTMLElement[]} */
    const drawn = (row, column) => {
      const cell = cellAt(sheet, row, column);
      if (cell.row !== row || cell.column !== column) return [];
      const control = this.#control(sheet, cell, under);
      Object.assign(control, { ariaLabel: address(cell) });
      return [
        make("td", { rowSpan: span(rows, row, cell.down), colSpan: span(columns, column, cell.across) }, control),
      ];
    };
    const head = make("tr", {}, make("th"), ...columns.map((column) => make("th", { scope: "col" }, letters(column))));
    const body = rows.map((row) =>
      make("tr", {}, make("th", { scope: "row" }, String(row + 1)), ...columns.flatMap((column) => drawn(row, column))),
    );
    const table = make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
    // Drawn anew, a grid has spare rows again under the last filled one.
    const more = button(word("more-cells"), () => this.draw(), "link");
    return [make("div", { className: "scroll plain" }, table), under, more];
  }
}

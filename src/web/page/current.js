// The draft at hand: its editor, its history and its options. Other modules learn of its changes here.

import { isForm } from "./cells.js";
import { input, part, select, word, workName } from "./dom.js";
import * as drafts from "./drafts.js";
import { Editor } from "./editor.js";
import { History } from "./history.js";

/** @typedef {import("./api.js").Fields} Fields */
/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./drafts.js").Draft} Draft */

const HINTS = "hydrolab-hints";
/** Between the cell at hand and the bar under it, in pixels. */
const GAP = 8;

export const current = {
  /** @type {import("./api.js").Start | undefined} */
  start: undefined,
  /** @type {Draft | undefined} */
  draft: undefined,
  /** A dropped file is sent as it is until a cell is changed. @type {File | undefined} */
  untouched: undefined,
  /** Grows with each change, so that an answer knows when it has been overtaken. */
  version: 0,
};

/**
 * `open`: another draft is at hand, or none. `edit`: cells were written, and more may be before they are kept.
 * `change`: whatever was made of the data is out of date. `select`: another cell has the focus.
 * @type {Record<"open" | "edit" | "change" | "select", ((cell?: Cell) => unknown)[]>}
 */
const listeners = { open: [], edit: [], change: [], select: [] };

/** @param {keyof typeof listeners} event @param {(cell?: Cell) => unknown} listener */
export const on = (event, listener) => void listeners[event].push(listener);
/** @param {keyof typeof listeners} event @param {Cell} [cell] */
const announce = (event, cell) => listeners[event].forEach((listener) => listener(cell));

export const editor = new Editor(part("sheets"), part("hint"), edited, () => announce("select"));
let history = new History([]);

/** Whether answers are kept from sight, by the server or by the student's choice. @returns {boolean} */
export const withHints = () => !current.start?.getsAnswers || input("hints").checked;

/** @param {string} id @returns {string} */
export function titleOf(id) {
  const work = current.start?.works.find((work) => work.id === id);
  return work ? workName(work) : id;
}

/** @param {Draft} draft @returns {string} */
export const nameOf = (draft) => (draft.origin === "file" ? draft.name : titleOf(draft.work));

/** Whether the draft at hand is safe, or its author lets it go. @returns {boolean} */
export const mayLeave = () => Boolean(part("unsaved").hidden) || confirm(word("delete-draft"));

/** @param {Draft | undefined} draft @param {File} [file] */
export function open(draft, file) {
  Object.assign(current, { draft, untouched: file, version: current.version + 1 });
  history = new History(draft?.sheets ?? []);
  part("editor").hidden = !draft?.sheets.length;
  part("unsaved").hidden = !draft || drafts.keep(draft);
  editor.plain = input("plain").checked = false;
  editor.show(draft?.sheets ?? []);
  if (draft) {
    part("draft-name").textContent = nameOf(draft);
    part("plain-choice").hidden = !draft.sheets.some(isForm);
    part("own-work-choice").hidden = draft.sheets.some((sheet) => sheet.work);
    select("own-work").value = draft.work;
  }
  showHistory();
  announce("open");
}

/** Tells all that the data or the options are not what they were. */
export function changed() {
  current.version++;
  announce("change");
}

/** Keeps the draft after a change of its own. */
export function save() {
  if (!current.draft) return;
  current.draft.edited = Date.now();
  part("unsaved").hidden = drafts.keep(current.draft);
  changed();
}

/** @param {Cell | undefined} cell @param {boolean} isTyped */
function edited(cell, isTyped) {
  announce("edit", cell);
  history.record(editor.sheets, cell, isTyped);
  current.untouched = undefined;
  showHistory();
  save();
}

function showHistory() {
  part("undo").hidden = !history.canUndo && !history.canRedo;
  part("undo").toggleAttribute("disabled", !history.canUndo);
  part("redo").hidden = !history.canRedo;
}

/** @param {"undo" | "redo"} way */
function step(way) {
  const state = history.step(way);
  if (!state || !current.draft) return;
  editor.show((current.draft.sheets = state.sheets), true);
  showHistory();
  save();
  const { sheet = -1, row, column } = state.place ?? {};
  const cell = state.sheets[sheet]?.cells.find((cell) => cell.row === row && cell.column === column);
  if (cell) editor.focus(cell);
}

/** @param {string} work that of a sheet which does not name its own */
export function setOwnWork(work) {
  if (!current.draft) return;
  select("own-work").value = current.draft.work = work;
  drafts.keep(current.draft);
  changed();
}

/** Shows every cell of a form, or the form again. @param {boolean} plain */
export function showPlain(plain) {
  editor.plain = input("plain").checked = plain;
  editor.draw();
  announce("select");
}

/** Goes to a cell, in the grid if the form has no control for it. @param {Cell} cell */
export function jump(cell) {
  if (!editor.has(cell)) showPlain(true);
  editor.focus(cell);
}

/** The language of forms and reports as a request's field, unless it is the profile's. @returns {Fields} */
export function language() {
  const chosen = select("report-language").value;
  return { report_lang: chosen !== current.start?.reportLanguage && chosen };
}

/** The data at hand, as a request's fields. @returns {Fields} */
export function data() {
  const { draft, untouched } = current;
  const sheets = draft?.sheets.map(({ name, cells }) => ({
    name,
    cells: cells.filter((cell) => cell.text || cell.look).map(({ runs, hint, options, example, ...cell }) => cell),
  }));
  const sheet = untouched ? { sheet: untouched } : { cells: new File([JSON.stringify(sheets)], draft?.name ?? "") };
  return { ...sheet, work: draft?.work, hints: withHints() && "1", ...language() };
}

input("hints").checked = drafts.attempt(() => localStorage.getItem(HINTS)) === "true";
input("hints").onchange = () => {
  drafts.attempt(() => localStorage.setItem(HINTS, String(input("hints").checked)));
  changed();
};
input("plain").onchange = () => showPlain(input("plain").checked);
select("own-work").onchange = () => setOwnWork(select("own-work").value);
part("undo").onclick = () => step("undo");
part("redo").onclick = () => step("redo");
document.addEventListener("keydown", (event) => {
  const target = event.target instanceof Element ? event.target : document.body;
  const isElsewhere = target.matches("input, textarea, dialog *") && !editor.root.contains(target);
  if (!(event.ctrlKey || event.metaKey) || event.altKey || isElsewhere || part("student-view").hidden) return;
  // On a Cyrillic keyboard only the key's place tells the letter.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
  if (letter !== "Z" && letter !== "Y") return;
  event.preventDefault();
  step(letter === "Y" || event.shiftKey ? "redo" : "undo");
});
window.addEventListener("beforeunload", (event) => part("unsaved").hidden || event.preventDefault());
// A long hint makes the bar taller, and it must not cover the cell that it is about.
new ResizeObserver(() => {
  const focused = editor.root.querySelector("input:focus")?.getBoundingClientRect();
  const { top, bottom } = part("bar").getBoundingClientRect();
  if (focused && focused.top < bottom && focused.bottom + GAP > top) scrollBy(0, focused.bottom + GAP - top);
}).observe(part("bar"));

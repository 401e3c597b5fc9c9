// The section under the sheet: a report, a check or errors. After any change it is plainly out of date.

import * as api from "./api.js";
import { locate } from "./cells.js";
import { current, editor, jump, on, withHints } from "./current.js";
import { button, clear, part, saveFile, word } from "./dom.js";
import { overtake, request } from "./requests.js";
import { line, remarksOf, wording } from "./results.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./results.js").Remark} Remark */
/** @typedef {{remark: Remark, cell?: Cell}} Placed */

export const body = part("result-body");

/** The version of the data that is shown, whether it has answers and marks, and how to make it anew. */
let shown = { version: -1, hasAnswers: false, hasMarks: false, again: () => {} };

/** Each gives the buttons by which a remark may be settled. @type {((placed: Placed) => (Node | string)[])[]} */
export const remedies = [];

/** Whether the section tells of the data as they are. @returns {boolean} */
export const isCurrent = () => !part("result").hidden && shown.version === current.version;

/** @param {Remark[]} remarks @returns {Placed[]} */
export const placed = (remarks) =>
  remarks.map((remark) => {
    const cell = locate(editor.sheets, remark);
    return { remark, cell: cell && editor.meant(cell) };
  });

/** A remark with the way to its cell. @param {Placed} one @returns {HTMLElement} */
export function lineOf(one) {
  const { remark, cell } = one;
  const isLocal = current.draft?.origin !== "file" && !cell;
  return line(
    // A form that is typed here has no file and no sheet to name.
    isLocal ? { ...remark, file: null, sheet: null } : remark,
    cell && button(editor.nameOf(cell), () => jump(cell), "link"),
    ...remedies.flatMap((remedy) => remedy(one)),
  );
}

function showAge() {
  const isStale = shown.version !== current.version;
  part("stale").hidden = !isStale;
  body.classList.toggle("stale", isStale);
  body.querySelectorAll("[data-current]").forEach((control) => control.toggleAttribute("disabled", isStale));
}

/**
 * What an answer comes to.
 * @typedef {object} Told
 * @property {"report" | "marks" | "errors"} title
 * @property {Remark[]} remarks
 * @property {() => Node[]} [before] its controls with `data-current` work only while it is up to date
 * @property {() => Node[]} [after]
 */

/** Each remark goes to its cell as well. The focus goes to the first error's cell, or to the section. @param {Told} told */
function tell({ title, remarks, before = () => [], after = () => [] }) {
  const isFresh = shown.version === current.version;
  // The cells that an older answer names may have moved.
  const all = isFresh ? placed(remarks) : remarks.map((remark) => ({ remark, cell: undefined }));
  if (isFresh) {
    editor.annotate(
      all.flatMap(({ remark, cell }) => (cell ? [[cell, { status: remark.status, text: wording(remark) }]] : [])),
    );
  }
  clear(body);
  body.append(...before(), ...all.filter(({ remark }) => remark.status !== "correct").map(lineOf), ...after());
  part("result-title").dataset.word = title;
  part("result-title").textContent = word(title);
  part("result").hidden = false;
  showAge();
  body.dispatchEvent(new Event("told"));
  // Whoever has gone on typing keeps the focus.
  if (!isFresh) return;
  const first = all.find(({ remark }) => remark.status === "error")?.cell;
  if (first && editor.focus(first)) return;
  part("result").focus({ preventScroll: true });
  part("result").scrollIntoView();
}

/**
 * Asks about the data at hand, and shows what comes of it.
 * @template Answer
 * @param {(signal: AbortSignal) => Promise<Answer>} ask
 * @param {(answer: Answer) => Told} told
 * @param {() => void} again asks anew, with the data as they are then
 */
export function produce(ask, told, again) {
  const asked = { version: current.version, hasAnswers: !withHints(), again };
  const show = (/** @type {Told} */ what) => {
    if (asked.hasAnswers && withHints()) return;
    shown = { ...asked, hasMarks: what.title === "marks" };
    tell(what);
  };
  const refuse = (/** @type {api.Said} */ said) => show({ title: "errors", remarks: remarksOf(said) });
  return request({ ask, show: (answer) => show(told(answer)), refuse, again });
}

/** Shows the errors of a request that makes nothing for this section. @param {api.Said} said */
export function refuse(said) {
  shown = { version: current.version, hasAnswers: false, hasMarks: false, again: hide };
  tell({ title: "errors", remarks: remarksOf(said) });
}

/** @param {string} route @param {api.Fields} fields */
export const download = (route, fields) =>
  request({ ask: (signal) => api.file(route, fields, signal), show: saveFile, refuse, isSaving: true });

function hide() {
  part("result").hidden = true;
  clear(body);
}

on("open", () => {
  overtake();
  hide();
});
on("change", () => {
  if (shown.hasMarks) editor.annotate([]);
  shown.hasMarks = false;
  if (shown.hasAnswers && withHints()) hide();
  showAge();
});
part("renew").onclick = () => shown.again();

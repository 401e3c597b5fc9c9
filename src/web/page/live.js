// Results and warnings beside the readings, asked for at each pause in typing.

import * as api from "./api.js";
import { locate } from "./cells.js";
import { current, data, editor, jump, on, withHints } from "./current.js";
import { part, word } from "./dom.js";
import * as outcome from "./outcome.js";
import { isAboutData } from "./requests.js";
import { remarksOf, wording } from "./results.js";

const PAUSE_MS = 400;
/** An answer that takes longer is no longer waited for. */
const PATIENCE_MS = 15_000;

let timer = 0;
/** One question is on its way at a time. */
let isAsking = false;
/** Once a report or a check has been asked for, a cell that is still empty is an error like any other. */
let isStrict = false;
let hadHints = false;

/** @param {"settled" | "waiting"} state */
const setState = (state) => void (part("editor").dataset.live = state);

/** @param {string} text @param {string} status @param {() => unknown} [act] */
function showStatus(text, status, act) {
  const element = part("live-status");
  Object.assign(element, { textContent: text, hidden: !text, onclick: act ?? null, disabled: !act });
  element.dataset.status = status;
}

function blank() {
  editor.suggest([]);
  if (!outcome.isCurrent()) editor.annotate([]);
  part("live").replaceChildren();
  showStatus("", "");
}

/** @param {api.Live} answer */
function show(answer) {
  editor.suggest(
    answer.values.flatMap((value) => {
      const cell = locate(editor.sheets, value);
      return cell ? [[cell, value]] : [];
    }),
  );
  const all = outcome.placed(remarksOf(answer));
  const isEmpty = (/** @type {outcome.Placed} */ { remark, cell }) =>
    remark.status === "error" && (cell ? !cell.text : current.draft?.origin !== "file");
  const pending = isStrict ? [] : all.filter(isEmpty);
  const isAtCell = (/** @type {outcome.Placed} */ { cell }) => cell !== undefined && editor.has(cell);
  const statusOf = (/** @type {outcome.Placed} */ one) => (pending.includes(one) ? "pending" : one.remark.status);
  const apart = all.filter((one) => !isAtCell(one));
  const lines = apart.map((one) => outcome.lineOf({ ...one, remark: { ...one.remark, status: statusOf(one) } }));
  part("live").replaceChildren(...(outcome.isCurrent() ? [] : lines));
  if (!outcome.isCurrent()) {
    const notes = all.filter(isAtCell).map((one) => ({ ...one, status: statusOf(one) }));
    editor.annotate(
      notes.flatMap(({ cell, remark, status }) => (cell ? [[cell, { status, text: wording(remark) }]] : [])),
    );
  }
  const groups = ["error", "warning", "pending"]
    .map((status) => ({ status, own: all.filter((one) => statusOf(one) === status) }))
    .filter(({ own }) => own.length);
  if (!groups.length) return showStatus(word("live-sound"), "correct");
  const [first] = groups[0].own;
  const go = () => {
    if (first.cell && isAtCell(first)) jump(first.cell);
    else part(outcome.isCurrent() ? "result" : "live").scrollIntoView({ block: "center" });
  };
  // How many cells are still wanted is not known: one error may stand for a whole table.
  const counted = groups.map(
    ({ status, own }) => word(`live-${status}`) + (status === "pending" ? "" : ` ${own.length}`),
  );
  showStatus(counted.join(" · "), groups[0].status, go);
}

async function ask() {
  if (isAsking || !current.draft?.sheets.length) return;
  const { version } = current;
  isAsking = true;
  const asked = api
    .live(data())
    .catch((failure) => (isAboutData(failure) ? { values: [], ...api.saidOf(failure) } : undefined));
  const settle = (/** @type {api.Live | undefined} */ answer) => {
    if (version !== current.version) return;
    setState("settled");
    if (answer) return show(answer);
    blank();
    showStatus(word("live-failed"), "pending", () => askIn(0));
  };
  // The static site may still be loading its engine, and says so itself.
  const patience = new Promise((wake) => api.isSite || setTimeout(wake, PATIENCE_MS));
  settle(await Promise.race([asked, patience]));
  isAsking = false;
  if (version !== current.version) askIn(PAUSE_MS);
  else asked.then((late) => late && part("live-status").textContent === word("live-failed") && settle(late));
}

/** @param {number} delay in milliseconds */
function askIn(delay) {
  setState("waiting");
  clearTimeout(timer);
  timer = setTimeout(ask, delay);
}

on("open", () => {
  [isStrict, hadHints] = [false, withHints()];
  blank();
  askIn(0);
});
on("change", () => {
  if (withHints() && !hadHints) blank();
  hadHints = withHints();
  askIn(PAUSE_MS);
});
outcome.body.addEventListener("told", () => {
  isStrict = true;
  if (outcome.isCurrent()) part("live").replaceChildren();
});

// How a brought sheet was read, and settling what the reader missed: a cell's quantity, or the sheet's work.

import { accountOf, legend, tintOf } from "./account.js";
import * as api from "./api.js";
import { isForm, write } from "./cells.js";
import { current, data, editor, on, setOwnWork, withHints } from "./current.js";
import { button, make, part, word, workName } from "./dom.js";
import { refuse, remedies } from "./outcome.js";
import * as picker from "./picker.js";
import { proceed } from "./proceed.js";
import { request } from "./requests.js";

/** @typedef {import("./cells.js").Cell} Cell */

const PAUSE_MS = 600;

/** The works that the reader last found in the draft; unknown until it has answered. @type {string[] | undefined} */
let found;
/** The version of the data that was last asked about, and the end of that. */
let asked = { version: -1, done: Promise.resolve() };
let timer = 0;

/** Asks what each cell of a brought file is taken for. A failure leaves the sheet plain: the report will tell of it. */
function explain() {
  const { draft, version } = current;
  if (draft?.origin !== "file" || !draft.sheets.length || asked.version === version) return asked.done;
  const show = (/** @type {api.Read | undefined} */ read) => {
    if (version !== current.version) return;
    found = read?.works.map(({ work }) => work);
    editor.explain(accountOf(draft.sheets, read ?? { works: [] }));
    showLegend();
  };
  asked = { version, done: api.read(data()).then(show, () => show(undefined)) };
  return asked.done;
}

function showLegend() {
  part("legend").replaceChildren(...legend(editor.account));
  part("no-account").hidden = found?.length !== 0 || Boolean(current.draft?.work);
  offerPick();
}

/** The work among whose quantities a cell's may be picked, if any. @param {Cell | undefined} cell @returns {string | undefined} */
function workToPick(cell) {
  const sheet = cell && editor.sheets.find((sheet) => sheet.cells.includes(cell));
  if (!sheet || (isForm(sheet) && !editor.plain) || !picker.isPickable(cell, editor.account)) return undefined;
  return editor.account.get(cell)?.work || current.draft?.work || found?.[0];
}

function offerPick() {
  part("account").hidden = !found?.length || !part("sheets").querySelector(".plain");
  part("pick").hidden = !workToPick(editor.current);
  for (const [control, cell] of offered) {
    control.hidden = tintOf(editor.account.get(cell)?.uses ?? []) !== "unread" || !workToPick(cell);
  }
  offered = offered.filter(([control]) => control.isConnected);
}

/** @param {Cell} cell @param {picker.Pick} pick */
async function apply(cell, pick) {
  pick.texts.forEach(([cell, text]) => write(cell, text));
  editor.rebuild(cell);
  await Promise.all([explain(), proceed()]);
  // More cells may need a pick, so the focus stays in the sheet.
  if (!part("sheets").contains(document.activeElement)) editor.focus(cell);
  if (!found || picker.isTaken(cell, pick, editor.account)) return;
  editor.focus(cell);
  part("hint").prepend(make("strong", {}, word("pick-failed")), " ");
}

/** @param {Cell | undefined} cell */
function pickQuantity(cell) {
  const [work, sheet] = [workToPick(cell), editor.sheets.find((sheet) => cell && sheet.cells.includes(cell))];
  if (!cell || !sheet || !work) return;
  /** @param {api.Choices} choices */
  const show = async (choices) => {
    const pick = await picker.ask(sheet, cell, editor.account, choices);
    if (pick?.texts.length) await apply(cell, pick);
    else editor.focus(cell);
  };
  request({ ask: (signal) => api.choices({ work, text: cell.text }, signal), show, refuse });
}

/** The buttons beside messages, each shown while its cell is not read. @type {[HTMLElement, Cell][]} */
let offered = [];

remedies.push(({ cell }) => {
  if (!cell) return [];
  const control = button(word("pick"), () => pickQuantity(cell), "link");
  offered.push([control, cell]);
  if (offered.filter(([other]) => !other.isConnected).length === 1) queueMicrotask(offerPick);
  return [" ", control];
});

// Two books often have the same table.
remedies.push(({ remark }) => {
  if (remark.id !== "sheet-work-unclear") return [];
  const named = remark.message.split(/[,.]?(?: |$)/);
  const works = current.start?.works.filter((work) => named.includes(work.id)) ?? [];
  const choose = (/** @type {string} */ id) => {
    setOwnWork(id);
    proceed();
  };
  const buttons = works.map((work) => button(`${work.course}: ${workName(work)}`, () => choose(work.id)));
  return [make("span", { className: "buttons" }, ...buttons)];
});

let hadHints = false;
on("open", () => {
  [found, hadHints] = [undefined, withHints()];
  showLegend();
  explain();
});
on("change", () => {
  if (withHints() && !hadHints) editor.explain(new Map());
  hadHints = withHints();
  clearTimeout(timer);
  timer = setTimeout(explain, PAUSE_MS);
});
on("select", offerPick);
part("pick").onclick = () => pickQuantity(editor.current);
part("editor").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.altKey) return;
  event.preventDefault();
  pickQuantity(editor.current);
});

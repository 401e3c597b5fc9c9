// From a work or a file to its report, or to the check of one's own calculation.

import { accountOf, legend, tintOf } from "./account.js";
import * as api from "./api.js";
import { isForm, locate, write } from "./cells.js";
import { button, clear, input, listWorks, make, part, saveFile, select, word, workName } from "./dom.js";
import * as drafts from "./drafts.js";
import { Editor } from "./editor.js";
import * as picker from "./picker.js";
import { counts, line, pages, remarksOf, wording } from "./results.js";

/** @typedef {import("./drafts.js").Draft} Draft */
/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./results.js").Remark} Remark */

const editor = new Editor(part("sheets"), part("hint"), changed, offerPick);
const body = part("result-body");

/** @type {api.Start | undefined} */
let start;
/** @type {Draft | undefined} */
let draft;
/** A dropped file is sent as it is until a cell is changed. @type {File | undefined} */
let untouched;
/** Counts requests and edits, so that an answer knows when it has been overtaken. */
const counters = { request: 0, edit: 0, account: 0 };
/** The cells of each pick, with what they held and what it wrote. @type {{cell: Cell, before: Cell, text: string}[][]} */
let picks = [];
/** The works that the reader last found in the draft; unknown until it has answered. @type {string[] | undefined} */
let found;

/** @param {string} id @returns {string} */
function titleOf(id) {
  const work = start?.works.find((work) => work.id === id);
  return work ? workName(work) : id;
}

/** @param {Draft} draft @returns {string} */
const nameOf = (draft) => (draft.origin === "file" ? draft.name : titleOf(draft.work));

function changed() {
  if (!draft) return;
  const isNew = !draft.edited;
  [untouched, draft.edited] = [undefined, Date.now()];
  counters.edit++;
  part("unsaved").hidden = drafts.keep(draft);
  part("stale").hidden = false;
  if (isNew) listDrafts();
}

function listDrafts() {
  const items = drafts.all().map((kept) => {
    const time = new Date(kept.edited).toLocaleString(start?.language, { dateStyle: "short", timeStyle: "short" });
    const reopen = () => mayLeave() && open(drafts.all().find((latest) => latest.id === kept.id) ?? kept);
    const remove = () => {
      if (!confirm(word("delete-draft"))) return;
      drafts.forget(kept);
      if (kept.id === draft?.id) open(undefined);
      listDrafts();
    };
    return make("li", {}, button(`${nameOf(kept)} · ${time}`, reopen, "link"), button(word("delete"), remove, "link"));
  });
  part("draft-list").replaceChildren(...items);
  part("drafts").hidden = !items.length;
}

/** Whether the draft at hand is safe, or its author lets it go. @returns {boolean} */
const mayLeave = () => Boolean(part("unsaved").hidden) || confirm(word("delete-draft"));

/** @param {Draft | undefined} next @param {File} [file] */
function open(next, file) {
  [draft, untouched, picks, found] = [next, file, [], undefined];
  part("editor").hidden = !next;
  part("result").hidden = true;
  part("unsaved").hidden = !next || drafts.keep(next);
  editor.plain = input("plain").checked = false;
  editor.show(next?.sheets ?? []);
  listDrafts();
  showLegend();
  if (!next) return;
  // A file that has just come is read along with its report.
  if (!file) explain();
  part("draft-name").textContent = next.name;
  part("plain-choice").hidden = !next.sheets.some(isForm);
  part("save").hidden = !next.sheets.length;
  part("own-work-choice").hidden = next.sheets.some((sheet) => sheet.work);
  select("own-work").value = next.work;
  chooseWork(next.origin === "file" ? "" : next.work);
}

/** @param {string} id */
function chooseWork(id) {
  select("work").value = id;
  ["blank", "form", "sample"].forEach((name) => part(name).toggleAttribute("disabled", !id));
}

/** The data at hand, as a request's fields. @returns {api.Fields} */
function data() {
  const sheets = draft?.sheets.map(({ name, cells }) => ({
    name,
    cells: cells.filter((cell) => cell.text || cell.look).map(({ runs, hint, options, ...cell }) => cell),
  }));
  const sheet = untouched ? { sheet: untouched } : { cells: new File([JSON.stringify(sheets)], draft?.name ?? "") };
  return { ...sheet, work: draft?.work, brief: input("brief").checked && "1", hints: input("hints").checked && "1" };
}

/**
 * Asks the server and shows its answer or its refusal, unless something else was asked meanwhile.
 * @template Answer
 * @param {() => Promise<Answer>} ask
 * @param {(answer: Answer) => unknown} show
 */
async function request(ask, show) {
  const [own, edit] = [++counters.request, counters.edit];
  part("busy").textContent = word("working");
  const shown = await ask().then(
    (answer) => () => show(answer),
    (failure) => () => tell("errors", remarksOf(api.saidOf(failure))),
  );
  if (own !== counters.request) return;
  part("busy").textContent = "";
  shown();
  if (edit !== counters.edit) part("stale").hidden = false;
}

/** Asks what each cell of a brought file is taken for. A failure leaves the sheet plain: the report will tell of it. */
async function explain() {
  if (draft?.origin !== "file" || !draft.sheets.length) return;
  const [own, asked, edit] = [++counters.account, draft, counters.edit];
  const read = await api.read(data()).catch(() => undefined);
  if (own !== counters.account || asked !== draft || edit !== counters.edit) return;
  found = read?.works.map(({ work }) => work);
  editor.explain(accountOf(asked.sheets, read ?? { works: [] }));
  showLegend();
}

/** A report or a check, once the cells' uses have come too. @template Answer @param {Promise<Answer>} answer @returns {Promise<Answer>} */
function explained(answer) {
  const account = explain();
  return answer.finally(() => account);
}

function showLegend() {
  const hasGrid = part("sheets").querySelector(".plain") !== null;
  part("legend").replaceChildren(...legend(editor.account));
  part("account").hidden = !hasGrid || !found?.length;
  part("no-account").hidden = found?.length !== 0 || Boolean(draft?.work);
  offerPick();
}

/** The work among whose quantities a cell's may be picked, if any. @param {Cell | undefined} cell @returns {string | undefined} */
function workToPick(cell) {
  const sheet = cell && editor.sheets.find((sheet) => sheet.cells.includes(cell));
  if (!sheet || (isForm(sheet) && !editor.plain) || !picker.isPickable(cell, editor.account)) return undefined;
  return editor.account.get(cell)?.work || draft?.work || found?.[0];
}

function offerPick() {
  // What was typed over a pick since is not undone with it.
  picks = picks.filter((pick, index) => index < picks.length - 1 || pick.every(({ cell, text }) => cell.text === text));
  part("pick").hidden = !workToPick(editor.current);
  part("undo").hidden = !picks.length;
}

/** Shows the cells that a pick or its undoing has changed, and reads the sheet anew. @param {Cell} cell @param {picker.Pick} [pick] */
async function reread(cell, pick) {
  changed();
  editor.draw();
  editor.focus(cell);
  await proceed();
  // More cells may need a pick, so the focus stays in the sheet.
  if (!part("sheets").contains(document.activeElement)) editor.focus(cell);
  if (!pick || !found || picker.isTaken(cell, pick, editor.account)) return;
  editor.focus(cell);
  part("hint").prepend(make("strong", {}, word("pick-failed")), " ");
}

/** @param {Cell | undefined} cell */
function pickQuantity(cell) {
  const [work, sheet] = [workToPick(cell), editor.sheets.find((sheet) => cell && sheet.cells.includes(cell))];
  if (!cell || !sheet || !work) return;
  /** @param {api.Choices} choices */
  const ask = async (choices) => {
    const pick = await picker.ask(sheet, cell, editor.account, choices);
    if (!pick?.texts.length) return editor.focus(cell);
    picks.push(pick.texts.map(([cell, text]) => ({ cell, before: { formatting: undefined, ...cell }, text })));
    pick.texts.forEach(([cell, text]) => write(cell, text));
    await reread(cell, pick);
  };
  request(() => api.choices({ work, text: cell.text }), ask);
}

function undoPick() {
  const pick = picks.pop();
  pick?.forEach(({ cell, before }) => Object.assign(cell, before));
  if (pick) reread(pick[0].cell);
}

/** The button under a message about a cell that was not read. @param {Cell | undefined} cell @returns {(Node | string)[]} */
function pickButton(cell) {
  const isUnread = cell && tintOf(editor.account.get(cell)?.uses ?? []) === "unread";
  return isUnread && workToPick(cell) ? [" ", button(word("pick"), () => pickQuantity(cell), "link")] : [];
}

/** @param {Cell} cell */
function jump(cell) {
  if (editor.focus(cell)) return;
  editor.plain = input("plain").checked = true;
  editor.draw();
  showLegend();
  editor.focus(cell);
}

/** @param {string} work */
function setOwnWork(work) {
  if (!draft) return;
  select("own-work").value = draft.work = work;
  drafts.keep(draft);
  part("stale").hidden = false;
}

/** A button for each work that a message names. Two books often have the same table. @param {Remark} remark @returns {HTMLElement} */
function candidates({ message }) {
  const named = message.split(/[,.]?(?: |$)/);
  const works = start?.works.filter((work) => named.includes(work.id)) ?? [];
  const buttons = works.map((work) =>
    button(`${work.course}: ${workName(work)}`, () => {
      setOwnWork(work.id);
      proceed();
    }),
  );
  return make("div", { className: "buttons" }, ...buttons);
}

/**
 * Shows a result, with each remark at its cell as well. The focus goes to the first error's cell, or to the result.
 * @param {string} title
 * @param {Remark[]} remarks
 * @param {() => Node[]} [before]
 * @param {() => Node[]} [after]
 */
function tell(title, remarks, before = () => [], after = () => []) {
  const placed = remarks.map((remark) => {
    const cell = locate(editor.sheets, remark);
    return { remark, cell: cell && editor.meant(cell) };
  });
  editor.annotate(
    placed.flatMap(({ remark, cell }) => (cell ? [[cell, { status: remark.status, text: wording(remark) }]] : [])),
  );
  const listed = placed.filter(({ remark }) => remark.status !== "correct");
  clear(body);
  body.append(
    ...before(),
    ...listed.map(({ remark, cell }) =>
      line(remark, cell && button(editor.nameOf(cell), () => jump(cell), "link"), ...pickButton(cell)),
    ),
    ...remarks.filter((remark) => remark.id === "sheet-work-unclear").map(candidates),
    ...after(),
  );
  part("result-title").dataset.word = title;
  part("result-title").textContent = word(title);
  part("stale").hidden = true;
  part("result").hidden = false;
  const first = placed.find(({ remark }) => remark.status === "error")?.cell;
  if (first && editor.focus(first)) return;
  part("result").focus({ preventScroll: true });
  part("result").scrollIntoView();
}

/** @param {string} route @param {api.Fields} fields */
const download = (route, fields) => request(() => api.file(route, fields), saveFile);

/** @param {number} number which of the file's reports, from 1 */
function makeReport(number = 1) {
  /** @param {api.Preview} preview @returns {HTMLElement[]} */
  const controls = ({ reports, errors }) => {
    const hasWorks = new Set(reports.map((report) => report.work)).size > 1;
    const members = reports.map(({ work, student }, index) => {
      const name = [hasWorks && titleOf(work), student].filter(Boolean).join(" — ") || String(index + 1);
      return Object.assign(
        button(name, () => makeReport(index + 1)),
        { ariaPressed: String(index + 1 === number) },
      );
    });
    const save = button(
      word("download-pdf"),
      () => download("api/report", { ...data(), report: String(number) }),
      "primary",
    );
    return [
      ...(members.length > 1 ? [make("div", { className: "buttons", id: "members" }, word("whose"), ...members)] : []),
      ...(errors.length ? [] : [make("div", { className: "buttons" }, Object.assign(save, { id: "pdf" }))]),
    ];
  };
  return request(
    () => explained(api.preview({ ...data(), report: String(number) })),
    (preview) =>
      tell(
        preview.errors.length ? "errors" : "report",
        remarksOf(preview),
        () => controls(preview),
        () => pages(body, preview),
      ),
  );
}

function check() {
  /** @param {api.Check} answer */
  const show = (answer) => {
    const filled = answer.works.flatMap((work) => work.cells).filter((mark) => mark.status !== "empty");
    const save = button(word("download-marked"), () => download("page/marked", data()));
    const before = [counts(answer), ...(filled.length ? [make("div", { className: "buttons" }, save)] : [])];
    tell("marks", [...filled.map((mark) => ({ ...mark, message: mark.note })), ...remarksOf(answer)], () => before);
  };
  return request(() => explained(api.check(data())), show);
}

const proceed = () => (start?.getsAnswers ? makeReport() : check());

/** @param {"form" | "sample"} origin */
function openForm(origin) {
  const work = select("work").value;
  const name = `${work.replace("/", "-")}.xlsx`;
  return request(
    () => api.cells({ work, sample: origin === "sample" && "1" }),
    ({ sheets }) => mayLeave() && open({ id: drafts.newId(), name, origin, work, sheets, edited: 0 }),
  );
}

/** @param {File} chosen */
function openFile(chosen) {
  const ask = async () => {
    // A copy, since the browser refuses to send a file that was saved again meanwhile.
    const file = new File([await chosen.arrayBuffer()], chosen.name);
    // Why a file has no cells to show, the report will tell.
    return { file, ...(await api.cells({ sheet: file }).catch(() => ({ sheets: [] }))) };
  };
  return request(ask, ({ file, sheets }) => {
    if (!mayLeave()) return;
    open({ id: drafts.newId(), name: file.name, origin: "file", work: "", sheets, edited: 0 }, file);
    part("editor").hidden = !sheets.length;
    proceed();
  });
}

/** Takes the language and the rights anew. @param {api.Start} latest */
export function refresh(latest) {
  const isFirst = !start;
  start = latest;
  part("tagline").textContent = word(latest.getsAnswers ? "tagline" : "tagline-check");
  document
    .querySelectorAll("[data-answers]")
    .forEach((element) => element.toggleAttribute("hidden", !latest.getsAnswers));
  part("check").classList.toggle("primary", !latest.getsAnswers);
  listWorks(select("work"), latest.works, "—");
  listWorks(select("own-work"), latest.works, word("by-headings"));
  editor.asides = latest.references;
  if (isFirst) {
    const kept = drafts.reopened();
    return open(kept?.sheets.length ? kept : undefined);
  }
  editor.draw();
  listDrafts();
  explain();
}

select("work").onchange = () => {
  const work = select("work").value;
  chooseWork(work);
  const typed = drafts.all().find((kept) => kept.origin === "form" && kept.work === work);
  if (typed) {
    // As a request, it overtakes the form of a work that the arrow keys went past.
    request(
      async () => typed,
      (kept) => mayLeave() && open(kept),
    );
  } else if (work) openForm("form");
};
select("own-work").onchange = () => {
  setOwnWork(select("own-work").value);
  explain();
};
part("pick").onclick = () => pickQuantity(editor.current);
part("undo").onclick = undoPick;
part("blank").onclick = () => openForm("form");
part("sample").onclick = () => openForm("sample");
part("form").onclick = () => download("page/form", { work: select("work").value });
part("save").onclick = () => (untouched ? saveFile(untouched) : download("page/form", data()));
part("make").onclick = () => makeReport();
part("check").onclick = check;
part("editor").onkeydown = (event) => {
  if (event.key !== "Enter") return;
  if (event.ctrlKey || event.metaKey) proceed();
  else if (event.altKey) {
    event.preventDefault();
    pickQuantity(editor.current);
  }
};
input("plain").onchange = () => {
  editor.plain = input("plain").checked;
  editor.draw();
  showLegend();
};
input("file").onchange = async () => {
  const [file] = input("file").files ?? [];
  if (file) await openFile(file);
  // The same file may be chosen again, once it is mended.
  input("file").value = "";
};

/** @param {DragEvent} event @returns {boolean} */
const bringsFile = (event) => !part("student-view").hidden && event.dataTransfer?.types.includes("Files") === true;
document.ondragover = (event) => {
  if (bringsFile(event)) event.preventDefault();
  part("drop").classList.toggle("dragging", bringsFile(event));
};
document.ondragleave = () => part("drop").classList.remove("dragging");
document.ondrop = (event) => {
  part("drop").classList.remove("dragging");
  const file = event.dataTransfer?.files[0];
  if (!file || !bringsFile(event)) return;
  event.preventDefault();
  openFile(file);
};
window.addEventListener("beforeunload", (event) => part("unsaved").hidden || event.preventDefault());

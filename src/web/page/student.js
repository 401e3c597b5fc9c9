// The student's view: from a work or a file to a draft.

import * as api from "./api.js";
import * as attachments from "./attachments.js";
import { isForm } from "./cells.js";
import { changed, current, data, editor, language, mayLeave, on, open } from "./current.js";
import { listWorks, input, part, reveal, saveFile, select, word } from "./dom.js";
import { listDrafts } from "./draft-list.js";
import * as drafts from "./drafts.js";
import { dressed } from "./dress.js";
import { learn } from "./form.js";
import "./keypad.js";
import "./live.js";
import { download, refuse } from "./outcome.js";
import "./picks.js";
import { proceed } from "./proceed.js";
import { isAboutData, request } from "./requests.js";
import * as sample from "./sample.js";
import * as titlePage from "./title-page.js";

const LANGUAGE = "hydrolab-report-language";

/** Whether the list of works is being gone through by keys, so that it must stay in view. */
let isBrowsing = false;

/** @param {drafts.Draft} draft */
function begin(draft) {
  if (!mayLeave()) return;
  open(draft);
  if (!isBrowsing) reveal(part("editor"));
}

/** @param {string} id */
function chooseWork(id) {
  select("work").value = id;
  ["blank", "form", "sample"].forEach((name) => part(name).toggleAttribute("disabled", !id));
}

/** @param {"form" | "sample"} origin */
function openForm(origin) {
  const work = select("work").value;
  return request({
    ask: (signal) => api.cells({ work, sample: origin === "sample" && "1", ...language() }, signal),
    show({ sheets }) {
      if (origin === "sample") sample.mark(sheets);
      titlePage.fill(sheets);
      begin({ id: drafts.newId(), name: `${work.replace("/", "-")}.xlsx`, origin, work, sheets, edited: 0 });
    },
    refuse,
  });
}

/** The photos and the sheets of a file, each form among them with its looks. @param {File} file @param {AbortSignal} signal */
async function contentsOf(file, signal) {
  // Why a file has no cells to show, the report will tell.
  const cells = (/** @type {api.Fields} */ fields) =>
    api
      .cells(fields, signal)
      .catch((failure) => (isAboutData(failure) || isTooLarge(failure) ? undefined : Promise.reject(failure)));
  const { sheets = [], photos = [] } = (await cells({ sheet: file })) ?? {};
  for (const [index, sheet] of sheets.entries()) {
    // The form may be in another language than the one that is chosen now.
    for (const report_lang of sheet.work ? [language().report_lang, "course", "en"] : []) {
      if (isForm(sheets[index])) break;
      const blank = await cells({ work: sheet.work ?? "", report_lang });
      if (blank) sheets[index] = dressed(sheet, blank.sheets[0]);
    }
  }
  return { sheets, photos };
}

/** A file with too many cells to show still gives its report. @param {unknown} failure @returns {boolean} */
const isTooLarge = (failure) => failure instanceof api.Refused && failure.said.errors[0]?.id === "web-too-many-cells";

/** @param {File} chosen */
function openFile(chosen) {
  // A copy, since the browser refuses to send a file that was saved again meanwhile.
  const copy = chosen.arrayBuffer().then((bytes) => new File([bytes], chosen.name));
  return request({
    async ask(signal) {
      const file = await copy.catch(() => Promise.reject(unreadable(chosen)));
      return { file, ...(await contentsOf(file, signal)) };
    },
    show({ file, sheets, photos }) {
      if (!mayLeave()) return;
      /** @type {drafts.Draft} */
      const draft = { id: drafts.newId(), name: file.name, origin: "file", work: "", sheets, edited: 0 };
      attachments.takeFromFile(draft, photos);
      open(draft, file);
      proceed();
    },
    refuse,
  });
}

/** @param {File} file @returns {api.Refused} */
const unreadable = (file) =>
  new api.Refused({ errors: [{ id: "unreadable", file: file.name, message: word("file-unreadable") }], warnings: [] });

/** Takes the language and the rights anew. @param {api.Start} start */
export function refresh(start) {
  const isFirst = !current.start;
  current.start = start;
  learn(start);
  select("report-language").value = drafts.attempt(() => localStorage.getItem(LANGUAGE)) ?? start.reportLanguage;
  part("tagline").textContent = word(start.getsAnswers ? "tagline" : "tagline-check");
  listWorks(select("work"), start.works, "—");
  listWorks(select("own-work"), start.works, word("by-headings"));
  if (isFirst) {
    const kept = drafts.reopened();
    return open(kept?.sheets.length ? kept : undefined);
  }
  editor.draw();
  attachments.show();
  listDrafts();
  changed();
}

/** Until the server has said what is allowed now, no answer stays in sight. */
export function signOut() {
  if (current.start) current.start.getsAnswers = false;
  changed();
}

on("open", () => chooseWork(current.draft && current.draft.origin !== "file" ? current.draft.work : ""));
select("work").onkeydown = (event) => void (isBrowsing = !["Enter", "Tab"].includes(event.key));
select("work").onpointerdown = select("work").onblur = () => void (isBrowsing = false);
select("work").onchange = () => {
  const work = select("work").value;
  chooseWork(work);
  const typed = drafts.all().find((kept) => kept.origin !== "file" && kept.work === work);
  if (typed) begin(typed);
  else if (work) openForm("form");
};
select("report-language").onchange = () => {
  drafts.attempt(() => localStorage.setItem(LANGUAGE, select("report-language").value));
  changed();
  // A form that has been typed into keeps its headings, and gives a report in either language.
  const { origin, edited } = current.draft ?? {};
  if (origin && origin !== "file" && !edited) openForm(origin);
};
part("blank").onclick = () => openForm("form");
part("sample").onclick = () => openForm("sample");
part("form").onclick = () => download("page/form", { work: select("work").value, ...language() });
part("save").onclick = () => (current.untouched ? saveFile(current.untouched) : download("page/form", data()));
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

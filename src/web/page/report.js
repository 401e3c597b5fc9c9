// A report: its options, its pages, and its files for each member of the brigade.

import * as api from "./api.js";
import * as attachments from "./attachments.js";
import { changed, current, data, titleOf } from "./current.js";
import { button, input, make, word } from "./dom.js";
import { body, download, produce } from "./outcome.js";
import { pages, remarksOf } from "./results.js";
import * as sample from "./sample.js";

/** @typedef {api.Preview["reports"][number]} Author */

/** @param {HTMLButtonElement} control @returns {HTMLButtonElement} */
function whileCurrent(control) {
  control.toggleAttribute("data-current", true);
  return control;
}

/** @param {Author[]} reports @param {number} chosen @returns {HTMLElement[]} */
function members(reports, chosen) {
  const hasWorks = new Set(reports.map((report) => report.work)).size > 1;
  const buttons = reports.map((author, index) => {
    const name = [hasWorks && titleOf(author.work), author.student].filter(Boolean).join(" — ") || String(index + 1);
    const choose = whileCurrent(button(name, () => makeReport(index)));
    return Object.assign(choose, { ariaPressed: String(index === chosen) });
  });
  return buttons.length > 1 ? [make("div", { className: "buttons", id: "members" }, word("whose"), ...buttons)] : [];
}

/** @param {api.Fields} fields those of the pages that are shown, so that a file is never another's @returns {HTMLElement} */
function downloads(fields) {
  const buttons = (current.start?.formats ?? []).map((format, index) => {
    const save = () => download("api/report", { ...fields, format });
    return Object.assign(whileCurrent(button(word(`download-${format}`), save, index ? "" : "primary")), {
      id: format,
    });
  });
  return make("div", { className: "buttons" }, ...buttons);
}

/** @param {number | Author} [whose] the place of a report among the file's, or an author who may have another place by now */
export function makeReport(whose = 0) {
  /** @type {api.Fields} */
  const fields = { ...data(), brief: input("brief").checked && "1" };
  const attached = attachments.fields();
  /** @type {import("./results.js").Remark[]} */
  const remarks = sample.remarks();
  let index = typeof whose === "number" ? whose : 0;
  /** @type {Author | undefined} */
  let author = typeof whose === "number" ? undefined : whose;
  const own = () => ({ ...fields, report: String(index + 1) });
  /** @param {AbortSignal} signal */
  const ask = async (signal) => {
    Object.assign(fields, (await attached).fields);
    remarks.push(...(await attached).remarks);
    const preview = await api.preview(own(), signal);
    const now = preview.reports.findIndex(({ work, student }) => work === author?.work && student === author.student);
    if (now <= 0) return preview;
    index = now;
    return api.preview(own(), signal);
  };
  /** @param {api.Preview} preview @returns {import("./outcome.js").Told} */
  const told = (preview) => {
    author = preview.reports[index];
    const isMade = !preview.errors.length;
    return {
      title: isMade ? "report" : "errors",
      remarks: [...(isMade ? remarks : []), ...remarksOf(preview)],
      before: () => [...members(preview.reports, index), ...(isMade ? [downloads(own())] : [])],
      after: () => pages(body, preview),
    };
  };
  return produce(ask, told, () => void makeReport(author));
}

input("brief").onchange = changed;

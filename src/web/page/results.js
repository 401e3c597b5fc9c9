// What the server answered: messages, a report's pages and the marks of a check.

import { addressOf, make, word } from "./dom.js";

/** @typedef {import("./api.js").Message} Message */
/** @typedef {Message & {status: string}} Remark */

/** @param {Message} message @returns {string} */
export const wording = ({ message, remedy }) => [message, remedy].filter(Boolean).join(" ");

/** @param {import("./api.js").Said} said @returns {Remark[]} */
export const remarksOf = ({ errors, warnings, notes = [] }) => [
  ...notes.map((note) => ({ ...note, status: "note" })),
  ...errors.map((error) => ({ ...error, status: "error" })),
  ...warnings.map((warning) => ({ ...warning, status: "warning" })),
];

/** @param {Remark} remark @param {HTMLElement} [jump] goes to its cell @param {(Node | string)[]} after @returns {HTMLElement} */
export function line(remark, jump, ...after) {
  const place = [remark.file, remark.sheet, remark.cell].filter(Boolean).join(", ");
  const where = jump ?? make("strong", {}, place && `${place}: `);
  const shown = make("p", { className: "message" }, where, wording(remark), ...after);
  shown.dataset.status = remark.status;
  return shown;
}

/** Pages are pictures, in which nothing can run. @param {HTMLElement} owner @param {import("./api.js").Preview} preview @returns {HTMLElement[]} */
export function pages(owner, { pages, pageCount }) {
  const pictures = pages.map((svg, index) => {
    const src = addressOf(owner, new Blob([svg], { type: "image/svg+xml" }));
    return make("img", { src, alt: `${word("page")} ${index + 1} / ${pageCount}`, decoding: "async" });
  });
  const rest = pageCount > pages.length ? [make("p", { className: "quiet" }, word("more-pages"))] : [];
  return [make("div", { className: "pages" }, ...pictures), ...rest];
}

/** How many cells have each status. @param {import("./api.js").Check} check @returns {HTMLElement} */
export function counts({ works, statuses }) {
  const marks = works.flatMap((work) => work.cells);
  if (marks.every((mark) => mark.status === "empty"))
    return make("p", { className: "message warning" }, word("nothing-to-check"));
  const shown = statuses.flatMap(({ id, name }) => {
    const count = marks.filter((mark) => mark.status === id).length;
    const chip = make("span", { className: "count" }, `${name}: ${count}`);
    chip.dataset.status = id;
    return count ? [chip] : [];
  });
  return make("div", { className: "buttons" }, ...shown);
}

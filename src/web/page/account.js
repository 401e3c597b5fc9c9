// What the reader took each cell for, as tints and a legend.

import { locator } from "./cells.js";
import { make, word } from "./dom.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./api.js").Use} Use */
/** Each cell's work and uses. @typedef {Map<Cell, {work: string, uses: Use[]}>} Account */

/** A cell with several uses takes the first of their tints. */
const TINTS = ["unread", "reading", "result", "heading", "other", "aside", "skipped"];
/** The reasons for which nothing that the work could use is lost. */
const HARMLESS = ["note", "text", "summary", "column-numbers", "repeat"];

/** @param {import("./cells.js").Sheet[]} sheets @param {import("./api.js").Read} read @returns {Account} */
export function accountOf(sheets, { works }) {
  const locate = locator(sheets);
  /** @type {Account} */
  const account = new Map();
  for (const { work, cells } of works) {
    for (const record of cells) {
      const cell = locate(record);
      if (cell && !account.has(cell)) account.set(cell, { work, uses: record.uses });
    }
  }
  return account;
}

/** @param {Use} use @returns {string} */
function tintOfUse({ id, reason }) {
  if (!reason)
    return { reading: "reading", "own-result": "result", heading: "heading", label: "heading" }[id] ?? "other";
  if (/^(hidden|struck)-/.test(reason)) return "skipped";
  return HARMLESS.includes(reason) ? "aside" : "unread";
}

/** @param {Use[]} uses @returns {string | undefined} */
export const tintOf = (uses) => TINTS.find((tint) => uses.some((use) => tintOfUse(use) === tint));

/** @param {Use[]} uses @returns {string} */
export const explanation = (uses) => uses.map((use) => use.text).join("; ");

/** The tints that the sheet has, each with its meaning. @param {Account} account @returns {HTMLElement[]} */
export function legend(account) {
  const present = new Set([...account.values()].map(({ uses }) => tintOf(uses)));
  return TINTS.filter((tint) => present.has(tint)).map((tint) => {
    const chip = make("li", {}, word(`use-${tint}`));
    chip.dataset.use = tint;
    return chip;
  });
}

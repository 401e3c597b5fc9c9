// The title page is typed once: this browser remembers it for the next form.

import { write } from "./cells.js";
import { editor, on } from "./current.js";
import { attempt } from "./drafts.js";
import { fieldsOf, meaningOf, partMeaning } from "./form.js";

/** @typedef {import("./cells.js").Sheet} Sheet */

const KEY = "hydrolab-title-page";

/** What the fields of the draft at hand held before its last change. @type {Map<string, string>} */
let before = new Map();

/** @returns {Record<string, string>} */
const remembered = () => attempt(() => JSON.parse(localStorage.getItem(KEY) ?? "")) ?? {};

/** Each field but the date, under a name that is the same in every language. @param {Sheet[]} sheets */
function fields([sheet]) {
  const named = fieldsOf(sheet && partMeaning(sheet, "cover")).map(({ label, cell }) => {
    const [, words, number = "1"] = /^(.*?)(?: (\d+))?$/s.exec(label.text) ?? [];
    return { name: `${meaningOf(words) ?? words} ${number}`, cell };
  });
  return named.filter(({ name }) => name !== "date 1");
}

/** Writes what is remembered into a new form. @param {Sheet[]} sheets */
export function fill(sheets) {
  const known = remembered();
  fields(sheets).forEach(({ name, cell }) => known[name] && write(cell, known[name]));
}

/** @returns {boolean} */
export const isRemembered = () => Object.values(remembered()).some(Boolean);

export const forget = () => attempt(() => localStorage.removeItem(KEY));

const texts = () => new Map(fields(editor.sheets).map(({ name, cell }) => [name, cell.text]));

on("open", () => (before = texts()));
on("change", () => {
  const now = texts();
  const typed = [...now].filter(([name, text]) => before.get(name) !== text);
  before = now;
  if (!typed.length) return;
  attempt(() => localStorage.setItem(KEY, JSON.stringify({ ...remembered(), ...Object.fromEntries(typed) })));
});

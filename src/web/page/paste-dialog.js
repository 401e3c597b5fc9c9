// The dialog in which a user says which quantity each pasted column is.

import { form, make, part, word } from "./dom.js";
import { valuesFor } from "./paste.js";

/** @typedef {import("./paste.js").Column} Column */
/** @typedef {import("./runs.js").Line} Line */

/** So many of a column's values are shown. */
const SHOWN_VALUES = 3;

/** Gives false if the user cancels. Each column's line is changed in place. @param {Column[]} columns @param {Line[]} lines @returns {Promise<boolean>} */
export function confirmColumns(columns, lines) {
  const dialog = /** @type {HTMLDialogElement} */ (part("paste"));
  const names = lines.map((line) => [line.symbol?.text, line.name?.text].filter(Boolean).join(" — "));
  const rows = columns.map((column) => ({
    column,
    label: make("span"),
    list: make("select", {}, ...[word("paste-skip"), ...names].map((name) => new Option(name))),
  }));
  const update = () => {
    for (const { column, list } of rows) column.line = lines[list.selectedIndex - 1];
    for (const { column, label, list } of rows) {
      const values = column.line ? valuesFor(column, column.line) : column.values;
      const shown = values.slice(0, SHOWN_VALUES).join("; ") + (values.length > SHOWN_VALUES ? "; …" : "");
      label.textContent = [column.headings.join(" "), shown].filter(Boolean).join(": ");
      const isTaken = column.line && columns.some((other) => other !== column && other.line === column.line);
      list.setCustomValidity(isTaken ? word("paste-twice") : "");
    }
  };
  rows.forEach(({ column, list }) => (list.selectedIndex = column.line ? lines.indexOf(column.line) + 1 : 0));
  update();
  const fields = rows.map(({ label, list }) => make("label", { className: "stack" }, label, list));
  part("paste-columns").replaceChildren(...fields);
  form("paste-form").onchange = update;
  dialog.showModal();
  return new Promise((resolve) => {
    form("paste-form").onsubmit = () => resolve(true);
    part("paste-cancel").onclick = () => dialog.close();
    dialog.onclose = () => resolve(false);
  });
}

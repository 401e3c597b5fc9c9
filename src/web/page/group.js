// The staff's check of a group: its files or Moodle's archive go in, and the register is shown.

import { button, form, input, listWorks, make, part, select, word } from "./dom.js";
import { fieldsOf, runJob } from "./jobs.js";

/** @typedef {{text: string, colour: string | null}} Cell */
/** @typedef {{name: string, head: Cell[], rows: Cell[][]}} Sheet */

/** The job's file that holds the register's sheets. */
const VIEW = "register.json";
/** A longer text is wrapped. */
const LONG = 50;
/** Only the name of any other file is sent, since it is not read. */
const READ = /\.(xlsx|xlsm|xls|f?ods|[ct]sv|zip)$/i;

/** Copies of the chosen files, by their paths. @type {Map<string, File>} */
const chosen = new Map();

/** @param {import("./api.js").Start} start */
export function refresh(start) {
  listWorks(select("group-work"), start.works, word("group-any-work"));
  showChosen();
}

export function forget() {
  chosen.clear();
  showChosen();
}

function showChosen() {
  const [first] = chosen.keys();
  const summary = chosen.size > 1 ? `${word("group-count")} ${chosen.size}` : first;
  part("group-chosen").replaceChildren(...(summary ? [summary, button(word("group-forget"), forget, "link")] : []));
  if (summary) part("group-empty").hidden = true;
}

/** A browser refuses to read a file that is saved again later, so it is copied now. @param {File} file */
async function add(file, path = file.name) {
  if (path.split("/").some((name) => /^[.~]|^__MACOSX$/.test(name))) return;
  const bytes = READ.test(path) ? await file.arrayBuffer().catch(() => "") : "";
  // Two students may give their files one name.
  const isOther = chosen.has(path) && chosen.get(path)?.lastModified !== file.lastModified;
  const copy = new File([bytes], file.name, { lastModified: file.lastModified });
  chosen.set(isOther ? `${chosen.size + 1}/${path}` : path, copy);
  showChosen();
}

/** Adds a dropped file, or all that a dropped folder holds. @param {FileSystemEntry} entry */
async function addEntry(entry) {
  if (entry.isFile) {
    const file = await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail));
    return add(file, entry.fullPath.slice(1));
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @returns {Promise<FileSystemEntry[]>} */
  const next = () => new Promise((done, fail) => reader.readEntries(done, fail));
  for (let entries = await next(); entries.length; entries = await next()) {
    for (const inner of entries) await addEntry(inner);
  }
}

/** @param {Sheet} sheet @param {number} index */
function sheetView({ name, head, rows }, index) {
  /** @param {"th" | "td"} tag @param {Cell[]} cells */
  const row = (tag, cells) => {
    const cell = (/** @type {Cell} */ { text, colour }) => {
      const element = make(tag, { className: text.length > LONG ? "long" : "" }, text);
      element.style.background = colour ?? "";
      return element;
    };
    return make("tr", {}, ...cells.map(cell));
  };
  const table = make("table", {}, make("thead", {}, row("th", head)), make("tbody"));
  const frame = make("div", { className: "register", tabIndex: 0, role: "region", ariaLabel: name }, table);
  const details = make("details", { open: index === 0 }, make("summary", {}, name), frame);
  const fill = () => details.open && table.tBodies[0].replaceChildren(...rows.map((cells) => row("td", cells)));
  details.ontoggle = fill;
  fill();
  return details;
}

/** @param {import("./jobs.js").Done} done */
async function showRegister({ files, box }) {
  const view = files.find((file) => file.name === VIEW);
  box.querySelector(`[download="${VIEW}"]`)?.remove();
  if (!view) return;
  /** @type {Sheet[]} */
  const sheets = JSON.parse(await view.text());
  // The tables are not to be read aloud as they come.
  box.firstElementChild?.after(make("div", { ariaLive: "off" }, ...sheets.map(sheetView)));
}

input("group-files").onchange = async () => {
  const files = [...(input("group-files").files ?? [])];
  for (const file of files) await add(file);
  input("group-files").value = "";
};
form("group").ondragover = (event) => event.preventDefault();
form("group").ondrop = async (event) => {
  event.stopPropagation();
  if (event.target instanceof HTMLInputElement && event.target.name) return;
  event.preventDefault();
  const items = [...(event.dataTransfer?.items ?? [])].map((item) => item.webkitGetAsEntry() ?? item.getAsFile());
  for (const item of items) await (item instanceof File ? add(item) : item && addEntry(item));
};
form("group").onsubmit = async (event) => {
  event.preventDefault();
  part("group-empty").hidden = chosen.size > 0;
  if (!chosen.size) return part("group-empty").focus();
  const fields = await fieldsOf(form("group"));
  if (!fields) return;
  const files = [...chosen].sort(([one], [other]) => one.localeCompare(other, undefined, { numeric: true }));
  const localSeconds = (/** @type {number} */ time) => Math.floor(time / 1000) - new Date(time).getTimezoneOffset() * 60;
  const listing = files.map(([path, file]) => [path, localSeconds(file.lastModified)]);
  files.forEach(([, file], index) => (fields[`file-${index + 1}`] = file));
  fields.listing = new File([JSON.stringify(listing)], "listing.json");
  runJob(word("group"), "page/group", fields, showRegister);
};

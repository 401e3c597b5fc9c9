// A department's profile and own works: loaded, edited and tried on the page. What was edited is kept as it is, and
// the page uses the last files that had no errors.

import * as api from "./api.js";
import { addressOf, button, clear, listWorks, make, part, saveFile, word } from "./dom.js";
import { line, pages, remarksOf } from "./results.js";
import * as store from "./store.js";
import { published } from "./transport.js";

/** @typedef {import("./store.js").Files} Files */

const PROFILE = "profile.toml";
const TEXT = /\.(toml|typ|j2|txt)$/i;
const PICTURE = /\.(png|jpe?g|svg)$/i;
const MOST_FILES = 400;
const MOST_BYTES = 15 << 20;
const PAUSE_MILLISECONDS = 800;

/** @type {Files} */
let files = new Map();
let isStaff = false;
/** Nothing may be added before the kept or the published files are here. @type {Promise<void> | undefined} */
let opening;
/** Whether the files have changed since the page last took them. */
let isUnused = false;
let checking = new AbortController();
let pause = 0;

/** @template {HTMLElement} Kind @param {Kind} element @param {string} id its words follow the page's language */
const worded = (element, id) => ((element.dataset.word = id), element);
/** @param {string} id @param {() => unknown} act */
const action = (id, act) => worded(button("", act), `department-${id}`);
/** @param {string} id @param {HTMLElement} control */
const labelled = (id, control) => make("label", { className: "stack" }, worded(make("span"), id), control);

const picker = make("input", { id: "department-files", type: "file", multiple: true, hidden: true });
const folderPicker = make("input", { id: "department-folder", type: "file", webkitdirectory: true, hidden: true });
const list = make("select", { id: "department-file", onchange: () => (show(), check()) });
const source = make("textarea", { id: "department-text", spellcheck: false, autocapitalize: "off", wrap: "off" });
const numbers = make("pre", { className: "numbers", ariaHidden: "true" });
const code = make("div", { className: "code" }, numbers, source);
const picture = make("div", { className: "picture" });
const faults = make("div", { id: "department-faults", role: "status" });
const sampled = make("select", { id: "department-work", onchange: () => check() });
const report = make("div", { id: "department-report", tabIndex: 0, role: "group" });
const desk = make(
  "div",
  { className: "pair", hidden: true },
  make(
    "div",
    {},
    labelled("department-file", list),
    code,
    picture,
    faults,
    make("div", { className: "buttons" }, action("save", save), action("save-all", saveAll), action("remove", remove), action("reset", reset)),
  ),
  make("div", {}, labelled("department-sample", sampled), report),
);
const problem = make("div", { role: "alert" });
const card = make(
  "section",
  { id: "department", className: "card" },
  worded(make("h2"), "department"),
  worded(make("p", { className: "quiet" }), "department-hint"),
  make(
    "div",
    { className: "buttons" },
    action("load", () => picker.click()),
    action("load-folder", () => folderPicker.click()),
    action("new-work", () => begin({})),
    action("new-profile", () => begin({ profile: "1" })),
  ),
  picker,
  folderPicker,
  problem,
  desk,
);
const inUse = worded(make("p", { id: "department-in-use", className: "message", hidden: true }), "department-in-use");
part("staff-forms").append(card);
part("student-view").before(inUse);
if (api.isSite) part("staff-forms").before(worded(make("p", { className: "message warning" }), "site-open"));

/** Notepad's older encoding is shown as it was meant, and the first edit saves it as UTF-8. @param {Uint8Array} [bytes] */
function textOf(bytes) {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1251").decode(bytes);
  }
}

/** @param {Files} some @returns {api.Fields} */
const fieldsOf = (some) => Object.fromEntries(store.fieldsOf(some));

/** @param {unknown} failure */
const tell = (failure) => problem.replaceChildren(...remarksOf(api.saidOf(failure)).map((remark) => line(remark)));

/** @param {number[]} faulty */
function showNumbers(faulty = []) {
  const count = source.value.split("\n").length;
  const one = (/** @type {number} */ number) => (faulty.includes(number) ? make("mark", {}, `${number}\n`) : `${number}\n`);
  numbers.replaceChildren(...Array.from({ length: count }, (_, index) => one(index + 1)));
  numbers.scrollTop = source.scrollTop;
}

/** Lists the files, and opens one. */
function show(path = list.value) {
  const paths = [...files.keys()].sort();
  list.replaceChildren(...paths.map((name) => new Option(name)));
  list.value = files.has(path) ? path : (paths.find((name) => name.endsWith(".toml")) ?? paths[0]);
  desk.hidden = !files.size;
  code.hidden = !TEXT.test(list.value);
  const bytes = files.get(list.value) ?? new Uint8Array();
  source.value = code.hidden ? "" : textOf(bytes);
  showNumbers();
  clear(picture);
  if (!PICTURE.test(list.value)) return;
  const blob = new Blob([bytes], { type: /\.svg$/i.test(list.value) ? "image/svg+xml" : "" });
  picture.append(make("img", { src: addressOf(picture, blob), alt: list.value }));
}

/** @param {string} path @param {number} number */
function goTo(path, number) {
  if (path !== list.value) show(path);
  const lines = source.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, text) => sum + text.length + 1, 0);
  source.focus();
  source.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
  source.scrollTop = (number - 4) * parseFloat(getComputedStyle(source).lineHeight);
  showNumbers([number]);
}

/** @param {api.Said} said */
function showFaults(said) {
  /** @param {api.Message} message */
  const pathOf = ({ file }) => file?.replaceAll("\\", "/").replace(/^\.\//, "") ?? "";
  const lines = remarksOf(said).map((remark) => {
    const [path, number] = [pathOf(remark), remark.line];
    if (!number || !files.has(path)) return line(remark);
    return line(remark, button(`${path}, ${word("department-line")} ${number}`, () => goTo(path, number), "link"));
  });
  faults.replaceChildren(...lines, make("p", { className: "quiet" }, word(said.errors.length ? "department-unsound" : "department-sound")));
  showNumbers(said.errors.flatMap((error) => (pathOf(error) === list.value ? (error.line ?? []) : [])));
}

/** Has the whole page use these files, or the front's own if there are none. @param {Files | undefined} sound */
function use(sound) {
  api.session.department = sound ? store.fieldsOf(sound) : [];
  dispatchEvent(new Event("works-changed"));
}

/** Checks the files, and shows the sample's report. @param {boolean} areEdited */
async function check(areEdited = false) {
  isUnused ||= areEdited;
  clearTimeout(pause);
  checking.abort();
  const { signal } = (checking = new AbortController());
  const own = new Map(files);
  const fields = fieldsOf(own);
  // A request is left to finish, since to abort one costs the site its worker.
  card.dataset.state = "checking";
  faults.replaceChildren(make("p", { className: "quiet" }, word("department-checking")));
  /** @type {api.Said & {work?: ?string}} */
  const said = await api.json("page/department", { ...fields, open: list.value }).catch(api.saidOf);
  if (signal.aborted) return;
  showFaults(said);
  if (said.errors.length) return void (clear(report), (card.dataset.state = "unsound"));
  if (isUnused) {
    isUnused = false;
    store.set("sound", own);
    use(own);
  }
  const shown = await (own.size ? sample(fields, said.work) : Promise.resolve(undefined)).catch(api.saidOf);
  if (signal.aborted) return;
  clear(report);
  if (shown) report.append(...remarksOf(shown).map((remark) => line(remark)));
  if (shown && "pages" in shown) report.append(...pages(report, /** @type {api.Preview} */ (shown)));
  card.dataset.state = "sound";
}

/** @param {api.Fields} fields @param {?string} [work] that of the open file @returns {Promise<api.Preview>} */
async function sample(fields, work) {
  /** @type {api.Start} */
  const start = await api.json("page/start", fields);
  listWorks(sampled, start.works);
  sampled.value = work ?? (sampled.value || start.works[0].id);
  sampled.disabled = Boolean(work);
  const sheet = await api.file("page/form", { ...fields, work: sampled.value, sample: "1" });
  return api.preview({ ...fields, sheet });
}

/** Keeps the files at once, and checks them after a pause. @param {number} [wait] */
async function edited(wait = 0) {
  checking.abort();
  clearTimeout(pause);
  card.dataset.state = "checking";
  isUnused = true;
  pause = setTimeout(check, wait);
  if (!(await store.set("edited", files))) problem.replaceChildren(line({ message: word("department-unsaved"), status: "error" }));
}

/** A TOML file at the top that names no work is the profile, whatever it is called. @param {string} path @param {Uint8Array} bytes */
function isProfile(path, bytes) {
  const top = textOf(bytes).split(/^\s*\[/m)[0];
  return /^[^/]*\.toml$/i.test(path) && /^\s*format\s*=/m.test(top) && !/^\s*(id|kind|title)\s*=/m.test(top);
}

/** @param {File[]} chosen */
async function load(chosen) {
  openIfShown();
  await opening;
  problem.replaceChildren();
  const named = chosen.map((file) => ({ file, path: file.webkitRelativePath.split("/").slice(1).join("/") || file.name }));
  // A folder may hold much else, such as the site itself.
  const wanted = named.filter(({ file, path }) => !file.webkitRelativePath || (!/(^|\/)(\.|assets-)|\.txt$/.test(path) && (TEXT.test(path) || PICTURE.test(path))));
  const others = [...files].filter(([path]) => !wanted.some((one) => one.path === path));
  const size = [...wanted.map(({ file }) => file.size), ...others.map(([, bytes]) => bytes.length)].reduce((sum, one) => sum + one, 0);
  if (wanted.length + others.length > MOST_FILES || size > MOST_BYTES) {
    return problem.replaceChildren(line({ message: word("department-too-much"), status: "error" }));
  }
  /** @type {Files} */
  const loaded = new Map();
  for (const { file, path } of wanted) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const isOnly = !loaded.has(PROFILE) && !wanted.some((one) => one.path === PROFILE);
    loaded.set(isOnly && isProfile(path, bytes) ? PROFILE : path, bytes);
  }
  const taken = [...loaded.keys()].filter((path) => files.has(path));
  if (!loaded.size || (taken.length && !confirm(`${word("department-replace")}\n${taken.join("\n")}`))) return;
  files = new Map([...files, ...loaded]);
  show([...loaded.keys()].find((path) => path.endsWith(".toml")));
  edited();
}

/** Adds a starter. @param {api.Fields} fields */
async function begin(fields) {
  try {
    const starter = await api.file("page/department-starter", fields);
    let name = starter.name;
    for (let number = 2; name !== PROFILE && files.has(name); number++) name = starter.name.replace(".", `-${number}.`);
    await load([new File([starter], name)]);
  } catch (failure) {
    tell(failure);
  }
}

function save() {
  saveFile(new File([files.get(list.value) ?? ""], list.value.split("/").at(-1) ?? ""));
}

function saveAll() {
  problem.replaceChildren();
  api.file("page/department-archive", fieldsOf(files)).then(saveFile, tell);
}

function remove() {
  if (files.size === 1) return reset();
  if (!confirm(word("department-sure"))) return;
  files.delete(list.value);
  show();
  edited();
}

async function reset() {
  if (!confirm(word("department-sure"))) return;
  checking.abort();
  clearTimeout(pause);
  isUnused = false;
  await Promise.all([store.set("edited", undefined), store.set("sound", undefined)]);
  use(undefined);
  opening = open();
}

async function open() {
  const kept = await store.get("edited");
  files = kept ?? new Map(await published().catch(() => []));
  show();
  if (files.size) check(Boolean(kept) && !api.session.department.length);
}

/** The files are looked at only once the staff's view is. */
function openIfShown() {
  if (isStaff && location.hash === "#staff") opening ??= open();
}

/** Takes the language and the rights anew. @param {api.Start} start */
export async function refresh(start) {
  source.ariaLabel = word("department-text");
  report.ariaLabel = word("department-sample");
  const hasSignedIn = start.isStaff && !isStaff;
  isStaff = start.isStaff;
  inUse.hidden = !api.session.department.length;
  const sound = hasSignedIn ? await store.get("sound") : undefined;
  if (sound) use(sound);
  openIfShown();
}

/** The files leave the page, and come back with the next sign-in. */
export function signOut() {
  checking.abort();
  clearTimeout(pause);
  isStaff = isUnused = false;
  opening = undefined;
  api.session.department = [];
  files = new Map();
  show();
  [faults, report, problem].forEach(clear);
}

for (const input of [picker, folderPicker]) {
  input.onchange = () =>
    load([...(input.files ?? [])])
      .catch(tell)
      .finally(() => (input.value = ""));
}
source.oninput = () => {
  files.set(list.value, new TextEncoder().encode(source.value));
  showNumbers();
  edited(PAUSE_MILLISECONDS);
};
source.onscroll = () => (numbers.scrollTop = source.scrollTop);
addEventListener("hashchange", openIfShown);

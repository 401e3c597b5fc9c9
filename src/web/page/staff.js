// Keys and workbooks.

import * as api from "./api.js";
import { addressOf, clear, form, listWorks, make, part, select, word, workName } from "./dom.js";
import { line, remarksOf } from "./results.js";

const body = part("staff-body");

/** @type {api.Work[]} */
let works = [];
let running = new AbortController();

/** @param {api.Work} work @returns {string} */
const courseOf = (work) => work.id.split("/")[0];

function showKeyFields() {
  const work = works.find((work) => work.id === select("key-work").value);
  part("key-x").hidden = !work?.hasX;
  part("key-sheet").hidden = work?.kind !== "lab";
}

/** @param {api.Work} work @param {boolean} isOwn whether it is of the chosen course */
const workBox = (work, isOwn) =>
  make(
    "label",
    {},
    make("input", { type: "checkbox", name: "works", value: work.id, checked: isOwn }),
    isOwn ? ` ${workName(work)}` : ` ${work.course}: ${workName(work)}`,
  );

function listCourseWorks() {
  const own = works.filter((work) => courseOf(work) === select("course").value);
  const others = works.filter((work) => !own.includes(work));
  part("course-works").replaceChildren(...own.map((work) => workBox(work, true)));
  part("other-works").replaceChildren(...others.map((work) => workBox(work, false)));
  showParameters();
}

/** A field for the x of each chosen work that has one. What is typed in one stays. */
function showParameters() {
  const typed = new FormData(form("workbook"));
  const chosen = works.filter((work) => work.hasX && typed.getAll("works").includes(work.id));
  const numbers = chosen.map((work) => work.id.split("/")[1]);
  const fields = numbers.map((number) =>
    make("label", {}, `${number}: `, make("input", { name: `x-${number}`, size: 3, value: String(typed.get(`x-${number}`) ?? "") })),
  );
  part("x-fields").replaceChildren(...fields);
  part("course-x").hidden = !fields.length;
}

/** Takes the language and the rights anew. @param {api.Start} start */
export function refresh(start) {
  part("token-form").hidden = start.isStaff;
  part("token-wrong").hidden = start.isStaff || !api.session.token;
  part("staff-forms").hidden = !start.isStaff;
  if (works.length) return;
  works = start.works;
  listWorks(
    select("key-work"),
    works.filter((work) => work.hasVariants || work.kind === "practical" || work.isOwn),
  );
  /** A department's own course may have the name of one of ours. @param {string} id @param {string} name */
  const courseName = (id, name) =>
    works.some((work) => work.course === name && courseOf(work) !== id) ? `${name} (${id})` : name;
  const courses = new Map(works.map((work) => [courseOf(work), work.course]));
  select("course").replaceChildren(...[...courses].map(([id, name]) => new Option(courseName(id, name), id)));
  showKeyFields();
  listCourseWorks();
}

/** @param {api.Progress} progress */
function showProgress({ stage, done, total }) {
  part("stage").textContent = word(stage) + (total ? ` ${done} / ${total}` : "");
  if (total) part("progress").setAttribute("value", String(done / total));
  else part("progress").removeAttribute("value");
}

/** The fields that are shown and filled; those of one name are joined by commas. @param {HTMLFormElement} source @returns {api.Fields} */
function fieldsOf(source) {
  /** @type {api.Fields} */
  const fields = {};
  for (const [name, value] of new FormData(source)) {
    if (source.querySelector(`[hidden] > [name="${name}"]`)) continue;
    fields[name] = value instanceof File ? value.name !== "" && value : [fields[name], value].filter(Boolean).join(",");
  }
  return fields;
}

/** @param {string} id the form's, and its route's */
async function run(id) {
  running.abort();
  const { signal } = (running = new AbortController());
  clear(body);
  showProgress({ stage: "working", done: 0, total: 0 });
  part("staff-result").hidden = part("job").hidden = false;
  part("staff-result").focus();
  const made = await api
    .job(`page/${id}`, fieldsOf(form(id)), signal, showProgress)
    .catch((failure) => ({ ...api.saidOf(failure), files: [] }));
  if (signal.aborted) return;
  part("job").hidden = true;
  const links = made.files.map((file) =>
    make("a", { className: "button", href: addressOf(body, file), download: file.name }, file.name),
  );
  body.append(make("div", { className: "buttons" }, ...links), ...remarksOf(made).map((remark) => line(remark)));
  part("staff-result").scrollIntoView({ block: "nearest" });
}

for (const id of ["keys", "workbook"]) {
  form(id).onsubmit = (event) => {
    event.preventDefault();
    run(id);
  };
}
select("key-work").onchange = showKeyFields;
select("course").onchange = listCourseWorks;
part("course-works").onchange = part("other-works").onchange = showParameters;
part("cancel").onclick = () => {
  running.abort();
  part("staff-result").hidden = true;
};

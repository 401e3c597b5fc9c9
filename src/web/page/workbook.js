// The staff's form for a workbook.

import { form, input, make, part, select, word, workName } from "./dom.js";
import { fieldsOf, runJob } from "./jobs.js";

/** @typedef {import("./api.js").Work} Work */

/** @type {Work[]} */
let works = [];

/** @param {Work} work @returns {string} */
const courseOf = (work) => work.id.split("/")[0];

/** @param {Work} work @param {boolean} isOwn whether it is of the chosen course */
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
  showChosen();
}

/** How many works are chosen, and a field for the x of each that has one. What is typed in one stays. */
function showChosen() {
  const typed = new FormData(form("workbook"));
  const chosen = works.filter((work) => typed.getAll("works").includes(work.id));
  const fields = chosen
    .filter((work) => work.hasX)
    .map((work) => {
      const name = `x-${work.id.split("/")[1]}`;
      const control = make("input", { name, size: 3, inputMode: "decimal", value: String(typed.get(name) ?? "") });
      return make("label", {}, `${work.id.split("/")[1]}: `, control);
    });
  part("x-fields").replaceChildren(...fields);
  part("course-x").hidden = !fields.length;
  part("works-count").textContent = `(${chosen.length})`;
  part("no-works").hidden = chosen.length > 0;
}

/** @param {boolean} isChecked */
function checkAll(isChecked) {
  const lists = isChecked ? ["course-works"] : ["course-works", "other-works"];
  lists.flatMap((id) => [...part(id).querySelectorAll("input")]).forEach((box) => (box.checked = isChecked));
  showChosen();
}

/** @param {import("./api.js").Start} start */
export function refresh(start) {
  // Another language or another user must not undo the choice of works.
  if (JSON.stringify(start.works) === JSON.stringify(works)) return;
  works = start.works;
  /** A department's own course may have the name of one of ours. @param {string} id @param {string} name */
  const courseName = (id, name) =>
    works.some((work) => work.course === name && courseOf(work) !== id) ? `${name} (${id})` : name;
  const courses = new Map(works.map((work) => [courseOf(work), work.course]));
  select("course").replaceChildren(...[...courses].map(([id, name]) => new Option(courseName(id, name), id)));
  listCourseWorks();
}

select("course").onchange = listCourseWorks;
part("course-works").onchange = part("other-works").onchange = showChosen;
input("booklet").onchange = () => {
  // A booklet's pages are always A5.
  select("paper").disabled = input("booklet").checked;
  if (input("booklet").checked) select("paper").value = "a5";
};
part("all-works").onclick = () => checkAll(true);
part("none-works").onclick = () => checkAll(false);
form("workbook").onsubmit = async (event) => {
  event.preventDefault();
  if (!part("no-works").hidden) return part("no-works").focus();
  const fields = await fieldsOf(form("workbook"));
  if (fields) runJob(`${word("workbook")}: ${select("course").selectedOptions[0].text}`, "page/workbook", fields);
};

// The staff's form for a key.

import { form, input, listWorks, part, select, word, workName } from "./dom.js";
import { fieldsOf, runJob } from "./jobs.js";

/** @type {import("./api.js").Work[]} */
let works = [];

const chosen = () => works.find((work) => work.id === select("key-work").value);

function showFields() {
  const work = chosen();
  part("key-x").hidden = !work?.hasX;
  part("key-sheet").hidden = work?.kind !== "lab";
  input("key-variants").required = !work?.hasVariants;
  const label = work?.hasVariants ? "own-variants" : "own-variants-needed";
  Object.assign(part("key-variants-label"), { textContent: word(label) }).dataset.word = label;
}

/** @param {import("./api.js").Start} start */
export function refresh(start) {
  works = start.works.filter((work) => work.kind !== "descriptive");
  listWorks(select("key-work"), works);
  showFields();
}

select("key-work").onchange = showFields;
form("keys").onsubmit = async (event) => {
  event.preventDefault();
  const [work, fields] = [chosen(), await fieldsOf(form("keys"))];
  if (work && fields) runJob(`${word("keys")}: ${workName(work)}`, "page/keys", fields);
};

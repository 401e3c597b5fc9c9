// Starts the page, and switches its language and its two views.

import * as api from "./api.js";
import * as department from "./department.js";
import { form, input, part, select, translate } from "./dom.js";
import { attempt } from "./drafts.js";
import * as staff from "./staff.js";
import * as student from "./student.js";

const LANGUAGE = "hydrolab-language";

/** A start that takes longer is said to have failed, though it may still come. */
const PATIENCE_MS = 15_000;

/** Counts the starts, so that only the latest is shown. */
let starts = 0;

async function refresh() {
  const own = ++starts;
  /** Its words stand in the page in every language, since the others may not have come. @param {string} why */
  const fail = (why) => {
    part("no-start").hidden = own !== starts && part("no-start").hidden;
    part("no-start-why").textContent = why;
  };
  part("no-start").hidden = true;
  const timer = setTimeout(() => api.isSite || fail(""), PATIENCE_MS);
  const start = await api.start().catch((failure) => fail(failure instanceof api.Refused ? failure.message : ""));
  clearTimeout(timer);
  if (!start || own !== starts) return;
  part("no-start").hidden = true;
  document.documentElement.lang = select("language").value = api.session.language = start.language;
  translate(start.words);
  student.refresh(start);
  staff.refresh(start);
  department.refresh(start);
  window.onhashchange = showView;
  showView();
}

function showView() {
  for (const view of ["student", "staff"]) {
    const isShown = (view === "staff") === (location.hash === "#staff");
    part(`${view}-view`).hidden = !isShown;
    part(`to-${view}`).ariaCurrent = isShown ? "page" : null;
  }
}

select("language").onchange = () => {
  api.session.language = select("language").value;
  attempt(() => localStorage.setItem(LANGUAGE, api.session.language));
  refresh();
};
form("token-form").onsubmit = (event) => {
  event.preventDefault();
  api.session.token = input("token").value.trim();
  input("token").value = "";
  refresh();
};
part("sign-out").onclick = () => {
  staff.signOut();
  department.signOut();
  student.signOut();
  refresh();
};
part("start-again").onclick = refresh;
window.addEventListener("works-changed", refresh);

api.session.language = attempt(() => localStorage.getItem(LANGUAGE)) ?? "";
await refresh();

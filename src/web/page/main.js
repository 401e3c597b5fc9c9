// Starts the page, and switches its language and its two views.

import * as api from "./api.js";
import { form, input, part, select, translate } from "./dom.js";
import { attempt } from "./drafts.js";
import * as staff from "./staff.js";
import * as student from "./student.js";

const LANGUAGE = "hydrolab-language";

async function refresh() {
  try {
    const start = await api.start();
    document.documentElement.lang = select("language").value = api.session.language = start.language;
    translate(start.words);
    student.refresh(start);
    staff.refresh(start);
  } catch (failure) {
    part("busy").textContent = api.saidOf(failure).errors[0].message;
  }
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
  refresh();
};
window.onhashchange = showView;

api.session.language = attempt(() => localStorage.getItem(LANGUAGE)) ?? "";
await refresh();
showView();

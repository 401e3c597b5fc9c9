// The two things that a sheet is for, and which of them comes first: a report, or with hints alone a check.

import { current, on, withHints } from "./current.js";
import { part } from "./dom.js";
import { check } from "./own-check.js";
import { makeReport } from "./report.js";

export const proceed = () => (withHints() ? check() : makeReport());

function showButtons() {
  document.querySelectorAll("[data-answers]").forEach((element) => element.toggleAttribute("hidden", withHints()));
  part("hints-choice").hidden = !current.start?.getsAnswers;
  part("check").classList.toggle("primary", withHints());
}

on("open", showButtons);
on("change", showButtons);
part("make").onclick = () => makeReport();
part("check").onclick = check;
part("editor").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) proceed();
});

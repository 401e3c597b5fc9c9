// The list of kept drafts. It follows what other tabs do to them.

import { release } from "./attachments.js";
import { current, mayLeave, nameOf, on, open } from "./current.js";
import { button, make, part, reveal, word } from "./dom.js";
import * as drafts from "./drafts.js";
import * as titlePage from "./title-page.js";

/** @param {drafts.Draft} kept @returns {HTMLElement} */
function item(kept) {
  const time = new Date(kept.edited).toLocaleString(current.start?.language, {
    dateStyle: "short",
    timeStyle: "short",
  });
  const reopen = () => {
    if (!mayLeave()) return;
    open(drafts.all().find((latest) => latest.id === kept.id) ?? kept);
    reveal(part("editor"));
  };
  const remove = () => {
    if (!confirm(word("delete-draft"))) return;
    drafts.forget(kept);
    release(kept.photos);
    if (kept.id === current.draft?.id) open(undefined);
    listDrafts();
  };
  return make("li", {}, button(`${nameOf(kept)} · ${time}`, reopen, "link"), button(word("delete"), remove, "link"));
}

export function listDrafts() {
  const items = drafts.all().map(item);
  part("draft-list").replaceChildren(...items);
  part("forget-title").hidden = !titlePage.isRemembered();
  part("drafts").hidden = !items.length && !titlePage.isRemembered();
}

on("open", listDrafts);
// Reading every draft at each key would be slow.
on("change", () => (part("drafts").hidden || part("drafts").hasAttribute("open")) && listDrafts());
part("drafts").ontoggle = listDrafts;
part("forget-title").onclick = () => {
  titlePage.forget();
  listDrafts();
};
window.addEventListener("storage", () => {
  if (current.draft && drafts.isDeleted(current.draft)) open(drafts.reopened());
  else listDrafts();
});

// The staff's view, and who may see it.

import * as api from "./api.js";
import { part } from "./dom.js";
import * as group from "./group.js";
import { closeAll } from "./jobs.js";
import * as keys from "./keys.js";
import * as workbook from "./workbook.js";

/** The profile's language of documents, which the forms start with. */
let usualLanguage = "";

/** Takes the language and the rights anew. @param {api.Start} start */
export function refresh(start) {
  part("token-form").hidden = start.isStaff;
  part("token-wrong").hidden = start.isStaff || !api.session.token;
  part("staff-forms").hidden = !start.isStaff;
  part("sign-out").hidden = !start.isStaff || !api.session.token;
  if (start.reportLanguage !== usualLanguage) {
    usualLanguage = start.reportLanguage;
    document.querySelectorAll("[name=report_lang]").forEach((list) => Object.assign(list, { value: usualLanguage }));
  }
  group.refresh(start);
  keys.refresh(start);
  workbook.refresh(start);
}

/** Leaves nothing of the staff's on the page, whether the server answers or not. */
export function signOut() {
  api.session.token = "";
  closeAll();
  group.forget();
  part("staff-view")
    .querySelectorAll("input[type=file], input[type=password]")
    .forEach((control) => Object.assign(control, { value: "" }));
  part("staff-forms").hidden = part("sign-out").hidden = true;
  part("token-form").hidden = false;
}

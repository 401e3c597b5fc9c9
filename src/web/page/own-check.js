// The check of a student's own calculation.

import * as api from "./api.js";
import { data } from "./current.js";
import { button, make, word } from "./dom.js";
import { download, produce } from "./outcome.js";
import { counts, remarksOf } from "./results.js";

export function check() {
  const fields = data();
  /** @param {api.Check} answer @returns {import("./outcome.js").Told} */
  const told = (answer) => {
    const filled = answer.works.flatMap((work) => work.cells).filter((mark) => mark.status !== "empty");
    // The sheet has no cell for these.
    const leftOut = answer.works
      .flatMap((work) => work.cells)
      .filter((mark) => mark.left_out && filled.length)
      .map((mark) => ({ status: mark.status, message: mark.note }));
    const save = button(word("download-marked"), () => download("page/marked", fields));
    save.toggleAttribute("data-current", true);
    return {
      title: "marks",
      remarks: [...filled.map((mark) => ({ ...mark, message: mark.note })), ...leftOut, ...remarksOf(answer)],
      before: () => [counts(answer), ...(filled.length ? [make("div", { className: "buttons" }, save)] : [])],
    };
  };
  return produce(
    (signal) => api.check(fields, signal),
    told,
    () => void check(),
  );
}

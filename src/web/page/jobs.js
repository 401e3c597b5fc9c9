// The staff's long jobs. Each has a box of its own with its progress, and then its files, which stay until it is closed.

import * as api from "./api.js";
import { addressOf, button, clear, make, part, word } from "./dom.js";
import { isAboutData } from "./requests.js";
import { line, remarksOf } from "./results.js";

/** @typedef {api.Said & {files: File[], box: HTMLElement}} Done */

/** A job that tells nothing for so long is said to be slow. */
const PATIENCE_MS = 60_000;

/** How to close each box. @type {Map<HTMLElement, () => void>} */
const boxes = new Map();

/** Stops every job, and lets go of every file. */
export const closeAll = () => boxes.forEach((close) => close());

/**
 * The fields that are shown and filled; those of one name are joined by commas. Gives nothing if a file has to be
 * chosen again, which the form then says.
 * @param {HTMLFormElement} form
 * @returns {Promise<api.Fields | undefined>}
 */
export async function fieldsOf(form) {
  /** @type {api.Fields} */
  const fields = {};
  form.querySelectorAll(".changed-file").forEach((message) => message.remove());
  for (const [name, value] of new FormData(form)) {
    const control = form.querySelector(`[name="${name}"]`);
    if (control?.closest("form [hidden]")) continue;
    if (!(value instanceof File)) fields[name] = [fields[name], value].filter(Boolean).join(",");
    else if (value.name) {
      // A browser refuses to read a file that was saved again after it was chosen.
      const bytes = await value.arrayBuffer().catch(() => undefined);
      if (!bytes) return void askAgain(control, value);
      fields[name] = new File([bytes], value.name);
    }
  }
  return fields;
}

/** @param {Element | null} control @param {File} file */
function askAgain(control, file) {
  if (!(control instanceof HTMLInputElement)) return;
  const message = line({ status: "warning", file: file.name, message: word("file-changed") });
  message.classList.add("changed-file");
  message.role = "alert";
  control.closest("label")?.after(message);
  // It must not be left out unnoticed.
  const wasRequired = control.required;
  Object.assign(control, { value: "", required: true }).focus();
  control.addEventListener("change", () => ((control.required = wasRequired), message.remove()), { once: true });
}

/** A bar that is drawn once a frame, however often it is told. @returns {{element: HTMLElement, show: (progress: api.Progress) => void}} */
function progressBar() {
  const [stage, bar] = [make("span", {}, word("working")), make("progress", { ariaLabel: word("working") })];
  /** @type {api.Progress | undefined} */
  let latest;
  const draw = () => {
    if (!latest) return;
    stage.textContent = word(latest.stage) + (latest.total ? ` ${latest.done} / ${latest.total}` : "");
    if (latest.total) bar.value = latest.done / latest.total;
    else bar.removeAttribute("value");
    latest = undefined;
  };
  const show = (/** @type {api.Progress} */ progress) => {
    if (!latest) requestAnimationFrame(draw);
    latest = progress;
  };
  return { element: make("div", { className: "buttons progress" }, stage, bar), show };
}

/**
 * Gives what came of the job, with its box; nothing if it was cancelled or failed on its way.
 * @param {string} title
 * @param {string} route
 * @param {api.Fields} fields
 * @param {(done: Done) => unknown} [extend] adds to the box, after a retry too
 */
export async function runJob(title, route, fields, extend) {
  const [controller, progress] = [new AbortController(), progressBar()];
  const body = make("div", { ariaLive: "polite" });
  const close = () => {
    controller.abort();
    clear(body);
    box.remove();
    boxes.delete(box);
  };
  const retry = button(word("retry"), () => (close(), runJob(title, route, fields, extend)));
  const closer = button(word("cancel"), close, "link");
  const time = new Date().toLocaleTimeString(document.documentElement.lang, { timeStyle: "short" });
  const top = make("div", { className: "top" }, make("h2", {}, `${title} · ${time}`), closer);
  const box = make("section", { className: "card job", tabIndex: -1 }, top, progress.element, body);
  boxes.set(box, close);
  part("jobs").prepend(box);
  box.focus();

  let timer = 0;
  const watch = () => {
    clearTimeout(timer);
    timer = setTimeout(() => body.append(line({ status: "note", message: word("slow") }), retry), PATIENCE_MS);
  };
  watch();
  const show = (/** @type {api.Progress} */ step) => {
    progress.show(step);
    if (body.firstChild) body.replaceChildren();
    watch();
  };
  let mayRetry = false;
  const made = await api.job(route, fields, controller.signal, show).catch((failure) => {
    mayRetry = !isAboutData(failure);
    return { ...api.saidOf(failure), files: [] };
  });
  clearTimeout(timer);
  if (controller.signal.aborted) return;
  progress.element.remove();
  closer.textContent = word("close");
  const links = made.files.map((file) =>
    make("a", { className: "button", href: addressOf(body, file), download: file.name }, file.name),
  );
  const messages = remarksOf(made).map((remark) => line(remark));
  body.replaceChildren(make("div", { className: "buttons" }, ...links), ...messages, ...(mayRetry ? [retry] : []));
  extend?.({ ...made, box: body });
  if (box.contains(document.activeElement)) box.scrollIntoView({ block: "nearest" });
}

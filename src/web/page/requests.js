// What the user waits for: the words while it lasts, its cancel, and a retry where it fails or hangs.

import * as api from "./api.js";
import { part, word } from "./dom.js";
import { wording } from "./results.js";

/** A request that takes longer is said to be slow. */
const PATIENCE_MS = 10_000;

/** @typedef {{controller: AbortController, again: () => unknown, isSlow: boolean, isSaving: boolean}} Pending */

/** @type {Set<Pending>} */
const pending = new Set();
/** @type {{text: string, again: () => unknown} | undefined} */
let failed;

/** Whether the fault is in what was sent, so that sending it again would not help. @param {unknown} failure @returns {boolean} */
export const isAboutData = (failure) =>
  failure instanceof api.Refused && failure.said.errors.some(({ id }) => id && !id.startsWith("web-"));

function show() {
  const isSlow = [...pending].some((one) => one.isSlow);
  part("busy").hidden = !failed && !pending.size;
  part("busy").classList.toggle("failed", failed !== undefined);
  part("busy-text").textContent = failed?.text ?? (pending.size ? word(isSlow ? "slow" : "working") : "");
  part("busy-retry").hidden = !failed && !isSlow;
  part("busy-cancel").textContent = word(failed ? "close" : "cancel");
}

/** The answers on their way are no longer wanted, but for files to save. */
export function overtake() {
  pending.forEach((one) => one.isSaving || pending.delete(one));
  failed = undefined;
  show();
}

/**
 * Asks, and shows the answer or the errors in the data, unless something else was asked meanwhile.
 * @template Answer
 * @param {object} job
 * @param {(signal: AbortSignal) => Promise<Answer>} job.ask
 * @param {(answer: Answer) => unknown} job.show
 * @param {(said: api.Said) => unknown} job.refuse
 * @param {() => unknown} [job.again] in place of the same request, where the data may change before a retry
 * @param {boolean} [job.isSaving] whether it brings a file, which no later request makes needless
 */
export async function request(job) {
  const { isSaving = false, again = () => request(job) } = job;
  if (!isSaving) overtake();
  const own = { controller: new AbortController(), again, isSlow: false, isSaving };
  failed = undefined;
  pending.add(own);
  show();
  const timer = setTimeout(() => ((own.isSlow = true), show()), PATIENCE_MS);
  const finish = await job.ask(own.controller.signal).then(
    (answer) => () => job.show(answer),
    (failure) => () => {
      const said = api.saidOf(failure);
      if (isAboutData(failure)) job.refuse(said);
      else failed = { text: said.errors.map(wording).join(" "), again };
    },
  );
  clearTimeout(timer);
  if (!pending.delete(own)) return;
  finish();
  show();
}

function cancel() {
  pending.forEach(({ controller }) => controller.abort());
  pending.clear();
  failed = undefined;
  show();
}

part("busy-cancel").onclick = cancel;
part("busy-retry").onclick = () => {
  const wanted = [...(failed ? [failed] : []), ...pending];
  cancel();
  wanted.forEach(({ again }) => again());
};

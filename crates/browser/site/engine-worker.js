// A worker that answers the page's requests, one at a time.

import init, { Form, answer } from "./engine.js";

/** @typedef {{module: WebAssembly.Module, route: string, language: string, fields: [string, string | File][]}} Order */
/**
 * A part of a long job's stream, the end of an answer, or the word that this worker can do no more.
 * @typedef {{body: Uint8Array<ArrayBuffer>, head?: ResponseInit} | {hasFailed: true}} Reply
 */

/** @param {Reply} reply */
const post = (reply) => postMessage(reply, { transfer: "body" in reply ? [reply.body.buffer] : [] });

/** The day on this device's own calendar. */
function today() {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
}

/** @param {MessageEvent<Order>} event */
onmessage = async ({ data: { module, route, language, fields } }) => {
  try {
    await init({ module_or_path: module });
    const form = Form.empty();
    for (const [name, value] of fields) {
      if (typeof value === "string") form.add(name, undefined, new TextEncoder().encode(value));
      else form.add(name, value.name, new Uint8Array(await value.arrayBuffer()));
    }
    const [status, headers, body] = answer(`/${route}`, form, language, today(), (body) => post({ body }));
    post({ body, head: { status, headers } });
  } catch (failure) {
    console.error(failure);
    post({ hasFailed: true });
  }
};

// A queue of requests for one worker, which is ended to cancel a request or after a fault, and started anew.

import { word } from "./dom.js";
import { startWorker } from "./loader.js";

/** @typedef {import("./engine-worker.js").Order} Order */
/** @typedef {import("./engine-worker.js").Reply} Reply */

const INTERNAL_ERROR = 500;

/** What the server would answer after a panic. It is a line, since it may end a stream. @returns {Reply} */
function fault() {
  const said = { errors: [{ id: "web-failed", message: word("site-failed") }], warnings: [] };
  return { body: new TextEncoder().encode(`${JSON.stringify(said)}\n`), head: { status: INTERNAL_ERROR } };
}

export class Lane {
  /** @type {Worker | undefined} */
  #worker;
  #last = Promise.resolve();
  #keepsWorker;

  /** @param {boolean} keepsWorker a kept one answers sooner, but never gives its memory back */
  constructor(keepsWorker) {
    this.#keepsWorker = keepsWorker;
  }

  /** As `fetch`. @param {Order} order @param {AbortSignal} [signal] @returns {Promise<Response>} */
  send(order, signal) {
    return new Promise((resolve, reject) => {
      /** @type {ReadableStreamDefaultController<Uint8Array>} */
      let body;
      const stream = new ReadableStream({ start: (controller) => (body = controller) });
      /** @param {unknown} reason */
      const fail = (reason) => (reject(reason), body.error(reason));
      if (signal?.aborted) return fail(signal.reason);
      signal?.addEventListener("abort", () => fail(signal.reason));
      let hasBegun = false;
      /** @param {Uint8Array} bytes @param {ResponseInit} [head] comes with the last bytes */
      const take = (bytes, head) => {
        if (!hasBegun) resolve(new Response(stream, head));
        hasBegun = true;
        if (bytes.length) body.enqueue(bytes);
        if (head) body.close();
      };
      this.#last = this.#last.then(() => (signal?.aborted ? undefined : this.#run(order, signal, take))).catch(fail);
    });
  }

  /**
   * @param {Order} order
   * @param {AbortSignal | undefined} signal
   * @param {(bytes: Uint8Array, head?: ResponseInit) => void} take
   * @returns {Promise<void>}
   */
  #run(order, signal, take) {
    const worker = (this.#worker ??= startWorker("engine-worker.js"));
    return new Promise((done) => {
      /** @param {boolean} isSound */
      const end = (isSound) => {
        signal?.removeEventListener("abort", cancel);
        worker.onmessage = worker.onerror = null;
        if (!isSound || !this.#keepsWorker) {
          worker.terminate();
          this.#worker = undefined;
        }
        done();
      };
      const cancel = () => end(false);
      /** @param {Reply} reply */
      const receive = (reply, isSound = true) => {
        if (!("body" in reply)) return void receive(fault(), false);
        if (reply.head) end(isSound);
        take(reply.body, reply.head);
      };
      signal?.addEventListener("abort", cancel);
      worker.onmessage = (event) => receive(event.data);
      worker.onerror = (event) => {
        event.preventDefault();
        receive({ hasFailed: true });
      };
      worker.postMessage(order);
    });
  }
}

// Gets the engine: from this device if it is kept there, or else from the host.

import { packedBytes } from "./build.js";

/** The service worker keeps this version's files under the same name. */
const CACHE = new URL(".", import.meta.url).href;
/** A download that brings nothing for so long is given up, so that it can be tried again. */
const STALL_MILLISECONDS = 60_000;

/** @param {string} name of a file beside this one */
export const addressOf = (name) => new URL(name, import.meta.url).href;

/** @param {string} name */
export const startWorker = (name) => new Worker(addressOf(name), { type: "module" });

/** @param {string} address @param {(bytes: number) => void} count @returns {Promise<Blob>} */
async function download(address, count) {
  const stop = new AbortController();
  const watch = () => setTimeout(() => stop.abort(new Error(`${address} has stalled`)), STALL_MILLISECONDS);
  let timer = watch();
  count(0);
  try {
    const response = await fetch(address, { signal: stop.signal });
    if (!response.ok) throw new Error(`${address}: ${response.status}`);
    const reader = response.body?.getReader();
    const chunks = [];
    for (let chunk, size = 0; (chunk = (await reader?.read())?.value); ) {
      clearTimeout(timer);
      timer = watch();
      chunks.push(chunk);
      count((size += chunk.length));
    }
    return new Blob(chunks);
  } finally {
    clearTimeout(timer);
  }
}

/** @param {Blob} unpacker @param {Blob} packed @returns {Promise<Uint8Array<ArrayBuffer>>} */
async function unpack(unpacker, packed) {
  const files = { unpacker: await unpacker.arrayBuffer(), packed: await packed.arrayBuffer() };
  const worker = startWorker("unpack-worker.js");
  /** @type {Promise<Uint8Array<ArrayBuffer>>} */
  const unpacked = new Promise((resolve, reject) => {
    worker.onmessage = (event) => resolve(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(`the engine cannot be unpacked: ${event.message}`));
    };
  });
  worker.postMessage(files, Object.values(files));
  return unpacked.finally(() => worker.terminate());
}

/** @param {(share: number) => void} show how much has come, up to 1 @returns {Promise<WebAssembly.Module>} */
export async function loadEngine(show) {
  // There is no cache on plain HTTP, nor in some private windows.
  const cache = await globalThis.caches?.open(CACHE).catch(() => undefined);
  /** @param {string} name @param {(bytes: number) => void} count */
  async function get(name, count) {
    const kept = await (await cache?.match(addressOf(name)))?.blob();
    return { name, blob: kept ?? (await download(addressOf(name), count)), isNew: !kept };
  }
  const files = await Promise.all([get("unpacker.bin", () => {}), get("engine.bin", (bytes) => show(bytes / packedBytes))]);
  const module = await WebAssembly.compile(await unpack(files[0].blob, files[1].blob));
  // Only what has proved whole is kept. The service worker finds it there, and does not fetch it a second time.
  for (const { name, blob, isNew } of files) {
    if (isNew) await cache?.put(addressOf(name), new Response(blob)).catch(console.warn);
  }
  return module;
}

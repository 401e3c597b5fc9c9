// A worker that unpacks the engine. It is then ended, which frees its memory.

import { unpackedBytes } from "./build.js";
import init, { unpack } from "./unpacker.js";

/** @param {MessageEvent<{unpacker: ArrayBuffer, packed: ArrayBuffer}>} event */
onmessage = async ({ data: { unpacker, packed } }) => {
  try {
    await init({ module_or_path: unpacker });
    const bytes = unpack(new Uint8Array(packed), unpackedBytes);
    postMessage(bytes, { transfer: [bytes.buffer] });
  } catch (failure) {
    reportError(failure);
  }
};

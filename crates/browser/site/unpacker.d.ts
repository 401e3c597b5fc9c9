// What wasm-bindgen makes of the crate `unpacker`.

export default function init(options: { module_or_path: ArrayBuffer }): Promise<unknown>;

export function unpack(packed: Uint8Array, size: number): Uint8Array<ArrayBuffer>;

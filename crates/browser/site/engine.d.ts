// What wasm-bindgen makes of ../src/bindings.rs.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

export class Form {
  static empty(): Form;
  add(name: string, fileName: string | undefined, bytes: Uint8Array): void;
}

export function answer(
  path: string,
  form: Form,
  language: string,
  today: string,
  send: (bytes: Uint8Array<ArrayBuffer>) => void,
): [status: number, headers: [string, string][], body: Uint8Array<ArrayBuffer>];

// The second half of build_site.sh: assemble_site.mjs MODULES FOLDER, where MODULES holds what wasm-bindgen wrote.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import zlib from "node:zlib";

const LANGUAGES = ["ru", "uk", "en"];
// No address but the site's own can be reached, so nothing that is typed can leave the device.
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  ...["worker-src", "style-src", "connect-src", "manifest-src"].map((kind) => `${kind} 'self'`),
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
const COLOUR = "#ffffff";

const root = fileURLToPath(new URL("..", import.meta.url));
const [modules, site] = process.argv.slice(2);
const read = (...parts) => fs.readFileSync(path.join(...parts));
const hashOf = (parts) => parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex").slice(0, 12);

/**
 * Blanks the data that typst embeds and no document of ours reaches, which is a tenth of the download. typst has no
 * feature to leave them out. Without the grammars a listing of code fails; without a language's patterns, its words
 * are not hyphenated.
 */
function withoutUnused(module) {
  const query = ["metadata", "--locked", "--format-version", "1", "--filter-platform", "wasm32-unknown-unknown"];
  const { packages } = JSON.parse(execFileSync("cargo", query, { cwd: root, maxBuffer: 1 << 28 }));
  const folderOf = (crate, inner) => path.join(packages.find(({ name }) => name === crate).manifest_path, "..", inner);
  const patterns = folderOf("hypher", "tries");
  const foreign = fs.readdirSync(patterns).filter((name) => !LANGUAGES.includes(path.parse(name).name));
  const files = [read(folderOf("two-face", "generated/syntaxes-fancy-no-newlines.bin")), ...foreign.map((name) => read(patterns, name))];
  // A short run of bytes could stand elsewhere too, and would save nothing.
  for (const bytes of files.filter(({ length }) => length > 10_000)) {
    const start = module.indexOf(bytes);
    if (start >= 0) module.fill(0, start, start + bytes.length);
  }
  return module;
}

/** The best compression takes minutes, so the last result is kept. */
function packed(module) {
  const [file, stamp] = ["engine.br", "engine.hash"].map((name) => path.join(modules, name));
  if (!fs.existsSync(stamp) || String(read(stamp)) !== hashOf([module])) {
    const { BROTLI_PARAM_LGWIN, BROTLI_MAX_WINDOW_BITS, BROTLI_PARAM_SIZE_HINT } = zlib.constants;
    const params = { [BROTLI_PARAM_LGWIN]: BROTLI_MAX_WINDOW_BITS, [BROTLI_PARAM_SIZE_HINT]: module.length };
    fs.writeFileSync(file, zlib.brotliCompressSync(module, { params }));
    fs.writeFileSync(stamp, hashOf([module]));
  }
  return read(file);
}

/** The answers that let the page open, and show any form, while the engine is still on its way. */
async function firstAnswers(module) {
  const engine = await import(`data:text/javascript;base64,${read(modules, "engine.js").toString("base64")}`);
  await engine.default({ module_or_path: module });
  function ask(route, language, fields = {}) {
    const form = engine.Form.empty();
    Object.entries(fields).forEach(([name, text]) => form.add(name, undefined, Buffer.from(text)));
    const [status, , body] = engine.answer(route, form, language, "2000-01-01", () => {});
    if (status !== 200) throw new Error(`${route} ${JSON.stringify(fields)}: ${Buffer.from(body)}`);
    return Buffer.from(body);
  }
  const starts = LANGUAGES.map((language) => [`start-${language}.json`, ask("/page/start", language)]);
  const forms = JSON.parse(starts[0][1]).works.flatMap(({ id: work }) => [
    [`forms/${work}.json`, ask("/page/cells", "en", { work })],
    [`forms/${work}-sample.json`, ask("/page/cells", "en", { work, sample: "1" })],
  ]);
  return [...starts, ...forms];
}

function filesOf(folder) {
  const names = fs.readdirSync(path.join(root, folder)).filter((name) => !name.endsWith(".d.ts"));
  return names.sort().map((name) => [name, read(root, folder, name)]);
}

const module = withoutUnused(read(modules, "engine_bg.wasm"));
const engine = packed(module);
const facts = { packedBytes: engine.length, unpackedBytes: module.length, languages: LANGUAGES };
// A host may refuse an extension that it does not know, or take `.br` for a hint. None minds `.bin`.
const assets = new Map([
  ...filesOf("src/web/page"),
  ...filesOf("crates/browser/site"),
  ...["engine.js", "unpacker.js"].map((name) => [name, read(modules, name)]),
  ["engine.bin", engine],
  ["unpacker.bin", read(modules, "unpacker_bg.wasm")],
  ["build.js", Object.entries(facts).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`).join("")],
  ...(await firstAnswers(module)),
]);

// Each version has a folder of its own, so no cache can mix two.
const folder = `assets-${hashOf([POLICY, ...[...assets].flat()])}/`;
function take(name) {
  const text = String(assets.get(name));
  assets.delete(name);
  return text;
}
const head = `<meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${POLICY}">
  <link rel="manifest" href="manifest.json">
  <link rel="apple-touch-icon" href="${folder}icon-192.png">`;
const page = take("index.html").replaceAll('"assets/', `"${folder}`).replace('<meta charset="utf-8">', head);
if (!page.includes(POLICY)) throw new Error("index.html has no place for the site's policy");
const icons = [192, 512].map((size) => ({ src: `${folder}icon-${size}.png`, sizes: `${size}x${size}`, type: "image/png" }));
const manifest = { name: "hydrolab", start_url: ".", display: "standalone", background_color: COLOUR, theme_color: COLOUR, icons };
const serviceWorker = take("service-worker.js");
// Once it has come, the engine makes the forms itself.
const kept = [...assets.keys()].filter((name) => !name.startsWith("forms/")).map((name) => folder + name);

const files = [
  ...[...assets].map(([name, bytes]) => [folder + name, bytes]),
  ["LICENSE.txt", ["LICENSE", "fonts/LICENSE-Liberation.txt", "fonts/LICENSE-STIX.txt"].map((name) => read(root, name)).join("\n\n")],
  ["manifest.json", JSON.stringify(manifest)],
  ["index.html", page],
  ["service-worker.js", `const ASSETS = "${folder}";\nconst FILES = ${JSON.stringify([...kept, "manifest.json"])};\n${serviceWorker}`],
];
for (const [name, bytes] of files) {
  fs.mkdirSync(path.dirname(path.join(site, name)), { recursive: true });
  fs.writeFileSync(path.join(site, name), bytes);
}
const older = fs.readdirSync(site).filter((name) => /^assets-[0-9a-f]{12}$/.test(name) && `${name}/` !== folder);
older.forEach((name) => fs.rmSync(path.join(site, name), { recursive: true }));
console.log(path.join(site, "index.html"));

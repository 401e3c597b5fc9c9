// The files that a department has put beside index.html. They are asked for at each visit, and kept for when the host
// cannot be reached.

import * as store from "./store.js";

/** @typedef {import("./store.js").Files} Files */
/** @typedef {{id?: string, file?: ?string}} Fault */

const SITE = new URL("..", import.meta.url);
const PROFILE = "profile.toml";
/** A static host need not list its folders, so this file may name the others, one on a line. */
const LIST = "department.txt";
const KEY = "published";
/** How long the host may take where there is a copy to fall back on. */
const PATIENCE_MILLISECONDS = 5000;
/** Some hosts answer 403 for a file that they lack. */
const ABSENT = [403, 404, 410];

/** @param {string} path @returns {Promise<Response | undefined>} */
async function ask(path) {
  const parts = path.split("/");
  if (parts.includes("..") || !parts[0]) return undefined;
  const response = await fetch(new URL(parts.map(encodeURIComponent).join("/"), SITE), { cache: "no-cache" });
  if (ABSENT.includes(response.status)) return undefined;
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response;
}

/** @param {string} path @returns {Promise<Uint8Array<ArrayBuffer> | undefined>} */
async function read(path) {
  const response = await ask(path);
  const bytes = response && new Uint8Array(await response.arrayBuffer());
  // Some hosts answer with a page of their own in place of any file that they lack.
  const isPage = /^\s*<(!doctype html|html)/i.test(new TextDecoder().decode(bytes?.subarray(0, 200)));
  return isPage ? undefined : bytes;
}

/** The files under a folder, where the host lists it as a page of links. @param {string} folder @returns {Promise<string[]>} */
async function listed(folder) {
  const response = await ask(`${folder}/`);
  const page = new DOMParser().parseFromString((await response?.text()) ?? "", "text/html");
  const base = response?.url ?? "";
  const links = [...page.querySelectorAll("a[href]")].map((link) => new URL(link.getAttribute("href") ?? "", base));
  const names = links.filter((link) => link.href.startsWith(base) && !link.search && !link.hash).map((link) => link.href.slice(base.length));
  const own = [...new Set(names)].filter((name) => /^[^/.][^/]*\/?$/.test(name)).map((name) => `${folder}/${decodeURIComponent(name)}`);
  return (await Promise.all(own.map((path) => (path.endsWith("/") ? listed(path.slice(0, -1)) : [path])))).flat();
}

/** Gives whether any was new. @param {Files} files @param {string[]} paths */
async function add(files, paths) {
  const before = files.size;
  const wanted = paths.filter((path) => !files.has(path));
  (await Promise.all(wanted.map(read))).forEach((bytes, index) => bytes && files.set(wanted[index], bytes));
  return files.size > before;
}

/** The profile and the files in the list. @returns {Promise<Files>} */
async function first() {
  /** @type {Files} */
  const files = new Map();
  const [list] = await Promise.all([read(LIST), add(files, [PROFILE])]);
  const lines = new TextDecoder().decode(list).split("\n");
  const paths = lines.map((line) => line.trim().replaceAll("\\", "/").replace(/^\.\//, "")).filter(Boolean);
  await add(files, paths);
  // An empty file is an error with its name, where a missing one would pass in silence.
  paths.forEach((path) => files.has(path) || files.set(path, new Uint8Array()));
  return files;
}

/** @param {Promise<Files>} fresh @returns {Promise<Files>} */
async function orKept(fresh) {
  fresh.catch(() => {});
  const kept = await store.get(KEY);
  if (!kept) return fresh;
  /** @type {Promise<Files>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, kept));
  return Promise.race([fresh.catch(() => kept), late]);
}

/**
 * Whether there are any files is known soon. All of them are known only once the engine has said what the profile names.
 * @param {(files: Files) => Promise<Fault[]>} check
 * @param {() => Promise<unknown>} engineReady
 */
export async function findPublished(check, engineReady) {
  const begun = first();
  const hasAny = (await orKept(begun)).size > 0;
  async function complete() {
    const files = await begun;
    for (let hasGrown = files.size > 0; hasGrown; ) {
      const lacking = (await check(files)).map(({ id, file }) => {
        if (id === "department-no-folder" && file) return listed(file);
        return id === "department-no-file" && file ? [file] : [];
      });
      hasGrown = await add(files, (await Promise.all(lacking)).flat());
    }
    await store.set(KEY, files);
    return files;
  }
  /** @returns {Promise<Files>} */
  const all = async () => (hasAny ? engineReady().then(() => orKept(complete())) : new Map());
  if (!hasAny) complete().catch(() => {});
  return { hasAny, all };
}

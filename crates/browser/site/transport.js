// The static site's way to the routes, in place of the server's transport.js: workers on this device answer.

import { languages } from "./build.js";
import { Lane } from "./lane.js";
import { addressOf, loadEngine } from "./loader.js";
import { findPublished } from "./published.js";
import * as status from "./status.js";
import { fieldsOf } from "./store.js";

/** @typedef {import("./store.js").Files} Files */
/** @typedef {[string, string | File][]} Fields */

/** How long the page waits for a department's own works before it opens with those of the books. */
const PATIENCE_MILLISECONDS = 2000;

export const isSite = true;

// A long job has a worker to itself, so that it holds up no typing.
const [quick, long] = [new Lane(true), new Lane(false)];

/** A promise that is made once, or again after it has failed. @template Value @param {() => Promise<Value>} make */
function retried(make) {
  /** @type {Promise<Value> | undefined} */
  let made;
  return () =>
    (made ??= make().catch((failure) => {
      made = undefined;
      throw failure;
    }));
}

let isLoaded = false;
/** @type {() => Promise<WebAssembly.Module>} */
const engine = retried(async () => {
  try {
    const module = await loadEngine(status.showDownload);
    isLoaded = true;
    status.showLoaded();
    status.keepOffline().catch(console.warn);
    return module;
  } catch (failure) {
    status.showUnloaded(failure, () => engine().then(() => dispatchEvent(new Event("works-changed")), console.warn));
    throw failure;
  }
});
engine().catch(console.warn);

/** @param {string} asked @returns {string} */
function languageOf(asked) {
  const codes = [asked, ...navigator.languages].map((tag) => tag.split("-")[0].toLowerCase());
  return codes.find((code) => languages.includes(code)) ?? "en";
}

/** @param {Files} files @param {string} [language] @returns {Promise<import("./api.js").Message[]>} */
async function errorsOf(files, language = "en") {
  const order = { module: await engine(), route: "page/department", language, fields: fieldsOf(files) };
  return (await (await quick.send(order)).json()).errors;
}

const search = retried(() => findPublished(errorsOf, engine));
/** What the department has put beside the page. */
export const published = retried(async () => (await search()).all());

/** The answer that the build has stored for the page's first requests. @param {string} route @param {string} language @param {Fields} fields */
async function stored(route, language, fields) {
  const { work, sample, ...rest } = Object.fromEntries(fields);
  const isForm = route === "page/cells" && typeof work === "string" && !isLoaded;
  if (Object.keys(rest).length || !(isForm || route === "page/start")) return undefined;
  const name = isForm ? `forms/${work}${sample ? "-sample" : ""}` : `start-${language}`;
  const response = await fetch(addressOf(`${name}.json`)).catch(() => undefined);
  return response?.ok && response.headers.get("Content-Type")?.includes("json") ? response : undefined;
}

/** Waits for a promise, unless the signal comes first. @template Value @param {Promise<Value>} promise @param {AbortSignal} [signal] @returns {Promise<Value>} */
const unlessAborted = (promise, signal) =>
  new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", () => reject(signal.reason));
    promise.then(resolve, reject);
  });

let hasOpenedLate = false;
/** Whether the page may open with the department's files. If they come later, it is told. @param {string} language */
async function opensWithPublished(language) {
  const isSound = published().then(async (files) => {
    const errors = await errorsOf(files, language);
    if (errors.length) status.showBrokenProfile(errors);
    return !errors.length;
  });
  /** @type {Promise<undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const inTime = await Promise.race([isSound.catch(() => false), ...(hasOpenedLate ? [] : [late])]);
  if (inTime === undefined) {
    const tell = () => ((hasOpenedLate = true), dispatchEvent(new Event("works-changed")));
    isSound.then(tell, console.warn);
  }
  return inTime ?? false;
}

/** @type {import("./api.js").Transport} */
export async function request(route, { fields = [], language: asked, isLong, signal }) {
  const language = languageOf(asked);
  // Files that were loaded on the page take the place of the published ones.
  const hasOwn = fields.some(([name]) => name.startsWith("department/")) || route === "page/department";
  let needsPublished = !hasOwn && (await unlessAborted(search(), signal)).hasAny;
  if (needsPublished && route === "page/start") needsPublished = await opensWithPublished(language);
  const answer = needsPublished ? undefined : await stored(route, language, fields);
  if (answer) return answer;
  const module = await unlessAborted(engine(), signal);
  const more = needsPublished ? fieldsOf(await unlessAborted(published(), signal)) : [];
  return (isLong ? long : quick).send({ module, route, language, fields: [...fields, ...more] }, signal);
}

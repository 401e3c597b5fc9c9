// The routes, which the server answers or the static site's worker does.

import { word } from "./dom.js";
import { isSite, request } from "./transport.js";

export { isSite };

/** @typedef {{id: string, kind: string, title: string, course: string, hasVariants: boolean, hasX: boolean, isOwn: boolean, series: Record<string, string>}} Work */
/**
 * @typedef {object} Start
 * @property {string} language
 * @property {Record<string, string>} words
 * @property {Work[]} works
 * @property {string[]} formats the extensions of the files that a report can be
 * @property {string} reportLanguage that of the profile: `en`, or `course` for each course's own
 * @property {boolean} isStaff
 * @property {boolean} getsAnswers
 * @property {Record<string, string>} formWords what every form says, in each language, with the id of its message
 */
/** @typedef {{id?: string, message: string, remedy?: string, file?: ?string, sheet?: ?string, cell?: ?string, line?: number}} Message */
/** @typedef {{errors: Message[], warnings: Message[], notes?: Message[]}} Said */
/** @typedef {Said & {reports: {work: string, student: string}[], pages: string[], pageCount: number}} Preview */
/** @typedef {{cell: string, sheet: ?string, status: string, note: string, left_out: boolean}} Mark */
/** @typedef {Said & {works: {cells: Mark[]}[], statuses: {id: string, name: string}[]}} Check */
/** @typedef {{id: string, quantity: ?string, unit: ?string, reason: ?string, text: string}} Use */
/** @typedef {{works: {work: string, cells: {sheet: ?string, cell: string, uses: Use[]}[]}[]}} Read */
/**
 * @typedef {object} Choices
 * @property {{ids: string[], name: string, label: string, shortLabel: string, units: string[], isResult: boolean}[]} choices
 * @property {{clause: string, number: string, unit: ?string}[]} stated the values that the cell states
 * @property {?string} unit that of a heading
 */
/** @typedef {Said & {values: {sheet: ?string, cell: string, text: string, full: string}[]}} Live */
/** @typedef {{sheet: ?string, cell: ?string, caption: string, base64: string}} FilePhoto */
/** @typedef {{stage: string, done: number, total: number}} Progress */
/** @typedef {Record<string, string | File | false | undefined>} Fields */

/**
 * @callback Transport
 * @param {string} route
 * @param {{fields?: [string, string | File][], language: string, token: string, isLong: boolean, signal?: AbortSignal}} request
 * @returns {Promise<Response>}
 */

const LINE_FEED = 10;
const TOO_LARGE = 413;
const BUSY = 503;
const TRIES_WHEN_BUSY = 4;
/** For a proxy that is busy itself and does not say for how long. */
const USUAL_WAIT_SECONDS = 5;

/** The token lives no longer than the page. A department's files that were loaded here go with every request. */
export const session = { language: "", token: "", department: /** @type {[string, File][]} */ ([]) };

export class Refused extends Error {
  /** @param {Said} said */
  constructor(said) {
    super(said.errors[0]?.message);
    this.said = said;
  }
}

/** What to tell of any failure. @param {unknown} failure @returns {Said} */
export function saidOf(failure) {
  if (failure instanceof Refused) return failure.said;
  if (!(failure instanceof DOMException)) console.warn(failure);
  return { errors: [{ message: word(isSite ? "site-unloaded" : "offline") }], warnings: [] };
}

/** A proxy before the server refuses with a page of its own. @param {Response} response @returns {Promise<Said>} */
async function refusalOf(response) {
  const said = await response.json().catch(() => undefined);
  if (Array.isArray(said?.errors)) return said;
  const message = response.status === TOO_LARGE ? word("proxy-too-large") : `${word("proxy-refused")} (${response.status})`;
  return { errors: [{ message }], warnings: [] };
}

/** @param {string} route @param {Fields} [given] @param {AbortSignal} [signal] @returns {Promise<Response>} */
async function send(route, given, signal, isLong = false) {
  /** @type {[string, string | File][]} */
  const own = Object.entries(given ?? {}).flatMap(([name, value]) => (value ? [[name, value]] : []));
  const hasFiles = route.startsWith("page/department") || own.some(([name]) => name.startsWith("department/"));
  const files = hasFiles ? [] : session.department;
  const fields = given || files.length ? [...own, ...files] : undefined;
  for (let tries = 1; ; tries++) {
    const response = await request(route, { fields, language: session.language, token: session.token, isLong, signal });
    if (response.ok) return response;
    if (response.status !== BUSY && route === "page/start" && files.length) {
      // The page must open without them, as it does once the staff have signed out.
      session.department = [];
      return send(route, given, signal);
    }
    if (response.status !== BUSY || tries === TRIES_WHEN_BUSY) throw new Refused(await refusalOf(response));
    const seconds = Number(response.headers.get("Retry-After")) || USUAL_WAIT_SECONDS;
    // By chance up to twice as long, so that a whole class does not come back at once.
    await new Promise((wake) => setTimeout(wake, 1000 * seconds * (1 + Math.random())));
  }
}

/** @returns {Promise<Start>} */
export const start = async () => (await send("page/start")).json();
/** @param {Fields} fields @param {AbortSignal} [signal] @returns {Promise<{sheets: import("./cells.js").Sheet[], photos?: FilePhoto[]}>} */
export const cells = async (fields, signal) => (await send("page/cells", fields, signal)).json();
/** @param {Fields} fields @param {AbortSignal} [signal] @returns {Promise<Read>} */
export const read = async (fields, signal) => (await send("page/read", fields, signal)).json();
/** @param {Fields} fields @param {AbortSignal} [signal] @returns {Promise<Live>} */
export const live = async (fields, signal) => (await send("page/live", fields, signal)).json();
/** @param {Fields} fields @param {AbortSignal} [signal] @returns {Promise<Choices>} */
export const choices = async (fields, signal) => (await send("page/choices", fields, signal)).json();
/** @param {Fields} fields @param {AbortSignal} [signal] @returns {Promise<Preview>} */
export const preview = async (fields, signal) => (await send("page/preview", fields, signal)).json();
/** @param {Fields} fields @param {AbortSignal} [signal] @returns {Promise<Check>} */
export const check = async (fields, signal) => (await send("page/check", fields, signal)).json();

/** @param {string} route @param {Fields} fields @param {AbortSignal} [signal] @returns {Promise<File>} */
export async function file(route, fields, signal) {
  const response = await send(route, fields, signal);
  const name = response.headers.get("Content-Disposition")?.split("UTF-8''")[1] ?? "";
  const blob = await response.blob();
  return new File([blob], decodeURIComponent(name), { type: blob.type });
}

/**
 * A long job. Its answer is lines of progress, a line that lists the files, and their bytes.
 * @param {string} route
 * @param {Fields} fields
 * @param {AbortSignal} signal
 * @param {(progress: Progress) => void} show
 * @returns {Promise<Said & {files: File[]}>}
 */
export async function job(route, fields, signal, show) {
  const reader = (await send(route, fields, signal, true)).body?.getReader();
  /** @type {(Said & {files?: {name: string, size: number}[]}) | undefined} */
  let last;
  /** @type {Uint8Array<ArrayBuffer>[]} */
  let pending = [];
  const decoder = new TextDecoder();
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    for (let end; !last && (end = chunk.indexOf(LINE_FEED)) >= 0; chunk = chunk.subarray(end + 1)) {
      const begun = pending.map((part) => decoder.decode(part, { stream: true })).join("");
      const line = JSON.parse(begun + decoder.decode(chunk.subarray(0, end)));
      pending = [];
      if (line.stage) show(line);
      else last = line;
    }
    pending.push(chunk);
  }
  const bytes = new Blob(pending);
  let offset = 0;
  const files = (last?.files ?? []).map(({ name, size }) => new File([bytes.slice(offset, (offset += size))], name));
  if (!last || offset !== bytes.size) throw new Error("the answer was cut short");
  return { ...last, files };
}

/** Any route that answers with JSON. @param {string} route @param {Fields} fields @param {AbortSignal} [signal] */
export const json = async (route, fields, signal) => (await send(route, fields, signal)).json();

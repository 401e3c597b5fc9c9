// What was typed, kept in this browser. Each draft has its own key, so nothing new takes the place of an older one.

/**
 * @typedef {object} Draft
 * @property {string} id
 * @property {string} name the name of its file
 * @property {"form" | "sample" | "file"} origin
 * @property {string} work
 * @property {import("./cells.js").Sheet[]} sheets
 * @property {number} edited when it was last typed into; 0 if never
 */

const PREFIX = "hydrolab-draft-1:";
const OPEN = "hydrolab-open";

/**
 * A browser may forbid its storage, or have it full.
 * @template Value
 * @param {() => Value} use
 * @returns {Value | undefined}
 */
export function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @returns {string} */
export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @param {string} key @returns {Draft | undefined} */
const read = (key) => attempt(() => JSON.parse(localStorage.getItem(key) ?? ""));

/** Those that were typed into, the latest first. @returns {Draft[]} */
export function all() {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  return keys.flatMap((key) => read(key) ?? []).sort((one, other) => other.edited - one.edited);
}

/** The draft that this tab had open. @returns {Draft | undefined} */
export const reopened = () => attempt(() => JSON.parse(sessionStorage.getItem(OPEN) ?? ""));

/** Gives whether it is safe now. @param {Draft} draft @returns {boolean} */
export function keep(draft) {
  // Where another tab has typed into the same draft, both versions stay.
  const [stored, own] = [read(PREFIX + draft.id), reopened()];
  if (stored && own?.id === draft.id && stored.edited > own.edited) draft.id = newId();
  const text = JSON.stringify(draft);
  attempt(() => sessionStorage.setItem(OPEN, text));
  return !draft.edited || attempt(() => (localStorage.setItem(PREFIX + draft.id, text), true)) === true;
}

/** @param {Draft} draft */
export function forget(draft) {
  attempt(() => localStorage.removeItem(PREFIX + draft.id));
  if (reopened()?.id === draft.id) sessionStorage.removeItem(OPEN);
}

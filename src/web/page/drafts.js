// What was typed, kept in this browser. Each draft has its own key, so nothing new takes the place of an older one.

/**
 * @typedef {object} Draft
 * @property {string} id
 * @property {string} name the name of its file
 * @property {"form" | "sample" | "file"} origin
 * @property {string} work
 * @property {import("./cells.js").Sheet[]} sheets
 * @property {number} edited when it was last typed into; 0 if never
 * @property {Photo[]} [photos]
 * @property {string} [addition] what follows the conclusion, where the sheet has no cell for it
 */
/** @typedef {{id: string, caption: string, isFromFile?: boolean, sheet?: ?string}} Photo */

const PREFIX = "hydrolab-draft-1:";
const OPEN = "hydrolab-open";
const DELETED = "hydrolab-deleted";
const MOST_DELETED = 500;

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

/** The ids of the drafts that were deleted last, which other tabs may still have open. @returns {string[]} */
const deleted = () => attempt(() => JSON.parse(localStorage.getItem(DELETED) ?? "")) ?? [];

/** @param {Draft} draft @returns {boolean} */
export const isDeleted = (draft) => deleted().includes(draft.id);

/** The draft as this tab last had it. @returns {Draft | undefined} */
const own = () => attempt(() => JSON.parse(sessionStorage.getItem(OPEN) ?? ""));

/** The draft that this tab had open, with what other tabs have done to it since. @returns {Draft | undefined} */
export function reopened() {
  const draft = own();
  if (!draft || isDeleted(draft)) return void attempt(() => sessionStorage.removeItem(OPEN));
  const stored = read(PREFIX + draft.id);
  if (!stored || stored.edited <= draft.edited) return draft;
  attempt(() => sessionStorage.setItem(OPEN, JSON.stringify(stored)));
  return stored;
}

/** Gives whether it is safe now. @param {Draft} draft @returns {boolean} */
export function keep(draft) {
  // Where another tab has typed into the same draft, both versions stay.
  const [stored, last] = [read(PREFIX + draft.id), own()];
  const isForked = stored && last?.id === draft.id && stored.edited > last.edited && stored.edited !== draft.edited;
  if (isForked || isDeleted(draft)) draft.id = newId();
  const text = JSON.stringify(draft);
  attempt(() => sessionStorage.setItem(OPEN, text));
  return !draft.edited || attempt(() => (localStorage.setItem(PREFIX + draft.id, text), true)) === true;
}

/** @param {Draft} draft */
export function forget(draft) {
  attempt(() => localStorage.removeItem(PREFIX + draft.id));
  attempt(() => localStorage.setItem(DELETED, JSON.stringify([...deleted(), draft.id].slice(-MOST_DELETED))));
  if (own()?.id === draft.id) sessionStorage.removeItem(OPEN);
}

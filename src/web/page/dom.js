// Elements and words. All text enters the page as text nodes, never as markup.

/** @type {Record<string, string>} */
let words = {};

/** @param {Record<string, string>} translated */
export function translate(translated) {
  words = translated;
  for (const element of document.querySelectorAll("[data-word]")) {
    element.textContent = word(element.getAttribute("data-word") ?? "");
  }
  for (const element of document.querySelectorAll("[data-label]")) {
    element.ariaLabel = word(element.getAttribute("data-label") ?? "");
  }
}

/** @param {string} id @returns {string} */
export const word = (id) => words[id] ?? id;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
function find(id, kind) {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`the page lacks #${id}`);
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);
/** @param {string} id */
export const input = (id) => find(id, HTMLInputElement);
/** @param {string} id */
export const select = (id) => find(id, HTMLSelectElement);
/** @param {string} id */
export const form = (id) => find(id, HTMLFormElement);

/** @param {string} text @param {() => unknown} onclick @param {string} className @returns {HTMLButtonElement} */
export const button = (text, onclick, className = "") => make("button", { type: "button", className, onclick }, text);

/** The addresses of the pictures and files that each element shows. @type {WeakMap<HTMLElement, string[]>} */
const addresses = new WeakMap();

/** Empties an element and frees what it showed. @param {HTMLElement} owner */
export function clear(owner) {
  addresses.get(owner)?.forEach((url) => URL.revokeObjectURL(url));
  addresses.delete(owner);
  owner.replaceChildren();
}

/** An address that holds until `owner` is cleared. @param {HTMLElement} owner @param {Blob} blob @returns {string} */
export function addressOf(owner, blob) {
  const url = URL.createObjectURL(blob);
  addresses.set(owner, [...(addresses.get(owner) ?? []), url]);
  return url;
}

/** @param {File} file */
export function saveFile(file) {
  const href = URL.createObjectURL(file);
  make("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {import("./api.js").Work} work @returns {string} */
export function workName(work) {
  const number = work.id.split("/")[1];
  return /^\d/.test(number) ? `${number}. ${work.title}` : work.title;
}

/**
 * Fills a list with works by course, and keeps what was chosen.
 * @param {HTMLSelectElement} list
 * @param {import("./api.js").Work[]} works
 * @param {string} [none] the words for no choice
 */
export function listWorks(list, works, none) {
  const chosen = list.value;
  const groups = [...new Set(works.map((work) => work.course))].map((label) => {
    const own = works.filter((work) => work.course === label);
    return make("optgroup", { label }, ...own.map((work) => new Option(workName(work), work.id)));
  });
  list.replaceChildren(...(none ? [new Option(none, "")] : []), ...groups);
  if (chosen) list.value = chosen;
}

/** Scrolls to a section that starts out of sight, or nearly so. @param {HTMLElement} section */
export function reveal(section) {
  const { top } = section.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) section.scrollIntoView();
}

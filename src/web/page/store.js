// A department's files, kept in this browser. Pictures would not fit where the drafts are.

/** @typedef {Map<string, Uint8Array<ArrayBuffer>>} Files by their paths */

const TABLE = "files";
/** Several sites may share an origin. */
const PLACE = new URL("..", import.meta.url).pathname;

/** @template Value @param {IDBRequest<Value>} request @returns {Promise<Value>} */
const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @param {IDBTransactionMode} mode @param {(table: IDBObjectStore) => IDBRequest} use */
async function withTable(mode, use) {
  const opening = indexedDB.open("hydrolab");
  opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
  const base = await result(opening);
  return result(use(base.transaction(TABLE, mode).objectStore(TABLE))).finally(() => base.close());
}

/** @param {string} key @returns {Promise<Files | undefined>} */
export const get = (key) => withTable("readonly", (table) => table.get(PLACE + key)).catch(() => undefined);

/** Gives whether the browser has taken it. @param {string} key @param {Files | undefined} files @returns {Promise<boolean>} */
export const set = (key, files) =>
  withTable("readwrite", (table) => table.put(files, PLACE + key)).then(
    () => true,
    () => false,
  );

/** The files as the fields of a request. @param {Files} files @returns {[string, File][]} */
export const fieldsOf = (files) => [...files].map(([path, bytes]) => [`department/${path}`, new File([bytes], "file")]);

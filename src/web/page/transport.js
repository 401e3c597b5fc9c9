// The way to the server's routes. The static site has a file of its own in place of this one.

/** @type {boolean} */
export const isSite = false;

/** The server reads its profile itself, and shows it to nobody. @returns {Promise<import("./store.js").Files>} */
export const published = async () => new Map();

/** @type {import("./api.js").Transport} */
export function request(route, { fields, language, token, signal }) {
  const body = new FormData();
  fields?.forEach(([name, value]) => body.append(name, value));
  const headers = new Headers();
  if (language) headers.set("Accept-Language", language);
  if (token) headers.set("Authorization", `Bearer ${token}`);
  return fetch(route, { headers, signal, ...(fields && { method: "POST", body }) });
}

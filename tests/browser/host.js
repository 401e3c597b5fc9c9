// The barest static host for the site: under a sub-path, with no compression, no caching and no lists of folders.
// SITE names the folder that scripts/build_site.sh wrote.

import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const site = process.env.SITE ?? fileURLToPath(new URL("../../target/site-files", import.meta.url));
const BASE = "/course/lab/";
const TYPES = { html: "text/html", js: "text/javascript", css: "text/css", json: "application/json", svg: "image/svg+xml" };

/** The site's files by their paths. */
export function siteFiles() {
  const names = fs.readdirSync(site, { recursive: true }).filter((name) => fs.statSync(path.join(site, name)).isFile());
  return Object.fromEntries(names.map((name) => [name.replaceAll("\\", "/"), fs.readFileSync(path.join(site, name))]));
}

/** Serves the site with `more` files. A test may change `files`, and hold an answer back in `before`. */
export async function startHost(more = {}) {
  const host = { files: { ...siteFiles(), ...more }, requests: [], sentBytes: 0, before: async () => {} };
  const server = http.createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.startsWith(BASE) ? decodeURIComponent(pathname.slice(BASE.length)) || "index.html" : pathname;
    host.requests.push(`${request.method} ${request.url}`);
    await host.before(name);
    const body = host.files[name];
    host.sentBytes += Buffer.byteLength(body ?? "");
    const type = TYPES[name.split(".").at(-1)] ?? "application/octet-stream";
    response.writeHead(body === undefined ? 404 : 200, { "Content-Type": type, "Cache-Control": "no-store" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  host.url = `http://127.0.0.1:${server.address().port}${BASE}`;
  host.stop = () => (server.close(), server.closeAllConnections());
  return host;
}

/** The full path of the first of these programs that is on PATH. */
export const onPath = (...names) =>
  names.flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name))).find(fs.existsSync);

/** Whether the tests run against the site, and not the server. */
export const isSite = process.env.FRONT === "site";

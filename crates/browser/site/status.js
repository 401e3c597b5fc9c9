// The site's own lines at the top of the page: the download, work without a network, and a new version.

import { button, make, word } from "./dom.js";

const box = make("div", { id: "site-status" });
document.querySelector("main")?.prepend(box);

/** Text that follows the page's language. It is blank until the page has its words. @param {string} id */
function worded(id) {
  const text = make("span", {}, word(id) === id ? "" : word(id));
  text.dataset.word = id;
  return text;
}

/** Shows a line in place of the last one on its topic. @param {string} topic @param {string} className @param {Node[]} parts */
function show(topic, className, ...parts) {
  const line = make("p", { id: `site-${topic}`, className, role: "status" }, ...parts);
  const old = document.getElementById(line.id);
  if (old) old.replaceWith(line);
  else box.append(line);
  return line;
}

/** @param {string} id @param {() => unknown} act */
function action(id, act) {
  const control = button("", act);
  control.append(worded(id));
  return control;
}

const bar = make("progress");

/** @param {number} share */
export function showDownload(share) {
  bar.value = share;
  if (!bar.isConnected) show("engine", "quiet", make("label", {}, worded("site-loading"), " ", bar));
}

export const showLoaded = () => document.getElementById("site-engine")?.remove();

/** @param {unknown} failure @param {() => unknown} retry */
export function showUnloaded(failure, retry) {
  const isUnfit = !globalThis.WebAssembly || failure instanceof WebAssembly.CompileError;
  if (isUnfit) show("engine", "message error", worded("site-unfit"));
  else show("engine", "message error", worded("site-unloaded"), new Text(" "), action("site-retry", retry));
}

/** @param {import("./api.js").Message[]} errors */
export function showBrokenProfile(errors) {
  const lines = errors.map(({ file, line, message, remedy }) => `${[file, line].filter(Boolean).join(":")}: ${message} ${remedy}`);
  show("profile", "message error", worded("site-broken"), ...lines.flatMap((text) => [make("br"), new Text(text)]));
}

/** Has the site kept for work without a network, and tells of that and of a new version. */
export async function keepOffline() {
  const workers = navigator.serviceWorker;
  if (!workers) return;
  const own = new URL(".", import.meta.url).href;
  // The worker in charge answers with the folder of its version.
  workers.onmessage = ({ data }) => {
    if (data === own) show("offline", "quiet", worded("site-offline")).dataset.state = "ready";
    else show("offline", "message", worded("site-new"), new Text(" "), action("site-reload", () => location.reload())).dataset.state = "new";
  };
  workers.oncontrollerchange = () => workers.controller?.postMessage("version");
  workers.controller?.postMessage("version");
  const registration = await workers.register(new URL("../service-worker.js", own));
  // A page on a phone's home screen may stay open for weeks.
  const update = () => document.hidden || registration.update().catch(() => {});
  document.addEventListener("visibilitychange", update);
  update();
}

// What the static site does and the server does not.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { binary, choose, download, drop, folder, named, pageTest, pdfText, reading, root, settled, SHEET, textOf, typeRun } from "./harness.js";
import { startHost } from "./host.js";

const PROFILE = 'format = 1\nuniversity = "Университет с сайтом"\n';
const example = (name) => fs.readFileSync(path.join(root, "works", name));
const assetsOf = (host) => Object.keys(host.files).find((name) => name.startsWith("assets-")).split("/")[0];
const offline = (page, state = "ready") => page.locator(`#site-offline[data-state="${state}"]`).waitFor();

/** A test with a host of its own, which `prepare` may change before the page opens. */
function siteTest(name, prepare, run) {
  let host;
  const address = async () => {
    host = await startHost();
    await prepare(host);
    return host.url;
  };
  pageTest(name, { front: "site", address }, (page) => run(page, host).finally(host.stop));
}
const withFiles = (files) => (host) => Object.assign(host.files, files);

siteTest("a first visit takes at most 10 MB, and nothing is sent after it", withFiles({}), async (page, host) => {
  await offline(page);
  assert.ok(host.sentBytes <= 10e6, `${host.sentBytes} bytes`);
  const before = host.requests.length;
  await drop(page, "mine.csv", SHEET);
  assert.match(await pdfText(page), /16,0\sсм\/с/);
  assert.deepEqual(host.requests.slice(before).filter((request) => !request.endsWith("/service-worker.js")), []);
  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);
});

siteTest("a report of each course has the command line's pages", withFiles({}), async (page) => {
  const pictures = (pdf) => execFileSync("pdftoppm", ["-r", "40", "-gray", pdf], { maxBuffer: 1 << 26 });
  for (const course of fs.readdirSync(path.join(root, "samples"), { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
    const sheet = path.join(root, "samples", course.name, fs.readdirSync(path.join(root, "samples", course.name)).at(-1));
    const expected = execFileSync(binary, ["report", sheet, "-o", path.join(folder, "native")], { encoding: "utf8" }).split("\n")[0];
    await drop(page, `${course.name}.xlsx`, fs.readFileSync(sheet));
    await page.locator("#draft-name", { hasText: course.name }).waitFor();
    const made = await download(page, page.locator("#pdf:enabled"));
    assert.equal(textOf(made), textOf(expected), sheet);
    assert.ok(pictures(made).equals(pictures(expected)), sheet);
  }
});

let release;
const holdEngine = (host) => {
  const held = new Promise((resolve) => (release = resolve));
  host.before = (name) => name.endsWith("engine.bin") && held;
};
siteTest("readings are typed while the engine is on its way", holdEngine, async (page) => {
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await page.getByText("The program is being loaded").waitFor();
  await named(page, "Make the report").click();
  release();
  assert.match(await pdfText(page), /16,0\sсм\/с/);
});

let whole;
const cutEngine = (host) => {
  whole = { ...host.files };
  const name = `${assetsOf(host)}/engine.bin`;
  host.files[name] = host.files[name].subarray(0, 1000);
};
siteTest("a download that was cut short is not kept, and is tried again", cutEngine, async (page, host) => {
  await named(page, "Load again").waitFor();
  host.files = whole;
  await named(page, "Load again").click();
  await offline(page);
  await drop(page, "mine.csv", SHEET);
  assert.match(await pdfText(page), /16,0\sсм\/с/);
});

siteTest("a new version takes the old one's place, and the draft stays", withFiles({}), async (page, host) => {
  await offline(page);
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  const [old, next] = [assetsOf(host), "assets-000000000000"];
  const renamed = ([name, bytes]) => [name.replace(old, next), name.includes("/") ? bytes : String(bytes).replaceAll(old, next)];
  host.files = Object.fromEntries(Object.entries(host.files).map(renamed));
  await page.reload();
  await offline(page, "new");
  // The old version still works, though its files have left the host.
  await named(page, "Make the report").click();
  await page.locator("#pdf:enabled").waitFor();
  host.stop();
  await named(page, "Open it").click();
  await offline(page);
  assert.match(await page.locator("script").getAttribute("src"), new RegExp(next));
  assert.equal(await reading(page, "mбр").inputValue(), "1,700");
  await named(page, "Make the report").click();
  assert.match(await pdfText(page), /16,0\sсм\/с/);
  assert.deepEqual(await page.evaluate(() => caches.keys()), [`${host.url}${next}/`]);
});

siteTest("a long job holds up no typing, and a cancel ends its worker", withFiles({}), async (page) => {
  await offline(page);
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await settled(page);
  await page.getByRole("link", { name: "For staff" }).click();
  await page.getByText("This site cannot withhold answers").waitFor();
  await page.selectOption("#course", "hydraulics");
  await page.setInputFiles("#workbook [name=roster]", path.join(root, "docs/examples/group.csv"));
  const [worker] = await Promise.all([page.waitForEvent("worker"), named(page, "Make the workbook").click()]);
  await page.getByRole("link", { name: "For students" }).click();
  await reading(page, "t").fill("15,0");
  await page.locator('[placeholder^="31,"], [placeholder^="32,0"]').first().waitFor();
  await page.getByRole("link", { name: "For staff" }).click();
  await Promise.all([worker.waitForEvent("close"), page.locator(".job").getByRole("button", { name: "Cancel" }).click()]);
  assert.equal(await page.locator(".job").count(), 0);
});

// A panic reaches JavaScript as this error.
const plantPanic = (host) => {
  const name = `${assetsOf(host)}/engine.js`;
  const trap = 'if (arguments[0] === "/page/check") throw new WebAssembly.RuntimeError("unreachable");';
  host.files[name] = String(host.files[name]).replace(/export function answer\(.*\{/, `$& ${trap}`);
};
siteTest("a panic fails one request, and the next has a new worker", plantPanic, async (page) => {
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await settled(page);
  const [worker] = page.workers().filter((one) => one.url().endsWith("engine-worker.js"));
  await Promise.all([worker.waitForEvent("close"), named(page, "Check my calculation").click()]);
  await page.getByText("The program failed on this task").waitFor();
  await named(page, "Make the report").click();
  assert.match(await pdfText(page), /16,0\sсм\/с/);
});

const WORKS = { "own/darcy.toml": example("darcy.toml"), "own/schemes/darcy.svg": example("schemes/darcy.svg") };
const LISTS = {
  "department.txt": { "department.txt": `\ufeff${Object.keys(WORKS).join("\r\n")}\r\n` },
  "the host's own lists": {
    "own/": '<a href="../">up</a> <a href="?C=N">sort</a> <a href="darcy.toml">a</a> <a href="schemes/">b</a>',
    "own/schemes/": '<a href="darcy.svg">a</a>',
  },
};
for (const [way, list] of Object.entries(LISTS)) {
  const files = { "profile.toml": `${PROFILE}logo = "эмблема.svg"\nown_works = "own"\n`, "эмблема.svg": example("schemes/jet.svg"), ...WORKS, ...list };
  siteTest(`a department's profile and works beside the page are found by ${way}`, withFiles(files), async (page, host) => {
    await offline(page);
    await page.locator('#work [value="own/darcy"]').waitFor({ state: "attached" });
    host.stop();
    await page.reload();
    await choose(page, "own/darcy");
    await named(page, "Show an example").click();
    await page.locator("#example").waitFor();
    await named(page, "Make the report").click();
    assert.match(await pdfText(page), /Университет с сайтом[^]*Прибор Дарси/i);
    await page.getByRole("link", { name: "For staff" }).click();
    await page.locator('#department[data-state="sound"]').waitFor();
    assert.equal(await page.locator("#department-file option").count(), 4);
  });
}

const broken = withFiles({ "profile.toml": `${PROFILE}techer = "А"\n` });
siteTest("a department's broken profile is told, and gives no report without it", broken, async (page) => {
  await page.locator("#site-profile", { hasText: "profile.toml:3" }).waitFor();
  await drop(page, "mine.csv", SHEET);
  await page.locator("#student-view .message", { hasText: "techer" }).first().waitFor();
  assert.equal(await page.locator("#pdf").count(), 0);
});

// What the tests of the page share. They run it in a real Chromium.
// HYDROLAB names the binary, and CHROMIUM the browser if it is not on PATH. With FRONT=site they run against the site.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { isSite, onPath, startHost } from "./host.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const binary = process.env.HYDROLAB ?? path.join(root, "target/release/hydrolab");
export const folder = fs.mkdtempSync(path.join(os.tmpdir(), "hydrolab-page-"));

// 1,5 kg of water at 998 kg/m³ in 30 s through 3,14 cm² is 16,0 cm/s.
export const SHEET = "d = 20 мм\n\nНаблюдаемый режим;Tв, °С;mт, кг;mбр, кг;t, с;υ, см/с\n;20;0,200;1,700;30,0;\n";
export const TOKEN = "a-token-for-the-tests";

const servers = [];
let browser, usual;

export async function serve(...flags) {
  const server = spawn(binary, ["serve", "--port", "0", ...flags], { stdio: ["ignore", "pipe", "inherit"] });
  servers.push(server);
  return String(await once(server.stdout, "data")).trim();
}

/** Not a hook: a file may have no test for this front, and must then start nothing. */
async function prepare() {
  usual ??= isSite ? (await startHost()).url : await serve();
  browser ??= await chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath("chromium") });
}

after(async () => {
  servers.forEach((server) => server.kill());
  await browser?.close();
  fs.rmSync(folder, { recursive: true });
});

/** For a test that meddles with the page's requests, of which the site makes none. */
export const SERVER = { front: "server" };

/**
 * A test that also fails on a script's error, a breach of the page's policy, or a request to anywhere else.
 * It runs against both fronts, unless it names its `front` or starts a server for its `address`.
 */
export function pageTest(name, options, run) {
  const { address = () => usual, front = options.address && "server", ...settings } = options;
  if (front && (front === "site") !== isSite) return test.skip(name);
  test(name, async (t) => {
    await prepare();
    const [url, context, faults] = [await address(), await browser.newContext({ locale: "en", ...settings }), []];
    t.after(() => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => request.url().includes(new URL(url).origin) || faults.push(request.url()));
    await page.goto(url);
    await page.locator("#student-view").waitFor();
    await run(page);
    assert.deepEqual(faults, []);
  });
}

export async function drop(page, name, contents) {
  const transfer = ([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  };
  const dataTransfer = await page.evaluateHandle(transfer, [name, [...Buffer.from(contents)]]);
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
}

export const paste = (cell, text) =>
  cell.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

export async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  const saved = path.join(folder, file.suggestedFilename());
  await file.saveAs(saved);
  return saved;
}

export const textOf = (pdf) => execFileSync("pdftotext", [pdf, "-"], { encoding: "utf8" });
export const pdfText = async (page) => textOf(await download(page, page.locator("#pdf")));
export const cell = (page, address) => page.locator(`[data-cell="${address}"]`);
export const named = (page, name) => page.getByRole("button", { name, exact: true });
export const isFocused = (control) => control.evaluate((element) => element === document.activeElement);

export const field = (page, name) => page.getByLabel(name, { exact: true });
export const hint = (page) => page.locator("#hint").textContent();
export const tinted = (page, address, use) => page.locator(`[data-cell="${address}"][data-use="${use}"]`).waitFor();
export const fitsWidth = (page) => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);
/** Waits until what stands beside the readings is up to date. */
export const settled = (page) => page.locator('#editor[data-live="settled"]').waitFor();

export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };

export function checkOnly() {
  fs.writeFileSync(path.join(folder, "token"), TOKEN);
  return serve("--check-only", "--token-file", path.join(folder, "token"));
}

export async function choose(page, work) {
  const name = await page.locator(`#work [value="${work}"]`).textContent();
  await page.selectOption("#work", work);
  await page.getByRole("heading", { name, exact: true }).waitFor();
}

export async function showSample(page, work) {
  await choose(page, work);
  await named(page, "Show an example").click();
  await page.locator("#example").waitFor();
}

/** A reading of work 1.5 by its symbol and its run. */
export const reading = (page, symbol, run = 1) => page.getByLabel(new RegExp(`^${symbol}(, [^(]*)? \\(№ ${run}\\)$`));

/** Types the readings of SHEET into the form of work 1.5. */
export async function typeRun(page, run = 1, time = "30,0") {
  await page.getByLabel(/^Внутренний диаметр трубы/).fill("20");
  for (const [symbol, text] of Object.entries({ Tв: "20", mт: "0,200", mбр: "1,700", t: time })) {
    await reading(page, symbol, run).fill(text);
  }
}

// The site with its host gone, in two stock browsers. Puppeteer drives them, since Playwright needs a Firefox of its own.
// CHROMIUM and FIREFOX name the browsers if they are not on PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { isSite, onPath, startHost } from "./host.js";

const PATIENCE_MS = 180_000;
const BROWSERS = {
  chromium: (downloadPath) => ({
    executablePath: process.env.CHROMIUM ?? onPath("chromium"),
    args: process.getuid?.() === 0 ? ["--no-sandbox"] : [],
    downloadBehavior: { policy: "allow", downloadPath },
  }),
  firefox: (downloads) => ({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr", "firefox"),
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads, "pdfjs.disabled": true },
  }),
};

/** Types into the control whose name matches. */
async function type(page, name, text) {
  const find = (name) =>
    [...document.querySelectorAll("[data-cell]")].find((control) =>
      new RegExp(name).test(control.ariaLabel ?? control.labels?.[0]?.textContent),
    );
  await (await page.waitForFunction(find, {}, name)).type(text);
}

async function savedPdf(folder) {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(200)) {
    const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
    if (files.length === 1 && files[0].endsWith(".pdf") && fs.statSync(files[0]).size) return files[0];
  }
  throw new Error("no PDF was saved");
}

for (const [name, options] of Object.entries(isSite ? BROWSERS : {})) {
  test(`after one visit, ${name} goes from typed readings to a PDF with no network`, async (context) => {
    const host = await startHost({ "profile.toml": 'format = 1\nuniversity = "Университет без сети"\n' });
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "hydrolab-offline-"));
    const [downloads, userDataDir] = ["downloads", "profile"].map((part) => path.join(folder, part));
    [downloads, userDataDir].forEach((part) => fs.mkdirSync(part));
    let browser;
    context.after(async () => {
      await browser?.close();
      fs.rmSync(folder, { recursive: true });
    });
    async function visit() {
      await browser?.close();
      browser = await puppeteer.launch({ ...options(downloads), userDataDir, timeout: PATIENCE_MS });
      const page = await browser.newPage();
      page.setDefaultTimeout(PATIENCE_MS);
      await page.goto(host.url);
      await page.waitForSelector('#site-offline[data-state="ready"]');
      return page;
    }

    await visit();
    host.stop();
    const page = await visit();
    await page.waitForSelector('#work [value="hydraulics/1.5"]');
    await page.select("#work", "hydraulics/1.5");
    await type(page, "^Внутренний диаметр трубы", "20");
    for (const [symbol, text] of Object.entries({ Tв: "20", mт: "0,200", mбр: "1,700", t: "30,0" })) {
      await type(page, `^${symbol}(, [^(]*)? \\(№ 1\\)$`, text);
    }
    await page.locator("#make").click();
    await page.locator("#pdf:enabled").click();
    const text = execFileSync("pdftotext", [await savedPdf(downloads), "-"], { encoding: "utf8" });
    // 1,5 kg of water at 998 kg/m³ in 30 s through 3,14 cm² is 16,0 cm/s.
    assert.match(text, /16,0\sсм\/с/);
    assert.match(text, /Университет без сети/i);
  });
}

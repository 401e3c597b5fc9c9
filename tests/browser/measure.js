// For bench/speed.py: measure.js SHEET…, with sheets of hydraulics/1.5. In a new browser, with nothing compiled or kept,
// it visits the site, and prints JSON with the bytes of that visit and the seconds of each sheet's report.

import fs from "node:fs";
import { chromium } from "playwright-core";
import { onPath, startHost } from "./host.js";

async function reports(texts) {
  const api = await import(new URL("api.js", document.querySelector("script[type=module]").src));
  const seconds = [];
  for (const text of texts) {
    const start = performance.now();
    await api.file("api/report", { work: "hydraulics/1.5", sheet: new File([text], "sheet.csv") });
    seconds.push((performance.now() - start) / 1000);
  }
  return seconds;
}

const host = await startHost();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath("chromium") });
const page = await browser.newPage();
await page.goto(host.url);
await page.locator('#site-offline[data-state="ready"]').waitFor({ state: "attached", timeout: 120_000 });
const sheets = process.argv.slice(2).map((sheet) => fs.readFileSync(sheet, "utf8"));
console.log(JSON.stringify({ bytes: host.sentBytes, seconds: await page.evaluate(reports, sheets) }));
await browser.close();
host.stop();

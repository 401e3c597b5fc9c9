// What is kept in the browser.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { choose, drop, named, pageTest, pdfText, reading, root, SHEET } from "./harness.js";

pageTest("a draft that the browser cannot keep stays until its author lets it go", {}, async (page) => {
  await page.evaluate(() => (Storage.prototype.setItem = () => JSON.parse("the storage is full")));
  await page.selectOption("#work", "hydraulics/1.5");
  await page.getByLabel("Группа").fill("Г-1");
  await page.locator("#unsaved").waitFor();
  const question = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await drop(page, "damaged.xlsx", "PK\x03\x04");
  await question;
  assert.equal(await page.getByLabel("Группа").inputValue(), "Г-1");
  assert.ok(await page.getByLabel("Группа").isVisible());
  page.once("dialog", (dialog) => dialog.accept());
  await drop(page, "mine.csv", SHEET);
  assert.match(await pdfText(page), /16,0/);
});

pageTest("a draft that is deleted in one tab does not return from another", {}, async (page) => {
  await choose(page, "hydraulics/1.5");
  await reading(page, "t").fill("30,0");
  const open = await page.evaluate(() => sessionStorage.getItem("hydrolab-open"));
  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.getByText("Your drafts").click();
  other.once("dialog", (dialog) => dialog.accept());
  await named(other, "Delete").click();
  await page.locator("#editor").waitFor({ state: "hidden" });
  // A tab that slept meanwhile still has it.
  await page.evaluate((open) => sessionStorage.setItem("hydrolab-open", open), open);
  await page.reload();
  await page.locator("#student-view").waitFor();
  assert.ok(await page.locator("#editor").isHidden());
  assert.equal(await page.locator("#draft-list li").count(), 0);
});

pageTest("two tabs that type into one draft keep both versions, and a reload makes no third", {}, async (page) => {
  await choose(page, "hydraulics/1.5");
  await reading(page, "t").fill("30,0");
  const other = await page.context().newPage();
  await other.goto(page.url());
  await choose(other, "hydraulics/1.5");
  await reading(other, "t").fill("20,0");
  await page.reload();
  assert.equal(await reading(page, "t").inputValue(), "20,0");
  await reading(other, "t").fill("10,0");
  await page.waitForFunction(() => Object.values(localStorage).some((text) => text.includes('"10,0"')));
  await reading(page, "t").fill("15,0");
  await page.getByText("Your drafts").click();
  await page.locator("#draft-list li").nth(1).waitFor();
  assert.equal(await page.locator("#draft-list li").count(), 2);
});

pageTest("the drafts of the first release open whole", {}, async (page) => {
  const saved = JSON.parse(fs.readFileSync(path.join(root, "tests/saved/drafts-1.json"), "utf8"));
  await page.evaluate((saved) => Object.entries(saved).forEach((entry) => localStorage.setItem(...entry)), saved);
  await page.reload();
  await page.getByText("Your drafts").click();
  const drafts = Object.values(saved)
    .map((text) => JSON.parse(text))
    .sort((one, other) => other.edited - one.edited);
  assert.deepEqual(
    drafts.map(({ origin }) => origin),
    ["file", "sample", "form"],
  );
  for (const [index, { origin, sheets }] of drafts.entries()) {
    await page.locator("#draft-list li").nth(index).getByRole("button").first().click();
    const shown = await page.locator("[data-cell]").evaluateAll((all) => all.map((it) => [it.dataset.cell, it.value]));
    const typed = sheets[0].cells.filter(({ text, look }) => text && !["caption", "note", "heading"].includes(look));
    assert.deepEqual(
      Object.fromEntries(shown.filter(([, text]) => text)),
      Object.fromEntries(typed.map(({ row, column, text }) => [String.fromCharCode(65 + column) + (row + 1), text])),
    );
    await named(page, "Make the report").click();
    const text = await pdfText(page);
    assert.match(text, origin === "sample" ? /синтетическ/i : /16,0/, origin);
  }
});

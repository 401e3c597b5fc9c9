// Ranges pasted into a form.

import assert from "node:assert/strict";
import { choose, hint, named, pageTest, paste, PHONE, reading } from "./harness.js";

pageTest("a table whose runs go across grows to take a paste", {}, async (page) => {
  await page.selectOption("#work", "hydraulics/2.4");
  const row = page.locator("tr:has(th.side):has(input.required)").first().locator("input");
  await paste(row.first(), Array.from({ length: 15 }, (_, index) => index + 1).join("\t"));
  assert.equal(await row.count(), 15);
  assert.match(await row.last().getAttribute("aria-label"), /№ 15/);
  assert.equal(await row.last().inputValue(), "15");
});

const row = (page, run) =>
  Promise.all(["Tв", "mт", "mбр", "mн", "t", "Q"].map((symbol) => reading(page, symbol, run).inputValue()));

pageTest("readings alone go to the columns for readings, and undo takes them out", {}, async (page) => {
  await choose(page, "hydraulics/1.5");
  await reading(page, "t").fill("45");
  await paste(reading(page, "Tв"), [30, 20, 15, 10, 60].map((time) => `20\t0,200\t1,700\t${time}\n`).join(""));
  assert.deepEqual(await row(page, 5), ["20", "0,200", "1,700", "", "60", ""]);
  assert.match(await hint(page), /^Pasted into: .*mбр, кг; t, с\.$/);
  await named(page, "Undo").click();
  assert.deepEqual(await row(page, 1), ["", "", "", "", "45", ""]);
  assert.equal(await reading(page, "t", 5).count(), 0);
});

pageTest("a range with headings goes by them, in any order, unit and direction", {}, async (page) => {
  await choose(page, "hydraulics/1.5");
  await paste(reading(page, "Tв"), "№\tt, мин\tМасса пустого сосуда\tmбр, кг\tТв, °C\n1\t0,5\t0,200\t1,700\t20\n");
  assert.deepEqual(await row(page, 1), ["20", "0,200", "1,700", "", "0,5 мин", ""]);
  await paste(reading(page, "mт", 2), "t, с\t20\t10\nmбр, г\t1600\t1500\n");
  assert.deepEqual(await row(page, 3), ["", "", "1500 г", "", "10", ""]);
});

pageTest("where the columns are in doubt, the page asks", PHONE, async (page) => {
  await choose(page, "hydraulics/1.5");
  await paste(reading(page, "Tв"), "Секундомер, мин\tВетер\n0,5\t3\n");
  await page.getByLabel(/^Секундомер/).selectOption({ label: "t, с — Время наполнения сосуда" });
  await named(page, "Paste").click();
  await page.getByText("Pasted into").waitFor();
  assert.deepEqual(await row(page, 1), ["", "", "", "", "0,5 мин", ""]);

  await choose(page, "hydraulics/1.7a");
  await paste(reading(page, "Hп1"), "48,5\t44,1\t20\t70,4\t16\n");
  await page.locator("#paste-cancel").click();
  assert.equal(await reading(page, "Hп1").inputValue(), "");
});

// Starting from a sample.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import {
  binary,
  choose,
  field,
  folder,
  hint,
  named,
  pageTest,
  pdfText,
  reading,
  showSample,
  textOf,
  typeRun,
} from "./harness.js";

pageTest("one's own code over a sample gives one's own variant", {}, async (page) => {
  await showSample(page, "hydraulics/1.3a");
  await page.getByLabel("Шифр").fill("47");
  assert.match(await hint(page), /example's data are cleared/);
  await field(page, "Имя").fill("Анна");
  await named(page, "Make the report").click();
  const flags = ["--work", "hydraulics/1.3a", "--code", "47", "--name", "Анна", "-o", path.join(folder, "variant")];
  assert.equal(await pdfText(page), textOf(execFileSync(binary, ["report", ...flags], { encoding: "utf8" }).trim()));
});

pageTest("readings typed over a sample are one's own, and come back with the work", {}, async (page) => {
  await showSample(page, "hydraulics/1.5");
  await typeRun(page);
  await named(page, "Make the report").click();
  assert.match(await pdfText(page), /синтетическ/i, "two runs are still the sample's");
  assert.match(await page.locator("#result").textContent(), /Values of the example.*: 11\./);

  await choose(page, "hydraulics/1.6");
  await choose(page, "hydraulics/1.5");
  assert.equal(await reading(page, "t").inputValue(), "30,0");
  await named(page, "Clear the example's values").click();
  await named(page, "Make the report").click();
  const text = await pdfText(page);
  assert.match(text, /16,0/);
  assert.doesNotMatch(text, /синтетическ/i);
  await named(page, "Undo").click();
  assert.match(await page.locator("#example").textContent(), /synthetic/);
});

pageTest("the label goes with the last of the sample's values", {}, async (page) => {
  await showSample(page, "hydraulics/1.5");
  for (const control of await page.locator("[data-example]").elementHandles()) {
    await control.fill((await control.inputValue()).replace("18", "19"));
  }
  assert.ok(await page.locator("#example").isHidden());
  await named(page, "Make the report").click();
  assert.doesNotMatch(await pdfText(page), /синтетическ/i);
});

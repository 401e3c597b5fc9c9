// What stands beside the readings as they are typed, and what a change does to older results.

import assert from "node:assert/strict";
import {
  cell,
  checkOnly,
  choose,
  drop,
  field,
  isFocused,
  named,
  pageTest,
  pdfText,
  reading,
  settled,
  SHEET,
  typeRun,
} from "./harness.js";

const suggested = (page, symbol, run) => reading(page, symbol, run).getAttribute("placeholder");

pageTest("a finished run has its results while the next is typed, and a slip is seen at once", {}, async (page) => {
  await choose(page, "hydraulics/1.5");
  await settled(page);
  assert.equal(await page.locator("#sheets [data-status]").count(), 0, "a blank form is no fault");
  await typeRun(page);
  await reading(page, "Tв", 2).fill("20");
  await settled(page);
  assert.deepEqual([await suggested(page, "υ", 1), await suggested(page, "υ", 2)], ["16,0", ""]);
  assert.equal(await page.locator("#live-status").textContent(), "Not all filled in");
  await typeRun(page, 2, "20,0");
  await reading(page, "mбр", 2).fill("0,170");
  await settled(page);
  assert.ok(await isFocused(reading(page, "mбр", 2)));
  assert.match(await page.locator("#live-status").textContent(), /^Errors: /);
  assert.ok(await page.locator('#sheets .message[data-status="error"]').count());
  await reading(page, "mбр", 2).fill("1,700");
  await settled(page);
  // 75,1 cm³/s through 3,14 cm².
  assert.equal(await suggested(page, "υ", 2), "23,9");
  assert.equal(await page.locator('#sheets [data-status="error"]').count(), 0);
});

pageTest("a warning comes with no button pressed, and a brought sheet has results too", {}, async (page) => {
  await drop(page, "mine.csv", SHEET);
  await page.locator("#pdf").waitFor();
  await settled(page);
  assert.match(await cell(page, "F4").getAttribute("placeholder"), /^16,0\sсм\/с$/);
  await cell(page, "D4").fill("170");
  await page.locator('[data-cell="D4"][data-status="warning"]').waitFor();
});

pageTest("marks and pages do not look current after a change", {}, async (page) => {
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await reading(page, "υ").fill("16,0");
  await named(page, "Check my calculation").click();
  await page.locator('#sheets [data-status="correct"]').waitFor();
  await reading(page, "t").fill("15,0");
  assert.equal(await page.locator('#sheets [data-status="correct"]').count(), 0);
  assert.ok(await named(page, "Download the marked sheet").isDisabled());
  await named(page, "Make it anew").click();
  await page.locator('#sheets input[data-status="wrong"]').waitFor();

  await named(page, "Make the report").click();
  await page.locator("#pdf:enabled").waitFor();
  await page.getByLabel("Write formulas out for the first run alone").check();
  assert.ok(await page.locator("#pdf").isDisabled());
  assert.ok(await page.locator("#stale").isVisible());
});

pageTest("a report stays its author's when another name is cleared", {}, async (page) => {
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  for (const [index, name] of ["Первая Анна", "Второй Борис", "Третья Вера"].entries()) {
    await page.getByLabel(`Студент ${index + 1}`).fill(name);
  }
  await named(page, "Make the report").click();
  await named(page, "Второй Борис").click();
  await page.getByRole("button", { name: "Второй Борис", pressed: true }).waitFor();
  await page.getByLabel("Студент 1").fill("");
  assert.ok(await page.locator("#pdf").isDisabled());
  await named(page, "Make it anew").click();
  assert.match(await pdfText(page), /Второй Борис/);
});

pageTest("with hints alone no answer is on the page, after a reload too", {}, async (page) => {
  const shown = () => page.locator("main").innerHTML();
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await named(page, "Make the report").click();
  await page.locator("#pdf").waitFor();
  await settled(page);
  assert.match(await shown(), /16,0/);
  await page.getByLabel("I calculate myself").check();
  assert.doesNotMatch(await shown(), /16,0|<img/);
  await page.reload();
  await reading(page, "υ").fill("18,0");
  await settled(page);
  await page.keyboard.press("Control+Enter");
  await page.locator('#sheets input[data-status="wrong"]').waitFor();
  assert.doesNotMatch(await shown(), /16,0/);
  assert.ok(await named(page, "Make the report").isHidden());
});

pageTest(
  "a server that withholds answers shows a variant's data, and no result",
  { address: checkOnly },
  async (page) => {
    await choose(page, "hydraulics/1.3a");
    await page.getByLabel("Шифр").fill("47");
    await field(page, "Имя").fill("Анна");
    await settled(page);
    assert.match(await page.getByLabel("Ширина люка").getAttribute("placeholder"), /^\d+$/);
    assert.equal(await page.locator('input.computed:not([placeholder=""])').count(), 0);
  },
);

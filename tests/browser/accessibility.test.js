// No view of the page has a fault that axe calls serious or critical.

import assert from "node:assert/strict";
import path from "node:path";
import axe from "axe-core";
import {
  cell,
  checkOnly,
  drop,
  named,
  pageTest,
  paste,
  PHONE,
  reading,
  root,
  settled,
  SHEET,
  showSample,
  tinted,
  TOKEN,
} from "./harness.js";

async function audit(page, view) {
  // The page's policy allows no inline script, so axe comes in through the debugger.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate(() => axe.run());
  assert.ok(passes.length > 10, view);
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  const faults = serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  assert.deepEqual(faults, [], view);
}

for (const [device, options] of Object.entries({ desk: {}, phone: PHONE })) {
  pageTest(`a student's views pass axe on a ${device}`, options, async (page) => {
    await audit(page, "the start");
    await showSample(page, "hydraulics/1.5");
    await reading(page, "mбр").fill("146");
    await reading(page, "υ").fill("18,0");
    await named(page, "Check my calculation").click();
    await page.locator("#result .count").first().waitFor();
    await page.getByText("Your drafts").click();
    await settled(page);
    await audit(page, "a sample with marks");
    await named(page, "Make the report").click();
    await page.locator("#pdf").waitFor();
    await audit(page, "a report");
    await reading(page, "t").fill("3о");
    await settled(page);
    await audit(page, "an error, and a report that is out of date");
    await paste(reading(page, "Tв"), "Ветер\n3\n");
    await audit(page, "the question about a paste");
    await page.keyboard.press("Escape");
    await drop(page, "mine.csv", SHEET.replace("t, с", "Ходики"));
    await page.selectOption("#own-work", "hydraulics/1.5");
    await tinted(page, "E3", "unread");
    await settled(page);
    await audit(page, "a brought sheet");
    await cell(page, "E3").press("Alt+Enter");
    await page.locator("#picker").waitFor();
    await audit(page, "the choice of a quantity");
  });

  pageTest(`the staff's views pass axe on a ${device}`, { ...options, address: checkOnly }, async (page) => {
    await page.getByRole("link", { name: "For staff" }).click();
    await page.getByLabel("Staff token").fill(TOKEN);
    await audit(page, "signing in");
    await page.keyboard.press("Enter");
    await page.getByText("Works to include").click();
    await page.setInputFiles("#keys [name=roster]", path.join(root, "docs/examples/group.csv"));
    await named(page, "Make the key").click();
    await page.getByRole("link", { name: /key\.pdf/ }).waitFor();
    await audit(page, "the forms and a job's files");
  });
}

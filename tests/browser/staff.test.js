// Keys and workbooks.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  binary,
  cell,
  checkOnly,
  download,
  drop,
  fitsWidth,
  folder,
  isFocused,
  named,
  pageTest,
  PHONE,
  root,
  SERVER,
  settled,
  SHEET,
  textOf,
  tinted,
  TOKEN,
} from "./harness.js";

pageTest("students get the check alone, and staff get keys and workbooks", { address: checkOnly }, async (page) => {
  await drop(page, "mine.csv", SHEET.replace("30,0;", "30,0;160"));
  await page.locator('[data-cell="F4"][data-status="unit"]').waitFor();
  await tinted(page, "F4", "result");
  assert.doesNotMatch(await page.locator("main").innerHTML(), /16,0/);
  assert.ok(await named(page, "Make the report").isHidden());
  await cell(page, "F4").fill("16,0");
  await named(page, "Check my calculation").click();
  await page.locator('[data-cell="F4"][data-status="correct"]').waitFor();

  await page.getByRole("link", { name: "For staff" }).click();
  await page.getByLabel("Staff token").fill("not-the-token");
  await page.keyboard.press("Enter");
  await page.locator("#token-wrong").waitFor();
  await page.getByLabel("Staff token").fill(TOKEN);
  await page.keyboard.press("Enter");
  await page.selectOption("#key-work", "hydraulics/1.1");
  await page.setInputFiles("#keys [name=roster]", path.join(root, "docs/examples/group.csv"));
  await named(page, "Make the key").click();
  assert.match(textOf(await download(page, page.getByRole("link", { name: /slips\.pdf/ }))), /Петров Борис/);
  await page.selectOption("#course", "pumps");
  await named(page, "Make the workbook").click();
  assert.match(textOf(await download(page, page.getByRole("link", { name: "pumps.pdf" }))), /тетрадь/i);
  assert.ok(!page.url().includes(TOKEN));

  await page.getByText("Works of other courses").click();
  await page.check('#other-works [value="hydraulics/1.5"]');
  await named(page, "Make the workbook").click();
  assert.match(textOf(await download(page, page.locator(".job").first().getByRole("link"))), /режимов движения/i);

  assert.match(
    textOf(await download(page, page.getByRole("link", { name: /slips\.pdf/ }))),
    /Петров Борис/,
    "a job's files outlive the next",
  );
  await named(page, "Sign out").click();
  await page.getByLabel("Staff token").waitFor();
  assert.equal(await page.getByLabel("Staff token").inputValue(), "");
  assert.equal(await page.locator("#staff-view a[download]").count(), 0);
  await page.getByRole("link", { name: "For students" }).click();
  await settled(page);
  assert.ok(await named(page, "Make the report").isHidden());
});

const toStaff = (page) => page.getByRole("link", { name: "For staff" }).click();

pageTest("a roster that was mended after it was chosen is asked for again", {}, async (page) => {
  const roster = path.join(folder, "group.csv");
  fs.writeFileSync(roster, "ФИО;Шифр\nПервая Анна;47\nВторой Борис;\n");
  fs.utimesSync(roster, 1e9, 1e9);
  await toStaff(page);
  await page.setInputFiles("#keys [name=roster]", roster);
  await named(page, "Make the key").click();
  await page.locator('.job [data-status="error"]').waitFor();
  fs.writeFileSync(roster, "ФИО;Шифр\nПервая Анна;47\nВторой Борис;12\n");
  await named(page, "Make the key").click();
  await page.getByText("The file has changed since it was chosen.").waitFor();
  await named(page, "Make the key").click();
  assert.equal(await page.locator(".job").count(), 1, "no key is made without the roster");
  await page.setInputFiles("#keys [name=roster]", roster);
  await named(page, "Make the key").click();
  await page.locator(".job").nth(1).waitFor();
  const slips = page
    .locator(".job")
    .first()
    .getByRole("link", { name: /slips\.pdf/ });
  assert.match(textOf(await download(page, slips)), /Второй Борис/);
});

pageTest("progress is drawn once a frame, and not once a line", SERVER, async (page) => {
  const total = 2000;
  const lines = Array.from({ length: total }, (_, done) => ({ stage: "solving", done, total }));
  const last = { errors: [], warnings: [], files: [{ name: "key.pdf", size: 1 }] };
  const body = [...lines, last].map((line) => `${JSON.stringify(line)}\n`).join("") + "%";
  await page.route("**/page/keys", (route) => route.fulfill({ body }));
  await toStaff(page);
  await page.evaluate(() => {
    Object.assign(window, { drawn: 0, frames: 0 });
    const count = () => (window.frames++, requestAnimationFrame(count));
    count();
    new MutationObserver((changes) => (window.drawn += changes.length)).observe(document.body, {
      subtree: true,
      attributeFilter: ["value"],
    });
  });
  await named(page, "Make the key").click();
  await page.getByRole("link", { name: "key.pdf" }).waitFor();
  const { drawn, frames } = await page.evaluate(() => ({ drawn, frames }));
  assert.ok(drawn <= frames && drawn < total / 10, `${drawn} drawings in ${frames} frames`);
});

pageTest("a job that fails on its way is tried again, and another is cancelled", SERVER, async (page) => {
  await toStaff(page);
  await page.selectOption("#key-work", "hydraulics/1.8");
  await page.getByLabel("Parameter x (each").fill("5");
  await page.route("**/page/keys", (route) => route.abort(), { times: 1 });
  await named(page, "Make the key").click();
  await page.locator(".job").getByText("Try again", { exact: true }).click();
  await page.getByRole("link", { name: /key\.pdf/ }).waitFor();
  await page.route("**/page/workbook", () => {});
  await Promise.all([page.waitForRequest("**/page/workbook"), named(page, "Make the workbook").click()]);
  await Promise.all([page.waitForEvent("requestfailed"), page.locator(".job").getByText("Cancel").click()]);
  assert.equal(await page.locator(".job").count(), 1);
});

pageTest("all works or none are chosen at once", PHONE, async (page) => {
  await toStaff(page);
  await page.selectOption("#course", "pumps");
  await page.getByText("Works to include").click();
  await named(page, "None").click();
  await named(page, "Make the workbook").click();
  assert.ok(await isFocused(page.getByText("Choose at least one work.")));
  assert.equal(await page.locator(".job").count(), 0);
  await named(page, "All").click();
  assert.equal(await page.locator("#workbook [name=works]:checked").count(), 3);
  assert.ok(await fitsWidth(page));
});

pageTest("a work with no variants asks for a table of them", {}, async (page) => {
  await toStaff(page);
  await page.selectOption("#key-work", "pipelines/short");
  await page.setInputFiles("#keys [name=roster]", path.join(root, "docs/examples/group.csv"));
  await named(page, "Make the key").click();
  assert.ok(await isFocused(page.getByLabel("this work has none of its own")));
  assert.equal(await page.locator(".job").count(), 0);
});

pageTest("a workbook comes compact, as a booklet and in English", PHONE, async (page) => {
  await toStaff(page);
  await page.getByText("Works to include").click();
  await named(page, "None").click();
  await page.check('#course-works [value="hydraulics/1.5"]');
  await page.getByLabel("Save paper").check();
  await page.getByLabel("Booklet").check();
  await page.selectOption("#workbook [name=report_lang]", "en");
  await named(page, "Make the workbook").click();
  const saved = await download(page, page.locator(".job").getByRole("link"));
  const own = path.join(folder, "booklet.pdf");
  execFileSync(binary, [
    "workbook",
    "hydraulics",
    "--works",
    "1.5",
    "--compact",
    "--booklet",
    "--report-lang",
    "en",
    "-o",
    own,
  ]);
  assert.equal(textOf(saved), textOf(own));
});

// Staff load and edit a profile and own works on the page.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import axe from "axe-core";
import { choose, download, fitsWidth, folder, named, pageTest, pdfText, PHONE, root } from "./harness.js";

const state = (page, name) => page.locator(`#department[data-state="${name}"]`).waitFor();
const source = (page) => page.getByLabel("The file's text");
const toStaff = (page) => page.getByRole("link", { name: "For staff" }).click();

async function sampleReport(page, work) {
  await page.getByRole("link", { name: "For students" }).click();
  await choose(page, work);
  await named(page, "Show an example").click();
  await page.locator("#example").waitFor();
  await named(page, "Make the report").click();
  return pdfText(page);
}

for (const [device, options] of Object.entries({ desk: {}, phone: PHONE })) {
  pageTest(`a new work is edited on a ${device}, with errors at their lines and its report beside it`, options, async (page) => {
    await toStaff(page);
    await named(page, "New work").click();
    await state(page, "sound");
    await page.locator("#department-report img").first().waitFor();
    const text = (await source(page).inputValue()).replace(/^title = .*/m, 'title = "Работа со страницы"');
    const number = text.split("\n").findIndex((line) => line.startsWith("title")) + 1;
    await source(page).fill(text.replace(/^title/m, "titel"));
    await state(page, "unsound");
    assert.equal(await page.locator("#department-report img").count(), 0);

    await page.reload();
    await named(page, `work.toml, line ${number}`).click();
    const selected = await source(page).evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd));
    assert.equal(selected, 'titel = "Работа со страницы"');
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => axe.run());
    assert.deepEqual(violations.filter(({ impact }) => ["serious", "critical"].includes(impact)), []);
    await source(page).fill(text);
    await state(page, "sound");
    assert.ok(await fitsWidth(page));
    await page.locator("#work option", { hasText: "Работа со страницы" }).waitFor({ state: "attached" });
    assert.match(await sampleReport(page, text.match(/^id = "(.*?)"/m)[1]), /Работа со страницы/i);
  });
}

pageTest("a department's folder is loaded, used, saved for the site and discarded", {}, async (page) => {
  const own = path.join(folder, "department");
  fs.cpSync(path.join(root, "works"), path.join(own, "works"), { recursive: true });
  fs.writeFileSync(path.join(own, "кафедра.toml"), 'format = 1\nuniversity = "Университет из папки"\nown_works = "works"\n');
  await toStaff(page);
  await page.setInputFiles("#department-folder", own);
  await state(page, "sound");
  const archive = await download(page, named(page, "Download all, for the site"));
  const read = "import sys, zipfile; print(zipfile.ZipFile(sys.argv[1]).read('department.txt').decode())";
  const listed = execFileSync("python3", ["-c", read, archive], { encoding: "utf8" }).split("\n");
  assert.ok(["profile.toml", "works/darcy.toml", "works/schemes/darcy.svg"].every((name) => listed.includes(name)));

  await page.reload();
  await page.locator("#department-in-use").waitFor();
  assert.match(await sampleReport(page, "own/darcy"), /Университет из папки[^]*Прибор Дарси/i);
  await toStaff(page);
  page.once("dialog", (dialog) => dialog.accept());
  await named(page, "Discard my changes").click();
  await page.locator('#work [value="own/darcy"]').waitFor({ state: "detached" });
  assert.ok(await page.locator("#department-in-use").isHidden());
});

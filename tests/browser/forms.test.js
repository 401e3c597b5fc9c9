// Typing into a form, on a desk and on a phone.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  binary,
  choose,
  download,
  field,
  fitsWidth,
  folder,
  isFocused,
  named,
  pageTest,
  paste,
  pdfText,
  PHONE,
  reading,
  showSample,
  textOf,
  SERVER,
} from "./harness.js";

pageTest("a brigade types and pastes into a form on a phone", PHONE, async (page) => {
  const name = "<img src=x> Вторая";
  await page.selectOption("#work", "hydraulics/1.5");
  await page.getByLabel("Студент 1").fill("Первая Анна");
  await page.keyboard.press("Enter");
  await page.keyboard.type(name);
  const first = page.getByLabel(/^Tв, °[СC] \(№ 1\)/);
  await paste(first, `${"1\t".repeat(30)}1`);
  assert.match(await page.locator("#hint").textContent(), /Nothing was pasted/);
  assert.equal(await first.inputValue(), "");
  await paste(first, [30, 20, 15, 10, 60].map((time) => `20\t0,200\t1,700\t\t${time}\r\n`).join(""));
  assert.equal(await page.getByLabel("t, с (№ 5)", { exact: true }).inputValue(), "60");

  await named(page, "Make the report").click();
  await page.locator('.field [aria-invalid="true"]:focus').fill("20");
  await choose(page, "hydraulics/1.6");
  await choose(page, "hydraulics/1.5");
  await named(page, "Make the report").click();
  await named(page, name).click();
  await page.getByRole("button", { name, pressed: true }).waitFor();
  const text = await pdfText(page);
  assert.match(text, /Выполнил\(а\)\s+<img src=x> Вторая/);
  assert.match(text, /16,0/);
  assert.ok(await fitsWidth(page));
});

pageTest("a practical needs only its variant, in any language", { locale: "uk" }, async (page) => {
  await page.selectOption("#work", "hydraulics/1.1");
  assert.equal(path.basename(await download(page, named(page, "Завантажити бланк"))), "hydraulics-1.1.xlsx");
  await page.getByLabel("Шифр").fill("47");
  await page.getByLabel("Имя", { exact: true }).fill("Анна");
  await page.selectOption("#language", "ru");
  await named(page, "Составить отчёт").click();
  const saved = await download(page, page.locator("#pdf"));
  const flags = ["--work", "hydraulics/1.1", "--code", "47", "--name", "Анна", "-o", path.join(folder, "variant")];
  assert.equal(textOf(saved), textOf(execFileSync(binary, ["report", ...flags], { encoding: "utf8" }).trim()));
});

pageTest(
  "every work's form has a named control for each of its cells",
  { ...SERVER, viewport: { width: 360, height: 700 } },
  async (page) => {
    const works = await page
      .locator("#work optgroup option")
      .evaluateAll((options) => options.map((option) => option.value));
    const samples = fs.readdirSync(new URL("../../samples", import.meta.url), { recursive: true });
    assert.equal(works.length, samples.filter((name) => String(name).endsWith(".xlsx")).length);
    for (const work of works) {
      const [answer] = await Promise.all([page.waitForResponse("**/page/cells"), choose(page, work)]);
      const inputs = (await answer.json()).sheets[0].cells.filter((cell) =>
        /required|optional|computed/.test(cell.look),
      );
      const shown = await page.evaluate(() => ({
        named: [...document.querySelectorAll("[data-cell]")].filter(
          (it) => it.ariaLabel?.includes("№") ?? it.labels.length,
        ).length,
        legend: document.querySelectorAll(".legend").length,
        fits: document.documentElement.scrollWidth <= innerWidth,
      }));
      assert.deepEqual(shown, { named: inputs.length - 3, legend: 3, fits: true }, work);
    }
  },
);

pageTest("the readings come first, and the title page is typed once", {}, async (page) => {
  await choose(page, "hydraulics/1.5");
  const top = async (control) => (await control.boundingBox()).y;
  assert.ok((await top(reading(page, "t"))) < (await top(page.getByLabel("Группа"))));
  await page.getByLabel("Группа").fill("Г-1");
  await page.getByLabel("Дата").fill("1.09.2026");
  await page.getByLabel("Студент 1").fill("Первая Анна");
  await page.reload();
  await choose(page, "mechanics/3");
  const title = page.locator("summary", { hasText: "Первая Анна" });
  await title.click();
  const values = ["Група", "Студент 1", "Дата"].map((name) => field(page, name).inputValue());
  assert.deepEqual(await Promise.all(values), ["Г-1", "Первая Анна", ""]);
  await page.getByText("Your drafts").click();
  await named(page, "Forget the title page").click();
  await choose(page, "hydraulics/1.6");
  assert.equal(await page.getByLabel("Группа").inputValue(), "");
});

pageTest("on a phone a run is a card, and the keyboard is numeric and has a minus", PHONE, async (page) => {
  await choose(page, "hydraulics/2.4");
  assert.ok((await page.locator("#draft-name").boundingBox()).y < 100, "the page has scrolled to the work");
  const card = page.getByRole("group", { name: "Номер опыта 2" }).first();
  const pressure = card.getByLabel(/^pв1/);
  await pressure.tap();
  assert.equal(await pressure.getAttribute("inputmode"), "decimal");
  await page.keyboard.type("14,2");
  await named(page, "Change the sign").tap();
  assert.equal(await pressure.inputValue(), "-14,2");
  await named(page, "Switch between digits and letters").tap();
  assert.equal(await pressure.getAttribute("inputmode"), "text");
  await page.keyboard.press("Enter");
  assert.ok(await isFocused(card.getByLabel(/^Q, /)));
  assert.equal(await page.getByLabel("Студент 1").getAttribute("inputmode"), null);
  await page.reload();
  assert.equal(await pressure.inputValue(), "-14,2");
});

pageTest("a wide table keeps each run's number in view", { viewport: { width: 800, height: 700 } }, async (page) => {
  await choose(page, "hydraulics/1.7a");
  const table = page.locator(".scroll").first();
  assert.ok(await table.evaluate((it) => ((it.scrollLeft = it.scrollWidth), it.scrollLeft > 100)));
  const [frame, number] = [await table.boundingBox(), await table.locator("th", { hasText: /^2$/ }).boundingBox()];
  assert.ok(Math.abs(number.x - frame.x) < 2);
});

pageTest("a run is added and deleted in every table that has it, and undo brings it back", {}, async (page) => {
  await showSample(page, "hydraulics/1.7a");
  await reading(page, "Re", 3).fill("31000");
  await named(page, "Add a row").first().click();
  assert.equal(await reading(page, "Re", 4).count(), 1);
  await named(page, "Delete: № 2").first().click();
  const second = () => Promise.all(["t", "Re"].map((symbol) => reading(page, symbol, 2).inputValue()));
  assert.deepEqual(await second(), ["23,5", "31000"]);
  assert.equal(await reading(page, "Re", 4).count(), 0);
  await page.keyboard.press("Control+Z");
  assert.deepEqual(await second(), ["36,8", ""]);
  await named(page, "Redo").click();
  await named(page, "Make the report").click();
  const text = await pdfText(page);
  assert.match(text, /23,5\sс/);
  assert.doesNotMatch(text, /36,8\sс/);
});

pageTest("a run that is a column is deleted too", {}, async (page) => {
  await showSample(page, "hydraulics/2.4");
  await named(page, "Delete: № 1").first().click();
  const powers = await reading(page, "Nэ1").evaluateAll((all) => all.map((it) => it.value));
  assert.deepEqual(powers, ["1,26", "1,33", "1,32"], "the other tests of the pumps keep their runs");
});

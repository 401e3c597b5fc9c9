// Sheets that are brought as files.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  binary,
  cell,
  download,
  drop,
  fitsWidth,
  folder,
  hint,
  isFocused,
  named,
  pageTest,
  pdfText,
  PHONE,
  root,
  SERVER,
  SHEET,
  textOf,
  tinted,
} from "./harness.js";

pageTest("a dropped sheet gives pages and the command line's PDF", {}, async (page) => {
  const sample = path.join(root, "samples/hydraulics/1.6.xlsx");
  await drop(page, "1.6.xlsx", fs.readFileSync(sample));
  await page
    .locator(".pages img")
    .first()
    .evaluate((picture) => picture.decode());
  const saved = await download(page, page.locator("#pdf"));
  execFileSync(binary, ["report", sample, "-o", path.join(folder, "command")]);
  assert.ok(fs.readFileSync(saved).equals(fs.readFileSync(path.join(folder, "command/1.6.pdf"))));
  assert.equal(await page.locator(".pages img").count(), textOf(saved).split("\f").length - 1);
});

pageTest("an error stands at its cell and is repaired there, across a reload", {}, async (page) => {
  await drop(page, "mine.csv", SHEET.replace("30,0", "3о"));
  await page.locator('[data-cell="E4"][aria-invalid="true"]').waitFor();
  assert.ok(await isFocused(cell(page, "E4")));
  assert.match(await page.locator(`#${await cell(page, "E4").getAttribute("aria-describedby")}`).textContent(), /3о/);
  assert.equal(await page.locator("#pdf").count(), 0);
  await page.keyboard.press("Control+A");
  await page.keyboard.type("30,0");
  await page.reload();
  assert.equal(await cell(page, "E4").inputValue(), "30,0");
  await cell(page, "E4").press("Control+Enter");
  assert.match(await pdfText(page), /16,0/);
});

pageTest("a table that two books share asks which is meant", {}, async (page) => {
  await drop(
    page,
    "heads.csv",
    "Сечения;S, см2;L, см;z, см;Hп, см\n1;12,6;0;15;80\n2;8,04;6;15;76\n3;12,6;12;15;78\n\nQ = 0,8 л/с\n",
  );
  const choice = page.getByRole("button", { name: /^Гидравлика: 1\.6\./ });
  await choice.waitFor();
  assert.doesNotMatch(await page.locator("#result").textContent(), /--work/);
  await choice.click();
  assert.match(await pdfText(page), /работе №\s1\.6/);
});

const MISSED = SHEET.replace("t, с", "Ходики").replace("30,0", "0,5");

pageTest("a missed column is shown, and settled by keyboard", {}, async (page) => {
  await drop(page, "mine.csv", MISSED);
  await page.selectOption("#own-work", "hydraulics/1.5");
  await tinted(page, "E3", "unread");
  await tinted(page, "C4", "reading");
  assert.match(await cell(page, "C4").getAttribute("title"), /0,200\skg/);
  assert.match(await page.locator("#legend").textContent(), /not read.*reading.*heading/);
  await cell(page, "E3").focus();
  assert.match(await hint(page), /no quantity of this work/);
  await page.keyboard.press("Alt+Enter");
  await page.locator("#pick-quantity:focus").selectOption("time");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("#pick-unit:focus").inputValue(), "", "the unit is not guessed");
  await page.selectOption("#pick-unit", { label: "мин" });
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await tinted(page, "E4", "reading");
  assert.match(await pdfText(page), /16,0/);
  assert.doesNotMatch(await hint(page), /still not read/);
  await named(page, "Undo").click();
  await tinted(page, "E3", "unread");
  assert.equal(await cell(page, "E3").inputValue(), "Ходики");
});

pageTest("a stated value is named and a column set aside on a phone", PHONE, async (page) => {
  const sheet = "Tв = 20 °С, <b>Щуп</b> = 2 см\n\nmт, кг;mбр, кг;t, с;Ветер, м/с\n0,200;1,700;30,0;3\n";
  await drop(page, "mine.csv", sheet);
  await page.selectOption("#own-work", "hydraulics/1.5");
  await tinted(page, "A1", "unread");
  await cell(page, "A1").tap();
  await page.locator("#pick").tap();
  await page.selectOption("#pick-value", { label: "<b>Щуп</b> = 2 см" });
  await page.selectOption("#pick-quantity", "diameter");
  assert.ok(await page.locator("#picker").evaluate((dialog) => dialog.scrollWidth <= dialog.clientWidth));
  await named(page, "Apply").tap();
  await tinted(page, "A1", "reading");
  assert.match(await cell(page, "A1").inputValue(), /^Tв = 20 °С, .* = 2 см$/);
  await page.locator("#result .message", { hasText: "Ветер" }).getByText("Choose the quantity").tap();
  await named(page, "Set aside").tap();
  await tinted(page, "D4", "aside");
  assert.match(await pdfText(page), /16,0/);
  assert.doesNotMatch(await page.locator("#result").textContent(), /D[34]/);
  assert.ok(await fitsWidth(page));
});

/** A flat ods with a struck-out run, a hidden one, a raised digit and a computed cell that shows fewer digits than it has. */
function formattedSheet() {
  const text = (words, more = "") =>
    `<table:table-cell office:value-type="string" ${more}><text:p>${words}</text:p></table:table-cell>`;
  const run = (times, more) => ["20", "0,200", "1,700", times].map((words) => text(words, more)).join("");
  const computed = `<table:table-cell table:formula="of:=211/7" table:style-name="short" office:value-type="float" office:value="${211 / 7}"><text:p>30,1</text:p></table:table-cell>`;
  const rows = [
    ["", text("d = 20 мм") + text('ν = 1,01·10<text:span text:style-name="raised">-6</text:span> м²/с')],
    ["", text("Опыты")],
    ["", ["Tв, °С", "mт, кг", "mбр, кг", "t, с"].map((words) => text(words)).join("")],
    ["", run("11,0", 'table:style-name="struck"')],
    ['table:visibility="collapse"', run("12,0")],
    ["", ["20", "0,200", "1,700"].map((words) => text(words)).join("") + computed],
  ];
  return `<?xml version="1.0"?><office:document><office:automatic-styles>
    <number:number-style style:name="N1"><number:number number:decimal-places="1" number:min-decimal-places="1"/></number:number-style>
    <style:style style:name="short" style:family="table-cell" style:data-style-name="N1"/>
    <style:style style:name="struck" style:family="table-cell"><style:text-properties style:text-line-through-style="solid"/></style:style>
    <style:style style:name="raised" style:family="text"><style:text-properties style:text-position="super 58%"/></style:style>
    </office:automatic-styles><office:body><office:spreadsheet><table:table table:name="Опыт">
    ${rows.map(([more, cells]) => `<table:table-row ${more}>${cells}</table:table-row>`).join("")}
    </table:table></office:spreadsheet></office:body></office:document>`;
}

pageTest("formatting means on the page what it means on the command line, after an edit too", SERVER, async (page) => {
  const file = path.join(folder, "formatted.fods");
  fs.writeFileSync(file, formattedSheet());
  const run = (...words) =>
    execFileSync(binary, [...words, file, "--work", "hydraulics/1.5", "--lang", "en"], { stdio: "pipe" });
  const { warnings } = JSON.parse(run("read", "--json"));
  assert.ok(["sheet-hidden", "sheet-struck-out"].every((id) => warnings.some((warning) => warning.id === id)));
  const expected = textOf(String(run("report", "-o", path.join(folder, "formatted"))).trim());
  assert.match(expected, /30,1\sс/);
  await drop(page, "formatted.fods", formattedSheet());
  await page.locator("#result").waitFor();
  await page.selectOption("#own-work", "hydraulics/1.5");
  await cell(page, "A2").fill("Наши опыты");
  const [answer] = await Promise.all([page.waitForResponse("**/page/preview"), named(page, "Make the report").click()]);
  const said = (await answer.json()).warnings.map(({ cell, message }) => [cell, message]);
  assert.deepEqual(
    said,
    warnings.map(({ cell, text }) => [cell, text]),
  );
  await tinted(page, "D5", "skipped");
  await page.locator("#stale").waitFor({ state: "hidden" });
  assert.equal(await pdfText(page), expected);
});

/** Each control of the form at hand with all that the page shows of it. */
const controls = (page) =>
  page
    .locator("[data-cell]")
    .evaluateAll((all) =>
      all.map((it) =>
        [
          it.dataset.cell,
          it.ariaLabel ?? it.labels[0].textContent,
          it.className,
          it.value,
          it.list?.options.length,
          it.inputMode,
        ].join("|"),
      ),
    );

pageTest("a form saved as ods or xls comes back as the form that it was", {}, async (page) => {
  const works = ["hydraulics/1.7a", "hydraulics/2.4", "hydraulics/1.3a"];
  const samples = works.map((work) => path.join(root, `samples/${work}.xlsx`));
  const profile = `-env:UserInstallation=file://${folder}/office`;
  for (const format of ["ods", "xls"]) {
    execFileSync("soffice", [profile, "--headless", "--convert-to", format, "--outdir", folder, ...samples]);
  }
  for (const sample of samples) {
    const seen = [];
    for (const file of [
      sample,
      ...["ods", "xls"].map((format) => path.join(folder, path.basename(sample).replace("xlsx", format))),
    ]) {
      await drop(page, path.basename(file), fs.readFileSync(file));
      await page.getByRole("heading", { name: path.basename(file), exact: true }).waitFor();
      seen.push(await controls(page));
    }
    assert.deepEqual(seen.slice(1), [seen[0], seen[0]], sample);
  }
  const before = await pdfText(page);
  await page.getByLabel("Группа").fill("Г-1");
  await named(page, "Make it anew").click();
  await page.locator("#stale").waitFor({ state: "hidden" });
  const fromAim = (text) => text.slice(text.indexOf("\f"));
  assert.equal(fromAim(await pdfText(page)), fromAim(before));
});

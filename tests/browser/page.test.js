// The page in a real Chromium. HYDROLAB names the binary, and CHROMIUM the browser if it is not on PATH.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const binary = process.env.HYDROLAB ?? path.join(root, "target/release/hydrolab");
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "hydrolab-page-"));
const onPath = (name) =>
  process.env.PATH.split(path.delimiter)
    .map((dir) => path.join(dir, name))
    .find(fs.existsSync);

// 1,5 kg of water at 998 kg/m³ in 30 s through 3,14 cm² is 16,0 cm/s.
const SHEET = "d = 20 мм\n\nНаблюдаемый режим;Tв, °С;mт, кг;mбр, кг;t, с;υ, см/с\n;20;0,200;1,700;30,0;\n";
const TOKEN = "a-token-for-the-tests";

const servers = [];
let browser, usual;

async function serve(...flags) {
  const server = spawn(binary, ["serve", "--port", "0", ...flags], { stdio: ["ignore", "pipe", "inherit"] });
  servers.push(server);
  return String(await once(server.stdout, "data")).trim();
}

before(async () => {
  usual = await serve();
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath("chromium") });
});

after(async () => {
  servers.forEach((server) => server.kill());
  await browser?.close();
  fs.rmSync(folder, { recursive: true });
});

/** A test that also fails on a script's error, a breach of the page's policy, or a request to anywhere else. */
function pageTest(name, options, run) {
  test(name, async () => {
    const { address = () => usual, ...settings } = options;
    const [url, context, faults] = [await address(), await browser.newContext({ locale: "en", ...settings }), []];
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => request.url().includes(url) || faults.push(request.url()));
    await page.goto(url);
    await page.locator("#student-view").waitFor();
    await run(page);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

async function drop(page, name, contents) {
  const transfer = ([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  };
  const dataTransfer = await page.evaluateHandle(transfer, [name, [...Buffer.from(contents)]]);
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
}

const paste = (cell, text) =>
  cell.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  const saved = path.join(folder, file.suggestedFilename());
  await file.saveAs(saved);
  return saved;
}

const textOf = (pdf) => execFileSync("pdftotext", [pdf, "-"], { encoding: "utf8" });
const pdfText = async (page) => textOf(await download(page, page.locator("#pdf")));
const cell = (page, address) => page.locator(`[data-cell="${address}"]`);
const named = (page, name) => page.getByRole("button", { name, exact: true });
const isFocused = (control) => control.evaluate((element) => element === document.activeElement);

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

pageTest(
  "a brigade types and pastes into a form on a phone",
  { viewport: { width: 360, height: 700 } },
  async (page) => {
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
    await page.selectOption("#work", "hydraulics/1.6");
    await page.getByRole("heading", { name: "hydraulics-1.6.xlsx" }).waitFor();
    await page.selectOption("#work", "hydraulics/1.5");
    await page.getByRole("heading", { name: "hydraulics-1.5.xlsx" }).waitFor();
    await named(page, "Make the report").click();
    await named(page, name).click();
    await page.getByRole("button", { name, pressed: true }).waitFor();
    const text = await pdfText(page);
    assert.match(text, /Выполнил\(а\)\s+<img src=x> Вторая/);
    assert.match(text, /16,0/);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  },
);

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
  { viewport: { width: 360, height: 700 } },
  async (page) => {
    const works = await page
      .locator("#work optgroup option")
      .evaluateAll((options) => options.map((option) => option.value));
    const samples = fs.readdirSync(new URL("../../samples", import.meta.url), { recursive: true });
    assert.equal(works.length, samples.filter((name) => String(name).endsWith(".xlsx")).length);
    for (const work of works) {
      const [answer] = await Promise.all([page.waitForResponse("**/page/cells"), page.selectOption("#work", work)]);
      await page.getByRole("heading", { name: `${work.replace("/", "-")}.xlsx` }).waitFor();
      const inputs = (await answer.json()).sheets[0].cells.filter((cell) =>
        /required|optional|computed/.test(cell.look),
      );
      const shown = await page.evaluate(() => ({
        named: [...document.querySelectorAll("[data-cell]")].filter(
          (it) => it.labels.length || it.ariaLabel.includes("№"),
        ).length,
        legend: document.querySelectorAll(".legend").length,
        fits: document.documentElement.scrollWidth <= innerWidth,
      }));
      assert.deepEqual(shown, { named: inputs.length - 3, legend: 3, fits: true }, work);
    }
  },
);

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
const hint = (page) => page.locator("#hint").textContent();
const tinted = (page, address, use) => page.locator(`[data-cell="${address}"][data-use="${use}"]`).waitFor();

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
  await named(page, "Undo the choice").click();
  await tinted(page, "E3", "unread");
  assert.equal(await cell(page, "E3").inputValue(), "Ходики");
});

pageTest(
  "a stated value is named and a column set aside on a phone",
  { viewport: { width: 360, height: 700 }, hasTouch: true },
  async (page) => {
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
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  },
);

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

pageTest("formatting means on the page what it means on the command line, after an edit too", {}, async (page) => {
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

pageTest("a table whose runs go across grows to take a paste", {}, async (page) => {
  await page.selectOption("#work", "hydraulics/2.4");
  const row = page.locator("tr:has(th.side):has(input.required)").first().locator("input");
  await paste(row.first(), Array.from({ length: 15 }, (_, index) => index + 1).join("\t"));
  assert.equal(await row.count(), 15);
  assert.match(await row.last().getAttribute("aria-label"), /№ 15/);
  assert.equal(await row.last().inputValue(), "15");
});

pageTest("what was typed outlives a lost connection", {}, async (page) => {
  await page.selectOption("#work", "hydraulics/1.5");
  await page.getByLabel("Группа").fill("Г-1");
  await page.context().setOffline(true);
  await named(page, "Make the report").click();
  await page.getByText("The server does not answer").waitFor();
  await page.context().setOffline(false);
  const other = await page.context().newPage();
  await other.goto(usual);
  await other.getByText("Your drafts").click();
  await other.locator("#draft-list button").first().click();
  assert.equal(await other.getByLabel("Группа").inputValue(), "Г-1");
});

/** Answers the next `count` previews as a busy server does, and gives the times at which previews were asked for. */
async function beBusy(page, count) {
  const json = { format: 1, errors: [{ id: "web-busy", message: "The server is busy." }], warnings: [] };
  const times = [];
  await page.route("**/page/preview", (route) =>
    times.push(Date.now()) > count
      ? route.continue()
      : route.fulfill({ status: 503, headers: { "retry-after": "1" }, json }),
  );
  return times;
}

pageTest("a busy server is asked again when it said, with the same sheet", {}, async (page) => {
  const times = await beBusy(page, 2);
  await drop(page, "mine.csv", SHEET);
  assert.match(await pdfText(page), /16,0/);
  assert.equal(times.length, 3);
  assert.ok(times[1] - times[0] >= 1000 && times[2] - times[1] >= 1000, String(times));
});

pageTest("a server that stays busy is given up after four tries", {}, async (page) => {
  const times = await beBusy(page, 4);
  await drop(page, "mine.csv", SHEET);
  await page.getByText("The server is busy.").waitFor();
  assert.equal(times.length, 4);
  await named(page, "Make the report").click();
  assert.match(await pdfText(page), /16,0/);
});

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

function checkOnly() {
  fs.writeFileSync(path.join(folder, "token"), TOKEN);
  return serve("--check-only", "--token-file", path.join(folder, "token"));
}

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
  assert.match(textOf(await download(page, page.getByRole("link", { name: "pumps.pdf" }))), /режимов движения/i);
});

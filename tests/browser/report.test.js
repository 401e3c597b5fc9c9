// What goes into a report beside the sheet, and the files that come of it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  binary,
  cell,
  choose,
  download,
  drop,
  fitsWidth,
  folder,
  named,
  pageTest,
  pdfText,
  PHONE,
  reading,
  root,
  SHEET,
  showSample,
  textOf,
  typeRun,
} from "./harness.js";

/** The width and the height of each picture of a PDF, in pixels. */
const pictures = (pdf) =>
  [...execFileSync("pdfimages", ["-list", pdf], { encoding: "utf8" }).matchAll(/ image +(\d+) +(\d+)/g)].map(
    ([, width, height]) => `${width}×${height}`,
  );

async function photo(page, width, height) {
  const draw = ([width, height]) => {
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    canvas.getContext("2d").fillRect(10, 10, 200, 100);
    return canvas.toDataURL().split(",")[1];
  };
  return {
    name: "rig.png",
    mimeType: "image/png",
    buffer: Buffer.from(await page.evaluate(draw, [width, height]), "base64"),
  };
}

pageTest("photos with captions and added sentences reach the report, after a reload too", PHONE, async (page) => {
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await page.getByLabel("Дополнение к выводу").fill("Струйка размывалась у стенки.");
  await page.getByText("Photos and additions").click();
  await page.setInputFiles("#photo-file", [await photo(page, 400, 400), await photo(page, 3200, 1600)]);
  await page.getByLabel("Photo 2: caption").fill("Стенд #1 <b>");
  await named(page, "Delete: Photo 1").click();
  await page.locator("#photo-list img[src]").waitFor();
  await page.reload();
  await named(page, "Make the report").click();
  const pdf = await download(page, page.locator("#pdf"));
  assert.deepEqual(pictures(pdf), ["1600×800"]);
  assert.match(textOf(pdf), /Стенд #1 <b>/);
  assert.match(textOf(pdf), /Струйка размывалась у стенки\./);
  assert.ok(await fitsWidth(page));
});

pageTest("a sheet's own photo stays in the report when a cell is changed", {}, async (page) => {
  const picture = (await photo(page, 640, 480)).buffer.toString("base64");
  const text = (words) => `<table:table-cell office:value-type="string"><text:p>${words}</text:p></table:table-cell>`;
  const frame = `<table:table-cell><draw:frame svg:width="4cm" svg:height="3cm"><draw:image><office:binary-data>${picture}</office:binary-data></draw:image></draw:frame></table:table-cell>`;
  const rows = [...SHEET.split("\n").map((line) => line.split(";").map(text).join("")), frame, text("Фото: наш стенд")];
  const spaces = Object.entries({
    office: "office",
    table: "table",
    text: "text",
    draw: "drawing",
    svg: "svg-compatible",
  });
  const names = spaces.map(([short, long]) => `xmlns:${short}="urn:oasis:names:tc:opendocument:xmlns:${long}:1.0"`);
  fs.writeFileSync(
    path.join(folder, "rig.fods"),
    `<?xml version="1.0"?><office:document ${names.join(" ")} office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
    <office:body><office:spreadsheet><table:table table:name="Опыт">${rows.map((row) => `<table:table-row>${row}</table:table-row>`).join("")}
    </table:table></office:spreadsheet></office:body></office:document>`,
  );
  const office = [
    `-env:UserInstallation=file://${folder}/office`,
    "--headless",
    "--convert-to",
    "xlsx",
    "--outdir",
    folder,
  ];
  execFileSync("soffice", [...office, path.join(folder, "rig.fods")]);
  await drop(page, "rig.xlsx", fs.readFileSync(path.join(folder, "rig.xlsx")));
  assert.deepEqual(pictures(await download(page, page.locator("#pdf"))), ["640×480"]);
  await cell(page, "E4").fill("20,0");
  await page.getByLabel("Your own sentences after the conclusion").fill("Опыт повторён.");
  await named(page, "Make it anew").click();
  const pdf = await download(page, page.locator("#pdf"));
  assert.deepEqual(pictures(pdf), ["640×480"]);
  assert.match(textOf(pdf), /наш стенд[^]*Опыт повторён\.|Опыт повторён\.[^]*наш стенд/i);
});

pageTest("each format has a button, which gives the command line's file", {}, async (page) => {
  const [sample, output] = [path.join(root, "samples/hydraulics/1.5.xlsx"), path.join(folder, "formats")];
  execFileSync(binary, ["report", sample, "--format", "pdf,docx,xlsx", "-o", output]);
  await drop(page, "1.5.xlsx", fs.readFileSync(sample));
  for (const [format, name] of Object.entries({ docx: "Download for Word", xlsx: "Download for Excel" })) {
    const saved = await download(page, named(page, name));
    assert.notEqual(path.basename(saved), "1.5.xlsx");
    assert.ok(fs.readFileSync(saved).equals(fs.readFileSync(path.join(output, `1.5.${format}`))), format);
  }
});

pageTest("a report is in English from a form in either language", {}, async (page) => {
  const language = page.getByLabel("Language of the form and the report");
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await language.selectOption("en");
  await named(page, "Make the report").click();
  const text = await pdfText(page);
  assert.match(text, /16\.0\scm/);
  assert.doesNotMatch(text.split(/^\f?references$/im)[0], /[а-я]/i);

  await page.reload();
  await showSample(page, "hydraulics/1.7a");
  assert.doesNotMatch(await page.locator("#sheets").textContent(), /[а-я]/i);
  await named(page, "Add a row").first().click();
  assert.equal(await reading(page, "Re", 4).count(), 1);
  await named(page, "Clear the example's values").click();
  assert.doesNotMatch(await page.locator("#editor").innerText(), /synthetic/i);
});

// The staff's check of a group.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { download, fitsWidth, named, pageTest, PHONE, root, SHEET } from "./harness.js";

const file = (name, text) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });
const sheet = (velocity) => SHEET.replace("30,0;", `30,0;${velocity}`).replace("см/с", "см/с;Re").replace(/\n$/, ";3190\n");
const rowOf = (page, name) =>
  page.locator(".job").first().locator(".register").first().locator(`tr:has(td:nth-child(2):has-text("${name}")) td`);

async function openStaff(page) {
  await page.getByRole("link", { name: "For staff" }).click();
  await page.setInputFiles("#group [name=roster]", path.join(root, "docs/examples/group.csv"));
  await page.locator("#group summary").click();
  await page.selectOption("#group-work", "hydraulics/1.5");
}

async function mark(page) {
  const before = await page.locator(".job").count();
  await named(page, "Mark the group").click();
  await page.locator(".job:has(.register td)").nth(before).waitFor();
}

pageTest("a group's files give a register, which a later check carries on", { viewport: PHONE.viewport }, async (page) => {
  await openStaff(page);
  await named(page, "Mark the group").click();
  await page.locator("#group-empty").waitFor();
  await page.setInputFiles("#group-files", [file("Иванова.csv", sheet("16,0")), file("Петров <b>.jpg", "a photo")]);
  await page.getByText("Files chosen: 2").waitFor();
  await mark(page);
  assert.deepEqual((await rowOf(page, "Иванова").allInnerTexts()).slice(3, 5), ["100", "pass"]);
  assert.match((await rowOf(page, "Петров Борис").allInnerTexts()).join(), /not read.*Петров <b>\.jpg/);
  assert.deepEqual(await page.locator(".job a").allInnerTexts(), ["register.xlsx", "feedback.zip"]);
  assert.ok(await fitsWidth(page));
  const feedback = fs.readFileSync(await download(page, page.getByRole("link", { name: "feedback.zip" })));
  assert.ok(feedback.includes("Иванова - marked.xlsx") && feedback.includes("feedback.txt"));

  await page.setInputFiles("#group [name=register]", await download(page, page.getByRole("link", { name: "register.xlsx" })));
  await page.locator("#group").getByRole("button", { name: "Clear" }).click();
  const transfer = (text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "Петров Б.csv"));
    return transfer;
  };
  await page.dispatchEvent("#group", "drop", { dataTransfer: await page.evaluateHandle(transfer, sheet("160")) });
  await page.locator("#group-chosen", { hasText: "Петров Б.csv" }).waitFor();
  await mark(page);
  assert.equal(await rowOf(page, "Иванова").nth(3).innerText(), "100");
  assert.deepEqual((await rowOf(page, "Петров Борис").allInnerTexts()).slice(3, 5), ["50", "fail"]);
});

pageTest("Moodle's worksheet is filled in, and a file larger than a sheet may be sent", {}, async (page) => {
  await openStaff(page);
  const own = file("Анна Иванова_7_assignsubmission_file_lab.csv", sheet("16,0"));
  await page.setInputFiles("#group-files", [own, file("large.zip", Buffer.alloc(21 << 20))]);
  await page.getByText("Files chosen: 2").waitFor();
  await page.setInputFiles("#group [name=grades]", file("a.csv", "Identifier,Grade,Maximum Grade\nParticipant 7,,5.00\n"));
  await mark(page);
  assert.match(await page.locator(".job").innerText(), /archive is damaged/);
  const grades = fs.readFileSync(await download(page, page.getByRole("link", { name: "grades.csv" })), "utf8");
  assert.match(grades, /Participant 7,5\.00,5\.00/);
});

// A server that is busy, gone or hung.

import assert from "node:assert/strict";
import { choose, drop, named, pageTest, pdfText, reading, settled, SHEET, typeRun, SERVER } from "./harness.js";

pageTest("what was typed outlives a lost connection", SERVER, async (page) => {
  await page.selectOption("#work", "hydraulics/1.5");
  await page.getByLabel("Группа").fill("Г-1");
  await page.context().setOffline(true);
  await named(page, "Make the report").click();
  await page.getByText("The server does not answer").waitFor();
  await page.context().setOffline(false);
  await page.locator("#busy-retry").click();
  await page.getByText("What to put right").waitFor();
  const other = await page.context().newPage();
  await other.goto(page.url());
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

pageTest("a busy server is asked again when it said, with the same sheet", SERVER, async (page) => {
  const times = await beBusy(page, 2);
  await drop(page, "mine.csv", SHEET);
  assert.match(await pdfText(page), /16,0/);
  assert.equal(times.length, 3);
  assert.ok(times[1] - times[0] >= 1000 && times[2] - times[1] >= 1000, String(times));
});

pageTest("a server that stays busy is given up after four tries", SERVER, async (page) => {
  const times = await beBusy(page, 4);
  await drop(page, "mine.csv", SHEET);
  await page.getByText("The server is busy.").waitFor();
  assert.equal(times.length, 4);
  await page.locator("#busy-retry").click();
  assert.match(await pdfText(page), /16,0/);
});

pageTest("a request that hangs is said to, and can be cancelled or tried again", SERVER, async (page) => {
  await page.clock.install();
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await page.route("**/page/preview", () => {}, { times: 2 });
  await Promise.all([page.waitForRequest("**/page/preview"), named(page, "Make the report").click()]);
  await Promise.all([page.waitForEvent("requestfailed"), page.locator("#busy").getByText("Cancel").click()]);
  assert.ok(await page.locator("#busy").isHidden());
  await Promise.all([page.waitForRequest("**/page/preview"), named(page, "Make the report").click()]);
  await page.clock.fastForward(11_000);
  await page.getByText("This is taking longer than usual.").waitFor();
  await page.locator("#busy-retry").click();
  assert.match(await pdfText(page), /16,0/);
});

pageTest("results that cannot be computed anew are taken away", SERVER, async (page) => {
  await choose(page, "hydraulics/1.5");
  await typeRun(page);
  await settled(page);
  await page.route("**/page/live", (route) => route.abort(), { times: 1 });
  await reading(page, "Tв").fill("21");
  await settled(page);
  assert.equal(await reading(page, "υ").getAttribute("placeholder"), "");
  await named(page, "Not computed. Try again").click();
  await settled(page);
  assert.equal(await reading(page, "υ").getAttribute("placeholder"), "16,0");
});

pageTest("a page that cannot start says so, and starts when it is tried again", SERVER, async (page) => {
  await page.route("**/page/start", (route) => route.abort(), { times: 1 });
  await page.reload();
  await page.getByText("The page has not loaded.").waitFor();
  await page.locator("#start-again").click();
  await choose(page, "hydraulics/1.5");
});

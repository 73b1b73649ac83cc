// Typing, drafts, and the ways into a ballot.

import assert from "node:assert/strict";
import { HOME, ONE_FILE, eventually, field, hosted, press, scenario, shows, tabTo, upload } from "./support/app.js";
import { BallotPage, meeting, replaceDraft } from "./support/ballot-page.js";

const SMALL = meeting("lanxun", [2, "甲乙丙"]);
const focused = (page) => page.evaluate(() => document.activeElement.name || document.activeElement.textContent);

scenario("a ballot is finished by keyboard alone, with focus never under the sticky budget", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("narui", [2, "甲乙丙丁戊己庚辛"]));
  await field(page, "shares").waitFor();
  await tabTo(page, "shares");
  await page.keyboard.type("100\n150\n50");
  await ballot.reads("valid", "0");
  await tabTo(page, "核对选票");
  await tabTo(page, "1.01", "Shift+Tab");
  await tabTo(page, "核对选票");
  await page.keyboard.press("Enter");
  await eventually(() => page.evaluate(() => document.activeElement.tagName), "H1");
  await tabTo(page, "确认无误，完成选票");
  await page.keyboard.press("Enter");
  assert.deepEqual(await ballot.votes(), { 1.01: "150", 1.02: "50" });
});

scenario("an input method's composition is neither rewritten nor ended by Enter", {}, async (page, context) => {
  const ballot = await BallotPage.open(page, SMALL);
  await ballot.fill({ shares: "500万", 1.01: "400" });
  const keyboard = await context.newCDPSession(page);
  await keyboard.send("Input.imeSetComposition", { text: "wan", selectionStart: 3, selectionEnd: 3 });
  await keyboard.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter", windowsVirtualKeyCode: 229 });
  await ballot.holds({ 1.01: "400wan" });
  assert.equal(await focused(page), "1.01");
  assert.equal(await field(page, "1.01").getAttribute("aria-invalid"), "false");
  await keyboard.send("Input.insertText", { text: "万" });
  await ballot.holds({ 1.01: "400万" });
  await ballot.reads("valid", "6000000");
});

scenario("a bad amount is kept as typed, and explained once the field is left", {}, async (page) => {
  const ballot = await BallotPage.open(page, SMALL);
  await ballot.fill({ shares: "100", 1.01: "1.5" });
  await ballot.reads("unreadable", "200");
  assert.doesNotMatch(await ballot.group().innerText(), /必须是整数/);
  await page.keyboard.press("Tab");
  await shows(ballot.group(), /必须是整数/);
  await ballot.holds({ 1.01: "1.5" });
});

scenario("a draft survives a reload, apart for each round, until it is wiped", {}, async (page) => {
  const ballot = await BallotPage.open(page, SMALL);
  await ballot.fill({ shares: "1万", 1.02: "1.5万" });
  await shows(page.locator("main"), /草稿已存在/);
  await page.reload();
  await ballot.reads("valid", "5000");
  await BallotPage.open(page, { ...SMALL, round: 2 });
  await ballot.holds({ shares: "", 1.02: "" });
  await BallotPage.open(page, SMALL);
  assert.deepEqual(await ballot.finish(), { 1.02: "15000" });
  page.on("dialog", (dialog) => dialog.accept());
  await press(page, "公用设备？清除草稿");
  await ballot.holds({ shares: "", 1.02: "" });
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});

scenario("a damaged draft is reported, and the page works", {}, async (page) => {
  const ballot = await BallotPage.open(page, SMALL);
  await ballot.fill({ shares: "100" });
  await shows(page.locator("main"), /草稿已存在/);
  await page.evaluate(replaceDraft, '{"format":');
  await page.reload();
  await shows(page.locator("main"), /草稿已损坏/);
  await ballot.fill({ shares: "100", 1.01: "1" });
  await ballot.reads("valid", "199");
});

scenario("blocked storage is reported, and the page works", {}, async (page) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get: () => {
        throw new DOMException("", "SecurityError");
      },
    }),
  );
  const ballot = await BallotPage.open(page, SMALL);
  await shows(page.locator("main"), /不允许保存草稿/);
  await ballot.fill({ shares: "100", 1.01: "200" });
  assert.deepEqual(await ballot.finish(), { 1.01: "200" });
});

scenario(
  "a picked meeting file opens, offline in the one-file edition, and across a reload",
  { offline: true },
  async (page) => {
    await page.goto(ONE_FILE);
    await upload(page, "meeting-file", { "会议.json": `\uFEFF${JSON.stringify(SMALL)}` });
    const ballot = new BallotPage(page);
    await ballot.fill({ shares: "100", 1.03: "70" });
    await ballot.reads("valid", "130");
    await page.reload();
    await ballot.reads("valid", "130");
  },
);

scenario("bad links and files name their cause", {}, async (page) => {
  hosted.set("bad.json", Buffer.from(JSON.stringify({ ...SMALL, rulebok: 1 })));
  const causes = {
    "?meeting=missing.json": /missing\.json.*HTTP 404/,
    "?meeting=bad.json": /bad\.json.*没有“rulebok”这一项/,
    "?meeting=http://127.0.0.1:1/other.json": /只能打开本网站上的文件/,
    "?#m=AAAA": /链接不完整或已损坏/,
  };
  for (const [address, cause] of Object.entries(causes)) {
    await page.goto(HOME + address);
    await shows(page.locator("main"), cause);
  }
});

scenario("a program that cannot load leaves a message", {}, async (page) => {
  await page.route(/\.wasm/, (route) => route.fulfill({ body: "not Wasm" }));
  await page.goto(HOME);
  await shows(page.locator("body"), /无法载入/);
});

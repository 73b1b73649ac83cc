// The ballot in the hand: by touch, with the keyboard up, zoomed in, and under a browser's translation.

import assert from "node:assert/strict";
import fs from "node:fs";
import {
  HOME,
  clipboard,
  eventually,
  field,
  inspect,
  isInView,
  press,
  scenario,
  scrollsSideways,
  shows,
  tabTo,
  tap,
  touch,
  unfold,
  withClipboard,
  zoomed,
} from "./support/app.js";
import { BallotPage, meeting, replaceDraft } from "./support/ballot-page.js";

const KEYBOARD_UP = { ...touch, viewport: { width: 360, height: 420 } };
const controls = (within) =>
  within
    .locator("input, button, summary, select")
    .evaluateAll((all) => all.filter((it) => it.checkVisibility()).length);

for (const [seats, names] of [
  [1, "甲"],
  [2, "甲乙"],
  [3, "甲乙丙"],
  [3, "甲乙丙丁戊"],
]) {
  scenario(`at rest, ${names.length} for ${seats} seats have at most three controls each`, touch, async (page) => {
    const ballot = await BallotPage.open(page, meeting("narui", [seats, names]));
    await ballot.fill({ shares: "100" });
    const blank = await controls(ballot.group());
    await ballot.fill({ 1.01: "50" });
    assert.equal(await controls(page.locator(".candidate").first()), 5);
    await page.locator("h1").tap();
    await eventually(() => controls(page.locator(".candidate")), names.length);
    assert.ok(Math.max(blank, await controls(ballot.group())) <= 3 * names.length);
    assert.equal(await ballot.group().getByRole("checkbox").count(), 0);
  });
}

scenario("by touch at 320 px, from the home page to a finished ballot", touch, async (page) => {
  await page.goto(HOME);
  await page.getByRole("link", { name: "试填一张示例选票" }).tap();
  const ballot = new BallotPage(page);
  await field(page, "shares").tap();
  await page.keyboard.type("100");
  await tap(page, "输入“万”");
  await field(page, "1.01").tap();
  await page.keyboard.type("75");
  await tap(ballot.group(), "输入“万”");
  assert.equal(await page.evaluate(() => document.activeElement.name), "1.01", "the keyboard would go down");
  await field(page, "1.03").tap();
  await ballot.group().getByRole("button", { name: "余票投给" }).tap();
  await ballot.holds({ shares: "100万", 1.01: "75万", 1.03: "2250000" });
  assert.deepEqual((await ballot.group().locator(".share").allInnerTexts()).slice(0, 3), ["25%", "", "75%"]);
  assert.equal(await scrollsSideways(page), false);
  await tap(page, "核对选票");
  await tap(page, "确认无误，完成选票");
  assert.deepEqual(await ballot.votes(), { 1.01: "750000", 1.03: "2250000" });
  assert.equal(await scrollsSideways(page), false);
});

scenario("by keyboard at 200% zoom, with a slip mended on the way", zoomed, async (page) => {
  const ballot = await BallotPage.open(page, meeting("lanxun", [3, "甲乙丙丁戊"], [2, "己庚"]));
  await field(page, "shares").waitFor();
  await tabTo(page, "shares");
  await page.keyboard.type("100\n200\n0\n101");
  await ballot.reads("void", "0");
  await tabTo(page, "将丙改为 100 票");
  await page.keyboard.press("Enter");
  await ballot.reads("valid", "0");
  await tabTo(page, "平均分给全部 2 人");
  await page.keyboard.press("Enter");
  await tabTo(page, "1.01", "Shift+Tab");
  await tabTo(page, "核对选票");
  assert.equal(await scrollsSideways(page), false);
  await page.keyboard.press("Enter");
  await tabTo(page, "确认无误，完成选票");
  await page.keyboard.press("Enter");
  await tabTo(page, "已输入 1.01 甲");
  await page.keyboard.press("Space");
  await shows(page.locator(".leading"), /已输入 1 项，共 4 项/);
  assert.deepEqual(await ballot.votes(), { 1.01: "200", 1.03: "100", 2.01: "100", 2.02: "100" });
});

scenario(
  "evenly among all is one tap, where there is a seat for each, and is never pre-filled",
  touch,
  async (page) => {
    const ballot = await BallotPage.open(page, meeting("narui", [3, "甲乙丙"], [2, "丁戊己"]));
    await tap(page, "平均分给全部 3 人");
    await shows(ballot.group(), /请先填写持股数/);
    await ballot.fill({ shares: "1,001" });
    await ballot.reads("blank", "3003");
    assert.equal(await ballot.group("2.00").getByRole("button", { name: "平均分给全部" }).count(), 0);
    await tap(page, "平均分给全部 3 人");
    await ballot.holds({ 1.01: "1001", 1.02: "1001", 1.03: "1001", 2.01: "" });
  },
);

for (const preset of ["narui", "jianan"]) {
  scenario(`${preset}: with the keyboard up, an overvote's excess and fix are in view`, KEYBOARD_UP, async (page) => {
    const ballot = await BallotPage.open(page, meeting(preset, [3, "甲乙丙丁戊己庚辛"]));
    await ballot.fill({ shares: "100万", 1.02: "200万" });
    for (const code of ["1.01", "1.05", "1.08"]) {
      await field(page, code).tap();
      await page.keyboard.type("1000007");
      const [excess, fix] = [page.locator(".fault .sum"), page.locator(".fault .fix").first()];
      await shows(excess, /超出 7 票/);
      await eventually(() => Promise.all([field(page, code), excess, fix].map(isInView)), [true, true, true]);
      assert.doesNotMatch(await ballot.group().innerText(), /剩余/);
      await fix.tap();
      await ballot.reads("valid", "0");
      await ballot.holds({ [code]: "1000000", 1.02: "200万" });
      await field(page, code).fill("");
    }
  });
}

scenario("the budget keeps its height while the figures change", touch, async (page) => {
  const ballot = await BallotPage.open(page, meeting("lanxun", [9, "甲乙丙"]));
  const heights = new Set();
  for (const values of [{ shares: "1" }, { shares: "356406257089" }, { 1.01: "3207656313801" }, { 1.02: "5" }]) {
    await ballot.fill(values);
    heights.add((await page.locator(".budget").boundingBox()).height);
  }
  assert.equal(heights.size, 1);
});

scenario(
  "the exchange's list is copied, ticked off, and found again after a reload",
  withClipboard(touch),
  async (page) => {
    const ballot = await BallotPage.open(page, meeting("lanxun", [2, "甲乙丙"]));
    await ballot.fill({ shares: "100万", 1.01: "150万", 1.03: "50万" });
    await ballot.finish();
    const [leading, ticks] = [page.locator(".leading"), page.locator(".checklist").getByRole("checkbox")];
    await shows(leading, /^在交易所网络投票/);
    await leading.getByRole("button", { name: "1500000" }).tap();
    assert.equal(await clipboard(page), "1500000");
    await ticks.nth(0).tap();
    await ticks.nth(1).tap();
    await page.reload();
    await shows(leading, /各项都已输入.*不用输入.*1\.02 乙/s);
    await tap(page, "复制整张清单");
    assert.equal(await clipboard(page), "1.01 甲 1500000\n1.03 丙 500000\n");

    await tap(page, "返回修改");
    await ballot.fill({ 1.03: "40万" });
    await ballot.finish();
    await eventually(() => ticks.evaluateAll((all) => all.map((it) => it.checked)), [true, false]);
    await unfold(page);
    const shown = await page
      .locator("main")
      .evaluate((main) => [
        main.innerText,
        ...[...main.querySelectorAll("textarea:not([hidden])")].map((it) => it.value),
      ]);
    assert.doesNotMatch(shown.join(), /[{}]|leiji-/);
    await field(page, "file-account").fill("A000000001");
    await tap(page.locator("details", { hasText: "把选票文件交给公司" }), "复制文字");
    assert.equal(JSON.parse(await clipboard(page)).format, "leiji-ballot/1");
  },
);

scenario("the finished ballot leads with paper where the exchange cannot take it", {}, async (page) => {
  const ways = async () => [
    await page.locator(".leading > .card > h2").innerText(),
    await page.getByText("在交易所网络投票").count(),
  ];
  const ballot = await BallotPage.open(page, { ...meeting("jianan", [2, "甲乙丙"]), round: 2 });
  await ballot.fill({ shares: "100", 1.01: "50" });
  await ballot.finish();
  assert.deepEqual(await ways(), ["到会场投票，或委托他人", 0]);
  await BallotPage.open(page, meeting("jianan", [2, "甲乙丙"]));
  await ballot.fill({ shares: "100", 1.01: "50", 1.02: "50", 1.03: "50" });
  await ballot.finish();
  assert.deepEqual(await ways(), ["到会场投票，或委托他人", 1]);
  await inspect(page, "finished-paper");
});

/** As Chrome does: each text node leaves the page, and a copy in two font elements takes its place. */
function translate() {
  const [walker, nodes] = [document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), []];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  for (const node of nodes.filter((it) => it.data.trim())) {
    const outer = document.createElement("font");
    outer.appendChild(document.createElement("font")).textContent = node.data;
    node.replaceWith(outer);
  }
}

scenario("a browser's translation freezes no figure and no verdict", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("lanxun", [2, "甲乙丙"]));
  await ballot.fill({ shares: "100", 1.01: "150" });
  await shows(ballot.group(), /有效/);
  await page.evaluate(translate);
  await ballot.fill({ shares: "1000", 1.02: "1857" });
  await shows(ballot.group(), /无效.*超出 7 票.*已选 2 人.*= 2,000 票.*7%.*1,857 票.*92%/s);
  assert.doesNotMatch(await ballot.group().innerText(), /有效/);
  await page.evaluate(translate);
  await ballot.fill({ 1.02: "1800" });
  await ballot.reads("valid", "50");
  assert.doesNotMatch(await ballot.group().innerText(), /无效|超出/);
  await page.evaluate(translate);
  await press(page, "核对选票");
  await page.evaluate(translate);
  await press(page, "确认无误，完成选票");
  await page.evaluate(translate);
  await page.getByRole("checkbox").first().check();
  await shows(page.locator(".leading"), /1800.*已输入 1 项/s);
});

scenario("a draft that the first release stored opens whole", {}, async (page) => {
  const ballot = await BallotPage.open(page, { ...meeting("lanxun", [2, "甲乙丙"]), special_multiple: 2 });
  await ballot.fill({ shares: "1" });
  await shows(page.locator("main"), /草稿已存在/);
  const draft = fs.readFileSync("tests/fixtures/draft-1.json", "utf8");
  await page.evaluate(replaceDraft, draft);
  await page.reload();
  await ballot.holds({ shares: "5000", "shares-2": "1,000", special: "1000", 1.01: "0.7万", 1.03: "1," });
  await ballot.fill({ 1.03: "1" });
  await ballot.reads("valid", "6999");
  await ballot.finish();
  await ballot.holds({ name: "股东一", account: "A100000001" });
});

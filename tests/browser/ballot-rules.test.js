// What the ballot says under each rulebook.

import assert from "node:assert/strict";
import { HOME, PRESETS, field, press, scenario, shows } from "./support/app.js";
import { BallotPage, meeting } from "./support/ballot-page.js";

const OVERVOTE = {
  narui: ["void", /整张选票无效.*纳睿雷达细则第10条/s, "void"],
  jinlei: ["void", /本组投票无效.*金雷科技细则第13条/s, "valid"],
  jianan: ["needs_reconfirmation", /重新确认.*迦南智能细则第7条/s, "valid"],
  zhenyou: ["void", /本组投票无效.*震有科技细则第8条/s, "valid"],
  lanxun: ["void", /本组投票无效.*中科蓝讯细则第13条/s, "valid"],
};

for (const preset of PRESETS) {
  scenario(`${preset}: an overvote is explained, blocks finishing, and is fixed in one tap`, {}, async (page) => {
    await page.goto(`${HOME}#sample=${preset}`);
    const [ballot, [status, words, otherGroup]] = [new BallotPage(page), OVERVOTE[preset]];
    await ballot.fill({ shares: "100万", 2.01: "150万", 1.01: "2,000,000", 1.02: "１０００００１" });
    await ballot.reads(status, "0");
    await ballot.reads(otherGroup, "500000", "2.00");
    await shows(ballot.group(), /1,000,000 股 × 3 席 = 3,000,000 票（300万）.*超出 1 票/s);
    await shows(ballot.group(), words);
    await press(page, "核对选票");
    await shows(page.locator("main"), /还不能完成/);
    assert.equal(await page.getByRole("button", { name: "确认无误，完成选票" }).count(), 0);
    await press(page, "返回修改");
    await press(page, "将钱慧敏改为 1,000,000 票");
    await ballot.reads("valid", "0");
    assert.deepEqual(await ballot.finish(), { 1.01: "2000000", 1.02: "1000000", 2.01: "1500000" });
    await shows(page.locator("h1"), /还没有投出/);
  });
}

const NINE_SEATS = meeting("lanxun", [9, "甲乙丙丁戊己庚辛壬癸"]);
const LANXUN_13 = [
  ["an equal share for each of nine", Array(9).fill("100万"), "valid", "0"],
  ["all on one", ["900万"], "valid", "0"],
  ["all on one, with zeros for the others", ["900万", ...Array(9).fill("0")], "valid", "0"],
  ["spread unevenly", ["200万", "200万", "200万", "200万", "100万"], "valid", "0"],
  ["one vote after all are spent", ["900万", "1"], "void", "0"],
  ["fewer than all", ["400万", "200万"], "valid", "3000000"],
];

for (const [name, votes, status, remaining] of LANXUN_13) {
  scenario(`Lanxun 13: ${name}`, {}, async (page) => {
    const ballot = await BallotPage.open(page, NINE_SEATS);
    await ballot.fill({
      shares: "100万",
      ...Object.fromEntries(votes.map((text, at) => [NINE_SEATS.groups[0].candidates[at].code, text])),
    });
    await ballot.reads(status, remaining);
    if (status === "void") return;
    const cast = Object.values(await ballot.finish()).reduce((sum, it) => sum + Number(it), 0);
    assert.equal(cast, 9_000_000 - Number(remaining));
  });
}

scenario("Jianan caps one candidate, and warns where the exchange would void a valid ballot", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("jianan", [2, "甲乙丙"]));
  await ballot.fill({ shares: "100", 1.01: "500" });
  await ballot.reads("capped", "0");
  await ballot.fill({ 1.01: "50", 1.02: "50", 1.03: "50" });
  await ballot.reads("valid", "50");
  await ballot.finish();
  await page.getByText("在交易所网络投票").click();
  await shows(page.locator("main"), /在交易所平台上会无效/);
});

scenario("the largest real holding is exact", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("lanxun", [19, "甲乙"]));
  await ballot.fill({ shares: "356,406,257,089", 1.01: "1" });
  await ballot.reads("valid", String(356_406_257_089n * 19n - 1n));
});

scenario("accounts add up, and special shares count more only for non-independents", {}, async (page) => {
  const ballot = await BallotPage.open(page, { ...meeting("narui", [2, "甲乙"], [2, "丙丁"]), special_multiple: 5 });
  await page.getByText("有多个账户").click();
  await press(page, "再加一个账户");
  await ballot.fill({ shares: "70", "shares-2": "30", special: "10" });
  await ballot.reads("blank", "280");
  await ballot.reads("blank", "200", "2.00");
});

scenario("spending only the shares gets a hint, and the review names blank groups", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("lanxun", [3, "甲乙丙"], [2, "丁戊"]));
  await ballot.fill({ shares: "1000", 1.01: "1000" });
  await shows(ballot.group(), /每股有 3 票，您共可投 3,000 票/);
  await press(page, "核对选票");
  await shows(page.locator("main"), /其余 2,000 票视为弃权.*本组未填写，2,000 票全部视为弃权/s);
});

scenario("shortcuts never overvote, and each can be undone", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("jianan", [2, "甲乙丙"]));
  await field(page, "shares").fill("50");
  await page.getByText("选几位，平均分").click();
  for (const name of "甲乙丙") await press(page, name);
  await ballot.reads("valid", "1");
  await field(page, "1.03").focus();
  await press(page, "余票投给 丙");
  await ballot.holds({ 1.01: "33", 1.02: "33", 1.03: "34" });
  await field(page, "1.02").focus();
  await press(page, "全部投给 乙");
  await ballot.holds({ 1.01: "", 1.02: "100", 1.03: "" });
  await press(page, "清空");
  await ballot.reads("blank", "100");
  await press(page, "撤销");
  await press(page, "撤销");
  await ballot.holds({ 1.01: "33", 1.02: "33", 1.03: "34" });
});

scenario("an even split takes no more candidates than the bylaw lets a ballot mark", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("narui", [2, "甲乙丙"]));
  await field(page, "shares").fill("50");
  await page.getByText("选几位，平均分").click();
  for (const name of "甲乙丙") await press(page, name);
  await shows(ballot.group(), /已选满应选人数/);
  await ballot.holds({ 1.01: "50", 1.02: "50", 1.03: "" });
  await press(page, "甲");
  await ballot.holds({ 1.01: "", 1.02: "100", 1.03: "" });
});

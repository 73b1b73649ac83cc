// From a filled ballot to votes cast: the deadline, the shares that count, the papers, and the draft on the way.

import assert from "node:assert/strict";
import fs from "node:fs";
import { downloaded, eventually, field, inspect, press, scenario, shows, unfold } from "./support/app.js";
import { BallotPage, meeting } from "./support/ballot-page.js";
import { onPhone } from "./support/phones.js";
import { print } from "./support/printing.js";

const PAPER = JSON.parse(fs.readFileSync("tests/fixtures/meeting-3.json"));
const main = (page) => page.locator("main");
const stored = (page, text) => eventually(() => page.evaluate(() => JSON.stringify({ ...localStorage })), text);

scenario(
  "the page says so when the deadline passes, wherever the phone is",
  { timezoneId: "America/New_York" },
  async (page) => {
    await page.clock.install({ time: new Date("2027-05-20T14:58:00+08:00") });
    const ballot = await BallotPage.open(page, PAPER);
    await ballot.fill({ shares: "100", 3.01: "200" });
    await shows(page.locator(".facts"), /2027年5月13日.*9:15-15:00.*13:00-15:00.*350000.*深圳证券交易所/s);
    assert.doesNotMatch(await main(page).innerText(), /截止/);
    await page.clock.fastForward("03:00");
    await shows(main(page), /网络投票已于 2027年5月20日 15:00（北京时间）截止。会议还没有结束的/);
    await ballot.finish();
    await shows(page.locator(".leading"), /^到会场投票/);
    assert.equal(await page.getByRole("button", { name: "加入日历提醒" }).count(), 0);
    await page.clock.fastForward("10:00:00");
    await shows(main(page), /会议日期（2027年5月20日）已过/);
  },
);

scenario("a holder who has finished is told of a meeting put off, and of hours left behind", {}, async (page) => {
  await page.clock.setFixedTime(new Date("2027-05-21T10:00:00+08:00"));
  const ballot = await BallotPage.open(page, PAPER);
  await ballot.fill({ shares: "100", 3.01: "150" });
  await ballot.finish();
  const reopen = async (changes) => {
    await page.goto("about:blank");
    await BallotPage.open(page, { ...PAPER, ...changes });
    await ballot.holds({ shares: "100", 3.01: "150" });
  };
  await reopen({ date: "2027-05-24" });
  await shows(main(page), /改过的有：会议日期。.*网络投票时间与会议日期（2027年5月24日）对不上/s);
  assert.doesNotMatch(await main(page).innerText(), /截止/);
  await ballot.finish();
  await shows(page.locator(".leading"), /还有 50 票没有投出/);

  const hours = { online_from: "2027-05-24T09:15:00+08:00", online_until: "2027-05-24T15:00:00+08:00" };
  const corrected = { date: "2027-05-24", voting: { ...PAPER.voting, ...hours } };
  await reopen(corrected);
  await shows(main(page), /改过的有：网络投票时间。/);
  await ballot.finish();
  await reopen(corrected);
  assert.doesNotMatch(await main(page).innerText(), /改过|对不上/);
  await reopen({ ...corrected, title: "2027年第一次临时股东会（延期）" });
  await shows(main(page), /改过的有：公司或会议的名称。/);
});

scenario("margin shares are asked about, explained and left out", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("lanxun", [2, "甲乙丙"]));
  await page.getByText("有多个账户").click();
  await press(page, "再加一个账户");
  await ballot.fill({ shares: "600", "shares-2": "400", 1.01: "2000" });
  await ballot.finish();
  await shows(page.locator(".leading"), /按 1,000 股计算。其中如有信用账户/);
  await press(page, "返回修改");
  await page.getByLabel("其中有信用账户").check();
  await shows(page.locator(".holding"), /由券商征求您的意见后代投.*同一类别.*填上这个数才能算出票数/s);
  await press(page, "核对选票");
  await shows(main(page), /还不能完成：请先正确填写持股数/);
  await press(page, "返回修改");
  await ballot.fill({ apart: "400" });
  await shows(ballot.group(), /超出 800 票.*600 股 × 2 席 = 1,200 票/s);
  await inspect(page, "margin");
  await field(page, "1.01").focus();
  await press(page, "全部投给 甲");
  await stored(page, /1200/);
  await page.reload();
  await ballot.finish();
  await shows(page.locator(".leading"), /1\.01 甲\s+1200.*按 600 股计算，请用普通账户投/s);
});

scenario("what my votes can do is estimated beside its group, and applied to my picks", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("jianan", [2, "子丑"], [7, "甲乙丙丁戊己庚辛壬癸"]));
  const prospects = ballot.group("2.00").locator(".prospects");
  await prospects.getByText("我的票能做到什么？").click();
  await ballot.fill({ shares: "38", "expected-2": "101" });
  await shows(prospects, /可确保 2 席.*确保 3 席需要 39 股.*联手反对/s);
  assert.equal(await prospects.locator('[aria-pressed="true"]').count(), 0);
  await ballot.reads("blank", "266", "2.00");
  await prospects.getByText("不知道会来多少？").click();
  await ballot.fill({ "total-2": "125" });
  await press(prospects, "80%");
  await shows(prospects, /可确保 3 席/);
  for (const name of "乙丁戊癸") await press(prospects, name);
  await shows(prospects, /多于 3 位就不能确保/);
  await press(prospects, "丁");
  await press(prospects, "按此填入本组");
  await ballot.holds({ 2.02: "88", 2.04: "", 2.05: "88", "2.10": "88", 1.01: "" });
  await inspect(page, "prospects");
});

scenario("without the company's bylaw, no seat is called sure that half of the shares would deny", {}, async (page) => {
  const ballot = await BallotPage.open(page, { ...PAPER, groups: meeting("", [3, "甲乙丙"]).groups, proposals: [] });
  await page.getByText("我的票能做到什么？").click();
  await ballot.fill({ shares: "10", expected: "100" });
  await shows(page.locator(".prospects"), /不能确保任何一席.*确保 1 席需要 17 股.*多数公司/s);
});

scenario("a nominee's papers show what abstains, and 全部同意 takes nothing away", {}, async (page) => {
  const ballot = await BallotPage.open(page, PAPER);
  await ballot.fill({ shares: "138000", 3.01: "1", 3.02: "1", 3.03: "1" });
  await page.getByText("有多个账户").click();
  await field(page, "nominee").check();
  await press(page.locator('[data-question="1.00"]'), "分拆投票");
  await ballot.fill({ "1.00-for": "100000", "1.00-against": "20000" });
  const against = page.locator('[name="2.00"][value="against"]');
  await against.check();
  await press(page, "全部同意");
  await shows(main(page), /已经分拆的议案没有改动.*剩余 18,000 票/s);
  assert.equal(await against.isChecked(), false);
  await press(page, "恢复刚才的选择");
  await press(page, "重选");
  await press(page, "恢复刚才的选择");
  await ballot.holds({ "1.00-for": "100000" });
  assert.ok(await against.isChecked());
  await ballot.finish();
  await unfold(page);
  for (const name of ["打印表决票", "打印授权委托书"]) {
    const text = (await print(page, page.getByRole("button", { name }), `nominee-${name}`)).join("");
    assert.match(
      text,
      /示例科技股份有限公司2027年第一次临时股东会2027年5月20日.*100,00020,00018,000.*可以多于应选人数/,
    );
    assert.doesNotMatch(text, /所投人数多于应选人数/);
  }
});

scenario("a proxy form has all that it must state, and a ballot file its account", {}, async (page) => {
  const ballot = await BallotPage.open(page, { ...PAPER, company: "", title: "", date: undefined });
  await ballot.fill({ shares: "100", 3.01: "200" });
  await ballot.finish();
  await unfold(page);
  const [form] = await print(page, page.getByRole("button", { name: "打印授权委托书" }), "own-proxy-form");
  for (const part of ["股份类别", "会议名称", "会议日期", "按自己的意思表决", "法人单位印章", "签发日期", "有效期至"]) {
    assert.ok(form.includes(part), part);
  }
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await press(page, "下载选票文件");
  await shows(main(page), /请先填写证券账户/);
  await field(page, "file-account").fill("A000000001");
  assert.equal(JSON.parse(await downloaded(page, () => press(page, "下载选票文件"))).holder, "A000000001");
  assert.equal(downloads.length, 1);
});

scenario("an amount that a button wrote survives a Backspace", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("narui", [3, "甲乙丙"]));
  await ballot.fill({ shares: "250万" });
  await field(page, "1.02").focus();
  await press(page, "余票投给 乙");
  await page.keyboard.press("Backspace");
  await ballot.reads("valid", "6750000");
});

scenario("a draft follows the company's corrected ballot, but never to another candidate", {}, async (page) => {
  const file = (...names) => meeting("narui", [2, names]);
  const ballot = await BallotPage.open(page, file("王小明", "李四", "张三"));
  await ballot.fill({ shares: "100", 1.01: "150", 1.02: "50" });
  await stored(page, /"50/);
  await BallotPage.open(page, file("王晓明", "陈五", "张三"));
  await ballot.holds({ shares: "100", 1.01: "150", 1.02: "" });
  await shows(main(page), /所填不变：1\.01 王小明.*所填已去掉：1\.02 李四/s);
  await inspect(page, "corrected");
  await BallotPage.open(page, { ...file("王晓明", "陈五", "张三"), company: "另一公司" });
  await ballot.holds({ shares: "", 1.01: "" });
});

scenario("two tabs on one ballot each keep their own, until the holder chooses or wipes", {}, async (page, context) => {
  const first = await BallotPage.open(page, meeting("narui", [2, "甲乙丙"]));
  const second = new BallotPage(await onPhone(context, page.url()));
  await second.holds({ shares: "" });
  await first.fill({ shares: "100", 1.01: "200" });
  await shows(main(second.page), /200/);
  await second.fill({ shares: "70", 1.01: "", 1.02: "140" });
  await stored(second.page, /140/);
  await shows(main(page), /另一个标签页/);
  await page.reload();
  await first.holds({ shares: "100", 1.01: "200", 1.02: "" });
  await inspect(page, "other-tab");
  await press(page, "改用那一份");
  await first.holds({ shares: "70", 1.01: "", 1.02: "140" });
  page.on("dialog", (dialog) => dialog.accept());
  await press(page, "公用设备？清除草稿");
  await second.holds({ shares: "", 1.02: "" });
  await second.page.reload();
  await second.holds({ shares: "", 1.02: "" });
});

// From a company's pasted bylaw to ballots and papers that cite it.

import assert from "node:assert/strict";
import fs from "node:fs";
import { HOME, downloaded, field, inspect, laptop, press, scenario, shows, unfold, upload } from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { DeskPage, recount } from "./support/desk-page.js";
import { PreviewPage } from "./support/preview-page.js";
import { print } from "./support/printing.js";

const BYLAW = fs.readFileSync("tests/bylaws/sample.txt", "utf8");
const FIVE_COMPANIES = /纳睿|金雷|迦南|震有|蓝讯|Narui|Jinlei|Jianan|Zhenyou|Lanxun/;

/** Confirms the sheet, but for one rule that is asked singly, and calls the bylaw silent on the rest. */
async function answerAll(page) {
  const interview = page.locator(".interview");
  const row = (question) => interview.locator(".plain-rules > li").filter({ hasText: question });
  await row(/恰好一半/).waitFor();
  assert.deepEqual(
    await row(/恰好一半/)
      .locator("mark")
      .allInnerTexts(),
    ["超过", "二分之一", "以上", "含本数"],
  );
  await row(/谁可以提名独立/)
    .getByRole("checkbox")
    .check();
  await inspect(page, "bylaw-sheet");
  await interview.getByRole("button", { name: /^确认以上/ }).click();
  for (let number = 1; !(await field(page, "bylaw-name").count()); number++) {
    await shows(interview, new RegExp(`^第 ${number} 问`));
    const isDoubted = /谁可以提名独立/.test(await interview.locator("h3").innerText());
    assert.equal(await interview.locator("button.primary").count(), Number(isDoubted));
    if (isDoubted) await inspect(page, "bylaw-nominators");
    await interview.getByRole("button", { name: isDoubted ? /^确认：/ : /^细则没有规定/ }).click();
    await shows(interview, new RegExp(`^(第 ${number + 1} 问|都确认了)`));
  }
}

scenario("a pasted bylaw is confirmed, kept as a file, and cited on the ballot", laptop, async (page, context) => {
  const desk = await DeskPage.prepared(page, { rulebook: "statutory" });
  await desk.go("设置");
  await field(page, "bylaw").fill(BYLAW);
  await press(page, "读取细则");
  await answerAll(page);
  await inspect(page, "bylaw-confirmed");
  await press(page, "采用这套规则");
  await press(page, "保存设置");
  await desk.saved(/保存会议设置/);
  await inspect(page, "bylaw-adopted");
  const file = await downloaded(page, () => press(page, "下载规则文件，明年再用"));
  assert.deepEqual(JSON.parse(file), JSON.parse(fs.readFileSync("tests/fixtures/rulebook-1.json")));
  const summary = await print(page, page.getByRole("button", { name: "打印规则摘要" }), "rulebook-summary");
  assert.equal(summary.length, 1);
  assert.match(summary[0], /第十条候选人按得票多少依次当选/);

  const paper = JSON.parse(await downloaded(page, () => press(page, "下载给股东的文件")));
  const ballot = await BallotPage.open(await context.newPage(), paper);
  await ballot.fill({ shares: "600", 1.01: "1201" });
  await shows(ballot.group(), /《样本股份有限公司累积投票制实施细则》第八条/);
  await ballot.group().getByText("条文原文").first().click();
  await shows(ballot.group(), /股东所投票数超过其拥有的表决票数的/);
  await inspect(ballot.page, "ballot-own-article");
});

scenario("one wrong answer is changed alone, and an article's number afterwards", laptop, async (page, context) => {
  const desk = await DeskPage.prepared(page, { rulebook: "statutory" });
  await desk.go("设置");
  await field(page, "bylaw").fill(BYLAW);
  await press(page, "读取细则");
  await answerAll(page);
  const interview = page.locator(".interview");
  await interview.getByText("有答错的？").click();
  await inspect(page, "bylaw-answers");
  await interview.getByRole("button", { name: /^重答 .*恰好一半/ }).click();
  await shows(interview, /您刚才的回答：.*第十条/);
  await interview.getByRole("button", { name: /^细则没有规定/ }).click();
  await press(page, "采用这套规则");
  await page.getByText("逐项调整规则").click();
  await field(page, "article-overvote").fill("第八条第二款");
  await field(page, "article-overvote").blur();
  await inspect(page, "bylaw-articles");
  await press(page, "保存设置");
  await desk.saved(/保存会议设置/);
  const paper = JSON.parse(await downloaded(page, () => press(page, "下载给股东的文件")));
  assert.deepEqual([paper.rulebook.threshold ?? "none", paper.rulebook.rounds], ["none", 2]);
  const ballot = await BallotPage.open(await context.newPage(), paper);
  await ballot.fill({ shares: "600", 1.01: "1201" });
  await shows(ballot.group(), /实施细则》第八条第二款/);
});

scenario("with last year's file, no screen or document names one of the five companies", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { rulebook: "narui" });
  await desk.go("设置");
  await upload(page, "bylaw-file", { "投票规则.json": fs.readFileSync("tests/fixtures/rulebook-1.json") });
  await shows(desk.main, /样本股份有限公司累积投票制实施细则/);
  await press(page, "保存设置");
  await desk.saved(/保存会议设置/);
  await desk.record({ 股东甲: [1200, "", ""], 股东乙: [601, "", ""] });
  const isClean = async (where) => {
    await unfold(page);
    assert.doesNotMatch(await page.locator("body").innerText(), FIVE_COMPANIES, where);
  };
  for (const step of ["设置", "核查", "名册", "签到", "选票", "结果", "电子投票", "文件"]) {
    await desk.go(step);
    await isClean(step);
  }
  for (const view of await page.getByRole("button", { name: /^查看 / }).all()) {
    const before = await page.locator(".shown").innerText();
    await view.click();
    await page
      .waitForFunction((before) => document.querySelector(".shown").innerText !== before, before, { timeout: 1000 })
      .catch(() => {});
    await isClean(await view.getAttribute("aria-label"));
  }
  const preview = await PreviewPage.ofMeeting(page, "结论");
  for (const tab of ["结论", "股东", "票数", "方案", "比较", "文件"]) {
    await preview.go(tab);
    await isClean(`the preview's ${tab}`);
  }
  for (const address of ["#sample=own", "#desk/sample", "#preview/sample"]) {
    await page.goto("about:blank");
    await page.goto(HOME + address);
    await page.locator("h1").first().waitFor();
    await isClean(address);
  }
});

scenario("a rule that no setting holds is checked by hand, and again if the result changes", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { rulebook: "statutory" });
  await desk.go("设置");
  const checks = [{ check: { by_hand: "tie" }, number: "第八条", text: "同票的抽签决定。" }];
  const file = { format: "leiji-rulebook/1", rulebook: { base: "statutory", name: "样本细则" }, checks };
  await upload(page, "bylaw-file", { "规则.json": JSON.stringify(file) });
  await shows(desk.main, /样本细则/);
  await press(page, "保存设置");
  await desk.saved(/保存会议设置/);
  await desk.record({ 股东甲: [800, 400, ""] });
  await desk.go("结果");
  await shows(desk.main, /请人工核对.*第八条 同票的抽签决定/);
  await inspect(page, "desk-by-hand");
  await press(page, "已人工核对，与细则相符");
  await desk.saved(/已经人工核对/);
  assert.doesNotMatch(await desk.main.innerText(), /抽签/);
  await desk.record({ 股东乙: ["", "", 600] });
  await desk.go("结果");
  await shows(desk.main, /抽签/);
});

scenario("the lawyer's decision clears the doubt, either way", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { rulebook: "statutory" });
  await desk.record({ 股东甲: [1100, 100, ""], 股东乙: ["", "", 0], 股东丙: ["", "", 0] });
  const elected = async () =>
    recount(await desk.backup()).rounds[0].groups[0].candidates.filter((it) => it.outcome === "elected").length;
  await desk.go("结果");
  await shows(desk.main, /请见证律师确认/);
  await inspect(page, "desk-reading");
  await page.getByRole("button", { name: /^维持现在的/ }).click();
  await desk.saved(/记录见证律师的意见/);
  assert.doesNotMatch(await desk.main.innerText(), /请见证律师确认/);
  assert.equal(await elected(), 2);
  await press(page, "撤回这项意见");
  await page.getByRole("button", { name: /^改用另一种/ }).click();
  await desk.agree(/当选人/);
  await desk.saved(/记录见证律师的意见/);
  assert.equal(await elected(), 1);
});

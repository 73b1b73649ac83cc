// Proposals beside the elections, from a pasted notice to the result.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import {
  HOME,
  ONE_FILE,
  downloaded,
  eventually,
  field,
  inspect,
  laptop,
  press,
  scenario,
  shows,
  touch,
  unfold,
  upload,
} from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { withBox } from "./support/box.js";
import { DeskPage, recount } from "./support/desk-page.js";
import { issuePasses, linkOf, onPhone } from "./support/phones.js";
import { print } from "./support/printing.js";

const NOTICE = fs.readFileSync("tests/notices/shenzhen-whole.txt", "utf8");
const MEETING = JSON.parse(fs.readFileSync("tests/fixtures/meeting-2.json"));
const REGISTER =
  "证券账户,股东名称,持股数\nA000000001,示例控股有限公司,600\nA000000002,赵甲,100\nA000000003,股东丙,200\nA000000004,股东丁,90\nA000000005,股东戊,9010\n";
const ONLINE = "证券账户,议案编号,表决意见,投票时间\nA000000004,100,1,09:20:00\n";
/** With the 700 recused shares, 2.01 would pass. */
const RESULT = ["1.00 990 790 200 true", "2.01 290 90 200 false", "2.02 990 990 0 true", "3.00 990 790 0 true"];

const question = (page, code) => page.locator(`[data-question="${code}"]`);
const choose = (page, code, side) => page.locator(`input[type="radio"][name="${code}"][value="${side}"]`).check();
const isJudged = (page, code, status) => eventually(() => question(page, code).getAttribute("data-status"), status);

async function pasteNotice(page, text) {
  await field(page, "proposal-table").waitFor({ state: "attached" });
  await unfold(page);
  await field(page, "proposal-table").fill(text);
  await press(page, "填入下面各组");
}

async function finish(phone) {
  await press(phone, "核对选票");
  await press(phone, "确认无误，完成选票");
}

/** The notice, the register, the recusals that the notice states, and three holders in the room. */
async function prepared(page, home, notice = NOTICE) {
  const desk = await DeskPage.start(page, "新建会议", home);
  await pasteNotice(page, notice);
  await press(page, "无误，采用");
  await desk.saved(/取自通知：证券代码：300000.*股权登记日：2027-05-13/);
  const values = { total_shares: "1万", size: "25", continuing: "6", continuing_independent: "2" };
  for (const [name, value] of Object.entries(values)) await field(page, name).fill(value);
  await press(page, "保存设置");
  await desk.saved(/保存会议设置/);
  // The register comes days later.
  await page.reload();
  await desk.go("名册");
  await upload(page, "register-file", { "名册.csv": REGISTER });
  await press(page, "确认导入");
  await desk.saved(/导入名册/);
  await shows(desk.main, /通知写明议案 2.01 .*还没有设上/);
  await desk.go("设置");
  await shows(desk.main, /议案 2.01 须回避/);
  await press(page, "无误，采用");
  await shows(desk.main, /回避：示例控股有限公司.*只在 2.01.*回避：赵甲/s);
  await press(page, "保存设置");
  await desk.saved(/保存会议设置/);
  await desk.go("签到");
  for (const name of ["示例控股", "赵甲", "股东丙"]) await desk.checkIn(name);
  return desk;
}

/** By keyboard alone. `keys` are for the proposals, and five candidates' fields follow. */
async function keyIn(desk, name, keys, votes) {
  await field(desk.page, "search").focus();
  await desk.page.keyboard.type(`${name}\n`);
  await desk.focused("1.00");
  await desk.page.keyboard.type(`${keys}${votes.join("\n")}\n\n`);
  await desk.saved(new RegExp(`录入.*${name}`));
}

async function papersAndOnline(desk) {
  await desk.go("选票");
  await keyIn(desk, "赵甲", "a", ["100", "100", "", "100"]);
  await keyIn(desk, "股东丙", "2214", ["", "", "400", "200"]);
  await upload(desk.page, "online-details", { "网络投票.csv": ONLINE });
  await desk.agree(/2\.01\s+90/);
  await desk.saved(/导入/);
}

async function fillControllersBallot(phone) {
  await shows(question(phone, "2.01"), /回避/);
  assert.equal(await question(phone, "2.01").getByRole("radio").count(), 0);
  await press(phone, "全部同意");
  await new BallotPage(phone).fill({ 4.01: "600", 4.02: "600", 5.01: "600" });
  await finish(phone);
}

async function assertResult(desk) {
  await desk.go("结果");
  const passed = RESULT.filter((it) => it.endsWith("true")).length;
  await shows(desk.main, new RegExp(`表决 ${RESULT.length} 项，通过 ${passed} 项.*2\\.01.*未通过.*700`, "s"));
  const { proposals } = recount(await desk.backup());
  assert.deepEqual(
    proposals.map((it) => [it.code, it.base, it.for, it.against, it.passed].join(" ")),
    RESULT,
  );
  await desk.go("文件");
  await press(desk.page, "查看 公告表格");
  await shows(desk.page.locator(".shown"), /与控股股东的交易.*90\s+31\.0345\s+200\s+68\.9655/s);
}

scenario("a pasted notice goes through paper, phone and online votes, and a recusal decides", laptop, (page, context) =>
  withBox(async (box) => {
    await page.goto(box.link);
    await eventually(() => page.url(), `${box.home}#desk`);
    const desk = await prepared(page, box.home);
    await desk.go("设置");
    await inspect(page, "proposals-set-up");
    await desk.go("电子投票");
    await press(page, "本次会议使用这个票箱");
    await desk.saved(/启用票箱/);
    await issuePasses(desk, box.home);
    await press(page, "开放本轮投票");
    await shows(desk.main, /正在收票/);
    const phone = await onPhone(context, await linkOf(page, "示例控股有限公司"));
    await fillControllersBallot(phone);
    await press(phone, "提交选票");
    await shows(phone.locator("main"), /票箱已收到.*1\.00.*同意/s);
    await inspect(phone, "proposals-receipt");
    await press(page, "结束本轮并收票");
    await desk.saved(/收到/);
    await papersAndOnline(desk);
    await assertResult(desk);
    await inspect(page, "proposals-announcement");
    await desk.go("结果");
    await inspect(page, "proposals-result");
    await press(page, "投屏显示");
    await inspect(page, "proposals-projector");
  }),
);

scenario("what the notice or another candidate already says is not typed again", laptop, async (page) => {
  const desk = await prepared(page, HOME);
  await desk.go("核查");
  assert.equal(await field(page, "record_date").inputValue(), "2027-05-13");
  await field(page, "consent-4.02").fill("2027-04-20");
  await page.keyboard.press("Enter");
  await press(page, "未填的承诺日都是 2027-04-20");
  await eventually(() => field(page, "consent-5.01").inputValue(), "2027-04-20");
  await inspect(page, "proposals-checks");
  await desk.go("文件");
  assert.equal(await field(page, "short_name").inputValue(), "示例科技");
});

scenario(
  "the same meeting runs offline in the one-file edition",
  { ...laptop, offline: true },
  async (page, context) => {
    const desk = await prepared(page, ONE_FILE);
    await desk.go("文件");
    const papers = await print(page, page.getByRole("button", { name: "打印 各人的表决票" }), "proposals-papers");
    assert.match(papers.join(""), /示例控股.*1\.00.*2\.01.*回避.*4\.01.*5\.01.*赵甲/);
    await desk.go("电子投票");
    await issuePasses(desk, HOME);
    const phone = await onPhone(context, (await linkOf(page, "示例控股有限公司")).replace(HOME, ONE_FILE));
    await fillControllersBallot(phone);
    await upload(page, "signed-files", { "选票.txt": await field(phone, "signed-ballot").inputValue() });
    await desk.saved(/收到签名选票/);
    await papersAndOnline(desk);
    await field(page, "search").fill("股东戊");
    await page.keyboard.press("Enter");
    await inspect(page, "proposals-entry");
    await assertResult(desk);
  },
);

scenario(
  "with 30 questions and 19 candidates, a pass and a signed ballot are read from paper",
  laptop,
  async (page, context) => {
    const file = JSON.parse(fs.readFileSync("tests/fixtures/long-agenda.json"));
    // A rulebook of the company's own makes the pass longer still.
    file.rulebook = JSON.parse(fs.readFileSync("tests/fixtures/rulebook-1.json")).rulebook;
    await page.goto(`${HOME}#desk`);
    await upload(page, "meeting-file", { "会议.json": JSON.stringify(file) });
    const desk = new DeskPage(page);
    await desk.go("电子投票");
    await issuePasses(desk, HOME);
    // As a cheap scanner sees the sheet.
    const scanned = async (sheet) =>
      execFileSync("pdftoppm", ["-png", "-r", "200", "-l", "1"], {
        input: await sheet.pdf({ preferCSSPageSize: true }),
      });
    await print(page, page.getByRole("button", { name: "打印全部入场凭证" }), "long-slip");
    const link = execFileSync("zbarimg", ["-q", "--raw", "png:-"], { input: await scanned(page), stdio: "pipe" });
    const phone = await onPhone(context, link.toString().trim());
    await press(phone, "全部反对");
    const candidates = file.groups.flatMap((group) => group.candidates);
    await new BallotPage(phone).fill(
      Object.fromEntries(candidates.map((it, at) => [it.code, `${123456701 + 37 * at}`])),
    );
    await finish(phone);
    await shows(phone.locator("h1"), /还没有投出/);
    await field(page, "signed-files").setInputFiles({
      name: "扫描.png",
      mimeType: "image/png",
      buffer: await scanned(phone),
    });
    await desk.saved(/收到签名选票/);
    const count = recount(await desk.backup());
    assert.deepEqual(
      count.proposals.map((it) => it.against),
      Array(30).fill(file.holders[0].shares),
    );
    assert.equal(count.rounds[0].groups[0].candidates[1].votes, "123456738");
  },
);

scenario("the ballot starts blank, warns of rivals, and names what will abstain", touch, async (page) => {
  const ballot = await BallotPage.open(page, { ...MEETING, holders: [], ballots: [], online: undefined });
  await ballot.fill({ shares: "300" });
  assert.equal(await page.locator('[data-question] input[type="radio"]:checked').count(), 0);
  await shows(page.locator("main"), /还有 5 项未选/);
  await page.getByRole("button", { name: "全部同意" }).tap();
  await isJudged(page, "4.00", "backs_rivals");
  await inspect(page, "proposals-rivals");
  await choose(page, "5.00", "against");
  await isJudged(page, "4.00", "valid");
  await page.reload();
  await isJudged(page, "5.00", "valid");
  await press(page, "重选");
  await choose(page, "1.00", "against");
  await choose(page, "2.01", "for");
  await press(page, "核对选票");
  await shows(page.locator("main"), /2\.02.*4\.00.*5\.00.*弃权/s);
  await inspect(page, "proposals-review");
  await press(page, "确认无误，完成选票");
  await inspect(page, "proposals-finished");
  await unfold(page);
  await field(page, "file-account").fill("A000000001");
  const file = JSON.parse(await downloaded(page, () => press(page, "下载选票文件")));
  assert.deepEqual(
    file.choices.map((it) => `${it.code} ${it.choice}`),
    ["1.00 against", "2.01 for"],
  );
});

scenario("a nominee splits its votes, and sees what remains", {}, async (page) => {
  const ballot = await BallotPage.open(page, { ...MEETING, holders: [], ballots: [], online: undefined });
  await ballot.fill({ shares: "1000" });
  await unfold(page);
  await shows(ballot.group("3.00"), /1970年生/);
  await field(page, "nominee").check();
  await press(question(page, "1.00"), "分拆投票");
  await ballot.fill({ "1.00-for": "600", "1.00-against": "300" });
  await shows(question(page, "1.00"), /剩余 100 票/);
  await inspect(page, "proposals-split");
  await ballot.fill({ "1.00-abstain": "101" });
  await isJudged(page, "1.00", "spoilt");
});

scenario("a quick ballot is made from a notice with no election", {}, async (page) => {
  await page.goto(`${HOME}#quick`);
  await field(page, "proposal-table").fill("1.00 关于年度报告的议案 √\n2.00 关于利润分配的议案 √");
  await press(page, "读取通知");
  await press(page, "开始填票");
  await new BallotPage(page).fill({ shares: "100" });
  await press(page, "全部同意");
  await finish(page);
  await shows(page.locator("main"), /1\.00.*同意.*2\.00.*同意/s);
});

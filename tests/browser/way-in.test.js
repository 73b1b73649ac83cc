// From a notice, in whatever form the holder has it, to its ballot.

import assert from "node:assert/strict";
import fs from "node:fs";
import {
  HOME,
  ONE_FILE,
  downloaded,
  field,
  inspect,
  press,
  scenario,
  shows,
  tap,
  touch,
  upload,
} from "./support/app.js";
import { BallotPage, meeting } from "./support/ballot-page.js";
import { onPhone } from "./support/phones.js";

const NOTICE = fs.readFileSync("tests/notices/shenzhen-whole.txt", "utf8");
const CONTEST = "../shared/contest";
const BEFORE_THE_MEETING = new Date("2027-01-10T10:00:00+08:00");
const pick = (page, file) => field(page, "meeting-file").setInputFiles(file);

async function pasted(page, text) {
  await page.goto("about:blank");
  await page.goto(HOME);
  await press(page, "粘贴通知的文字");
  await field(page, "proposal-table").fill(text);
  await press(page, "读取通知");
}

scenario("on a phone, a PDF leads to the exchange's list with one confirmation", touch, async (page) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.clock.setFixedTime(BEFORE_THE_MEETING);
  await page.goto(HOME);
  await field(page, "meeting-file").waitFor();
  assert.doesNotMatch(asked.join(), /reader/);
  await pick(page, "tests/notices/shanghai.pdf");
  await shows(
    page.locator(".summary"),
    /示例江湾机电.*2027年5月20日.*4 人中选 3 人\s+孙七\s+钱文.*监事：3 人中选 2 人.*议案 3 项/s,
  );
  assert.match(asked.join(), /reader_bg\.wasm/);
  assert.doesNotMatch(await page.locator("main").innerText(), /特别决议|细则|对照通知/);
  await inspect(page, "confirming");
  await tap(page, "开始填票");

  await shows(page.locator(".facts"), /2027年5月13日.*2027年5月20日 9:15-15:00.*上海证券交易所/s);
  await new BallotPage(page).fill({ shares: "1万", 4.04: "3万", 6.02: "2万" });
  await tap(page, "核对选票");
  await shows(page.locator(".title"), /示例江湾机电.*10,000 股/s);
  await tap(page, "确认无误，完成选票");
  await page.reload();
  await shows(page.locator(".checklist"), /^4\.04 长孙明\s+30000\s+复制\s+6\.02 董青\s+20000\s+复制$/);
  await shows(page.locator(".facts"), /vote\.sseinfo\.com/);
  await inspect(page, "way-out");
  const reminder = String(await downloaded(page, () => tap(page, "加入日历提醒")));
  assert.match(
    reminder,
    /DTSTART;TZID=Asia\/Shanghai:20270520T091500\r\nDTEND;TZID=Asia\/Shanghai:20270520T150000\r\n/,
  );
});

scenario("the one-file edition reads a PDF with the network off", { offline: true }, async (page) => {
  await page.goto(ONE_FILE);
  await pick(page, "tests/notices/ten-pages.pdf");
  await shows(page.locator(".summary"), /示例远川.*8 人中选 6 人.*议案 12 项，连子议案共表决 21 项/s);
});

const skip = !fs.existsSync(CONTEST) && `there is no ${CONTEST}`;
scenario("a contest's notice is confirmed within two phone screens, as PDF or Word", { skip }, async (page) => {
  await page.clock.setFixedTime(BEFORE_THE_MEETING);
  for (const file of ["notice.pdf", "notice.docx"]) {
    await page.goto("about:blank");
    await page.goto(HOME);
    await pick(page, `${CONTEST}/${file}`);
    await shows(page.locator(".summary"), /7 人中选 5 人.*4 人中选 3 人.*议案 3 项.*362999/s);
    assert.ok((await page.evaluate(() => document.documentElement.scrollHeight)) <= 2 * page.viewportSize().height);
  }
});

scenario("a file that cannot be read gets its own cause, and the next is read", {}, async (page) => {
  const sound = fs.readFileSync("tests/notices/shanghai.pdf");
  await page.route(/reader/, (route) => route.abort());
  await page.goto(HOME);
  await upload(page, "meeting-file", { "通知.pdf": sound });
  await shows(page.locator("main"), /通知\.pdf：没能下载/);
  await upload(page, "meeting-file", { "大.pdf": Buffer.concat([sound, Buffer.alloc(45 << 20)]) });
  await shows(page.locator("main"), /大\.pdf：.*MB 的上限/);
  await page.unrouteAll();
  for (const [file, cause] of [
    [fs.readFileSync("tests/notices/scan.pdf"), /扫描/],
    [fs.readFileSync("tests/notices/password.pdf"), /密码/],
    [sound.subarray(0, 3000), /损坏|不完整/],
  ]) {
    await upload(page, "meeting-file", { "通知.pdf": file });
    await shows(page.locator(".for-holders [role=alert]"), cause);
  }
  await upload(page, "meeting-file", { "公告.txt": "示例股份有限公司\n2026年年度股东会决议公告\n1.00 关于分红的议案" });
  await shows(page.locator(".for-holders [role=alert]"), /决议公告，不是会议通知/);
  await upload(page, "meeting-file", { "通知.pdf": sound });
  await shows(page.locator(".summary"), /示例江湾机电/);
});

scenario("what a notice leaves out is asked for, and a reload loses no edit", {}, async (page) => {
  await pasted(page, "3.00\t关于选举独立董事的议案\n3.01\t张三\t√\n3.02\t李四\t√");
  await shows(page.locator("main"), /3\.00 没有写应选人数/);
  await press(page, "开始填票");
  await shows(page.getByRole("alert").filter({ hasText: "应选人数" }), /请填写/);
  await field(page, "candidates-0").fill(`${await field(page, "candidates-0").inputValue()}\n王五`);
  await inspect(page, "correcting");
  await page.reload();
  await field(page, "seats-0").fill("2");
  await press(page, "开始填票");
  const ballot = new BallotPage(page);
  await ballot.fill({ shares: "10", 3.03: "15" });
  await ballot.reads("valid", "5", "3.00");
  await shows(ballot.group("3.00"), /3.00 独立董事.*3.03 王五/s);
  await page.goBack();
  await press(page, "换一份通知");
  await ballot.holds({ "proposal-table": "3.00\t关于选举独立董事的议案\n3.01\t张三\t√\n3.02\t李四\t√" });
});

scenario("a correction keeps the filled ballot, and another notice keeps nothing of it", {}, async (page) => {
  const ballot = new BallotPage(page);
  await pasted(page, NOTICE);
  await press(page, "开始填票");
  await ballot.fill({ shares: "100", 4.02: "150", 5.01: "100" });
  await shows(page.locator("main"), /草稿已存在/);
  await page.goBack();
  await press(page, "修改");
  await field(page, "company").fill("改名科技股份有限公司");
  await field(page, "candidates-0").fill((await field(page, "candidates-0").inputValue()).replace("钱乙", "钱一"));
  await press(page, "开始填票");
  await ballot.holds({ shares: "100", 4.02: "150", 5.01: "100" });
  await shows(page.locator("main"), /改名科技.*所填不变：4\.02 钱乙 → 钱一/s);
  await ballot.fill({ 4.01: "50" });

  await pasted(page, NOTICE.slice(NOTICE.indexOf("提案编码")));
  await press(page, "开始填票");
  await ballot.holds({ shares: "", 4.02: "" });
  assert.doesNotMatch(await page.locator("main").innerText(), /科技股份/);
});

scenario("two tabs make two companies' ballots without meeting", {}, async (page, context) => {
  const other = await onPhone(context, HOME);
  await pasted(page, NOTICE);
  await pasted(other, NOTICE.replaceAll("示例科技", "样本电气"));
  await press(other, "开始填票");
  await new BallotPage(other).fill({ shares: "7" });
  await page.reload();
  await shows(page.locator(".summary"), /^示例科技/);
  await press(page, "开始填票");
  await new BallotPage(page).holds({ shares: "" });
});

scenario("ticks follow a correction, and a line that changed after its tick is pointed out", {}, async (page) => {
  const ballot = new BallotPage(page);
  await pasted(page, NOTICE);
  await press(page, "开始填票");
  await ballot.fill({ shares: "100", 4.02: "150", 5.01: "100" });
  await ballot.finish();
  for (const code of ["4.02", "5.01"]) await page.getByRole("checkbox", { name: `已输入 ${code}` }).check();
  await page.goto(`${HOME}#quick`);
  await press(page, "修改");
  await field(page, "company").fill("改名科技股份有限公司");
  await press(page, "开始填票");
  await ballot.fill({ 4.02: "", 4.01: "150" });
  await ballot.finish();
  await shows(page.locator("main"), /后来又改过的有：4\.02 钱乙。.*已输入 1 项/s);
  await press(page, "已在那边改掉");
  await page.reload();
  await shows(page.locator("main"), /^(?!.*后来又改过).*已输入 1 项/s);
});

scenario("a tab that is still on an earlier paper takes no vote from the corrected one", {}, async (page, context) => {
  const earlier = await BallotPage.open(page, meeting("narui", [2, "甲乙丙"]));
  await earlier.fill({ shares: "100", 1.01: "50" });
  await shows(page.locator("main"), /草稿已存在/);
  const corrected = await BallotPage.open(await context.newPage(), meeting("narui", [2, "甲乙丙丁"]));
  await corrected.holds({ 1.01: "50" });
  await corrected.fill({ 1.04: "150" });
  await corrected.finish();
  await earlier.fill({ 1.02: "7" });
  await earlier.reads("valid", "143");
  await corrected.page.reload();
  await shows(corrected.page.locator("main"), /填得不一样/);
  assert.deepEqual(await corrected.votes(), { 1.01: "50", 1.04: "150" });
});

scenario("a fund's products outlast a correction of the company's name", {}, async (page) => {
  const openProducts = async () => {
    await press(page, "开始填票");
    await page.getByText("有多个账户").click();
    await page.getByRole("link", { name: /多个基金或产品/ }).click();
  };
  await pasted(page, NOTICE);
  await openProducts();
  await field(page, "products").fill("一号基金\t1000");
  await new BallotPage(page).fill({ 4.01: "100" });
  await shows(page.locator("main"), /草稿已存在/);
  await page.goto(`${HOME}#quick`);
  await press(page, "修改");
  await field(page, "company").fill("改名科技股份有限公司");
  await openProducts();
  await new BallotPage(page).holds({ products: "一号基金\t1000", 4.01: "100" });
});

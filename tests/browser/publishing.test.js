// The company gives shareholders the ballot: from its PDF notice, to a page of its own and a poster.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  HOME,
  ONE_FILE,
  downloaded,
  field,
  hosted,
  inspect,
  laptop,
  press,
  scenario,
  shows,
  unfold,
  upload,
} from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { IS_RELEASE } from "./support/built.js";
import { DeskPage } from "./support/desk-page.js";
import { onPhone } from "./support/phones.js";
import { print } from "./support/printing.js";

const FACTS = /2027年5月13日.*2027年5月20日 9:15-15:00.*上海证券交易所/s;

async function prepared(page, home) {
  const desk = await DeskPage.start(page, "新建会议", home);
  await unfold(page);
  await field(page, "notice-file").setInputFiles("tests/notices/shanghai.pdf");
  await shows(page.locator(".stated"), /网络投票：2027年5月20日 9:15-15:00/);
  await press(page, "无误，采用");
  await desk.saved(/取自通知/);
  await field(page, "rulebook").selectOption({ index: 3 });
  const values = {
    company: "</title><b>示例</b>公司",
    total_shares: "1万",
    size: "9",
    continuing: "4",
    continuing_independent: "1",
    supervisors: "3",
    continuing_supervisors: "1",
  };
  for (const [name, value] of Object.entries(values)) await page.locator(`input[name="${name}"]`).fill(value);
  await press(page, "保存设置");
  await desk.saved(/保存会议设置/);
  await desk.go("名册");
  await upload(page, "register-file", { "名册.csv": "证券账户,股东名称,持股数\nA000000777,名册上的人,600\n" });
  await press(page, "确认导入");
  await desk.saved(/导入名册/);
  await desk.go("设置");
  return desk;
}

for (const [where, home] of Object.entries({ "the site": HOME, "the one-file edition": ONE_FILE })) {
  scenario(
    `a page published from ${where} opens with the network off, and from a host`,
    laptop,
    async (page, context) => {
      await prepared(page, home);
      const published = await downloaded(page, () => press(page, "下载选票网页"));
      // The quick build's programs are larger.
      if (IS_RELEASE) assert.ok(published.length <= 1_200_000, `${published.length} bytes`);
      assert.deepEqual(String(published).match(/id="\w+-wasm"/g), ['id="ballot-wasm"']);
      const inside = Buffer.from(String(published).match(/name="leiji-meeting" content="j=([\w-]+)"/)[1], "base64url");
      assert.doesNotMatch(String(inside), /holders|A000000777|名册上的人/);

      const file = path.resolve(`target/published-${home === HOME ? "site" : "edition"}.html`);
      fs.writeFileSync(file, published);
      hosted.set("vote.html", published);
      for (const address of [`${HOME}vote.html#desk`, `file://${file}`]) {
        await context.setOffline(address.startsWith("file"));
        const ballot = new BallotPage(await onPhone(context, address));
        await shows(ballot.page.locator("h1"), /^<\/title><b>示例<\/b>公司 2027/);
        await shows(ballot.page.locator(".facts"), FACTS);
        await ballot.fill({ shares: "100", 4.02: "300" });
        assert.deepEqual(await ballot.finish(), { 4.02: "300" });
      }
    },
  );
}

scenario(
  "the link and the poster carry the times, and a change calls for the page again",
  laptop,
  async (page, context) => {
    const desk = await prepared(page, HOME);
    const published = await downloaded(page, () => press(page, "下载选票网页"));
    await press(page, "打印二维码海报");
    await shows(page.locator("main"), /请先填写网页放好之后的完整网址/);
    await field(page, "published-at").fill("https://ir.example.com/vote.html");
    const poster = await print(page, page.getByRole("button", { name: "打印二维码海报" }), "poster");
    assert.equal(poster.length, 1);
    assert.match(poster[0], /扫码填写.*ir\.example\.com\/vote\.html.*9:15-15:00/);
    const picture = execFileSync("pdftoppm", ["-png", "-r", "40"], {
      input: await page.pdf({ preferCSSPageSize: true }),
    });
    assert.equal(
      String(execFileSync("zbarimg", ["-q", "--raw", "png:-"], { input: picture, stdio: "pipe" })).trim(),
      "https://ir.example.com/vote.html",
    );

    await page.getByText("投票的时间和平台").click();
    await field(page, "online-until").fill("2027-05-19T15:00");
    await page.keyboard.press("Enter");
    await shows(page.locator("main"), /结束时间应在开始时间之后/);
    assert.doesNotMatch(await desk.main.innerText(), /之后改过/);
    await field(page, "online-until").fill("2027-05-21T15:00");
    await page.keyboard.press("Enter");
    await desk.saved(/投票安排/);
    await page.reload();
    await shows(desk.main, /选票在上次下载网页之后改过/);
    await field(page, "site").fill(HOME);
    await unfold(page);
    await inspect(page, "publishing");
    const phone = await onPhone(context, await field(page, "ballot-link").inputValue());
    await shows(phone.locator(".facts"), /2027年5月13日.*9:15 至 2027年5月21日 15:00/s);

    // A page that will not open where it was sent can be picked on the home page.
    await phone.goto(HOME);
    await upload(phone, "meeting-file", { "vote.html": published });
    await shows(phone.locator(".facts"), FACTS);
  },
);

scenario("a page is never published with less than the screen shows", laptop, async (page, context) => {
  const desk = await prepared(page, HOME);
  const publish = async () => hosted.set("again.html", await downloaded(page, () => press(page, "下载选票网页")));
  await publish();
  const holder = new BallotPage(await onPhone(context, `${HOME}again.html`));
  await holder.fill({ shares: "100", 4.02: "300" });
  await holder.finish();

  await field(page, "company").fill("更正股份有限公司");
  await field(page, "date").fill("2027-05-24");
  await press(page, "下载选票网页");
  await shows(page.getByRole("alert").filter({ hasText: "未保存" }), /请先点“保存设置”/);
  await field(page, "date").fill("2027-05-20");
  await press(page, "保存设置");
  await desk.saved(/保存会议设置/);
  await page.getByText("投票的时间和平台").click();
  await field(page, "voting-code").fill("738999");
  await publish();
  await holder.page.reload();
  await shows(holder.page.locator("main"), /更正股份.*公司或会议的名称、投票代码或平台.*738999/s);
  await holder.holds({ shares: "100", 4.02: "300" });

  await field(page, "date").fill("2027-05-24");
  await press(page, "保存设置");
  await shows(desk.main, /网络投票时间与会议日期（2027年5月24日）对不上/);
});

scenario("the desk reads a bylaw, and the preview a notice, from PDF", laptop, async (page) => {
  await DeskPage.start(page);
  await field(page, "bylaw-file").setInputFiles("tests/bylaws/sample.pdf");
  await shows(page.locator(".interview"), /^原文写得明确的/);
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto(`${HOME}#preview`);
  await page.locator(".own-set-up").waitFor();
  await field(page, "notice-file").setInputFiles("tests/notices/shanghai.pdf");
  await shows(page.locator("main"), /非独立董事 \d 选 \d、独立董事 \d 选 \d、监事 \d 选 \d/);
});

// The preview of a meeting at the desk, which follows that meeting and leaves it alone.

import assert from "node:assert/strict";
import { HOME, field, inspect, laptop, press, scenario, shows, upload } from "./support/app.js";
import { DeskPage, REGISTER, recount } from "./support/desk-page.js";
import { PreviewPage } from "./support/preview-page.js";

scenario("the recorded ballots give the count's totals, and the count is left alone", laptop, async (page) => {
  const desk = await DeskPage.start(page, "用示例会议试一试");
  const before = recount(await desk.backup());
  const preview = await PreviewPage.ofMeeting(page, "股东");
  await preview.says(/示例成长股权投资基金.*其余股东/s);
  await press(page, "带入已录入的选票");
  await preview.says(/已带入/);
  await preview.go("票数");
  const counted = before.rounds[0].groups.flatMap((group) => group.candidates);
  await preview.totals(counted.map((it) => BigInt(it.votes).toLocaleString("en")));
  await preview.leave();
  assert.deepEqual(recount(await desk.backup()), before);
});

scenario("a scenario follows changes made in another tab, and travels in the backup", laptop, async (page, context) => {
  const desk = await DeskPage.prepared(page, { present: [] });
  const other = await context.newPage();
  await other.goto(page.url());
  const preview = await PreviewPage.ofMeeting(other, "票数");
  await preview.cell("股东丁 1.01").fill("9000");
  await preview.cell("股东丁 1.03").fill("9000");
  await preview.elected(["1.01", "1.03"]);
  await preview.go("文件");
  await shows(other.locator(".instructions"), /股东丁\s+18,000\s+9,000\s+9,000\s+0/);

  await desk.go("名册");
  await upload(page, "register-file", { "名册.csv": REGISTER.replace("9000", "8900") });
  await press(page, "确认导入");
  await desk.agree(/./);
  await shows(other.locator(".slips"), /股东丁.*超出 200 票/);
  assert.equal(await other.getByRole("button", { name: "打印投票指示" }).count(), 0);
  await press(page, "撤销");
  await desk.agree(/./);
  await desk.go("核查");
  await page.getByRole("group", { name: "1.03 丙" }).getByRole("button", { name: /^退选/ }).click();
  await shows(other.locator(".changed"), /股东丁：1\.03 丙 已退选/);
  await shows(other.locator(".instructions"), /已退选/);
  await inspect(other, "preview-changed");
  await press(other, "按现在的会议更新");
  await shows(other.locator(".instructions"), /股东丁\s+18,000\s+9,000\s+9,000$/m);
  await preview.leave();

  const backup = await desk.backup();
  await page.goto(`${HOME}#desk`);
  await upload(page, "meeting-file", { "备份.json": backup });
  const restored = await PreviewPage.ofMeeting(page, "票数");
  await restored.totals(["9,000", "0"]);
});

scenario("a preview takes its meeting's new rules, and says that the election then fails", laptop, async (page) => {
  const desk = await DeskPage.prepared(page);
  await desk.record({ 股东甲: [1200, "", ""] });
  const preview = await PreviewPage.ofMeeting(page, "股东");
  await press(page, "带入已录入的选票");
  await preview.says(/已带入/);
  await preview.go("票数");
  await preview.elected(["1.01"]);
  await preview.leave();
  await desk.go("设置");
  const rulebook = { base: "statutory", name: "样本细则", threshold: "over_half", fails_at_half: true };
  await upload(page, "bylaw-file", {
    "规则.json": JSON.stringify({ format: "leiji-rulebook/1", rulebook, checks: [] }),
  });
  await shows(desk.main, /样本细则/);
  await press(page, "保存设置");
  await desk.agree(/./);
  await desk.saved(/保存会议设置/);
  await PreviewPage.ofMeeting(page, "票数");
  await shows(preview.headline, /董事选举失败，无人就任/);
  await preview.elected([]);
  await inspect(page, "preview-failed");
});

scenario("a recusal outlasts every stance, and a proposal's margin follows them", laptop, async (page) => {
  await DeskPage.start(page, "用示例会议试一试");
  await PreviewPage.ofMeeting(page, "议案");
  const result = page.locator(".leaned").filter({ hasText: "关联交易" });
  const recused = (await result.innerText()).match(/回避 [\d,]+ 票/)[0];
  await field(page, "stance-5.00-1").selectOption({ label: "假设回避" });
  await field(page, "stance-5.00-1").selectOption({ label: "同意" });
  await shows(result, new RegExp(`未通过.*${recused}.*还差 [\\d,]+ 票`, "s"));
  const blocs = await field(page, "bloc").locator("option").count();
  for (let at = 1; at < blocs; at++) {
    await field(page, "bloc").selectOption(String(at));
    await page.getByRole("button", { name: /^全部同意/ }).click();
  }
  await shows(result, /100\.0000.*余量/s);
  await field(page, `stance-5.00-${blocs}`).selectOption({ label: "按比例" });
  await field(page, `stance-5.00-${blocs}-for`).fill("80");
  await page.keyboard.press("Enter");
  await shows(result, /同意 [\d,]+（9\d\.\d+%）/);
  assert.equal(await field(page, `stance-5.00-${blocs}-against`).inputValue(), "20");
});

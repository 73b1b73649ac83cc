// A slip at the desk changes nothing unasked, and loses nothing.

import assert from "node:assert/strict";
import { HOME, PHONE, eventually, field, inspect, laptop, press, scenario, shows } from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { DeskPage, REGISTER } from "./support/desk-page.js";

const present = async (desk) =>
  JSON.parse(await desk.backup())
    .holders.filter((it) => it.present)
    .map((it) => it.name);

scenario("saving an unchanged set-up, and a double click on 签到, do no harm", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { present: [] });
  await desk.go("设置");
  await press(page, "保存设置");
  await desk.go("签到");
  await page.getByRole("button", { name: "签到 股东甲", exact: true }).dblclick({ delay: 150 });
  await desk.saved(/签到：股东甲/);
  assert.deepEqual(await present(desk), ["股东甲"]);
  await press(page, "取消签到 股东甲");
  await shows(page.getByRole("dialog"), /股东甲.*不再计入/);
});

scenario("an edit that swaps the winners shows before and after, and can be declined", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { rulebook: "lanxun" });
  await desk.record({ 股东甲: [650, 550, ""], 股东乙: ["", "", 520] });
  await desk.go("名册");
  await press(page, "修改 股东甲");
  await field(page, "holder-restricted").fill("1");
  await press(page, "保存股东");
  await shows(page.getByRole("dialog"), /当选人\s+=甲、<b>乙<\/b>\s+丙.*股东甲.*第 1 号选票，1.00\s+有效\s+无效/s);
  await inspect(page, "desk-effects");
  await press(page.getByRole("dialog"), "取消");
  assert.equal(JSON.parse(await desk.backup()).holders[0].restricted, undefined);
  await press(page, "保存股东");
  await desk.agree(/当选人/);
  await desk.saved(/无表决权股份：0 → 1/);
  await desk.go("设置");
  await field(page, "candidates-0").fill("丙\n<b>乙</b>\n=甲");
  await press(page, "保存设置");
  await shows(page.getByRole("dialog"), /=甲的得票\s+0 票\s+520 票.*丙的得票\s+520 票\s+0 票/s);
});

scenario("Enter checks in nobody where a name with a space in it also matches", laptop, async (page) => {
  const register = `${REGISTER}A000000005,王芳菲,0\nA000000006,王\u3000芳,0\n`;
  const desk = await DeskPage.prepared(page, { register, present: [] });
  await field(page, "search").fill("王芳");
  await page.keyboard.press("Enter");
  await eventually(() => page.locator(".found strong").allTextContents(), ["王\u3000芳", "王芳菲"]);
  assert.deepEqual(await present(desk), []);
});

scenario("a half-keyed paper is still there after Back, and is given up only on a yes", laptop, async (page) => {
  const desk = await DeskPage.prepared(page);
  await desk.go("选票");
  await press(page, "录入 股东甲");
  await field(page, "1.01").fill("700");
  await page.goBack();
  await shows(desk.main, /录到一半/);
  await page.getByRole("link", { name: "全部会议" }).click();
  await page.getByRole("link", { name: "示例公司 股东会" }).click();
  await desk.go("选票");
  await eventually(() => field(page, "1.01").inputValue(), "700");
  await press(page, "不保存，返回");
  await desk.agree(/将丢失/);
  await press(page, "录入 股东甲");
  await eventually(() => field(page, "1.01").inputValue(), "");
});

scenario("a code scanned at an open question is kept, and does not answer it", laptop, async (page, context) => {
  const desk = await DeskPage.prepared(page);
  await desk.record({ 股东甲: [1200, "", ""] });
  await desk.go("电子投票");
  await field(page, "site").fill(HOME);
  await press(page, "给已签到的股东发放");
  const codes = [];
  for (const name of ["股东甲", "股东乙"]) {
    await press(page, `链接 ${name}`);
    await page.getByLabel(`${name}的链接`).waitFor();
    const phone = await context.newPage();
    await phone.setViewportSize(PHONE);
    await phone.goto(await field(page, "pass-link").inputValue());
    await new BallotPage(phone).fill({ 1.02: "600" });
    await press(phone, "核对选票");
    await press(phone, "确认无误，完成选票");
    codes.push((await phone.locator("textarea").first().inputValue()).match(/leiji1\.\S+/)[0]);
    await phone.close();
  }
  await field(page, "scanner").fill(codes[0]);
  await page.keyboard.press("Enter");
  await shows(page.getByRole("dialog"), /股东甲.*重复投票/s);
  await page.keyboard.type(`${codes[1]}\n`);
  await desk.agree(/股东甲.*重复投票/s);
  await desk.saved(/收到签名选票：股东乙/);
  assert.deepEqual(
    JSON.parse(await desk.backup()).ballots.map((it) => it.holder.slice(-1)),
    ["1", "1", "2"],
  );
});

// A secretary's untidy files, through the desk to the right result.

import assert from "node:assert/strict";
import { eventually, field, inspect, laptop, press, scenario, shows, unfold, upload } from "./support/app.js";
import { DeskPage, recount } from "./support/desk-page.js";

const votes = async (desk) => recount(await desk.backup()).rounds[0].groups[0].candidates.map((it) => Number(it.votes));
const ONLINE = "网络投票明细\n单位：万票\n证券账户,议案编号,投票数,投票时间,来源\n";

scenario("a register in two files, and an interim online file followed by the final one", laptop, async (page) => {
  const register =
    "编制单位：示例公司,总股本：1万股\n序号,股东名称,证券账户,持股数量,,\n,,,无限售,限售,合计\n1,股东甲,A000000001,600,0,600\n2,股东丁,A000000004（信用）,5000,0,5000\n";
  const desk = await DeskPage.prepared(page, { register, present: ["股东甲"] });
  await desk.go("名册");
  await upload(page, "register-file", {
    "限售.csv": "限售股名册\n账号,姓名,持股数（万股）,电话\nA000000004,股东丁,0.4,SAMPLE\n",
  });
  await shows(desk.main, /共 4,000 股.*股数的单位：万股.*没有读入的.*第 1 行：表头以上.*第 4 列“电话”/s);
  await inspect(page, "desk-register-notes");
  await press(page, "追加到现有名册");
  await desk.agree(/1 名股东两边都有/);
  await desk.record({ 股东甲: [1200, "", ""] });
  await unfold(page);
  const interim = `${ONLINE}A000000004,2.00,同意,9:15,APP\nA000000004,1.02,0.8,12月31日 上午9:30,APP\n`;
  await upload(page, "online-details", { "中午.csv": interim });
  await shows(
    page.getByRole("dialog"),
    /1 名股东，持有表决权股份 9,000 股。文件的单位是万票.*1.02 <b>乙<\/b>\s+8,000\s+8,000/s,
  );
  await desk.agree(/第 4 行：议案 2.00.*第 5 列“来源”/s);
  await desk.saved(/导入 1 张/);
  await upload(page, "online-details", { "最终.csv": `${interim}A000000004,1.03,1,9:31,APP\n` });
  await shows(page.getByRole("dialog"), /8,000\s+0.*10,000\s+10,000.*将补全/s);
  await inspect(page, "desk-import-question");
  await desk.agree(/将补全/);
  await desk.saved(/补全 1 张/);
  assert.deepEqual(await votes(desk), [1200, 8000, 10000]);
});

scenario("a table with unknown headings is read once its columns are chosen", laptop, async (page) => {
  const desk = await DeskPage.prepared(page);
  await desk.go("选票");
  await unfold(page);
  await upload(page, "online-details", { "明细.csv": "ZH,BH,SL\nA000000004,1.02,1.8\nA000000004,5.01,0.7\n" });
  await shows(desk.main, /找不到“证券账户”一列/);
  for (const [column, label] of ["证券账户", "议案编号", "投票数"].entries())
    await field(page, `ballot-column-0-${column}`).selectOption({ label });
  await field(page, "votes-unit").selectOption({ label: "万票" });
  await press(page, "按以上选择重新读取");
  await shows(desk.main, /第 3 行：编号 5.01/);
  await field(page, "other-5.01").check();
  await inspect(page, "desk-ballot-columns");
  await press(page, "按以上选择重新读取");
  await desk.agree(/18,000.*议案 5.01/s);
  await desk.saved(/导入 1 张/);
  assert.deepEqual(await votes(desk), [0, 18000, 0]);
});

scenario("the result waits until the order of repeated votes is known", laptop, async (page) => {
  const desk = await DeskPage.prepared(page);
  await desk.record({ 股东甲: [1200, "", ""], 股东乙: [600, "", ""], 股东丙: ["", "", ""] });
  await unfold(page);
  await upload(page, "online-details", {
    "明细.csv": "证券账户,议案编号,投票数,投票时间\nA000000001,1.02,1200,\nA000000002,1.03,600,下午2:50\n",
  });
  await desk.agree(/股东甲.*不能证明哪一张在先.*股东乙.*不能证明/s);
  await shows(page.locator("nav"), /2 人先后待确认.*暂定/s);
  await inspect(page, "desk-order");
  assert.deepEqual(
    recount(await desk.backup()).warnings.map((it) => it.id),
    ["order_unknown", "order_unknown"],
  );
  await field(page, "onsite-time").fill("14:30");
  await page.keyboard.press("Enter");
  await shows(page.locator("nav"), /1 人先后待确认/);
  await field(page, "onsite-time").fill("15:00");
  await page.keyboard.press("Enter");
  await press(page.getByRole("dialog"), "取消");
  await eventually(() => field(page, "onsite-time").inputValue(), "14:30:00");
  assert.equal(await page.getByRole("dialog").count(), 0);
  await press(page, "这张在先 股东甲 第 5 号");
  await desk.agree(/当选人\s+=甲\s+=甲、<b>乙<\/b>/);
  await shows(page.locator("nav"), /已得出/);
  await page.reload();
  await eventually(() => field(page, "onsite-time").inputValue(), "14:30:00");
  assert.deepEqual([await votes(desk), recount(await desk.backup()).warnings], [[600, 1200, 0], []]);
  await inspect(page, "desk-order-confirmed");
});

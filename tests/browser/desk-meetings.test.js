// A meeting under each rulebook, through the screens to its announcement.

import assert from "node:assert/strict";
import fs from "node:fs";
import { ONE_FILE, downloaded, field, laptop, press, scenario, shows } from "./support/app.js";
import { DeskPage, recount } from "./support/desk-page.js";

/** Checks the announcement, and that `leiji count` on the backup has the same figures. */
async function announces(desk, expected) {
  assert.deepEqual(await desk.announced(), expected);
  const count = recount(await desk.backup());
  const candidates = count.rounds.flatMap((round) => round.groups.flatMap((group) => group.candidates));
  const row = (it) =>
    `${it.code} ${it.name} ${Number(it.votes).toLocaleString("en")} ${it.percent} ${it.outcome === "elected" ? "是" : "否"}`;
  assert.deepEqual(candidates.map(row), expected);
  return count;
}

scenario("zhenyou: a tie goes to a runoff with new entitlements", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { rulebook: "zhenyou" });
  await desk.record({ 股东甲: [700, 500, ""], 股东乙: ["", "", 600], 股东丙: [100, 100, ""] });
  await desk.go("结果");
  await shows(desk.main, /同票待定/);
  await desk.openRound(2);
  await shows(desk.main, /股东甲\s+600\s+600/);
  await desk.record({ 股东甲: [600, ""], 股东乙: ["", 300], 股东丙: ["", 100] });
  const round1 = ["1.01 =甲 800 80.0000 是", "1.02 <b>乙</b> 600 60.0000 否", "1.03 丙 600 60.0000 否"];
  await announces(desk, [...round1, "1.02 <b>乙</b> 600 60.0000 是", "1.03 丙 400 40.0000 否"]);
});

scenario("jinlei: a seat is filled in the third round", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { rulebook: "jinlei" });
  await desk.record({ 股东甲: [1200, "", ""], 股东乙: ["", 300, 300], 股东丙: ["", 200, ""] });
  await desk.openRound(2);
  await desk.record({ 股东甲: [601, ""], 股东乙: ["", 300], 股东丙: [100, ""] });
  await desk.openRound(3);
  await desk.record({ 股东甲: [600, ""], 股东乙: ["", 300], 股东丙: ["", ""] });
  await announces(desk, [
    ...["1.01 =甲 1,200 120.0000 是", "1.02 <b>乙</b> 500 50.0000 否", "1.03 丙 300 30.0000 否"],
    ...["1.02 <b>乙</b> 100 10.0000 否", "1.03 丙 300 30.0000 否"],
    ...["1.02 <b>乙</b> 600 60.0000 是", "1.03 丙 300 30.0000 否"],
  ]);
});

scenario("jianan: one holder reconfirms, one refuses, and one is capped", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { rulebook: "jianan" });
  await desk.record({ 股东甲: [700, 700, ""], 股东乙: ["", 400, 400], 股东丙: ["", "", 999] });
  await shows(page.locator("nav"), /2 张待确认.*暂定/s);
  await press(page, "股东拒绝 股东乙");
  await desk.saved(/拒绝/);
  await press(page, "股东重新确认 股东甲");
  await field(page, "1.02").fill("500");
  await press(page, "保存这张选票");
  await desk.saved(/重新确认第 1 号/);
  const count = await announces(desk, [
    "1.01 =甲 700 70.0000 是",
    "1.02 <b>乙</b> 500 50.0000 是",
    "1.03 丙 200 20.0000 否",
  ]);
  assert.deepEqual(
    count.rounds[0].groups[0].exceptions.map((it) => it.status),
    ["superseded", "void", "capped"],
  );
  assert.equal(count.provisional, false);
});

scenario("narui: the large holder slips twice, and the new board is deferred", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { rulebook: "narui", size: 3, continuing: 1 });
  await desk.record({ 股东甲: [400, 400, 400], 股东乙: [600, "", ""], 股东丙: ["", 200, ""] });
  await desk.openRound(2);
  await desk.record({ 股东甲: [1200, ""], 股东乙: ["", 300], 股东丙: [100, ""] });
  const round1 = ["1.01 =甲 600 60.0000 是", "1.02 <b>乙</b> 200 20.0000 否", "1.03 丙 0 0.0000 否"];
  const count = await announces(desk, [...round1, "1.02 <b>乙</b> 100 10.0000 否", "1.03 丙 300 30.0000 否"]);
  assert.equal(count.office_deferred, true);
  await shows(page.locator(".shown"), new RegExp(`2027年2月28日.*${count.conclusions[0].zh}`, "s"));
});

scenario(
  "lanxun: from file:// with no network, from a GBK register, to the .docx and .xlsx",
  { ...laptop, offline: true },
  async (page) => {
    const register = fs.readFileSync("tests/registers/excel-gbk-title-footer.csv");
    const desk = await DeskPage.prepared(page, {
      rulebook: "lanxun",
      home: ONE_FILE,
      register,
      total: "5,487,906,621",
      present: ["示例控股", "王喆"],
    });
    await desk.record({ 示例控股: ["54亿", "54亿", ""], 王喆: ["", "", 200] });
    await page.reload();
    await announces(desk, [
      "1.01 =甲 5,400,000,000 100.0000 是",
      "1.02 <b>乙</b> 5,400,000,000 100.0000 是",
      "1.03 丙 200 0.0000 否",
    ]);
    for (const [kind, part] of [
      ["Word", "word/document.xml"],
      ["Excel", "xl/workbook.xml"],
    ]) {
      assert.ok((await downloaded(page, () => press(page, `${kind} 公告表格`))).includes(part));
    }
    assert.doesNotMatch((await desk.backup()).toString(), /SAMPLE-(ID|TEL)/);
  },
);

// The preview's grid, its answer, and a bloc's voting instructions.

import assert from "node:assert/strict";
import {
  clipboard,
  downloaded,
  eventually,
  field,
  inspect,
  isInView,
  laptop,
  paste,
  press,
  scenario,
  scrollsSideways,
  shows,
  tabTo,
  tap,
  touch,
  unfold,
  withClipboard,
  zoomed,
} from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { PreviewPage } from "./support/preview-page.js";
import { print } from "./support/printing.js";

const SAMPLE = [
  "控股股东|42,000,000|100|42,000,000|42,000,000|42,000,000||",
  "基金|12,000,000|100||||36,000,000|",
  "公众股东|46,000,000|10|3,000,000|2,400,000|1,200,000|4,800,000|2,400,000",
];

scenario("the sample opens with its answer, every bloc, and the totals", laptop, async (page) => {
  const preview = await PreviewPage.open(page);
  await preview.has(SAMPLE);
  await shows(preview.sentence, /3 人全部当选.*候选人 C，余量 2,399,999 票.*升到 33.908%/);
  await preview.totals(["45,000,000", "44,400,000", "43,200,000", "40,800,000", "2,400,000"]);
  await shows(page.locator(".grid tfoot"), /出席 58,600,000 股.*至少 29,300,001 票/s);
  assert.deepEqual(await Promise.all([page.locator(".answer"), page.locator(".grid tfoot")].map(isInView)), [
    true,
    true,
  ]);
  await preview.cell("公众股东 出席率").fill("20");
  await shows(preview.sentence, /不能全部当选.*候选人 C（差 1,200,001 票）/);
  await field(page, "slate").selectOption({ label: "基金" });
  await shows(preview.sentence, /1 人全部当选.*候选人 D/);
  await unfold(page);
  await inspect(page, "preview-sample");
});

scenario("arrows, Enter, Escape and undo work as in a spreadsheet", laptop, async (page) => {
  const preview = await PreviewPage.open(page);
  await tabTo(page, "控股股东 1.01 候选人 A");
  await preview.keys("ArrowRight", "ArrowDown");
  await preview.isAt("基金 1.02");
  await page.keyboard.type("7\n");
  await preview.isAt("公众股东 1.02");
  await shows(page.locator(".grid tbody .judged").nth(1), /无效\s*超出 7/);
  await shows(page.locator(".answer"), /基金.*超出 7 票/);
  await page.keyboard.type("99");
  await preview.keys("Escape", "Shift+Enter", "Control+ArrowLeft");
  await preview.isAt("第 2 行的名称");
  await preview.has(SAMPLE.with(1, "基金|12,000,000|100||7||36,000,000|"));
  await preview.keys("Control+Z");
  await preview.has(SAMPLE);
  await preview.cell("基金 1.04").focus();
  await preview.keys("F2", "ArrowLeft");
  await preview.isAt("基金 1.04");
  await preview.keys("ArrowUp", "Shift+ArrowLeft", "Shift+ArrowDown", "Delete");
  await preview.totals(["45,000,000", "44,400,000", "1,200,000", "4,800,000", "2,400,000"]);
});

scenario(
  "cells go to Excel and come back, and a paste that does not fit changes nothing",
  withClipboard(laptop),
  async (page) => {
    const preview = await PreviewPage.open(page);
    await preview.cell("控股股东 1.03").focus();
    await preview.keys("Shift+ArrowRight", "Shift+ArrowDown", "Control+C");
    assert.equal((await clipboard(page)).replaceAll("\r", ""), "42000000\t\n\t36000000\n");
    await preview.cell("控股股东 1.04").focus();
    await paste(page, "1\t2\t3\r\n");
    await shows(page.locator(".votes-card"), /没有粘贴/);
    await preview.has(SAMPLE);

    await press(page, "复制整张表");
    const edited = (await clipboard(page)).replace("\t36000000\t", "\t30000000\t");
    await preview.cell("基金 1.01").focus();
    await paste(page, edited);
    await preview.totals(["45,000,000", "44,400,000", "43,200,000", "34,800,000", "2,400,000"]);
    await paste(page, "股东名称\t持股数（万股）\t候选人 E（万票）\r\n<b>甲</b>\t1.5\t4\r\n合计\t1.5\t4\r\n");
    await preview.has(["<b>甲</b>|15,000|100|||||40,000"]);
    assert.equal(await page.locator("main b").count(), 0);
    await press(page, "撤销上一步");
    await press(page, "撤销上一步");
    await preview.has(SAMPLE);
  },
);

scenario(
  "among 50 blocs and 20 candidates, the totals and the cell in hand stay in view",
  withClipboard(laptop),
  async (page) => {
    const preview = await PreviewPage.open(page);
    await page.getByText("席位、候选人与规则").click();
    await field(page, "candidates-0").fill(Array.from({ length: 20 }, (_, at) => `候选${at + 1}`).join("\n"));
    await press(page, "按此预演");
    await page.getByText("席位、候选人与规则").click();
    await preview.cell("第 1 行").focus();
    await paste(page, Array.from({ length: 50 }, (_, at) => `股东${at + 1}号\t${1000 + at}`).join("\n"));
    await page.locator(".grid").evaluate((grid) => grid.scrollIntoView());
    for (const [key, cell] of [
      ["Control+ArrowRight", "股东1号 1.20"],
      ["Control+ArrowDown", "股东50号 1.20"],
      ["Control+ArrowLeft", "第 50 行"],
      ["Control+ArrowUp", "第 1 行"],
    ]) {
      await preview.keys(key);
      await preview.isAt(cell);
      const pinned = [preview.cell(cell), page.locator(".grid .total th"), page.locator(".chosen .judged")];
      await eventually(() => Promise.all(pinned.map(isInView)), [true, true, true]);
    }
    assert.equal(await scrollsSideways(page), false);
  },
);

scenario(
  "a plan for four of three seats becomes valid ballots, printed and exported",
  withClipboard(laptop),
  async (page) => {
    await PreviewPage.open(page);
    const instructions = page.locator(".instructions");
    await page.getByText("成员名单（3 位）").click();
    await press(page, "添加成员");
    await field(page, "member-name-1").focus();
    await paste(page, "股东名称\t证券账户\t持股数（万股）\n=家族信托\tA000000009\t100\n");
    await new BallotPage(page).holds({ shares: "43,000,000" });
    await new BallotPage(page).fill({ 1.01: "4200万", 1.02: "4200万", 1.03: "4200万", 1.04: "300万" });
    await shows(instructions, /合计\s+129,000,000\s+42,000,000\s+42,000,000\s+42,000,000\s+3,000,000\s+0/);
    const rows = await instructions
      .locator("tbody tr")
      .evaluateAll((all) =>
        all.map((row) => [...row.cells].slice(1).map((it) => Number(it.textContent.replaceAll(",", "")))),
      );
    assert.equal(rows.length, 5);
    for (const [entitlement, ...rest] of rows.slice(0, -1)) {
      const votes = rest.slice(0, -1).filter(Boolean);
      assert.ok(votes.length <= 3 && votes.reduce((sum, it) => sum + it) === entitlement, votes.join());
    }
    const pages = await print(page, page.getByRole("button", { name: "打印投票指示" }), "instructions");
    assert.equal(pages.length, 5);
    assert.match(pages[4], /投票指示:=家族信托.*A000000009.*1,000,000股×3席=3,000,000票.*本页不是选票/);
    assert.ok((await downloaded(page, () => press(page, "指示存为 Excel"))).includes("xl/workbook.xml"));
    assert.ok((await downloaded(page, () => press(page, "指示存为 Word"))).includes("word/document.xml"));

    // The largest member must then use all its votes, and can mark only three.
    await new BallotPage(page).fill({ 1.01: "2580万", 1.02: "2580万", 1.03: "2580万", 1.04: "2580万", 1.05: "2580万" });
    await shows(instructions, /方案投给了 5 人，而每张选票最多投 3 人.*怎么分都凑不出/);
    await shows(page.locator(".chosen .judged"), /分不开/);
    assert.equal(await page.getByRole("button", { name: "打印投票指示" }).count(), 0);
    await page.reload();
    await shows(page.locator("main"), /成员名单（4 位）/);
  },
);

scenario("by touch at 320 px, the preview shows one bloc at a time", touch, async (page) => {
  const [preview, ballot] = [await PreviewPage.open(page), new BallotPage(page)];
  assert.equal(await page.locator(".grid").count(), 0);
  await tap(page, "基金");
  await ballot.holds({ "bloc-name": "基金", 1.04: "36,000,000" });
  await field(page, "shares").fill("1500");
  await tap(page.locator(".one-bloc"), "输入“万”");
  await field(page, "1.04").tap();
  await ballot.holds({ 1.04: "45,000,000" });
  await shows(page.locator(".winners"), /候选人 D、候选人 A、候选人 B$/);
  assert.equal(await isInView(page.locator(".winners")), true);
  await shows(preview.sentence, /不能全部当选/);
  await tap(page, "再加一方");
  await eventually(() => page.evaluate(() => document.activeElement.name), "bloc-name");
  assert.equal(await scrollsSideways(page), false);
});

scenario("by keyboard at 200% zoom, a bloc's votes are changed and its instructions reached", zoomed, async (page) => {
  const preview = await PreviewPage.open(page);
  await tabTo(page, "1.03");
  await page.keyboard.type("3000万");
  await shows(preview.sentence, /不能全部当选/);
  await tabTo(page, "打印投票指示");
  await shows(page.locator(".instructions"), /合计.*30,000,000\s+12,000,000/s);
  assert.equal(await scrollsSideways(page), false);
});

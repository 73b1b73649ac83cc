// The preview's grid, and a bloc's members.

import assert from "node:assert/strict";
import fs from "node:fs";
import {
  clipboard,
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
  withClipboard,
  zoomed,
} from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { PreviewPage } from "./support/preview-page.js";

const COLUMNS = [
  "控股股东|42,000,000|100|4200万|4200万|4200万||",
  "基金|18,000,000|100|||||",
  "公众股东|40,000,000|10|||||",
];

/** Three seats, under a bylaw that voids an overvote. The controller has two members. */
async function grid(page, edit = () => {}) {
  const stored = JSON.parse(fs.readFileSync("tests/fixtures/preview-2.json", "utf8"));
  delete stored.current.blocs[1].leanings;
  stored.current.blocs[0].members[1].nominee = false;
  edit(stored.current);
  const preview = await PreviewPage.open(page, { stored: JSON.stringify(stored) });
  await preview.go("票数");
  return preview;
}

scenario("arrows, Enter, Escape and undo work as in a spreadsheet", laptop, async (page) => {
  const preview = await grid(page);
  await tabTo(page, "控股股东 1.01 候选人 A");
  await preview.keys("ArrowRight", "ArrowDown");
  await preview.isAt("基金 1.02");
  await page.keyboard.type("100%\n7\n");
  await preview.isAt("基金 1.04");
  await shows(page.locator(".chosen .standing"), /无效\s*超出 7/);
  await shows(page.locator(".slips"), /基金.*超出 7 票/);
  await inspect(page, "preview-grid");
  await page.keyboard.type("99");
  await preview.keys("Escape", "Control+ArrowUp");
  await preview.isAt("第 2 方的名称");
  await preview.has(COLUMNS.with(1, "基金|18,000,000|100||100%|7||"));
  await preview.keys("Control+Z");
  await preview.totals(["42,000,000", "96,000,000", "42,000,000", "0", "0"]);
  await preview.cell("基金 1.04").focus();
  await press(page, "全部给此人");
  await preview.keys("F2", "Backspace", "ArrowLeft");
  await preview.isAt("基金 1.04");
  await preview.keys("ArrowUp", "Shift+ArrowLeft", "Shift+ArrowUp", "Delete");
  await preview.totals(["42,000,000", "0", "0", "5,400,000", "0"]);
  for (const turnout of ["0", "50"]) await preview.cell("基金 出席率").fill(turnout);
  await preview.totals(["42,000,000", "0", "0", "2,700,000", "0"]);
});

scenario(
  "cells go to Excel and come back, and a paste that does not fit changes nothing",
  withClipboard(laptop),
  async (page) => {
    const preview = await grid(page);
    await preview.cell("控股股东 1.03").focus();
    await preview.keys("Shift+ArrowRight", "Shift+ArrowDown", "Control+C");
    assert.equal((await clipboard(page)).replaceAll("\r", ""), "42000000\t\n\t\n");
    await preview.cell("控股股东 1.04").focus();
    await paste(page, "1\r\n2\r\n3\r\n");
    await preview.says(/没有粘贴/);
    await preview.has(COLUMNS);

    await press(page, "复制整张表");
    const edited = (await clipboard(page)).replace("候选人 D\t\t", "候选人 D\t\t30000000");
    await preview.cell("基金 1.01").focus();
    await paste(page, edited);
    await preview.totals(["42,000,000", "42,000,000", "42,000,000", "30,000,000", "0"]);
    await paste(page, "股东名称\t持股数（万股）\t候选人 E（万票）\r\n<b>甲</b>\t1.5\t4\r\n合计\t1.5\t4\r\n");
    await preview.has(["<b>甲</b>|15,000|100|||||40,000"]);
    assert.equal(await page.locator("main b").count(), 0);
    await preview.undo();
    await preview.undo();
    await preview.has(COLUMNS);
  },
);

scenario(
  "13 candidates with 11-digit figures are in view at 1366 × 768, among 50 blocs",
  { viewport: { width: 1366, height: 768 } },
  async (page) => {
    const preview = await grid(page, (current) => {
      const codes = Array.from({ length: 13 }, (_, at) => `1.${String(at + 1).padStart(2, "0")}`);
      Object.assign(current.notice.groups[0], {
        seats: 9,
        candidates: codes.map((code) => ({ code, name: "欧阳示例" })),
      });
      current.notice.board = { size: 9 };
      const votes = Object.fromEntries(codes.slice(0, 9).map((code) => [code, "10,468,217,716"]));
      const bloc = (at) => ({
        ...current.blocs[1],
        name: `股东${at + 1}号`,
        shares: at ? "1万" : "10,468,217,716",
        votes: at ? {} : votes,
      });
      current.blocs = Array.from({ length: 50 }, (_, at) => bloc(at));
    });
    await shows(page.locator(".grid .vote .total").first(), /^10,468,217,716$/);
    const shown = [
      ...(await page.locator(".pinned .vote, .chosen input").all()),
      page.locator(".cell-bar"),
      preview.headline,
    ];
    assert.deepEqual(await Promise.all(shown.map(isInView)), Array(13 + 16 + 2).fill(true));
    const cut = (all) => all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.outerHTML);
    assert.deepEqual(await page.locator(".pinned .vote, .pinned .label, .chosen > *").evaluateAll(cut), []);
    await preview.cell("第 1 方").focus();
    for (const [key, cell] of [
      ["Control+ArrowDown", "股东1号 1.13"],
      ["Control+ArrowRight", "股东50号 1.13"],
      ["Control+ArrowUp", "第 50 方"],
      ["Control+ArrowLeft", "第 1 方"],
    ]) {
      await preview.keys(key);
      await preview.isAt(cell);
      const pinned = [preview.cell(cell), page.locator(".pinned .vote").last(), page.locator(".chosen .standing")];
      await eventually(() => Promise.all(pinned.map(isInView)), [true, true, true]);
    }
    assert.equal(await scrollsSideways(page), false);
  },
);

scenario(
  "a plan for four of three seats becomes valid ballots, and one that cannot is refused",
  withClipboard(laptop),
  async (page) => {
    const preview = await grid(page);
    const instructions = page.locator(".instructions");
    await preview.go("股东");
    await page.getByText("成员名单（2 位）").click();
    await press(page, "添加成员");
    await field(page, "member-name-1").focus();
    await paste(page, "股东名称\t证券账户\t持股数（万股）\n=家族信托\tA000000009\t100\n");
    await preview.go("票数");
    await new BallotPage(page).holds({ shares: "43,000,000" });
    await new BallotPage(page).fill({ 1.04: "300万" });
    await preview.go("文件");
    await shows(instructions, /合计\s+129,000,000\s+42,000,000\s+42,000,000\s+42,000,000\s+3,000,000\s+0/);
    const figures = (all) =>
      all.map((row) => [...row.cells].slice(1).map((it) => Number(it.textContent.replaceAll(",", ""))));
    const rows = await instructions.locator("tbody tr").evaluateAll(figures);
    assert.equal(rows.length, 4);
    for (const [entitlement, ...rest] of rows.slice(0, -1)) {
      const votes = rest.slice(0, -1).filter(Boolean);
      assert.ok(votes.length <= 3 && votes.reduce((sum, it) => sum + it) === entitlement, votes.join());
    }

    // The largest member must then use all its votes, and can mark only three.
    await preview.go("票数");
    await new BallotPage(page).fill({ 1.01: "20%", 1.02: "20%", 1.03: "20%", 1.04: "20%", 1.05: "20%" });
    await shows(page.locator(".chosen .standing"), /分不开/);
    await preview.elected([]);
    await preview.go("文件");
    await shows(instructions, /方案投给了 5 人，而每张选票最多投 3 人.*怎么分都凑不出/);
    assert.equal(await page.getByRole("button", { name: "打印投票指示" }).count(), 0);
  },
);

scenario("by touch at 320 px, the grid shows one bloc at a time", touch, async (page) => {
  const preview = await grid(page);
  await field(page, "bloc").selectOption({ label: "基金" });
  await eventually(() => page.locator(".lane:visible .name").inputValue(), "基金");
  await field(page, "1.04").tap();
  await page.keyboard.type("5000");
  await tap(page, "输入“万”");
  await preview.totals(["42,000,000", "42,000,000", "42,000,000", "50,000,000", "0"]);
  await eventually(() => Promise.all([field(page, "1.04"), page.locator(".cell-bar")].map(isInView)), [true, true]);
  await tap(page, "再加一方");
  await preview.isAt("第 4 方的名称");
  assert.equal(await scrollsSideways(page), false);
});

scenario("by keyboard at 200% zoom, a bloc's votes are changed and its instructions reached", zoomed, async (page) => {
  await grid(page);
  await tabTo(page, "1.03");
  await page.keyboard.type("3000万");
  await tabTo(page, "文件", "Shift+Tab");
  await page.keyboard.press("Enter");
  await tabTo(page, "打印投票指示");
  await shows(page.locator(".instructions"), /合计.*30,000,000\s+12,000,000/s);
  assert.equal(await scrollsSideways(page), false);
});

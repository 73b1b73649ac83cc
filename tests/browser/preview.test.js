// The preview.

import assert from "node:assert/strict";
import fs from "node:fs";
import { HOME, ONE_FILE, downloaded, field, inspect, laptop, press, scenario, shows, upload } from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { DeskPage, recount } from "./support/desk-page.js";
import { PreviewPage } from "./support/preview-page.js";
import { print, printedPages } from "./support/printing.js";

const RELEASED = fs.readFileSync("tests/fixtures/preview-1.json", "utf8");
/** Blocs of 42, 18 and 40 million shares, with no votes yet. */
const BLANK = JSON.stringify({ ...JSON.parse(RELEASED), kept: [] });
const elected = (page, names) => new PreviewPage(page).elected(names);

/** The controller backs A, B and C; the fund then takes its sure seat for E. */
async function contest(page, home) {
  const preview = await PreviewPage.open(page, { home, stored: BLANK });
  await new BallotPage(page).fill({ 1.01: "4400万", 1.02: "4200万", 1.03: "4000万" });
  await elected(page, ["候选人 A", "候选人 B", "候选人 C"]);
  await press(page, "保存当前方案");
  await preview.choose("基金");
  await shows(page.locator(".advice"), /可确保 1 席：只投 1 人，每人 54,000,000 票/);
  await press(page, "候选人 E");
  await press(page, "确保当选：候选人 E");
  await elected(page, ["候选人 E", "候选人 A", "候选人 B"]);
}

scenario("scenarios that the first release stored open whole", laptop, async (page) => {
  const preview = await PreviewPage.open(page, { stored: RELEASED });
  const rows = ["控股股东|42,000,000|100|||||", "基金|18,000,000|100|||||", "公众股东|40,000,000|10|||||"];
  await preview.has(rows);
  await press(page, "载入 方案 1");
  await preview.has(rows.with(1, "基金|18,000,000|100||||5400万|"));
  await preview.elected(["候选人 D"]);
});

scenario(
  "offline in the one-file edition, the minority finds its sure seat and wins it",
  { ...laptop, offline: true },
  async (page) => {
    await contest(page, ONE_FILE);
    await shows(page.locator(".outcome"), /54,000,000.*余量 13,999,999.*候选人 C.*差 2,000,001/s);
    await page.locator(".timeline").scrollIntoViewIfNeeded();
    await shows(
      page.locator("figure", { has: page.locator(".timeline") }),
      /74.0741\s+13,333,334\s+1\s+候选人 A、候选人 B、候选人 E/,
    );
    await field(page, "turnout").fill("70");
    await elected(page, ["候选人 A", "候选人 B", "候选人 C"]);
    await page.reload();
    await new PreviewPage(page).choose("基金");
    await new BallotPage(page).holds({ turnout: "70", 1.05: "37,800,000" });
  },
);

scenario("the best reply is applied, and an overvote shows as a void ballot", laptop, async (page) => {
  const preview = await PreviewPage.open(page, { stored: BLANK });
  await preview.choose("基金");
  await field(page, "1.05").fill("5400万");
  await preview.choose("控股股东");
  for (const name of ["C", "A", "B"]) await press(page, `候选人 ${name}`);
  await press(page, "按这个分法投");
  await elected(page, ["候选人 A", "候选人 C", "候选人 E"]);
  await field(page, "1.02").fill("1");
  await elected(page, ["候选人 E"]);
  await shows(page.locator(".outcome"), /就缺额再次投票.*控股股东：.*超出 1 票/s);
});

scenario("scenarios are compared, printed and exported as a preview", laptop, async (page) => {
  await contest(page, HOME);
  const compared = page.locator(".compared");
  await compared.scrollIntoViewIfNeeded();
  await shows(compared, /方案 1\s+当前.*候选人 E\s+未当选\s+0\s+当选\s+54,000,000/s);
  await inspect(page, "preview");
  assert.match((await printedPages(page, "preview-screen")).join(""), /投票预演.*54,000,000.*13,333,334/);
  await field(page, "comparison").selectOption("1");
  assert.match(
    (await print(page, page.getByRole("button", { name: "打印", exact: true }), "preview-rulebooks"))[0],
    /投票预演.*不是计票结果.*纳睿雷达.*中科蓝讯/,
  );
  assert.ok((await downloaded(page, () => press(page, "导出 Excel"))).includes("xl/workbook.xml"));
  await press(page, "载入 方案 1");
  await elected(page, ["候选人 A", "候选人 B", "候选人 C"]);
});

scenario("seats and candidates can be changed", laptop, async (page) => {
  await PreviewPage.open(page, { stored: BLANK });
  await page.getByText("席位、候选人与规则").click();
  await field(page, "seats-0").fill("5");
  await field(page, "candidates-0").fill("张三\n李四");
  await press(page, "按此预演");
  await new BallotPage(page).reads("blank", "210000000");
  await shows(page.locator(".outcome"), /张三.*李四/s);
});

scenario("a preview of a meeting offers its largest holders, and leaves its count alone", laptop, async (page) => {
  await page.goto(HOME);
  await page.getByRole("link", { name: "试算一场示例会议" }).click();
  const [desk, preview] = [new DeskPage(page), new PreviewPage(page)];
  const before = recount(await desk.backup());
  await page.getByRole("link", { name: "投票预演" }).click();
  await preview.choose("示例成长股权投资基金");
  await preview.choose("其余股东");
  await page.locator('.grid input[aria-label^="控股股东"][aria-label$="孙志刚"]').focus();
  await press(page, "全部给此人");
  await elected(page, ["孙志刚"]);
  await press(page, "带入已录入的选票");
  const counted = before.rounds[0].groups.flatMap((group) => group.candidates);
  await preview.totals(counted.map((it) => BigInt(it.votes).toLocaleString("en")));
  await page.getByRole("link", { name: "返回计票台" }).click();
  assert.deepEqual(recount(await desk.backup()), before);
});

scenario(
  "a preview says when its meeting has taken other rules, and that the election then fails",
  laptop,
  async (page) => {
    const desk = await DeskPage.prepared(page);
    await desk.record({ 股东甲: [1200, "", ""] });
    await page.getByRole("link", { name: "投票预演" }).click();
    await press(page, "带入已录入的选票");
    await elected(page, ["=甲"]);
    await page.getByRole("link", { name: "返回计票台" }).click();
    await desk.go("设置");
    const rulebook = { base: "statutory", name: "样本细则", threshold: "over_half", fails_at_half: true };
    await upload(page, "bylaw-file", {
      "规则.json": JSON.stringify({ format: "leiji-rulebook/1", rulebook, checks: [] }),
    });
    await shows(desk.main, /样本细则/);
    await press(page, "保存设置");
    await desk.agree(/./);
    await desk.saved(/保存会议设置/);
    await page.getByRole("link", { name: "投票预演" }).click();
    await shows(page.locator("main"), /与会议现在的规则（.*样本细则.*）不同/);
    await inspect(page, "preview-other-rules");
    await press(page, "改用会议的规则");
    await shows(new PreviewPage(page).sentence, /董事选举失败，无人就任/);
    await shows(page.locator(".grid tfoot"), /当选 0 \/ 2.*选举失败，不就任/s);
    await elected(page, []);
    await inspect(page, "preview-failed");
  },
);

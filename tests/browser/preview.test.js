// The preview: its start, its answer, its plans and its papers.

import assert from "node:assert/strict";
import fs from "node:fs";
import {
  HOME,
  ONE_FILE,
  downloaded,
  eventually,
  field,
  inspect,
  laptop,
  paste,
  press,
  scenario,
  shows,
  unfold,
  upload,
  withClipboard,
} from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { PreviewPage } from "./support/preview-page.js";
import { print, printedPages } from "./support/printing.js";

const CONTEST = "../shared/contest";
const RELEASED = fs.readFileSync("tests/fixtures/preview-1.json", "utf8");
const button = (page, name) => page.getByRole("button", { name });

scenario(
  "a contest goes from its files to the memo in at most 40 actions, offline in the one-file edition",
  { ...laptop, offline: true, skip: !fs.existsSync(CONTEST) && `${CONTEST} is not here` },
  async (page) => {
    let actions = 0;
    const act = (action) => {
      actions++;
      return action;
    };
    const preview = new PreviewPage(page);
    await page.goto(ONE_FILE);
    await act(page.getByRole("link", { name: "投票预演" }).click());
    await act(field(page, "notice-file").setInputFiles(`${CONTEST}/notice.pdf`));
    await preview.says(/非独立董事 7 选 5、独立董事 4 选 3、非累积投票议案 3 项/);
    await act(field(page, "bylaw-file").setInputFiles(`${CONTEST}/bylaw.pdf`));
    await act(button(page, /^确认以上/).click());
    for (let number = 1; !(await field(page, "bylaw-name").count()); number++) {
      await shows(page.locator(".interview"), new RegExp(`^第 ${number} 问`));
      await act(button(page, /^细则没有规定/).click());
      await shows(page.locator(".interview"), new RegExp(`^(第 ${number + 1} 问|都确认了)`));
    }
    await act(press(page, "采用这套规则"));
    await act(field(page, "register-file").setInputFiles(`${CONTEST}/register.xlsx`));
    await act(press(page, "确认导入"));
    await preview.says(/3,838 名股东，共 400,000,000 股。其中 3,000,000 股没有表决权/);
    await act(field(page, "size").fill("9"));
    await act(press(page, "下一步：组成各方"));
    for (const [holders, slate] of [
      [["苏州恒澜控股", "陈国梁", "苏州恒聚", "陈思远", "王丽芬"], "每组前几位"],
      [["上海砺石投资管理有限公司 ", "砺石远航"], "别人名单之外的"],
    ]) {
      for (const name of holders)
        await act(
          page
            .getByRole("checkbox", { name: new RegExp(name) })
            .first()
            .check(),
        );
      await act(press(page, "组成一方"));
      await act(press(page, slate));
    }
    await act(preview.go("议案"));
    await act(button(page, /^全部同意 苏州恒澜/).click());
    await act(field(page, "stance-2.00-1").selectOption({ label: "假设回避" }));
    await act(button(page, /^全部反对 上海砺石/).click());
    await act(preview.go("结论"));
    await preview.says(/没有一席是稳的.*第一轮 5 人同票，争 3 席/s);
    await act(press(page, "采用稳妥方案"));
    await act(preview.go("文件"));
    const memo = await act(print(page, button(page, "打印备忘录"), "contest-memo"));
    assert.ok(actions <= 40, `${actions} actions`);
    assert.ok(memo.length <= 2);
    // 136,000,000 shares and five seats give four candidates 170,000,000 each. 212,500,000 shares are present.
    assert.match(memo.join(""), /名单8人,当选6人.*至少106,250,001票.*4\.01陈国梁170,000,000170,000,000当选稳/);
    assert.match(memo.join(""), /1\.00.*64\.0000未通过还差5,666,667票.*2\.00.*0\.0000未通过还差38,250,001票/);
    assert.doesNotMatch(memo.join(""), /示例|还没有设全/);
    const pages = await print(page, button(page, "打印投票指示"), "contest-instructions");
    assert.equal(pages.length, 5);
    assert.match(pages[0], /苏州恒澜控股集团.*回避,不投.*陈国梁110,000,000/);
  },
);

scenario("the sample answers the chairman, takes plans and undoes them, and leaves nothing", laptop, async (page) => {
  const preview = await PreviewPage.sample(page);
  await shows(preview.headline, /^控股股东的名单 8 人，当选 5 人；远山投资 3 席。投一轮，选举完成。$/);
  await shows(page.locator(".turn"), /刚低于 2\.8441% 时，我方变为 6 席/);
  await inspect(page, "preview-answer");
  await press(page, "按 2.844% 试算");
  await shows(preview.headline, /当选 6 人/);
  await shows(page.locator(".turn"), /达到 2\.8441% 时，我方变为 5 席/);
  await preview.undo();
  await preview.go("方案");
  await inspect(page, "preview-plans");
  await button(page, /^采用 3\.00 稳妥/).click();
  await shows(preview.headline, /名单 8 人，当选 6 人/);
  await preview.undo();
  await button(page, /^试算 3\.00 对手阻击赵明远/).click();
  await preview.go("结论");
  await shows(page.locator(".prospects li").first(), /赵明远.*同票/s);
  await field(page, "ours").selectOption({ label: "远山投资" });
  await shows(preview.headline, /^远山投资的名单 3 人/);
  for (const [tab, name] of Object.entries({ 股东: "holders", 议案: "proposals", 文件: "papers" })) {
    await preview.go(tab);
    await unfold(page);
    await inspect(page, `preview-${name}`);
  }
  await page.getByRole("link", { name: /用自己的数据/ }).click();
  await preview.says(/一、会议通知/);
  await inspect(page, "preview-start");
  assert.doesNotMatch(await preview.main.innerText(), /示例科技/);
  assert.deepEqual(await page.evaluate(() => Object.keys(localStorage)), []);
});

scenario("Ctrl+P prints the memo as it is now, whatever was printed before", laptop, async (page) => {
  const preview = await PreviewPage.sample(page, "文件");
  const pages = await print(page, button(page, "打印投票指示"), "instructions");
  assert.deepEqual(
    pages.map((text) => text.match(/0800\d{6}/g)?.every((it, _, all) => it === all[0])),
    [true, true, true, true],
  );
  for (const name of ["备忘录存为 Word", "指示存为 Word", "单独存为 Word 赵明远"])
    assert.ok((await downloaded(page, () => press(page, name))).includes("word/document.xml"));
  for (const name of ["全部数字存为 Excel", "指示存为 Excel"])
    assert.ok((await downloaded(page, () => press(page, name))).includes("xl/workbook.xml"));
  assert.match((await printedPages(page, "memo")).join(""), /投票预演备忘录.*当选5人.*非累积投票议案.*假设/);
  await preview.go("结论");
  await press(page, "采用稳妥方案");
  await shows(preview.headline, /当选 6 人/);
  assert.match((await printedPages(page, "memo-safe")).join(""), /当选6人/);
});

scenario(
  "an empty start takes a pasted list, goes to a second round, and is saved as a file",
  withClipboard(laptop),
  async (page) => {
    page.on("dialog", (dialog) => dialog.accept());
    const preview = await PreviewPage.open(page);
    await page.getByText("从空白开始").click();
    await field(page, "seats-0").fill("3");
    await field(page, "candidates-0").fill("甲\n乙\n丙\n丁\n戊");
    await press(page, "按此预演");
    await field(page, "rulebook").selectOption("1");
    await page.getByText("或粘贴主要股东的名单").click();
    await field(page, "holder-list").focus();
    await paste(page, "大股东\t600\n<b>基金</b>\t400\n");
    await press(page, "读取名单");
    await field(page, "size").fill("2");
    await preview.keys("Enter");
    await preview.says(/不能少于这次应选的 3 名董事/);
    await field(page, "size").fill("5");
    await press(page, "下一步：组成各方");
    await page.getByRole("checkbox", { name: /大股东/ }).check();
    await press(page, "组成一方");
    for (const name of ["甲", "丙", "乙"]) await press(page, name);
    await preview.go("票数");
    await new BallotPage(page).fill({ 1.01: "100%", 1.02: "", 1.03: "" });
    await preview.cell("其余股东 出席率").fill("100");
    await shows(preview.headline, /名单 3 人，当选 3 人。投 2 轮，选举完成/);
    await press(page, "第 2 轮");
    await preview.has(["大股东|600|100|599|600||", "其余股东|400|100||||"]);
    await preview.cell("大股东 1.02").fill("");
    await shows(preview.headline, /当选 2 人/);
    await inspect(page, "preview-second-round");
    await preview.go("设置");
    const file = await downloaded(page, () => press(page, "存为文件"));
    await press(page, "全部清空");
    await upload(page, "preview-file", { "预演.json": file });
    await preview.says(/已打开/);
    await page.reload();
    await shows(preview.headline, /当选 2 人/);
    await preview.go("股东");
    await preview.says(/<b>基金<\/b>/);
  },
);

scenario("scenarios of the first release open whole, and are compared with their proposals", laptop, async (page) => {
  const preview = await PreviewPage.open(page, { stored: RELEASED });
  const columns = ["控股股东|42,000,000|100|||||", "基金|18,000,000|100|||||", "公众股东|40,000,000|10|||||"];
  await preview.go("票数");
  await preview.has(columns);
  await preview.go("比较");
  await shows(page.locator(".compared"), /方案 1\s+当前.*候选人 D\s+当选\s+未当选/s);
  await press(page, "载入 方案 1");
  await preview.go("票数");
  await preview.has(columns.with(1, "基金|18,000,000|100||||5400万|"));
  await preview.elected(["1.04"]);

  await PreviewPage.sample(page, "比较");
  await field(page, "comparison").selectOption("1");
  await inspect(page, "preview-compared");
  const printed = await print(page, page.getByRole("button", { name: "打印", exact: true }), "preview-rulebooks");
  assert.match(printed.join(""), /不是计票结果.*关联交易.*纳睿雷达.*中科蓝讯/);
  assert.ok((await downloaded(page, () => press(page, "导出 Excel"))).includes("xl/workbook.xml"));
});

scenario(
  "two tabs keep each other's scenarios, and a key just before a reload is kept",
  laptop,
  async (page, context) => {
    const first = await PreviewPage.open(page, { stored: RELEASED });
    const second = await PreviewPage.open(await context.newPage(), { home: HOME });
    const kept = (preview) => preview.page.locator(".rows strong").allInnerTexts();
    for (const [preview, name] of [
      [first, "甲案"],
      [second, "乙案"],
    ]) {
      await preview.go("比较");
      await field(preview.page, "scenario").fill(name);
      await press(preview.page, "保存当前方案");
    }
    for (const preview of [first, second]) await eventually(() => kept(preview), ["方案 1", "甲案", "乙案"]);
    await first.go("票数");
    await first.cell("基金 1.05").fill("77");
    await page.reload();
    await first.go("票数");
    assert.equal(await first.cell("基金 1.05").inputValue(), "77");
    assert.deepEqual(await kept(second), ["方案 1", "甲案", "乙案"]);
  },
);

// Every control of every screen, pressed once and twice, on empty, unchanged and half-filled forms.

import assert from "node:assert/strict";
import fs from "node:fs";
import { HOME, field, laptop, press, scenario, unfold } from "../browser/support/app.js";
import { BallotPage } from "../browser/support/ballot-page.js";
import { DeskPage } from "../browser/support/desk-page.js";
import { PreviewPage } from "../browser/support/preview-page.js";
import { pressEverything } from "../browser/support/pressing.js";

const SEED = process.env.SEED ?? "1";
const WAYS = ["empty", "unchanged", "half-filled"].flatMap((state) => [false, true].map((twice) => ({ state, twice })));

/** Loads the address afresh, even where only its fragment differs. */
async function load(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
  await page.locator("h1").first().waitFor();
}

/** `known` is a control that the screen is sure to have, which shows that it was the one pressed. */
function everyControl(name, known, open, back = load) {
  scenario(`every control of ${name}`, laptop, async (page, context) => {
    await context.addInitScript(() => {
      window.print = () => {};
      Element.prototype.requestFullscreen = async () => {};
    });
    page.on("dialog", (dialog) => dialog.accept());
    const pressed = [];
    for (const { state, twice } of WAYS) {
      const seed = `${SEED} ${name} ${state} ${twice ? "twice" : "once"}`;
      const screen = { open: () => open(page, state), back: (address) => back(page, address) };
      pressed.push(...(await pressEverything(page, { seed, state, twice, ...screen })));
    }
    assert.match(pressed.join("\n"), known);
  });
}

/** Within the desk, the fragment alone changes the screen. */
async function withinDesk(page, address) {
  if (!/#(desk|preview)/.test(page.url())) return load(page, address);
  await page.evaluate((address) => location.assign(address), address);
  await page
    .locator(address.includes("#desk/") ? ".step, .projector" : "h1")
    .first()
    .waitFor();
}

async function atDesk(page, step, button = "用示例会议试一试") {
  await page.goto("about:blank");
  const desk = await DeskPage.start(page, button);
  await withinDesk(page, page.url().replace(/\w+$/, step));
  return desk;
}

const STEPS = {
  setup: /保存设置/,
  check: /退选/,
  register: /保存股东/,
  attendance: /取消签到/,
  ballots: /更正/,
  result: /投屏显示/,
  documents: /公告表格/,
  passes: /scanner/,
  log: /撤销/,
  projector: /退出投屏/,
};
for (const [step, known] of Object.entries(STEPS)) {
  everyControl(`the desk's ${step}`, known, (page) => atDesk(page, step), withinDesk);
}
for (const step of ["setup", "register", "passes"]) {
  everyControl(`a new meeting's ${step}`, /下载备份/, (page) => atDesk(page, step, "新建会议"), withinDesk);
}

everyControl(
  "a paper being keyed in",
  /1\.01/,
  async (page) => {
    await atDesk(page, "ballots");
    await press(page, "录入 示例资产管理有限公司");
    await field(page, "1.01").waitFor();
  },
  withinDesk,
);

everyControl(
  "the desk with an order of voting to confirm",
  /这张在先/,
  async (page) => {
    const meeting = JSON.parse(fs.readFileSync("tests/fixtures/desk-2.json"));
    delete meeting.desk;
    await load(page, `${HOME}#desk`);
    const buffer = Buffer.from(JSON.stringify(meeting));
    await field(page, "meeting-file").setInputFiles({ name: "会议.json", mimeType: "text/plain", buffer });
    await new DeskPage(page).go("选票");
    await page.getByText("须确认哪一张在先").waitFor();
  },
  withinDesk,
);

everyControl("the desk's first screen", /新建会议/, (page) => load(page, `${HOME}#desk`), withinDesk);
everyControl("the recount", /recount-files/, (page) => load(page, `${HOME}#recount`));
everyControl("the preview's start", /读取名单/, (page) => load(page, `${HOME}#preview`), withinDesk);
const TABS = {
  结论: /swing/,
  股东: /删除/,
  票数: /复制整张表/,
  方案: /试算/,
  议案: /stance/,
  比较: /载入/,
  文件: /备忘录/,
};
for (const [tab, known] of Object.entries(TABS)) {
  everyControl(`the preview's ${tab}`, known, async (page) => {
    await withinDesk(page, `${HOME}#preview`);
    await PreviewPage.sample(page, tab);
    // Or the first few presses would leave the tab.
    await page.locator(".preview-bar").evaluate((bar) => bar.querySelectorAll("nav, a").forEach((it) => it.remove()));
  });
}
everyControl("the home page", /计票台/, (page) => load(page, HOME));
everyControl("the way from a notice", /读取通知/, async (page) => {
  await load(page, HOME);
  await press(page, "粘贴通知的文字");
});
everyControl("a notice that has been read", /candidates-0/, async (page) => {
  await load(page, HOME);
  await field(page, "meeting-file").setInputFiles("tests/notices/shenzhen-whole.txt");
  await press(page, "修改");
});
everyControl("the page for many holders", /products/, (page) => load(page, `${HOME}#products&sample=jianan`));
everyControl("a ballot", /核对选票/, (page) => load(page, `${HOME}#sample=jianan`));

everyControl("a finished ballot", /下载选票文件/, async (page) => {
  await load(page, `${HOME}#sample=lanxun`);
  await page.evaluate(() => localStorage.clear());
  await load(page, `${HOME}#sample=lanxun`);
  const ballot = new BallotPage(page);
  await ballot.fill({ shares: "100", 1.01: "100" });
  await ballot.finish();
  await unfold(page);
});

everyControl("a voting pass", /核对选票/, async (page) => {
  const fragment = fs
    .readFileSync("tests/fixtures/pass-1.txt", "utf8")
    .trim()
    .replace(/^(.*#)?(p=)?/, "");
  await load(page, `${HOME}#p=${fragment}`);
  await page.evaluate(() => localStorage.clear());
  await load(page, page.url());
});

// Signed ballots, from a pass to the count: through a real box, and with no server.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import {
  HOME,
  ONE_FILE,
  downloaded,
  eventually,
  field,
  inspect,
  laptop,
  press,
  scenario,
  shows,
  upload,
} from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { withBox } from "./support/box.js";
import { COMMAND, SITE } from "./support/built.js";
import { DeskPage } from "./support/desk-page.js";
import { issuePasses, linkOf, onPhone } from "./support/phones.js";
import { print } from "./support/printing.js";

const HOLDERS = ["股东甲", "股东乙", "股东丙"];
const ANNOUNCED = [
  ...["1.01 =甲 800 80.0000 是", "1.02 <b>乙</b> 600 60.0000 否", "1.03 丙 600 60.0000 否"],
  ...["1.02 <b>乙</b> 600 60.0000 是", "1.03 丙 400 40.0000 否"],
];
const ROUNDS = [
  [{ 1.01: "700", 1.02: "500" }, { 1.03: "600" }, { 1.01: "100", 1.02: "100" }],
  [{ 1.02: "600" }, { 1.03: "300" }, { 1.03: "100" }],
];

const comeBack = () => document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));

async function fillIn(phone, votes) {
  await new BallotPage(phone).fill(votes);
  await press(phone, "核对选票");
  await press(phone, "确认无误，完成选票");
}

async function submit(phone, votes, answer = /票箱已收到/) {
  await fillIn(phone, votes);
  await press(phone, "提交选票");
  await shows(phone.locator("main"), answer);
}

/** A desk on the box, with passes issued and round 1 open. */
async function openBox(page, box) {
  await page.goto(box.link);
  await eventually(() => page.url(), `${box.home}#desk`);
  const desk = await DeskPage.prepared(page, { rulebook: "zhenyou", home: box.home });
  await desk.go("电子投票");
  await press(page, "本次会议使用这个票箱");
  await desk.saved(/启用票箱/);
  await issuePasses(desk, box.home.replace("127.0.0.1", "venue.test"));
  await press(page, "开放本轮投票");
  await shows(desk.main, /正在收票：已收 0 张，可投 3 人/);
  return desk;
}

scenario("three phones vote through a real box, through a runoff, to the announcement", laptop, (page, context) =>
  withBox(async (box) => {
    const [desk, phones, sent] = [await openBox(page, box), [], []];
    context.on("request", (request) => sent.push(request.url().split("#")[0], request.postData()));
    for (const name of HOLDERS) phones.push(await onPhone(context, await linkOf(page, name)));
    await shows(phones[0].locator("main"), /股东甲（A000000001）· 有表决权股份 600 股/);
    assert.equal(await phones[0].evaluate(() => isSecureContext), false);
    await inspect(phones[0], "pass-fill");
    for (const [at, phone] of phones.entries()) await submit(phone, ROUNDS[0][at]);
    await shows(phones[0].locator("main"), /1.01 =甲\s+700\s+1.02 <b>乙<\/b>\s+500/);
    await inspect(phones[0], "pass-receipt");
    await shows(desk.main, /已收 3 张/);
    await inspect(page, "desk-passes");
    await press(page, "收入计票");
    await desk.saved(/收到 3 张/);
    await press(page, "结束本轮并收票");
    await shows(desk.main, /已结束：已收 3 张/);
    await press(page, "重新开放本轮");
    await shows(page.getByRole("dialog"), /结果可能改变/);
    await press(page.getByRole("dialog"), "取消");
    await press(phones[0], "查看有没有下一轮");
    await shows(phones[0].locator("main"), /现在没有下一轮/);
    await desk.openRound(2);
    await desk.go("电子投票");
    await press(page, "开放本轮投票");
    await shows(desk.main, /第 2 轮正在收票：/);
    await press(phones[0], "查看有没有下一轮");
    for (const phone of phones.slice(1)) await phone.evaluate(comeBack);
    await shows(phones[0].locator("main"), /第 2 轮.*600 股 × 1 席 = 600 票/s);
    // Round 1 was finished when this page was last in the history. Round 2 has not been reviewed.
    await new BallotPage(phones[0]).fill({ 1.02: "6" });
    await shows(phones[0].locator("main"), /草稿已存在这台设备上/);
    await phones[0].reload();
    await new BallotPage(phones[0]).holds({ 1.02: "6" });
    for (const [at, phone] of phones.entries()) await submit(phone, ROUNDS[1][at]);
    await press(page, "结束本轮并收票");
    await shows(page.locator("nav"), /已得出/);
    assert.deepEqual(await desk.announced(), ANNOUNCED);

    await phones[0].evaluate(() =>
      Object.keys(localStorage)
        .filter((key) => key.includes("draft"))
        .forEach((key) => localStorage.removeItem(key)),
    );
    await phones[0].reload();
    await shows(phones[0].locator("main"), /第 2 轮回执.*第 1 轮回执.*1\.01 =甲/s);
    fs.writeFileSync(`${box.folder}/receipt.json`, await field(phones[0], "earlier-receipt").inputValue());
    const backup = await desk.backup();
    const audit = JSON.parse(
      execFileSync(COMMAND, ["verify", "-", "--json", "--receipt", `${box.folder}/receipt.json`], {
        input: backup,
      }),
    );
    assert.deepEqual([audit.receipted, audit.receipt[0][1].status], [6, "valid"]);
    await press(page, "查看 计票报告");
    await shows(page.locator(".shown"), new RegExp(audit.fingerprint));
    assert.ok(JSON.parse(backup).desk.passes.every((pass) => !sent.join().includes(pass.secret)));
  }),
);

scenario("a page says received only on a sound receipt, and keeps trying across a reload", laptop, (page, context) =>
  withBox(async (box) => {
    const desk = await openBox(page, box);
    const phone = await onPhone(context, await linkOf(page, "股东甲"));
    await phone.route("**/api/**", (route) => route.abort());
    await submit(phone, ROUNDS[0][0], /还没有送达/);
    await inspect(phone, "pass-sending");
    // The box takes it, but the answer says that other votes were stored.
    await phone.route("**/api/ballots", async (route) => {
      const receipt = await (await route.fetch({ url: `${box.home}api/ballots` })).json();
      await route.fulfill({ json: { ...receipt, ballot: { ...receipt.ballot, votes: {} } } });
    });
    await phone.reload();
    await shows(phone.locator("main"), /签名不符.*还没有送达/s);
    await phone.unrouteAll({ behavior: "wait" });
    await shows(phone.locator("h1"), /票箱已收到/);
    await shows(desk.main, /已收 1 张/);
  }),
);

scenario(
  "a silent network holds no request for long, and a page that has voted stops asking",
  laptop,
  (page, context) =>
    withBox(async (box) => {
      const desk = await openBox(page, box);
      const link = await linkOf(page, "股东甲");
      await context.clock.install();
      const phone = await onPhone(context, "about:blank");
      const [open, made] = [new Set(), []];
      phone.on("request", (request) => request.url().includes("/api/") && made.push(open.add(request).size));
      for (const end of ["requestfinished", "requestfailed"]) phone.on(end, (request) => open.delete(request));
      await phone.route("**/api/**", () => {});
      await phone.goto(link);
      await submit(phone, ROUNDS[0][0], /还没有送达/);
      const seconds = async (count) => {
        for (let second = 0; second < count; second++) await phone.clock.runFor(1000);
      };
      await seconds(40);
      assert.ok(made.length >= 6 && open.size <= 2, `${open.size} of ${made.length} requests are open`);
      await phone.route("**/api/**", (route) => route.continue());
      await seconds(12);
      await shows(phone.locator("h1"), /票箱已收到/);
      await shows(desk.main, /已收 1 张/);
      const before = made.length;
      await seconds(30);
      assert.equal(made.length, before);
      await phone.evaluate(comeBack);
      await eventually(() => made.length, before + 1);
    }),
);

scenario("a holder who is ready before the round opens stays ready", laptop, (page, context) =>
  withBox(async (box) => {
    await openBox(page, box);
    const phone = await onPhone(context, "about:blank");
    await phone.route("**/api/standing", (route) => route.abort());
    await phone.goto(await linkOf(page, "股东甲"));
    await fillIn(phone, ROUNDS[0][0]);
    // The box's copy of the paper can differ from the pass's, as by an article's text.
    await phone.route("**/api/standing", async (route) => {
      const standing = await (await route.fetch({ url: `${box.home}api/standing` })).json();
      await route.fulfill({ json: { ...standing, open: false, voter: { ...standing.voter, name: "股东甲（更名）" } } });
    });
    await shows(phone.locator("main"), /还没有提交.*现在不能提交/s);
    await phone.unrouteAll({ behavior: "wait" });
  }),
);

scenario("the one-file edition starts when it is opened from the box", laptop, (page) =>
  withBox(async (box) => {
    const desk = await DeskPage.start(page, "用示例会议试一试", `${box.home}leiji-offline.html`);
    await desk.saved(/示例/);
  }),
);

scenario(
  "a ballot is read from a poor photograph, and from a scan with Caps Lock on",
  laptop,
  async (page, context) => {
    const desk = await DeskPage.prepared(page);
    await desk.go("电子投票");
    await issuePasses(desk, HOME);
    const phones = [];
    for (const [at, name] of HOLDERS.entries()) {
      phones.push(await onPhone(context, await linkOf(page, name)));
      await fillIn(phones[at], ROUNDS[0][at]);
    }
    const photograph = async (phone, style) => {
      const screen = (await phone.screenshot({ fullPage: true })).toString("base64");
      await phone.goto("about:blank");
      await phone.setViewportSize({ width: 1500, height: 2000 });
      await phone.setContent(`<body style="margin: 0; background: #654">
      <img src="data:image/png;base64,${screen}" style="margin: 60px 300px; width: 900px; ${style}">
      <div style="position: fixed; inset: 0; background: linear-gradient(120deg, #fff4, #0008)"></div>`);
      return phone.screenshot({ type: "jpeg", quality: 50 });
    };
    const picture = (name, buffer) => ({ name, mimeType: "image/jpeg", buffer });
    const tilted = "transform: perspective(2500px) rotateY(18deg) rotate(9deg); filter: blur(2px) contrast(0.7)";
    await field(page, "signed-files").setInputFiles([
      picture("甲.jpg", await photograph(phones[0], tilted)),
      picture("乙.jpg", await photograph(phones[1], "filter: blur(20px)")),
      picture("坏.jpg", Buffer.from("not a picture")),
    ]);
    await desk.saved(/收到签名选票：股东甲/);
    await shows(desk.main, /乙\.jpg.*找不到可读的二维码.*坏\.jpg/s);

    const line = await field(phones[2], "signed-ballot").inputValue();
    const scan = (text) =>
      field(page, "scanner")
        .fill(text)
        .then(() => page.keyboard.press("Enter"));
    await scan(line.replace("leiji1.", "累计。"));
    await shows(desk.main, /把输入法切换到英文/);
    await scan(line.replace(/[a-z]/gi, (it) => (it < "a" ? it.toLowerCase() : it.toUpperCase())));
    await shows(page.locator(".note.good"), /收到签名选票：股东丙/);
  },
);

scenario("a second ballot is told that the first stands, and a revoked pass is turned away", laptop, (page, context) =>
  withBox(async (box) => {
    const desk = await openBox(page, box);
    const link = await linkOf(page, "股东甲");
    const [first, second] = [await onPhone(context, link), await onPhone(context, "about:blank")];
    await second.route("**/api/standing", (route) => route.abort());
    await second.goto(link);
    await fillIn(second, { 1.03: "1" });
    // The two share a browser, so the blank one takes up the other's draft.
    await new BallotPage(first).holds({ 1.03: "1" });
    await submit(first, { ...ROUNDS[0][0], 1.03: "" });
    await press(second, "提交选票");
    await shows(second.locator("main"), /以先前的选票为准.*700/s);

    const lost = await onPhone(context, await linkOf(page, "股东乙"));
    await press(page, "重发 股东乙");
    await desk.agree(/将作废/);
    await shows(lost.locator("main"), /现在不能提交/);
    await submit(lost, ROUNDS[0][1], /未被接收.*已作废/);
    await submit(await onPhone(context, await linkOf(page, "股东乙")), ROUNDS[0][1]);
  }),
);

scenario("the box sends compressed, cacheable files under a strict policy", laptop, () =>
  withBox(async (box) => {
    const home = await fetch(box.home);
    assert.match(home.headers.get("content-security-policy"), /default-src 'none'.*frame-ancestors 'none'/);
    assert.equal(home.headers.get("cache-control"), "no-cache");
    for (const coding of ["gzip", "br"]) {
      const program = await fetch(`${box.home}voter_bg.wasm?v=1`, { headers: { "accept-encoding": coding } });
      assert.deepEqual(
        [program.headers.get("content-encoding"), program.headers.get("cache-control")],
        [coding, "max-age=31536000, immutable"],
      );
      assert.ok(Buffer.from(await program.arrayBuffer()).equals(fs.readFileSync(`${SITE}/voter_bg.wasm`)));
    }
    assert.equal((await fetch(`${box.home}leiji-data/box.sqlite`)).status, 404);
  }),
);

scenario(
  "with no server, ballots come by scanner, file and picture, through a runoff",
  { ...laptop, offline: true },
  async (page, context) => {
    const desk = await DeskPage.prepared(page, { rulebook: "zhenyou", home: ONE_FILE });
    await desk.go("电子投票");
    await issuePasses(desk, HOME);
    const slips = await print(page, page.getByRole("button", { name: "打印全部入场凭证" }), "slips");
    assert.deepEqual(
      slips.map((text) => text.match(/股东[甲乙丙]/)[0]),
      HOLDERS,
    );
    const scan = async (text) => {
      await field(page, "scanner").fill(text);
      await field(page, "scanner").press("Enter");
    };
    let stale;
    for (const [round, votes] of ROUNDS.entries()) {
      const phones = [];
      for (const [at, name] of HOLDERS.entries()) {
        phones.push(await onPhone(context, (await linkOf(page, name)).replace(HOME, ONE_FILE)));
        await fillIn(phones[at], votes[at]);
        await shows(phones[at].locator("h1"), /还没有投出/);
      }
      if (stale) {
        await scan(stale.replace("leiji1.", "leiji1.X"));
        await shows(desk.main, /不完整或已损坏/);
      } else {
        await inspect(phones[0], "pass-signed");
      }
      await scan((stale = await field(phones[0], "signed-ballot").inputValue()));
      await desk.saved(/收到签名选票：股东甲/);
      await field(page, "signed-files").setInputFiles([
        {
          name: "乙.json",
          mimeType: "application/json",
          buffer: await downloaded(phones[1], () => press(phones[1], "下载选票文件")),
        },
        { name: "丙.png", mimeType: "image/png", buffer: await phones[2].screenshot({ fullPage: true }) },
      ]);
      await desk.saved(/收到 2 张/);
      await upload(page, "signed-files", { "again.txt": stale });
      await shows(desk.main, /都已收过/);
      if (round === 0) await desk.openRound(2).then(() => desk.go("电子投票"));
    }
    assert.deepEqual(await desk.announced(), ANNOUNCED);
  },
);

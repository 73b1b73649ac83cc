// What each release stored, as its own pages and box wrote it in the middle of a meeting. Of three holders with passes,
// the first one's ballot is in the count, the second one's is only in the box, and the third one's is half filled in.
// The meeting of 0.2.0 also has proposals with recusals, its own rulebook, scenarios, and a quick ballot on a phone.

import assert from "node:assert/strict";
import fs from "node:fs";
import { HOME, eventually, field, laptop, press, scenario, shows, upload } from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { withBox } from "./support/box.js";
import { DeskPage, recount } from "./support/desk-page.js";
import { onPhone } from "./support/phones.js";
import { PreviewPage } from "./support/preview-page.js";

const [FIRST, SECOND] = ["tests/fixtures/release-0.1.0", "tests/fixtures/release-0.2.0"];
const stored = (release, name) => fs.readFileSync(`${release}/${name}`, "utf8");
const votes = (file) => recount(file).rounds[0].groups[0].candidates.map((it) => Number(it.votes));

/** Runs in the page. */
async function restore({ local, entries = [], meetings = [] }) {
  Object.entries(local).forEach(([key, value]) => localStorage.setItem(key, value));
  const opening = indexedDB.open("leiji", 1);
  opening.onupgradeneeded = () => {
    for (const [name, pairs] of Object.entries({ entries, meetings })) {
      const store = opening.result.createObjectStore(name);
      pairs.forEach(([key, text]) => store.put(name === "entries" ? new TextEncoder().encode(text) : text, key));
    }
  };
  await new Promise((resolve) => (opening.onsuccess = resolve));
  opening.result.close();
}

scenario("a meeting begun with 0.1.0 is finished with this release", laptop, (page, context) =>
  withBox(
    async (box) => {
      const { desk: atTheDesk, phones, passes } = JSON.parse(stored(FIRST, "browsers.json"));
      await page.goto(box.home);
      await page.evaluate(restore, atTheDesk);
      await page.goto(`${box.home}#desk`);
      await page.getByRole("link", { name: "示例公司 股东会" }).click();
      const desk = new DeskPage(page);
      await desk.saved(/记录备份|备份/);
      assert.deepEqual(JSON.parse(await desk.backup()).ballots, JSON.parse(stored(FIRST, "backup.json")).ballots);

      const venue = box.home.replace("127.0.0.1", "venue.test");
      await (await onPhone(context, venue)).evaluate(restore, phones);
      const second = await onPhone(context, `${venue}#${passes[1]}`);
      await shows(second.locator("main"), /票箱已收到.*1\.03 丙\s+600/s);
      const third = await onPhone(context, `${venue}#${passes[2]}`);
      await eventually(() => field(third, "1.01").inputValue(), "100");
      await field(third, "1.03").fill("100");
      for (const button of ["核对选票", "确认无误，完成选票", "提交选票"]) await press(third, button);
      await shows(third.locator("h1"), /票箱已收到/);

      await desk.go("电子投票");
      await press(page, "结束本轮并收票");
      await desk.saved(/收到 2 张/);
      assert.deepEqual(votes(await desk.backup()), [800, 500, 700]);
    },
    undefined,
    `${FIRST}/leiji-data`,
  ),
);

scenario("a meeting begun with 0.2.0 is finished with this release", laptop, (page, context) =>
  withBox(
    async (box) => {
      const { desk: atTheDesk, phones, passes } = JSON.parse(stored(SECOND, "browsers.json"));
      await page.goto(box.home);
      await page.evaluate(restore, atTheDesk);
      await page.goto(`${box.home}#desk`);
      await page.getByRole("link", { name: /2027年第一次临时股东会/ }).click();
      const desk = new DeskPage(page);
      await desk.saved(/收到/);
      const [now, then] = [await desk.backup(), stored(SECOND, "backup.json")].map((text) => JSON.parse(text));
      const { scenarios } = now.desk;
      assert.deepEqual(now, { ...then, desk: { ...then.desk, format: "leiji-desk/6", scenarios } });
      assert.equal(scenarios.kept[0].name, "方案 1");

      const venue = box.home.replace("127.0.0.1", "venue.test");
      await (await onPhone(context, venue)).evaluate(restore, phones);
      const second = await onPhone(context, `${venue}#${passes[1]}`);
      await shows(second.locator("main"), /票箱已收到.*1\.00.*反对.*4\.03 欧阳丙丁\s+200/s);
      const third = await onPhone(context, `${venue}#${passes[2]}`);
      await new BallotPage(third).holds({ 4.02: "100" });
      await field(third, "4.03").fill("301");
      await shows(new BallotPage(third).group("4.00"), /《样本股份有限公司累积投票制实施细则》第八条/);
      await field(third, "4.03").fill("300");
      for (const button of ["核对选票", "确认无误，完成选票", "提交选票"]) await press(third, button);
      await shows(third.locator("h1"), /票箱已收到/);

      await desk.go("电子投票");
      await press(page, "结束本轮并收票");
      await desk.saved(/收到 2 张/);
      const backup = await desk.backup();
      assert.deepEqual(votes(backup), [700, 600, 500]);
      // The first two holders are recused on 2.01, which the third one's stored choice decides.
      assert.deepEqual(
        recount(backup).proposals.map((it) => [it.code, it.base, it.for, it.against, it.passed].join(" ")),
        ["1.00 900 600 100 true", "2.01 200 200 0 true", "2.02 900 600 100 true", "3.00 900 600 100 true"],
      );
    },
    undefined,
    `${SECOND}/leiji-data`,
  ),
);

scenario("the scenarios of a meeting of 0.2.0 open whole", laptop, async (page) => {
  await page.goto(HOME);
  await page.evaluate(restore, JSON.parse(stored(SECOND, "browsers.json")).desk);
  await page.goto(`${HOME}#desk`);
  await page.getByRole("link", { name: /2027年第一次临时股东会/ }).click();
  const preview = await PreviewPage.ofMeeting(page, "票数");
  await preview.choose("股东戊");
  await new BallotPage(page).holds({ 4.02: "8000", 4.03: "1万" });
  await preview.elected(["4.02", "4.03"]);
  await preview.go("比较");
  await press(page, "载入 方案 1");
  await preview.go("票数");
  await preview.elected(["4.03"]);
  await preview.go("议案");
  await shows(field(page, "stance-1.00-1").locator(":checked"), /^反对$/);
});

scenario("a quick ballot of 0.2.0 opens with its draft", {}, async (page) => {
  const { phones, quick } = JSON.parse(stored(SECOND, "browsers.json"));
  await page.goto(HOME);
  await page.evaluate(restore, phones);
  const isAsLeft = async () => {
    await new BallotPage(page).holds({ shares: "1.5万", 4.03: "2万" });
    await new BallotPage(page).reads("valid", "10000", "4.00");
    assert.ok(await page.locator('[name="3.00"][value="against"]').isChecked());
  };
  await page.goto(`${HOME}#${quick}`);
  await isAsLeft();
  await page.goto(`${HOME}#quick`);
  await press(page, "接着填");
  await press(page, "开始填票");
  await isAsLeft();
});

for (const release of [FIRST, SECOND]) {
  scenario(`a backup and a receipt of ${release.slice(-5)} are restored and recounted`, laptop, async (page) => {
    const files = { "备份.json": stored(release, "backup.json"), "回执.json": stored(release, "receipt.json") };
    await page.goto(`${HOME}#desk`);
    await upload(page, "meeting-file", { "备份.json": files["备份.json"] });
    assert.deepEqual(votes(await new DeskPage(page).backup()), [700, 500, 0]);
    await page.goto(`${HOME}#recount`);
    await upload(page, "recount-files", files);
    await shows(page.locator("main"), new RegExp(`${stored(release, "fingerprint.txt").trim()}.*选票在计票之中`, "s"));
  });
}

// How the ballot's screens and papers look.

import assert from "node:assert/strict";
import { HOME, downloaded, field, inspect, press, scenario, shows, unfold } from "./support/app.js";
import { BallotPage, meeting } from "./support/ballot-page.js";
import { print } from "./support/printing.js";

scenario("every screen passes axe and fits 320 px", {}, async (page) => {
  for (const [name, address] of [
    ["welcome", ""],
    ["quick", "?#quick"],
    ["guide", "?#guide/secretary"],
  ]) {
    await page.goto("about:blank");
    await page.goto(HOME + address);
    await page.locator("h1").waitFor();
    await unfold(page);
    await inspect(page, name);
  }
  await page.goto(`${HOME}#sample=lanxun`);
  const ballot = new BallotPage(page);
  await ballot.fill({ shares: "100万", 1.01: "200万", 1.03: "1,500,000", 2.02: "100万" });
  await inspect(page, "fill");
  await press(page, "各人按比例缩减");
  await unfold(page);
  await inspect(page, "fill-unfolded");
  await press(page, "核对选票");
  await inspect(page, "review");
  await press(page, "确认无误，完成选票");
  await unfold(page);
  await inspect(page, "finished");
});

scenario("English replaces all the Chinese, and keeps what was typed", {}, async (page) => {
  const file = { ...meeting("jianan", [2, "ABC"]), company: "Example", title: "AGM" };
  const ballot = await BallotPage.open(page, file);
  await ballot.fill({ shares: "356406257089", 1.01: "712812514178", 1.02: "5" });
  await press(page, "English");
  await unfold(page);
  await shows(ballot.group(), /5 over.*reconfirms it.*Jianan bylaw, art. 7/s);
  assert.doesNotMatch(await page.locator("main").innerText(), /(?![万亿])\p{Script=Han}/u);
  await inspect(page, "fill-english");
});

scenario("names stay text on the page, on the one-page papers and in the file", {}, async (page) => {
  const ballot = await BallotPage.open(page, meeting("narui", [3, ["<b>甲</b>", "乙", "丙", "丁"]], [2, "戊己庚"]));
  await ballot.fill({ shares: "100万", 1.01: "250万" });
  await shows(ballot.group(), /1.01 <b>甲<\/b>/);
  await ballot.finish();
  await unfold(page);
  await field(page, "name").fill("<i>股东</i>");
  assert.equal(await page.locator("b, i").count(), 0);
  const papers = { 打印表决票: /股东或代理人签名/, 打印授权委托书: /委托人签名/ };
  for (const [name, signature] of Object.entries(papers)) {
    const pages = await print(page, page.getByRole("button", { name }), name);
    assert.equal(pages.length, 1);
    assert.match(pages[0], /<i>股东<\/i>.*1,000,000股×3席=3,000,000票.*<b>甲<\/b>2,500,000/);
    assert.match(pages[0], signature);
  }
  await field(page, "file-account").fill("A000000001");
  const file = JSON.parse(await downloaded(page, () => press(page, "下载选票文件")));
  assert.deepEqual([file.name, file.votes], ["<i>股东</i>", [{ code: "1.01", name: "<b>甲</b>", votes: "2500000" }]]);
});

// The home page: its live ballot, the guides, and its first language.

import assert from "node:assert/strict";
import fs from "node:fs";
import { HOME, eventually, field, inspect, press, scenario, shows } from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";

scenario("a ballot is tried with no notice, and one overvote is judged under five bylaws", {}, async (page) => {
  await page.goto(HOME);
  const ballot = new BallotPage(page);
  await shows(page.locator("main"), /网络投票在交易所进行/);
  await ballot.reads("valid", "300");
  await field(page, "seats").selectOption({ label: "3 人" });
  await field(page, "candidates").selectOption({ label: "5 人" });
  await ballot.fill({ shares: "600", 1.05: "101" });
  await shows(ballot.group(), /无效.*超出 1 票/s);
  await page.getByText("五家公司的细则").click();
  const verdicts = () => page.locator(".judged .chip").allInnerTexts();
  await eventually(verdicts, ["无效", "无效", "须重新确认", "无效", "无效"]);
  await press(page, "都给一人，多投一票");
  await ballot.holds({ 1.01: "1801", 1.02: "" });
  await eventually(verdicts, ["无效", "无效", "按上限计", "无效", "无效"]);
  await inspect(page, "home-bylaws");
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});

scenario("each guide in the site has every heading of its file", {}, async (page) => {
  await page.goto(HOME);
  await page.getByRole("link", { name: "股东指南" }).click();
  for (const name of ["股东指南", "董秘指南", "网站发布说明"]) {
    await page.getByRole("navigation").getByRole("link", { name }).click();
    const headings = [...fs.readFileSync(`docs/${name}.md`, "utf8").matchAll(/^#+ (.*)/gm)].map((it) => it[1]);
    await eventually(() => page.locator(".guide :is(h1, h2, h3)").allInnerTexts(), headings);
    assert.doesNotMatch(await page.locator(".guide").innerText(), /\*\*|\|---|<img/);
    assert.equal(await page.locator('.guide a:not([href^="#guide"])').count(), 0);
  }
});

scenario("a first visit is in English only where the browser lists no Chinese", { locale: "de-DE" }, async (page) => {
  await page.goto(`${HOME}#sample=narui`);
  await new BallotPage(page).fill({ shares: "1" });
  await shows(page.locator("main"), /Your draft is stored/);
  await page.reload();
  await press(page, "中文");
  await page.reload();
  await shows(page.locator("main"), /持股数/);

  await page.evaluate(() => localStorage.clear());
  await page.addInitScript(() => Object.defineProperty(navigator, "languages", { value: ["en-US", "zh-TW"] }));
  await page.reload();
  await shows(page.locator("main"), /持股数/);
});

// Many holders, one policy.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { downloaded, field, inspect, laptop, press, scenario, shows, unfold } from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";
import { COMMAND } from "./support/built.js";
import { recount } from "./support/desk-page.js";
import { print, printedPages } from "./support/printing.js";

const PAPER = JSON.parse(fs.readFileSync("tests/fixtures/meeting-3.json"));
const PRODUCTS =
  "产品名称\t证券账户\t持股数\n=一号基金\tB880000001\t1,200,000\n二号基金\tB880000002\t35万\n合计\t\t1550000\n";

scenario("a fund's products each get a valid ballot, to print or keep as Excel", laptop, async (page) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  const ballot = await BallotPage.open(page, PAPER);
  await page.getByText("有多个账户").click();
  assert.doesNotMatch(asked.join(), /products/);
  await page.getByRole("link", { name: /多个基金或产品/ }).click();
  await field(page, "products").fill(PRODUCTS);
  await shows(page.locator("main"), /读到 2 个产品，共 1,550,000 股/);
  await ballot.fill({ 3.01: "75", 3.03: "30%" });
  await shows(ballot.group("3.00"), /多了 5%/);
  assert.equal(await page.getByRole("button", { name: "下载 Excel" }).count(), 0);
  await ballot.fill({ 3.03: "1/4" });
  await page.locator('[name="1.00"][value="against"]').check();
  await shows(page.locator("main"), /还有 1 项议案没有选.*草稿已存在/s);
  await page.reload();
  await shows(page.locator("main"), /2 张选票，都没有多投/);
  await unfold(page);
  await inspect(page, "products");

  const pages = await print(page, page.getByRole("button", { name: "打印全部选票" }), "products");
  assert.equal(pages.length, 2);
  assert.match(pages[0], /=一号基金.*B880000001.*√.*赵明远1,800,000.*孙志刚600,000/);
  assert.match(pages[1], /二号基金.*赵明远525,000.*孙志刚175,000/);
  await ballot.fill({ 3.01: "50" });
  assert.match((await printedPages(page, "products-changed"))[1], /赵明远350,000/);

  // The desk takes the same spreadsheet as ballots, and counts what the fund meant.
  fs.writeFileSync("target/products.xlsx", await downloaded(page, () => press(page, "下载 Excel")));
  const holders = [1_200_000, 350_000].map((shares, at) => ({
    id: `B88000000${at + 1}`,
    name: ["=一号基金", "二号基金"][at],
    shares,
  }));
  const input = JSON.stringify({ ...PAPER, total_shares: 9_000_000, board: { size: 9, continuing: 7 }, holders });
  const imported = execFileSync(COMMAND, ["import", "-", "target/products.xlsx", "--channel", "onsite", "--accept"], {
    input,
    stdio: "pipe",
  });
  const count = recount(imported);
  assert.deepEqual(
    count.rounds[0].groups[0].candidates.map((it) => it.votes),
    ["1550000", "0", "775000"],
  );
  assert.deepEqual([count.rounds[0].groups[0].exceptions, count.proposals[0].against], [[], "1550000"]);

  await page.getByRole("link", { name: /回到普通选票/ }).click();
  await ballot.holds({ shares: "", 3.01: "" });
});

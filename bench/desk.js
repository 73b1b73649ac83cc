// The desk with large registers: importing, then searching, checking in and saving a ballot.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { benchmark, p95, report, timed } from "./support/measure.js";

/** @typedef {import("playwright-core").Page} Page */

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "leiji-"));

/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/**
 * @param {Page} page
 * @param {string} url
 */
async function openMeeting(page, url) {
  const groups = [
    {
      code: "1.00",
      kind: "non_independent",
      seats: 2,
      candidates: [..."甲乙丙"].map((name, at) => ({ code: `1.0${at + 1}`, name })),
    },
  ];
  const meeting = {
    format: "leiji/1",
    rulebook: "jianan",
    total_shares: "1000000000",
    board: { size: 9, continuing: 7 },
    groups,
  };
  await page.goto(`${url}#desk`);
  await page
    .locator("[name=meeting-file]")
    .setInputFiles({ name: "m.json", mimeType: "text/plain", buffer: Buffer.from(JSON.stringify(meeting)) });
}

/**
 * @param {Page} page
 * @param {string} url
 * @param {string} file
 */
async function importRegister(page, url, file) {
  await openMeeting(page, url);
  await page.locator("nav a[href$=register]").click();
  const longest = await page.evaluateHandle(() => {
    const longest = { ms: 0 };
    new PerformanceObserver((list) =>
      list.getEntries().forEach((it) => (longest.ms = Math.max(longest.ms, it.duration))),
    ).observe({ type: "longtask" });
    return longest;
  });
  const read = await timed(page, () => page.locator("[name=register-file]").setInputFiles(file), ".step", "合并为");
  const stored = await timed(page, () => press(page, "确认导入"), ".saved", "已保存 · 导入名册");
  console.log(`longest task of the page while importing: ${await longest.evaluate((it) => it.ms || "under 50")} ms`);
  return (read + stored) / 1000;
}

/**
 * Twenty holders from the end of the register, where a search takes longest.
 * @param {Page} page
 */
async function atTheDoor(page) {
  /** @type {Record<string, number[]>} */
  const times = { search: [], "check-in": [], "saving a ballot": [] };
  const [search, enter] = [page.locator("[name=search]"), () => page.keyboard.press("Enter")];
  for (let at = 499_900; at < 499_920; at++) {
    const name = `股东${at}号`;
    await page.locator("nav a[href$=attendance]").click();
    await page.locator(".totals").waitFor();
    times.search.push(await timed(page, () => search.fill(name), ".found", name));
    times["check-in"].push(await timed(page, () => press(page, `签到 ${name}`), ".saved", `已保存 · 签到：${name}`));
    await page.locator("nav a[href$=ballots]").click();
    await press(page, `录入 ${name}`);
    await page.locator('[name="1.01"]').fill("100");
    await page.locator(".after-amounts").focus();
    times["saving a ballot"].push(await timed(page, enter, ".saved", `选票：${name}`));
  }
  for (const [name, all] of Object.entries(times)) report(`${name} among 500,000, p95`, p95(all), 100, "ms");
}

try {
  execFileSync("cargo", ["run", "-q", "--example", "bench_registers", "--", folder], { stdio: "inherit" });
  await benchmark(async (open, url) => {
    const [small, large] = [await open(), await open()];
    report(
      "50,000 holders from xlsx, read and stored",
      await importRegister(small, url, path.join(folder, "50000.xlsx")),
      3,
      "s",
    );
    await small.close();
    report(
      "500,000 holders from CSV, read and stored",
      await importRegister(large, url, path.join(folder, "500000.csv")),
      10,
      "s",
    );
    await atTheDoor(large);
  });
} finally {
  fs.rmSync(folder, { recursive: true });
}

// The shareholder's page: its download, its start on a slow phone, and a keystroke.

import { BUDGET_KB, ballotAddresses, kilobytes } from "./support/download.js";
import { benchmark, keystrokes, median, report } from "./support/measure.js";

const LINK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 94_000 };

/** @param {import("playwright-core").Page} page */
async function slowPhone(page) {
  const device = await page.context().newCDPSession(page);
  await device.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await device.send("Network.enable");
  await device.send("Network.emulateNetworkConditions", LINK);
  await page.setViewportSize({ width: 360, height: 740 });
  // A fresh profile starts pages of Chromium's own, which would share the cores.
  await page.waitForTimeout(3000);
  return page;
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} address
 */
async function untilUsable(page, address) {
  await page.goto(address, { waitUntil: "commit" });
  const usable = await page.waitForFunction(() => document.querySelector("[name=shares]") && performance.now());
  return Number(await usable.jsonValue());
}

await benchmark(async (open, url) => {
  const address = `${url}#sample=jianan`;
  for (const [name, fragment] of Object.entries(ballotAddresses())) {
    report(`download of ${name}, brotli`, await kilobytes(await open(), `${url}#${fragment}`), BUDGET_KB, "KB");
  }
  const download = await kilobytes(await open(), address);

  const starts = [];
  for (let visit = 0; visit < 5; visit++) {
    const phone = await slowPhone(await open());
    starts.push(await untilUsable(phone, address));
    await phone.close();
  }
  const goal = Math.round(1.2 * (2 * LINK.latency + (download * 1e6) / LINK.downloadThroughput));
  report("usable at 1.6 Mbit/s, 150 ms, CPU slowed 4 times, median", median(starts), goal, "ms");

  const page = await slowPhone(await open());
  await untilUsable(page, address);
  await page.locator("[name=shares]").fill("100万");
  const times = await keystrokes(page, '[name="1.01"]', '[name="remaining-1.00"]');
  report("input event to laid-out page, p95, CPU slowed 4 times", times.fromInput, 16, "ms");
  console.log(`the same from keydown: ${times.fromKeydown.toFixed(1)} ms`);

  await page.setContent('<input id="i"><p id="o"></p>');
  await page
    .locator("#i")
    .evaluate((input) =>
      input.addEventListener("input", () => input.nextElementSibling?.replaceChildren(String(Math.random()))),
    );
  const least = await keystrokes(page, "#i", "#o");
  console.log(`from keydown on a page of one field: ${least.fromKeydown.toFixed(1)} ms`);
});

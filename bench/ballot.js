// The shareholder's page: its download, its start on a slow phone, a PDF, and a keystroke.

import { BUDGET_KB, ballotAddresses, kilobytes } from "./support/download.js";
import { benchmark, keystrokes, median, report } from "./support/measure.js";
import { division } from "./support/trace.js";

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

/**
 * From the reader's arrival. Chromium cannot slow a worker, so the time that the reader takes counts four times.
 * @param {import("playwright-core").Page} page
 * @param {string} home
 */
async function untilConfirmable(page, home) {
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.goto(home);
  await page.waitForTimeout(3000);
  const watch = await page.evaluateHandle(() => {
    const moments = { started: NaN, answered: NaN };
    window.Worker = class extends Worker {
      /** @param {string | URL} address */
      constructor(address) {
        super(address);
        moments.started = performance.now();
        this.addEventListener("message", () => (moments.answered = performance.now()));
      }
    };
    return moments;
  });
  await page.locator("[name=meeting-file]").setInputFiles("tests/notices/ten-pages.pdf");
  const shown = await page.waitForFunction(() => document.querySelector(".summary") && performance.now());
  const { started, answered } = await watch.jsonValue();
  const time = 4 * (answered - started) + Number(await shown.jsonValue()) - answered;
  await page.close();
  return time;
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

  const reads = [];
  for (let visit = 0; visit < 5; visit++) reads.push(await untilConfirmable(await open(), url));
  report("a ten-page PDF until it can be confirmed, CPU slowed 4 times, median", median(reads), 2000, "ms");

  const page = await slowPhone(await open());
  await untilUsable(page, address);
  await page.locator("[name=shares]").fill("100万");
  const times = await keystrokes(page, '[name="1.01"]', '[name="remaining-1.00"]');
  report("input event to laid-out page, p95, CPU slowed 4 times", times.fromInput, 16, "ms");
  console.log(`the same from keydown: ${times.fromKeydown.toFixed(1)} ms`);
  const parts = await division(page, () => keystrokes(page, '[name="1.01"]', '[name="remaining-1.00"]'));
  console.log(`a mean key, while tracing: ${parts}`);

  await page.setContent('<input id="i"><p id="o"></p>');
  await page
    .locator("#i")
    .evaluate((input) =>
      input.addEventListener("input", () => input.nextElementSibling?.replaceChildren(String(Math.random()))),
    );
  const least = await keystrokes(page, "#i", "#o");
  console.log(`from keydown on a page of one field: ${least.fromKeydown.toFixed(1)} ms`);
});

// The shareholder's page: its download, its start on a slow phone, and a keystroke.

import { benchmark, keystrokes, report } from "./support/measure.js";

await benchmark(async (open, url) => {
  const address = `${url}#sample=jianan`;
  const first = await open();
  await first.goto(address);
  await first.locator("[name=shares]").waitFor();
  const bytes = await first.evaluate(() => {
    const entries = ["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type));
    // Storing for offline use asks for each file again, and gets it from the browser's cache.
    const sizes = new Map(entries.map((it) => [it.name.split("#")[0], /** @type {PerformanceResourceTiming} */ (it).encodedBodySize]));
    return [...sizes.values()].reduce((sum, size) => sum + size);
  });
  report("download, brotli", bytes / 1000, 200, "KB");
  await first.close();

  const page = await open();
  const device = await page.context().newCDPSession(page);
  await device.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await device.send("Network.enable");
  const link = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 94_000 };
  await device.send("Network.emulateNetworkConditions", link);
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(address, { waitUntil: "commit" });
  const usable = await page.waitForFunction(() => document.querySelector("[name=shares]") && performance.now());
  report("usable at 1.6 Mbit/s, 150 ms, CPU slowed 4 times", Number(await usable.jsonValue()), 2000, "ms");

  await page.locator("[name=shares]").fill("100万");
  const times = await keystrokes(page, '[name="1.01"]', '[name="remaining-1.00"]');
  report("input event to new figure, p95, CPU slowed 4 times", times.changed, 16, "ms");
  report("keydown to laid-out page, p95, CPU slowed 4 times", times.laidOut, 16, "ms");

  await page.setContent('<input id="i"><p id="o"></p>');
  await page.locator("#i").evaluate((input) => input.addEventListener("input", () => input.nextElementSibling?.replaceChildren(String(Math.random()))));
  console.log(`the same for a page of one field: ${(await keystrokes(page, "#i", "#o")).laidOut.toFixed(1)} ms`);
});

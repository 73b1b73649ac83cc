// What the browser benchmarks share.

import { launch } from "../../scripts/lib/chromium.js";
import { filesIn, serve } from "../../scripts/lib/static-server.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * Runs a benchmark against dist/. `open` gives a page in a fresh profile.
 * @param {(open: () => Promise<Page>, url: string) => Promise<void>} run
 */
export async function benchmark(run) {
  const [server, browser] = await Promise.all([serve(filesIn("dist")), launch()]);
  try {
    await run(() => browser.newPage({ serviceWorkers: "block" }), server.url);
  } finally {
    await browser.close();
    server.close();
  }
}

/** @param {number[]} times */
export const p95 = (times) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.95) - 1];

/** @type {(name: string, found: number, goal: number, unit: string) => void} */
export const report = (name, found, goal, unit) =>
  console.log(`${name}: ${found.toFixed(1)} ${unit} (goal: ${goal})${found > goal ? " MISSED" : ""}`);

/**
 * Types 200 real keys into a field. Each is timed from keydown until `figure` has changed and is laid out.
 * @param {Page} page
 * @param {string} field
 * @param {string} figure
 */
export async function keystrokes(page, field, figure) {
  await page.locator(field).focus();
  const times = await page.locator(figure).evaluateHandle((element) => {
    /** @type {number[]} */
    const times = [];
    let start = 0;
    addEventListener("keydown", () => (start = performance.now()), true);
    // The page draws in several microtasks. The last change before the next key is the one that counts.
    addEventListener("keydown", () => times.push(NaN), true);
    let before = element.textContent;
    addEventListener("keydown", () => (before = element.textContent), true);
    new MutationObserver(async () => {
      for (let turn = 0; turn < 20; turn++) await undefined;
      document.body.getBoundingClientRect();
      if (element.textContent !== before) times[times.length - 1] = performance.now() - start;
    }).observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
    return times;
  });
  for (let key = 0; key < 200; key++) {
    await page.keyboard.press(key % 14 < 7 ? String((key % 7) + 1) : "Backspace");
    await page.waitForTimeout(40);
  }
  const all = await times.jsonValue();
  if (all.length !== 200 || all.some(Number.isNaN)) throw new Error("A key did not change the figure.");
  return all;
}

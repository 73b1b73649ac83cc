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
    await run(() => browser.newPage({ locale: "zh-CN", serviceWorkers: "block" }), server.url);
  } finally {
    await browser.close();
    server.close();
  }
}

/** @param {number[]} times */
export const p95 = (times) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.95) - 1];

/** @param {number[]} times */
export const median = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];

/** @type {(name: string, found: number, goal: number, unit: string) => void} */
export const report = (name, found, goal, unit) =>
  console.log(`${name}: ${found.toFixed(1)} ${unit} (goal: ${goal})${found > goal ? " MISSED" : ""}`);

/**
 * Types 200 real keys into a field, eight a second. Each must change `figure`, and is timed until the page is laid out:
 * from its input event, and from keydown, which includes the browser's own editing.
 * @param {Page} page
 * @param {string} field
 * @param {string} figure
 */
export async function keystrokes(page, field, figure) {
  await page.locator(field).fill("");
  const times = await page.locator(figure).evaluateHandle((element) => {
    /** @type {{fromInput: number[], fromKeydown: number[]}} */
    const times = { fromInput: [], fromKeydown: [] };
    let [pressed, entered, before] = [0, 0, element.textContent];
    addEventListener("keydown", () => ([before, pressed] = [element.textContent, performance.now()]), true);
    addEventListener("input", () => (entered = performance.now()), true);
    // The page draws in microtasks, which have all run by the time that the event has bubbled.
    addEventListener("input", () => {
      document.body.getBoundingClientRect();
      const laidOut = performance.now();
      times.fromKeydown.push(laidOut - pressed);
      if (element.textContent !== before) times.fromInput.push(laidOut - entered);
    });
    return times;
  });
  for (let key = 0; key < 200; key++) {
    await page.keyboard.press(key % 14 < 7 ? String((key % 7) + 1) : "Backspace");
    await page.waitForTimeout(125);
  }
  const { fromInput, fromKeydown } = await times.jsonValue();
  if (fromInput.length !== 200) throw new Error("A key did not change the figure.");
  return { fromInput: p95(fromInput), fromKeydown: p95(fromKeydown) };
}

/**
 * Times an action within the page: from its key or click until `selector` holds `text`.
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 * @param {string} selector
 * @param {string} text
 */
export async function timed(page, act, selector, text) {
  const watch = await page.evaluateHandle(
    ([selector, text]) => {
      let start = NaN;
      for (const type of ["change", "click", "keydown", "input"])
        addEventListener(type, () => (start = performance.now()), { capture: true, once: true });
      /** @type {Promise<number>} */
      const time = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (!document.querySelector(selector)?.textContent?.includes(text)) return;
          observer.disconnect();
          resolve(performance.now() - start);
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      });
      return { time };
    },
    [selector, text],
  );
  await act();
  return watch.evaluate((it) => it.time);
}

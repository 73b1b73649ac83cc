// A shareholder's download, which the benchmark reports and a test holds to its budget.

import fs from "node:fs";
import { deflateRawSync } from "node:zlib";

export const BUDGET_KB = 220;

/** The ways to a ballot, each as its address's fragment. */
export function ballotAddresses() {
  const long = JSON.parse(fs.readFileSync("tests/fixtures/long-agenda.json", "utf8"));
  const paper = deflateRawSync(JSON.stringify({ ...long, holders: undefined })).toString("base64url");
  return {
    "a ballot": "sample=jianan",
    "a ballot with 30 questions": `m=${paper}`,
    "a ballot with a voting pass": fs.readFileSync("tests/fixtures/pass-2.txt", "utf8").trim(),
  };
}

/**
 * The bodies of all responses until the ballot shows, as they were sent. Closes the page.
 * @param {import("playwright-core").Page} page
 * @param {string} address
 */
export async function kilobytes(page, address) {
  await page.goto(address);
  await page.locator(".candidate input").first().waitFor();
  const bytes = await page.evaluate(() => {
    const entries = ["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type));
    // Storing for offline use asks for each file again, and gets it from the browser's cache.
    const sizes = new Map(
      entries.map((it) => [it.name.split("#")[0], /** @type {PerformanceResourceTiming} */ (it).encodedBodySize]),
    );
    return [...sizes.values()].reduce((sum, size) => sum + size);
  });
  await page.close();
  return bytes / 1000;
}

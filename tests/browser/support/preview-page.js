import { HOME, eventually } from "./app.js";

export class PreviewPage {
  constructor(page) {
    this.page = page;
    this.sentence = page.locator(".answer .sentence");
  }

  /** The sample, or else the `stored` scenarios. */
  static async open(page, { home = HOME, stored } = {}) {
    await page.goto(`${home}#preview`);
    await page.locator(".answer").waitFor();
    if (stored) {
      await page.evaluate((text) => localStorage.setItem("leiji.preview.", text), stored);
      await page.reload();
      await page.locator(".answer").waitFor();
    }
    return new PreviewPage(page);
  }

  /** The grid's cell, by the start of its bloc's name and its column's heading. */
  cell(label) {
    return this.page.locator(`.grid input[aria-label^="${label}"]`);
  }

  /** Takes a bloc in hand. */
  choose(name) {
    return this.cell(`${name} 出席率`).focus();
  }

  /** Waits for the grid's rows, each as its cells between bars. */
  has(rows) {
    const read = (all) => all.map((row) => [...row.querySelectorAll("input")].map((it) => it.value).join("|"));
    return eventually(() => this.page.locator(".grid tbody tr").evaluateAll(read), rows);
  }

  totals(expected) {
    return eventually(() => this.page.locator(".grid .total td:not(.present, .judged)").allInnerTexts(), expected);
  }

  isAt(label) {
    return eventually(() => this.page.evaluate(() => document.activeElement.ariaLabel), new RegExp(`^${label}`));
  }

  elected(names) {
    return eventually(() => this.page.locator(".outcome .elected p:first-child strong").allInnerTexts(), names);
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }
}

import { HOME, eventually, press, shows } from "./app.js";

export class PreviewPage {
  constructor(page) {
    this.page = page;
    this.main = page.locator(".preview");
    this.headline = page.locator(".headline");
  }

  static async sample(page, tab) {
    await page.goto(`${HOME}#preview/sample`);
    const preview = new PreviewPage(page);
    await preview.go(tab ?? "结论");
    return preview;
  }

  /** The preview that has no meeting, with these `stored` scenarios if any are given. */
  static async open(page, { home = HOME, stored } = {}) {
    await page.goto(`${home}#preview`);
    await page.locator(".preview").waitFor();
    if (stored) {
      await page.evaluate((text) => localStorage.setItem("leiji.preview.", text), stored);
      await page.reload();
      await page.locator(".preview").waitFor();
    }
    return new PreviewPage(page);
  }

  /** Of the meeting that is open at the desk. */
  static async ofMeeting(page, tab) {
    await page.getByRole("link", { name: "投票预演" }).click();
    const preview = new PreviewPage(page);
    await preview.go(tab);
    return preview;
  }

  go(tab) {
    return press(this.page.locator(".preview-bar nav"), tab);
  }

  undo() {
    return press(this.page.locator(".preview-bar"), "撤销");
  }

  leave() {
    return this.page.getByRole("link", { name: "返回计票台" }).click();
  }

  /** The grid's cell, by the start of its bloc's name and its row's heading. */
  cell(label) {
    return this.page.locator(`.grid input[aria-label^="${label}"]`);
  }

  /** Takes a bloc in hand. */
  choose(name) {
    return this.cell(`${name} 出席率`).focus();
  }

  /** Waits for the grid's columns, each as its cells between bars. */
  has(columns) {
    const read = (all) => all.map((lane) => [...lane.querySelectorAll("input")].map((it) => it.value).join("|"));
    return eventually(() => this.page.locator(".grid .lane").evaluateAll(read), columns);
  }

  totals(expected) {
    return eventually(() => this.page.locator(".grid .vote .total").allInnerTexts(), expected);
  }

  isAt(label) {
    return eventually(() => this.page.evaluate(() => document.activeElement.ariaLabel), new RegExp(`^${label}`));
  }

  /** In the grid's round, by their codes. */
  elected(codes) {
    const read = (all) => all.map((it) => it.dataset.candidate);
    return eventually(() => this.page.locator(".grid .elected").evaluateAll(read), codes);
  }

  says(pattern) {
    return shows(this.main, pattern);
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }
}

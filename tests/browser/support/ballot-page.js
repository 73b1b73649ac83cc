import { HOME, eventually, field, hosted, press } from "./app.js";

/** A meeting with one group for each [seats, names]. */
export function meeting(rulebook, ...groups) {
  const group = ([seats, names], at) => ({
    code: `${at + 1}.00`,
    kind: at ? "independent" : "non_independent",
    seats,
    candidates: [...names].map((name, place) => ({ code: `${at + 1}.${String(place + 1).padStart(2, "0")}`, name })),
  });
  return {
    format: "leiji/1",
    company: "示例公司",
    title: "股东会",
    date: "2027-05-20",
    rulebook,
    groups: groups.map(group),
  };
}

export class BallotPage {
  constructor(page) {
    this.page = page;
  }

  static async open(page, file, home = HOME) {
    const name = `meeting-${hosted.size}.json`;
    hosted.set(name, Buffer.from(JSON.stringify(file)));
    await page.goto(`${home}index.html?meeting=${name}`);
    return new BallotPage(page);
  }

  group(code = "1.00") {
    return this.page.locator(`[data-group="${code}"]`);
  }

  async fill(values) {
    for (const [name, text] of Object.entries(values)) await field(this.page, name).fill(text);
  }

  /** Waits for a group's status and remaining votes. */
  reads(status, remaining, code = "1.00") {
    const read = async () => [
      await this.group(code).getAttribute("data-status"),
      await field(this.page, `remaining-${code}`).textContent(),
    ];
    return eventually(read, [status, remaining]);
  }

  holds(values) {
    return eventually(
      () => Promise.all(Object.keys(values).map((name) => field(this.page, name).inputValue())),
      Object.values(values),
    );
  }

  /** Reviews and finishes, and gives the ballot file's votes by code. */
  async finish() {
    await press(this.page, "核对选票");
    await press(this.page, "确认无误，完成选票");
    return this.votes();
  }

  async votes() {
    const file = JSON.parse(await field(this.page, "ballot-file").inputValue());
    return Object.fromEntries(file.votes.map((line) => [line.code, line.votes]));
  }
}

/** Runs in the page: puts `text` in the place of the one draft that is stored. */
export function replaceDraft(text) {
  localStorage.setItem(
    Object.keys(localStorage).find((key) => /^leiji\.draft\.\w+\.1$/.test(key)),
    text,
  );
}

// The built app in Chromium: one server and browser for each test file, one fresh profile for each test.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import axe from "axe-core";
import { launch } from "../../../scripts/lib/chromium.js";
import { filesIn, serve } from "../../../scripts/lib/static-server.js";
import { SITE } from "./built.js";

export const PRESETS = ["narui", "jinlei", "jianan", "zhenyou", "lanxun"];
export const PHONE = { width: 360, height: 740 };
export const LAPTOP = { width: 1366, height: 800 };
/** A scenario's options. */
export const laptop = { viewport: LAPTOP };
export const touch = { viewport: { width: 320, height: 600 }, hasTouch: true, isMobile: true };
/** A laptop's window at 200% zoom. */
export const zoomed = { viewport: { width: 640, height: 400 }, deviceScaleFactor: 2 };
export const ONE_FILE = `file://${path.resolve(SITE, "leiji-offline.html")}`;

/** Files that a test adds to the site, or puts in the place of its own. */
export const hosted = new Map();
const built = filesIn(SITE);
const SUB_PATH = "/ir/vote/";
export const site = (name) =>
  name.startsWith(SUB_PATH)
    ? (hosted.get(name.slice(SUB_PATH.length)) ?? built(name.slice(SUB_PATH.length - 1)))
    : undefined;
export const under = (server) => new URL(SUB_PATH, server.url).href;
const server = await serve(site);
export const HOME = under(server);

const browser = await launch();
after(async () => {
  await browser.close();
  server.close();
});

/** A test with a page, which fails on any uncaught error, breach of the page's policy, or request to another site. */
export function scenario(name, { skip, ...options }, run) {
  test(name, { skip }, async () => {
    const context = await browser.newContext({
      viewport: PHONE,
      locale: "zh-CN",
      serviceWorkers: "block",
      timezoneId: "Asia/Shanghai",
      ...options,
    });
    context.setDefaultTimeout(20_000);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().stack || String(error.error())));
    context.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    context.on("request", (request) => {
      if (!/^(http:\/\/(127\.0\.0\.1|venue\.test):|blob:|data:|file:)/.test(request.url())) faults.push(request.url());
    });
    const page = await context.newPage();
    try {
      await run(page, context);
      assert.deepEqual(faults, []);
    } catch (error) {
      error.message += `\n${faults.join("\n")}`;
      await page
        .screenshot({ path: `target/failures/${name.replace(/\W+/g, "-")}.png`, fullPage: true })
        .catch(() => {});
      throw error;
    } finally {
      await context.close();
    }
  });
}

/** Waits until `read` gives `expected`, or matches it. */
export async function eventually(read, expected) {
  const check = (found) =>
    expected instanceof RegExp ? assert.match(found, expected) : assert.deepEqual(found, expected);
  for (let tries = 0; tries < 300; tries++) {
    try {
      return check(await read());
    } catch {
      await new Promise((resolve) => setTimeout(resolve, 40));
    }
  }
  check(await read());
}

export const shows = (locator, pattern) => eventually(() => locator.innerText(), pattern);
export const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
export const tap = (within, name) => within.getByRole("button", { name, exact: true }).tap();
export const field = (within, name) => within.locator(`[name="${name}"]`);

export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return fs.readFileSync(await download.path());
}

export function upload(page, name, files) {
  const listed = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(text),
  }));
  return field(page, name).setInputFiles(listed);
}

/** Checks a screen with axe, light and dark, and at 320 px. With $SCREENSHOTS, saves it to that folder. */
export async function inspect(page, name) {
  const size = page.viewportSize();
  await page.evaluate(axe.source);
  for (const [colorScheme, viewport] of [
    ["light", LAPTOP],
    ["dark", PHONE],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    await page.evaluate(() => scrollTo(0, 0));
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map((it) => `${name}: ${it.id} at ${it.nodes.map((node) => node.html).join(" ")}`),
      [],
    );
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${viewport.width}.png`, fullPage: true });
  }
  await page.setViewportSize({ width: 320, height: 600 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320, `${name} scrolls sideways`);
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(size);
}

export const unfold = (page) =>
  page.evaluate(() => document.querySelectorAll("details").forEach((it) => (it.open = true)));

/** Whether all of it is on the screen, with nothing drawn over it. */
export const isInView = (locator) =>
  locator.evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const corners = [left + 6, right - 6].flatMap((x) => [top + 3, bottom - 3].map((y) => [x, y]));
    return corners.every(([x, y]) => element.contains(document.elementFromPoint(x, y)));
  });

export const scrollsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);

/** Presses `key` until the control of this name or text has the focus. Each control on the way must be in view. */
export async function tabTo(page, name, key = "Tab") {
  const focused = () =>
    page.evaluate(() => {
      const { name, ariaLabel, textContent } = document.activeElement;
      return [name, ariaLabel, textContent];
    });
  for (let presses = 0; !(await focused()).includes(name); presses++) {
    assert.ok(presses < 100, `${name} cannot be reached`);
    await page.keyboard.press(key);
    const isUncovered = () =>
      page.evaluate(() => {
        const [element, { x, y, width, height }] = [
          document.activeElement,
          document.activeElement.getBoundingClientRect(),
        ];
        return element.contains(document.elementFromPoint(x + width / 2, y + height / 2)) || element.outerHTML;
      });
    await eventually(isUncovered, true);
  }
}

/** A scenario's options, with the system's clipboard. */
export const withClipboard = (options) => ({ ...options, permissions: ["clipboard-read", "clipboard-write"] });
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+V");
}

// The ballot and the desk in Firefox and WebKitGTK, which are started as a user would start them.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { filesIn, serve } from "../../scripts/lib/static-server.js";

const own = {
  "/smoke.html": Buffer.from(
    '<!DOCTYPE html><meta charset="utf-8"><body><script type="module" src="page.js"></script>',
  ),
  "/page.js": fs.readFileSync("tests/smoke/page.js"),
};
const miniBrowser = fs
  .readdirSync("/usr/lib")
  .map((it) => `/usr/lib/${it}/webkit2gtk-4.1/MiniBrowser`)
  .find((it) => fs.existsSync(it));
const BROWSERS = {
  Firefox: (home) => ["firefox-esr", "--headless", "--no-remote", "--profile", home],
  WebKitGTK: () => ["xvfb-run", "-a", miniBrowser],
};

for (const [name, command] of Object.entries(BROWSERS)) {
  test(`${name} fills in a ballot, and counts a paper at the desk across a reload`, async () => {
    let report;
    const outcome = new Promise((resolve) => (report = resolve));
    const server = await serve((file) =>
      file.startsWith("/outcome/") ? report(file.slice(9)) : (own[file] ?? filesIn("dist")(file)),
    );
    const home = fs.mkdtempSync(path.join(os.tmpdir(), "leiji-smoke-"));
    const [program, ...options] = command(home);
    const browser = spawn(program, [...options, `${server.url}smoke.html`], {
      env: { PATH: process.env.PATH, HOME: home },
      detached: true,
      stdio: "ignore",
    });
    const [exited, patience] = [once(browser, "exit"), setTimeout(report, 240_000, "no answer")];
    try {
      assert.equal(await Promise.race([outcome, exited.then(() => "the browser ended")]), "passed");
    } finally {
      clearTimeout(patience);
      if (browser.exitCode === null) process.kill(-browser.pid);
      await exited;
      server.close();
      fs.rmSync(home, { recursive: true, maxRetries: 10 });
    }
  });
}

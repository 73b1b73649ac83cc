// `trunk serve`, as a Leptos developer runs it. Every other file here tests what plain `trunk build` gives.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { downloaded, laptop, scenario, shows } from "./support/app.js";
import { BallotPage } from "./support/ballot-page.js";

async function freePort() {
  const server = net.createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs `use` with the address, once the first build is served. */
async function withTrunk(use) {
  const port = await freePort();
  const trunk = spawn("trunk", ["serve", "--port", String(port), "--dist", "target/served"]);
  const closed = once(trunk, "close");
  let said = "";
  const listening = new Promise((resolve) => {
    for (const stream of [trunk.stdout, trunk.stderr]) {
      stream.on("data", (text) => (said += text).includes("server listening") && resolve(true));
    }
  });
  try {
    assert.equal(await Promise.race([listening, closed]), true, said);
    assert.doesNotMatch(said, /ERROR/);
    await use(`http://127.0.0.1:${port}/`);
  } finally {
    trunk.kill();
    await closed;
  }
}

scenario("trunk serve gives a ballot, a desk that counts, and the one-file edition", laptop, (page) =>
  withTrunk(async (home) => {
    const reloader = page.waitForEvent("websocket");
    await page.goto(`${home}#sample=narui`);
    assert.match((await reloader).url(), /trunk/);
    await new BallotPage(page).fill({ shares: "100", 1.01: "200" });
    await new BallotPage(page).reads("valid", "100");

    await page.goto(home);
    const edition = path.resolve("target/served-edition.html");
    fs.writeFileSync(edition, await downloaded(page, () => page.locator("a[download]").click()));
    for (const address of [home, `file://${edition}`]) {
      await page.goto("about:blank");
      await page.goto(`${address}#desk/sample`);
      await shows(page.getByRole("navigation"), /\d+ 人出席/);
    }
  }),
);

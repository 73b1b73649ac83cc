// The last commit as a newcomer gets it: from a git URL, with nothing built.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { eventually, scenario } from "../browser/support/app.js";
import { BallotPage } from "../browser/support/ballot-page.js";

const REPOSITORY = pathToFileURL(process.cwd()).href;
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "leiji-install-"));
after(() => fs.rmSync(folder, { recursive: true }));

/** Starts a server, and once it prints its address, gives `use` that and a reader of its standard error. */
async function whileServing(program, options, use) {
  const server = spawn(program, options, { cwd: folder, env: { ...process.env, PORT: "0" } });
  const closed = once(server, "close");
  let errors = "";
  server.stderr.on("data", (text) => (errors += text));
  try {
    for await (const text of server.stdout) {
      const [address] = String(text).match(/http:\/\/127\.0\.0\.1:\d+\//) ?? [];
      if (address) return await use(address, () => errors);
    }
    assert.fail(`${program} printed no address.\n${errors}`);
  } finally {
    server.kill();
    await closed;
  }
}

scenario("a clone serves a ballot with one command", {}, async (page) => {
  execFileSync("git", ["clone", "-q", REPOSITORY, "clone"], { cwd: folder });
  await whileServing(`${folder}/clone/scripts/run`, [], async (address) => {
    await page.goto(`${address}#sample=narui`);
    await new BallotPage(page).fill({ shares: "100", 1.01: "200" });
    await new BallotPage(page).reads("valid", "100");
  });
});

test("cargo install gives a command that reads a register, and says how to supply the app", async () => {
  execFileSync("cargo", ["install", "-q", "--locked", "--root", folder, "--git", REPOSITORY]);
  const leiji = `${folder}/bin/leiji`;
  const printed = execFileSync(leiji, ["register", "-", "--json"], { input: "账号,姓名,持股数\nA000000001,甲,7\n" });
  assert.equal(JSON.parse(printed).holders[0].shares, "7");
  await whileServing(leiji, ["serve", "--listen", "127.0.0.1:0"], (_, errors) => eventually(errors, /--site/));
});

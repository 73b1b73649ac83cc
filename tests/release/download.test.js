// What the release asks of a shareholder's phone: how much it downloads, and how new its browser must be.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { BUDGET_KB, ballotAddresses, kilobytes } from "../../bench/support/download.js";
import { checkFloor } from "../../scripts/lib/browser-floor.js";
import { HOME, scenario } from "../browser/support/app.js";
import { SITE } from "../browser/support/built.js";

const hasOwnLibrary = !fs.readFileSync(`${SITE}/index.html`, "utf8").includes(" data-references");
const skip = !hasOwnLibrary && "only a release by the pinned Rust, with its source, keeps the budget and the floor";

for (const [name, fragment] of Object.entries(ballotAddresses())) {
  scenario(`${name} is a download of at most ${BUDGET_KB} KB`, { skip }, async (page) => {
    const size = await kilobytes(page, `${HOME}#${fragment}`);
    // Below that, the program itself was not counted.
    assert.ok(size > 100 && size <= BUDGET_KB, `${size} KB`);
  });
}

test("every program loads in Chrome 85", { skip }, async () => {
  const programs = fs.readdirSync(SITE).filter((name) => name.endsWith(".wasm"));
  assert.equal(programs.length, 8);
  for (const name of programs) await checkFloor(name, fs.readFileSync(`${SITE}/${name}`));
});

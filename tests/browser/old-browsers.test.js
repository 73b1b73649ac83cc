// The oldest browsers: the check of what a program uses, and the word to a browser that is older still.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import tools from "wabt";
import { checkFloor } from "../../scripts/lib/browser-floor.js";
import { HOME, ONE_FILE, eventually, scenario, shows } from "./support/app.js";

const wabt = await tools();
const assembled = (text) => wabt.parseWat("", `(module ${text})`, { tail_call: true }).toBinary({}).buffer;

test("the check refuses what Chrome 85 lacks, and nothing that it has", async () => {
  await checkFloor("old", assembled("(memory 1) (func (param i32) (result i32 i32) local.get 0 local.get 0)"));
  for (const newer of [
    '(import "a" "b" (func (param externref)))',
    "(table 1 externref)",
    "(table 1 funcref) (table 1 funcref)",
    "(func (result v128) v128.const i64x2 0 0)",
    "(func return_call 0)",
  ]) {
    await assert.rejects(checkFloor("new", assembled(newer)), /new would not load in Chrome 85/, newer);
  }
  // Rust's linker pads the table's number in an indirect call, where old browsers expect one zero byte.
  const padded = "0061736d01000000010401600000030201000404017000010a0d010b004100110080808080000b";
  assert.ok(WebAssembly.validate(Buffer.from(padded, "hex")));
  await assert.rejects(checkFloor("padded", Buffer.from(padded, "hex")), /call_indirect/);
});

test("the page's two probes are sound modules, one on each side of the check", async () => {
  const source = fs.readFileSync("src/boot/first.js", "utf8");
  const [floor, references] = source.match(/AGFzbQ[^"]*/g).map((text) => Buffer.from(text, "base64"));
  assert.deepEqual([WebAssembly.validate(floor), WebAssembly.validate(references)], [true, true]);
  await checkFloor("floor", floor);
  await assert.rejects(checkFloor("references", references));
});

for (const [lack, age, addresses] of [
  ["WebAssembly", () => delete window.WebAssembly, [HOME, ONE_FILE]],
  ["a feature of WebAssembly", () => (WebAssembly.validate = () => false), [`${HOME}#sample=narui`]],
  ["dialogs", () => delete window.HTMLDialogElement, [`${HOME}#desk`]],
]) {
  scenario(`a browser without ${lack} is told that it is too old`, {}, async (page) => {
    await page.addInitScript(age);
    for (const address of addresses) {
      await page.goto(address);
      await shows(page.locator("body"), /^这个浏览器太旧[^…]*$/);
    }
  });
}

scenario("a shareholder's browser needs no dialogs", {}, async (page) => {
  await page.addInitScript(() => delete window.HTMLDialogElement);
  await page.goto(`${HOME}#sample=narui`);
  await shows(page.locator("main"), /持股/);
});

scenario("everything that a ballot needs is asked for before any of it has come", {}, async (page) => {
  const asked = [];
  await page.route(/\?v=/, (route) => void asked.push(new URL(route.request().url()).pathname.split("/").pop()));
  await page.goto(`${HOME}#sample=narui`, { waitUntil: "commit" });
  await eventually(() => asked.toSorted(), ["ballot.js", "ballot_bg.wasm", "boot.js", "leiji.css"]);
});

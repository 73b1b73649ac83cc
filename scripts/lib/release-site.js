// What only a release's files go through. Unlike the rest of the build, this needs the tools of package.json.

import fs from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { checkFloor } from "./browser-floor.js";
import { shrink } from "./shrink-wasm.js";

const SHAREHOLDERS_PROGRAMS = ["home_bg.wasm", "ballot_bg.wasm", "voter_bg.wasm"];

/**
 * Minifies the scripts and styles of a folder, and shrinks the programs that a shareholder downloads.
 * @param {string} folder
 * @param {boolean} keepsFloor whether every program must run on the oldest browsers
 */
export async function makeSmall(folder, keepsFloor) {
  const names = fs.readdirSync(folder);
  for (const name of names.filter((name) => /\.(css|js)$/.test(name))) {
    const file = path.join(folder, name);
    const loader = name.endsWith(".css") ? "css" : "js";
    const target = name === "first.js" ? "es5" : ["chrome80", "safari15", "firefox79"];
    fs.writeFileSync(file, transformSync(fs.readFileSync(file, "utf8"), { loader, target, minify: true }).code);
  }
  await Promise.all(SHAREHOLDERS_PROGRAMS.map((name) => shrink(path.join(folder, name))));
  if (!keepsFloor) return;
  for (const name of names.filter((name) => name.endsWith(".wasm"))) {
    await checkFloor(name, fs.readFileSync(path.join(folder, name)));
  }
}

// What only a release's files go through. Unlike the rest of the build, this needs the tools of package.json.

import fs from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { checkFloor } from "./browser-floor.js";
import { shrink } from "./shrink-wasm.js";
import { dropFunctionNames, dropStreams, numberImports } from "./trim-bindings.js";

const SHAREHOLDERS_PROGRAMS = ["home", "ballot", "voter"];

/** @param {string} stem of a program's two files */
async function shrinkProgram(stem) {
  const program = `${stem}_bg.wasm`;
  dropStreams(program, `${stem}.js`);
  await shrink(program);
  numberImports(program, `${stem}.js`);
}

/**
 * Minifies the scripts and styles of a folder, and shrinks the programs that a shareholder downloads.
 * @param {string} folder
 * @param {boolean} keepsFloor whether every program must run on the oldest browsers
 */
export async function makeSmall(folder, keepsFloor) {
  await Promise.all(SHAREHOLDERS_PROGRAMS.map((name) => shrinkProgram(path.join(folder, name))));
  const names = fs.readdirSync(folder);
  for (const name of names.filter((name) => /\.(css|js)$/.test(name))) {
    const file = path.join(folder, name);
    const loader = name.endsWith(".css") ? "css" : "js";
    const target = name === "first.js" ? "es5" : ["chrome80", "safari15", "firefox79"];
    fs.writeFileSync(file, transformSync(fs.readFileSync(file, "utf8"), { loader, target, minify: true }).code);
  }
  for (const name of names.filter((name) => name.endsWith(".wasm"))) {
    dropFunctionNames(path.join(folder, name));
    if (keepsFloor) await checkFloor(name, fs.readFileSync(path.join(folder, name)));
  }
}

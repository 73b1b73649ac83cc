// What only a release's files go through. Unlike the rest of the build, this needs the tools of package.json.

import fs from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { checkFloor } from "./browser-floor.js";
import { dropFunctionNames, shrink } from "./shrink-wasm.js";

const SHAREHOLDERS_PROGRAMS = ["home", "ballot", "voter"];
/** The properties by which wasm-bindgen's script and its program find each other. */
const BINDINGS = /^(__wb|__wasm_bindgen|wasm_bindgen_|intounderlying|memory$|\.\/\w+_bg\.js$)/;

/**
 * @param {string} file
 * @param {Record<string, string>} [renamed] by the optimiser, in the program that this script runs
 */
function minify(file, renamed) {
  const loader = file.endsWith(".css") ? "css" : "js";
  const target = path.basename(file) === "first.js" ? "es5" : ["chrome80", "safari15", "firefox79"];
  const renaming = renamed && { mangleProps: BINDINGS, mangleQuoted: true, mangleCache: renamed };
  fs.writeFileSync(
    file,
    transformSync(fs.readFileSync(file, "utf8"), { loader, target, minify: true, ...renaming }).code,
  );
}

/**
 * Minifies the scripts and styles of a folder, and shrinks the programs that a shareholder downloads.
 * @param {string} folder
 * @param {boolean} keepsFloor whether every program must run on the oldest browsers
 */
export async function makeSmall(folder, keepsFloor) {
  const names = fs.readdirSync(folder);
  /** @type {Record<string, Record<string, string>>} */
  const renamed = {};
  /** @param {string} name */
  const finish = async (name) => {
    const file = path.join(folder, name);
    const program = name.replace("_bg.wasm", "");
    if (SHAREHOLDERS_PROGRAMS.includes(program)) renamed[`${program}.js`] = await shrink(file);
    else if (program !== "worker") await dropFunctionNames(file);
    if (keepsFloor) await checkFloor(name, fs.readFileSync(file));
  };
  await Promise.all(names.filter((name) => name.endsWith(".wasm")).map(finish));
  for (const name of names.filter((name) => /\.(css|js)$/.test(name))) minify(path.join(folder, name), renamed[name]);
}

// Runs Binaryen's optimiser on the release's programs.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";

// What the optimiser may bring in: the features of the oldest browsers.
const FEATURES = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "multivalue", "mutable-globals"];
// These passes save bytes by removing repetition, which brotli removes better.
const SKIPPED = ["inlining-optimizing", "merge-similar-functions", "code-folding", "local-cse", "reorder-functions"];
const FLAGS = [
  // Leptos depends on wasm-streams for its servers. That exports three classes, and an export is never dropped.
  "--remove-exports=*intounderlying*",
  "-Oz",
  // Control flow that is rebuilt from scratch comes out more regular, and so compresses better.
  ...["--flatten", "--rereloop", "-Oz", "-Oz"],
  "--zero-filled-memory",
  "--reorder-functions-by-name",
  // Each import's name ends in a hash, which does not compress.
  "--minify-imports-and-exports-and-modules",
  // The lowest addresses are the far end of the stack.
  "--low-memory-unused",
  "--strip-producers",
  ...SKIPPED.map((pass) => `--skip-pass=${pass}`),
];
const OPTIMISER = path.join("node_modules", "binaryen", "bin", "wasm-opt");

/**
 * Rewrites the file, and gives what the optimiser prints.
 * @param {string} file
 * @param {string[]} flags
 */
async function optimise(file, flags) {
  const features = FEATURES.map((feature) => `--enable-${feature}`);
  return (await promisify(execFile)(process.execPath, [OPTIMISER, ...features, ...flags, file, "-o", file])).stdout;
}

/** @param {string} file */
export const dropFunctionNames = (file) => optimise(file, ["--strip-debug"]);

/**
 * Rewrites a shareholder's program. The result is kept in target/, so that an unchanged one is not shrunk twice.
 * @param {string} file
 * @returns {Promise<Record<string, string>>} the new name of each import, export and module, for its script to use
 */
export async function shrink(file) {
  const folder = path.join("target", "shrunk", path.basename(file));
  const kept = path.join(folder, createHash("sha256").update(fs.readFileSync(file)).update(FLAGS.join()).digest("hex"));
  if (!fs.existsSync(kept)) {
    const renamed = await optimise(file, FLAGS);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(`${kept}.json`, renamed);
    fs.copyFileSync(file, kept);
  }
  fs.copyFileSync(kept, file);
  /** @type {{ imports: string[][], exports: string[][] }} */
  const { imports, exports } = JSON.parse(fs.readFileSync(`${kept}.json`, "utf8"));
  return Object.fromEntries([[imports[0][0], "a"], ...imports.map((names) => names.slice(1)), ...exports]);
}

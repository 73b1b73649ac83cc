// Runs Binaryen's optimiser on a shareholder's program.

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
  ...FEATURES.map((feature) => `--enable-${feature}`),
  "-Oz",
  // Control flow that is rebuilt from scratch comes out more regular, and so compresses better.
  ...["--flatten", "--rereloop", "-Oz", "-Oz"],
  "--zero-filled-memory",
  "--reorder-functions-by-name",
  // The lowest addresses are the far end of the stack.
  "--low-memory-unused",
  "--strip-producers",
  ...SKIPPED.map((pass) => `--skip-pass=${pass}`),
];
const OPTIMISER = path.join("node_modules", "binaryen", "bin", "wasm-opt");

/**
 * Rewrites the file. The result is kept in target/, so that an unchanged program is not shrunk twice.
 * @param {string} file
 */
export async function shrink(file) {
  const folder = path.join("target", "shrunk", path.basename(file));
  const kept = path.join(folder, createHash("sha256").update(fs.readFileSync(file)).update(FLAGS.join()).digest("hex"));
  if (fs.existsSync(kept)) return fs.copyFileSync(kept, file);
  await promisify(execFile)(process.execPath, [OPTIMISER, ...FLAGS, file, "-o", file]);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.copyFileSync(file, kept);
}

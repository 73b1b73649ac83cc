// Where the built app is: the release, or with $LEIJI_QUICK the unoptimised one of `scripts/test quick`.

import path from "node:path";

const quick = Boolean(process.env.LEIJI_QUICK);
export const SITE = quick ? "target/quick/site" : "dist";
export const COMMAND = path.resolve(quick ? "target/debug/leiji" : "target/release/leiji");
/** The unoptimised command has no app inside it. */
export const SERVE = quick ? ["serve", "--site", path.resolve("target/quick/site.pack")] : ["serve"];

// Where the built app is: the quick build of `scripts/run`, or with $LEIJI_RELEASE the release.

import path from "node:path";

export const IS_RELEASE = Boolean(process.env.LEIJI_RELEASE);
export const SITE = IS_RELEASE ? "dist" : "target/quick-site";
export const COMMAND = path.resolve(IS_RELEASE ? "target/release/leiji" : "target/debug/leiji");
/** Only the release's command has the app inside it. */
export const SERVE = IS_RELEASE ? ["serve"] : ["serve", "--site", path.resolve(`${SITE}.pack`)];

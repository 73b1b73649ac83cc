// The system's Chromium, for the browser tests and the benchmarks.

import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const folders = (process.env.PATH ?? "").split(path.delimiter);
const places = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  folders.map((it) => path.join(it, name)),
);

const executablePath = process.env.CHROMIUM ?? places.find((file) => fs.existsSync(file));
// venue.test is loopback by another name, which the browser treats as any plain-HTTP site.
const args = ["--host-resolver-rules=MAP venue.test 127.0.0.1", "--no-proxy-server"];

export const launch = () => chromium.launch({ executablePath, args });

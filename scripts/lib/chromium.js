// The system's Chromium, for the browser tests and the benchmarks.

import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const folders = (process.env.PATH ?? "").split(path.delimiter);
const places = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((it) => path.join(it, name)));

export const options = { executablePath: process.env.CHROMIUM ?? places.find((file) => fs.existsSync(file)) };
export const launch = () => chromium.launch(options);

// The archive of scripts/package, unpacked outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { filesIn, serve } from "../../scripts/lib/static-server.js";
import { scenario } from "../browser/support/app.js";
import { BallotPage } from "../browser/support/ballot-page.js";
import { withBox } from "../browser/support/box.js";

scenario("the site, the one-file edition and the command each serve a ballot", {}, async (page) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "leiji-package-"));
  const server = await serve(filesIn(`${folder}/site`));
  const servesBallot = async (home) => {
    await page.goto(`${home}#sample=narui`);
    await new BallotPage(page).fill({ shares: "100", 1.01: "200" });
    await new BallotPage(page).reads("valid", "100");
  };
  try {
    const archive = fs.readdirSync("target/package").find((name) => name.endsWith(".tar.gz"));
    execFileSync("sha256sum", ["-c", `${archive}.sha256`], { cwd: "target/package" });
    execFileSync("tar", ["-xf", `target/package/${archive}`, "-C", folder, "--strip-components=1"]);
    execFileSync("sha256sum", ["-c", "SHA256SUMS"], { cwd: folder });
    assert.match(fs.readFileSync(`${folder}/NOTICES.txt`, "utf8"), /^leptos \d/m);
    await servesBallot(server.url);
    await servesBallot(`file://${folder}/leiji-offline.html`);
    await withBox((box) => servesBallot(box.home), `${folder}/leiji`);
  } finally {
    server.close();
    fs.rmSync(folder, { recursive: true });
  }
});

// Trunk's last step, in `trunk build` and `trunk serve` alike. It joins the styles, versions every address, and writes
// the pages that hold programs. A release is also made small. With $LEIJI_FLOOR, its programs must run on the oldest browsers.

import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const site = process.env.TRUNK_STAGING_DIR ?? "";
if (!site) throw new Error("Trunk runs this. See Trunk.toml.");
const keepsFloor = Boolean(process.env.LEIJI_FLOOR);
const PROGRAMS = ["home", "ballot", "voter", "products", "guide", "reader", "desk", "worker"];
const DESK_STYLES = ["desk.css", "filing.css", "resolutions.css", "preview.css", "grid.css"];
const STYLESHEET = /<link rel="stylesheet" href="(?:\.\/)?([\w.-]+)"[^>]*>/g;
const FIRST = '<script src="first.js"></script>';
const BOOT = /<script defer(?:="")? src="boot\.js"><\/script>/;
/** What `trunk serve` adds to reload the page. It rewrites this as it serves, so no policy can name it. */
const RELOADER = /<script[^>]*>(?:(?!<\/script>)[^])*__TRUNK_ADDRESS__[^]*?<\/script>/;

/** @param {string} name */
const read = (name) => fs.readFileSync(path.join(site, name));
/** @param {(string | Buffer)[]} parts */
const digest = (parts) => parts.reduce((hash, part) => hash.update(part), createHash("sha256"));

/**
 * Joins the style sheets, which saves a phone several round trips. The desk's own are left for boot.js to add.
 * @param {string} page
 */
function withOneStylesheet(page) {
  const names = [...page.matchAll(STYLESHEET)].map(([, name]) => name);
  const shared = names.filter((name) => !DESK_STYLES.includes(name));
  fs.writeFileSync(path.join(site, "leiji.css"), shared.map(read).join("\n"));
  fs.writeFileSync(path.join(site, "leiji-desk.css"), DESK_STYLES.map(read).join("\n"));
  names.forEach((name) => fs.rmSync(path.join(site, name)));
  return page.replace(STYLESHEET, (_, name) => (name === names[0] ? '<link rel="stylesheet" href="leiji.css">' : ""));
}

/** @param {string} script */
const allowed = (script) => `'sha256-${digest([script]).digest("base64")}'`;

/**
 * Puts first.js into the page, with the policy before it.
 * @param {string} page
 * @param {{scripts: string, styles: string, version?: string}} sources what else the page may run and show
 */
function withPolicy(page, { scripts, styles, version }) {
  // Safari before 16 runs no Wasm without 'unsafe-eval', and before 15.5 it starts workers by child-src.
  const policy = `default-src 'none'; script-src ${scripts} ${allowed(first)} blob: 'unsafe-eval'; \
worker-src 'self' blob:; child-src 'self' blob:; style-src ${styles}; img-src data:; connect-src 'self'; \
base-uri 'none'; form-action 'none'`;
  const data = (version ? ` data-version="?v=${version}"` : "") + (keepsFloor ? "" : " data-references");
  page = page.replace(FIRST, () => `<script${data}>${first}</script>`);
  if (RELOADER.test(page)) return page;
  return page.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<title>`);
}

/**
 * The page with these programs and all that they need inside it.
 * @param {string} page
 * @param {string[]} programs
 */
function oneFile(page, programs) {
  const styles = programs.includes("desk") ? read("leiji-desk.css") : "";
  const boot = read("boot.js").toString();
  const embedded = programs.flatMap((name) => [
    `<script type="text/plain" id="${name}-glue">${read(`${name}.js`)}</script>`,
    `<script type="text/plain" id="${name}-wasm">${read(`${name}_bg.wasm`).toString("base64")}</script>`,
  ]);
  return withPolicy(page.replace(RELOADER, ""), { scripts: allowed(boot), styles: "'unsafe-inline'" })
    .replace(STYLESHEET, (_, name) => `<style>${read(name)}${styles}</style>`)
    .replace(BOOT, "")
    .replace("</body>", () => `${embedded.join("\n")}\n<script>${boot}</script>\n</body>`);
}

const page = withOneStylesheet(read("index.html").toString()).replace(/\n\s+/g, "\n");
fs.appendFileSync(path.join(site, "home.js"), `\n${read("for-workers.js")}`);
fs.appendFileSync(path.join(site, "desk.js"), `\n${read("for-workers.js")}\n${read("for-desk.js")}`);
["for-workers.js", "for-desk.js"].forEach((name) => fs.rmSync(path.join(site, name)));
if (process.env.TRUNK_PROFILE === "release") await (await import("./release-site.js")).makeSmall(site, keepsFloor);
const first = read("first.js").toString().trim();
if (!BOOT.test(page) || !page.includes(FIRST) || !page.match(STYLESHEET)) {
  throw new Error("index.html is not as finish-site.js expects");
}
const version = digest(fs.readdirSync(site).sort().map(read)).digest("hex").slice(0, 12);
fs.rmSync(path.join(site, "first.js"));
const versioned = withPolicy(page, { scripts: "'self'", styles: "'self'", version })
  .replace(STYLESHEET, `<link rel="stylesheet" href="$1?v=${version}">`)
  .replace(BOOT, `<script defer src="boot.js?v=${version}"></script>`);
fs.writeFileSync(path.join(site, "leiji-offline.html"), oneFile(page, PROGRAMS));
// The desk puts a meeting into this, for the company to publish.
fs.writeFileSync(path.join(site, "leiji-ballot.html"), oneFile(page, ["ballot"]));
fs.writeFileSync(path.join(site, "index.html"), versioned);

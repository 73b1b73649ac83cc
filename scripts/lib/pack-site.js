// Packs the site for `leiji serve`, each file plain and compressed. src/server/site.rs reads it.
// Usage: node pack-site.js FOLDER FILE

import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { brotli } from "./static-server.js";

const [folder, file] = process.argv.slice(2);
const parts = fs
  .readdirSync(folder)
  .sort()
  .flatMap((name) => {
    const plain = fs.readFileSync(path.join(folder, name));
    // Browsers take brotli only over HTTPS and on loopback, so a venue's plain HTTP gets gzip.
    const forms = { "": plain, ".gz": zlib.gzipSync(plain, { level: 9 }), ".br": brotli(plain) };
    return Object.entries(forms).flatMap(([suffix, bytes]) => [
      Buffer.from(`${name}${suffix} ${bytes.length}\n`),
      bytes,
    ]);
  });
const pack = Buffer.concat(parts);
// Left alone if unchanged, so that the command is not built again.
if (!fs.existsSync(file) || !pack.equals(fs.readFileSync(file))) fs.writeFileSync(file, pack);

// A static file server on loopback, for scripts/run, the browser tests and the benchmarks.

import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import zlib from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".wasm": "application/wasm",
};
/** The best brotli takes seconds a megabyte, so it is kept for what a shareholder downloads. */
const SMALL_BYTES = 1 << 20;

/** @param {Buffer} plain */
export function brotli(plain) {
  return zlib.brotliCompressSync(plain, {
    params: { [zlib.constants.BROTLI_PARAM_QUALITY]: plain.length < SMALL_BYTES ? 11 : 4 },
  });
}

/**
 * The files of a folder, by the path of their address.
 * @param {string} folder
 * @returns {(name: string) => Buffer | undefined}
 */
export function filesIn(folder) {
  return (name) => {
    const file = path.join(folder, path.posix.normalize(name).replaceAll("\\", ""));
    return fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file) : undefined;
  };
}

/**
 * @param {(name: string) => Buffer | undefined} find
 * @param {number} port 0 for any that is free
 */
export async function serve(find, port = 0) {
  /** @type {Map<string, {plain: Buffer, packed: Buffer}>} */
  const known = new Map();
  /** @type {(name: string, plain: Buffer) => Buffer} */
  const compressed = (name, plain) => {
    const earlier = known.get(name);
    if (earlier?.plain.equals(plain)) return earlier.packed;
    const packed = brotli(plain);
    known.set(name, { plain, packed });
    return packed;
  };
  const server = http.createServer((request, response) => {
    const [address, query = ""] = (request.url ?? "/").split("?");
    const name = decoded(address).replace(/\/$/, "/index.html");
    const body = name.startsWith("/") ? find(name) : undefined;
    if (!body) return void response.writeHead(404).end("Not found");
    const packed = /\bbr\b/.test(String(request.headers["accept-encoding"]));
    response.writeHead(200, {
      "content-type": TYPES[path.extname(name)] ?? "application/octet-stream",
      "cache-control": query.startsWith("v=") ? "max-age=31536000, immutable" : "no-cache",
      "x-content-type-options": "nosniff",
      vary: "accept-encoding",
      ...(packed && { "content-encoding": "br" }),
    });
    response.end(packed ? compressed(name, body) : body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${bound.port}/`, close: () => void server.close().closeAllConnections() };
}

/** @param {string} address */
function decoded(address) {
  try {
    return decodeURIComponent(address);
  } catch {
    return "";
  }
}

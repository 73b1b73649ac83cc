// Takes out of a program and its script what wasm-bindgen leaves in, and the page never uses.

import fs from "node:fs";

const HEADER = 8;
const CUSTOM = 0;
const IMPORTS = 2;
const EXPORTS = 7;
// Leptos depends on wasm-streams for its servers. That exports three classes, and an export is never dropped.
const STREAM_EXPORT = /intounderlying/;
const STREAM_CLASS = /^ {4}class IntoUnderlying[^]*?^ {4}exports\.IntoUnderlying.*\n/gm;
const STREAM_REGISTRY = /^ {4}const IntoUnderlying\w+Finalization = [^]*?, 1\)\);\n/gm;
const IMPORTED_FUNCTION = /^ {12}(__wb\w+): function[^]*?^ {12}(?:\}, arguments\); )?\},\n/gm;

/** @typedef {{ names: string[], kind: number, index: number }} Entry */

/**
 * @param {number} value
 * @returns {number[]} as LEB128
 */
const encoded = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...encoded(value >>> 7)]);

/** @param {string} text */
const encodedName = (text) => [...encoded(Buffer.byteLength(text)), ...Buffer.from(text)];

/**
 * @param {Buffer} bytes
 * @param {number} at
 */
function readerOf(bytes, at) {
  const reader = {
    at,
    /** @returns {number} */
    number() {
      const byte = bytes[reader.at++];
      return byte < 128 ? byte : (byte & 127) + 128 * reader.number();
    },
    name() {
      const length = reader.number();
      return bytes.toString("utf8", reader.at, (reader.at += length));
    },
  };
  return reader;
}

/**
 * Rewrites each section of a program. One that gets no bytes is left out.
 * @param {string} file
 * @param {(id: number, body: Buffer) => Buffer} rewrite
 */
function rewriteSections(file, rewrite) {
  const bytes = fs.readFileSync(file);
  const reader = readerOf(bytes, HEADER);
  /** @type {Buffer[]} */
  const parts = [bytes.subarray(0, HEADER)];
  while (reader.at < bytes.length) {
    const id = reader.number();
    const size = reader.number();
    const body = rewrite(id, bytes.subarray(reader.at, (reader.at += size)));
    if (body.length) parts.push(Buffer.from([id, ...encoded(body.length)]), body);
  }
  fs.writeFileSync(file, Buffer.concat(parts));
}

/**
 * Rewrites a program's exports, or its imports, which must all be functions.
 * @param {string} file
 * @param {typeof IMPORTS | typeof EXPORTS} section
 * @param {(entries: Entry[]) => Entry[]} rewrite
 */
function rewriteEntries(file, section, rewrite) {
  rewriteSections(file, (id, body) => {
    if (id !== section) return body;
    const reader = readerOf(body, 0);
    const { name, number } = reader;
    const entry = () => ({ names: section === IMPORTS ? [name(), name()] : [name()], kind: number(), index: number() });
    const entries = rewrite(Array.from({ length: number() }, entry));
    if (reader.at !== body.length) throw new Error(`${file} imports something that is not a function`);
    const written = entries.flatMap(({ names, kind, index }) => [
      ...names.flatMap(encodedName),
      kind,
      ...encoded(index),
    ]);
    return Buffer.from([...encoded(entries.length), ...written]);
  });
}

/** @param {string} program */
export function dropFunctionNames(program) {
  rewriteSections(program, (id, body) =>
    id === CUSTOM && readerOf(body, 0).name() === "name" ? Buffer.alloc(0) : body,
  );
}

/**
 * Comes before the optimiser, which then drops the code behind them.
 * @param {string} program
 * @param {string} script
 */
export function dropStreams(program, script) {
  rewriteEntries(program, EXPORTS, (exports) => exports.filter(({ names }) => !STREAM_EXPORT.test(names[0])));
  const text = fs.readFileSync(script, "utf8").replace(STREAM_CLASS, "").replace(STREAM_REGISTRY, "");
  if (/intounderlying/i.test(text)) throw new Error(`${script} still uses a stream`);
  fs.writeFileSync(script, text);
}

/**
 * Each import's name ends in a hash, which does not compress. They are numbered instead, and those that the optimiser
 * has dropped go from the script too.
 * @param {string} program
 * @param {string} script
 */
export function numberImports(program, script) {
  /** @type {Map<string, string>} */
  const numbered = new Map();
  rewriteEntries(program, IMPORTS, (imports) =>
    imports.map(({ names: [from, name], ...rest }) => {
      if (!numbered.has(name)) numbered.set(name, `_${numbered.size}`);
      return { names: [from, numbered.get(name) ?? name], ...rest };
    }),
  );
  const text = fs.readFileSync(script, "utf8").replace(IMPORTED_FUNCTION, (whole, name) => {
    const short = numbered.get(name);
    numbered.delete(name);
    return short ? whole.replace(name, short) : "";
  });
  if (numbered.size) throw new Error(`${script} does not define ${[...numbered.keys()].join(", ")}`);
  fs.writeFileSync(script, text);
}

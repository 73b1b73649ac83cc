// Puts a program's functions that are alike next to one another, where brotli finds their repeats more cheaply.

const [IMPORTS, CODE] = [2, 10];

/** @param {Buffer} bytes */
function reader(bytes) {
  let at = 0;
  const number = () => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      value |= (bytes[at] & 127) << shift;
      if (bytes[at++] < 128) return value;
    }
  };
  const sized = () => {
    const size = number();
    return bytes.subarray(at, (at += size));
  };
  return { number, sized, hasMore: () => at < bytes.length };
}

/**
 * @param {number} value
 * @returns {number[]}
 */
const encoded = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...encoded(value >> 7)]);
/** @param {Iterable<number>} bytes */
const withSize = (bytes) => [...encoded([...bytes].length), ...bytes];

/**
 * Each function is followed by the one left that shares most of its four-byte runs.
 * @param {Buffer[]} bodies
 */
function chain(bodies) {
  const runs = bodies.map(
    (body) => new Set(Array.from({ length: Math.max(body.length - 3, 0) }, (_, at) => body.readInt32LE(at))),
  );
  /** @type {Map<number, number[]>} */
  const holders = new Map();
  runs.forEach((own, index) => own.forEach((run) => holders.get(run)?.push(index) ?? holders.set(run, [index])));
  const [order, left] = [[0], new Set([...bodies.keys()].slice(1))];
  while (left.size) {
    const [last, shared] = [runs[order[order.length - 1]], new Uint32Array(bodies.length)];
    last.forEach((run) => holders.get(run)?.forEach((index) => shared[index]++));
    /** @param {number} index */
    const likeness = (index) => shared[index] / (last.size + runs[index].size - shared[index] + 1);
    const next = [...left].reduce((best, index) => (likeness(index) > likeness(best) ? index : best));
    order.push(next);
    left.delete(next);
  }
  return order;
}

/**
 * The program with each function named by its place, for wasm-opt's `--reorder-functions-by-name`.
 * @param {Buffer} program whose only imports are functions
 */
export function namedByLikeness(program) {
  const [file, sections] = [reader(program.subarray(8)), new Map()];
  while (file.hasMore()) sections.set(file.number(), file.sized());
  const [imported, code] = [reader(sections.get(IMPORTS)).number(), reader(sections.get(CODE))];
  const order = chain(Array.from({ length: code.number() }, code.sized));
  const names = order.flatMap((_, index) => [
    ...encoded(imported + index),
    ...withSize(Buffer.from(String(order.indexOf(index)).padStart(6, "0"))),
  ]);
  const section = [...withSize(Buffer.from("name")), 1, ...withSize([...encoded(order.length), ...names])];
  return Buffer.concat([program, Buffer.from([0, ...withSize(section)])]);
}

// Where a keystroke's time goes, from Chromium's own trace.

/** @typedef {{name: string, ph: string, ts: number, dur?: number, pid: number, tid: number, args?: {data?: {type?: string}}}} Traced */

const PARTS = /** @type {Record<string, string>} */ ({
  FunctionCall: "script and Wasm",
  RunMicrotasks: "script and Wasm",
  UpdateLayoutTree: "style",
  Layout: "layout",
});

/**
 * The mean milliseconds of each part of a key's events, while `type` runs. What is in no part is the browser's own editing.
 * @param {import("playwright-core").Page} page
 * @param {() => Promise<unknown>} type
 */
export async function division(page, type) {
  const browser = /** @type {import("playwright-core").Browser} */ (page.context().browser());
  await browser.startTracing(page, { categories: ["devtools.timeline", "v8.execute"] });
  await type();
  /** @type {Traced[]} */
  const all = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const events = all.filter((event) => event.ph === "X").sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0));
  /** @param {Traced} event */
  const end = (event) => event.ts + (event.dur ?? 0);
  /** @param {string} type */
  const dispatched = (type) => events.filter((it) => it.name === "EventDispatch" && it.args?.data?.type === type);
  const [keys, inputs] = [dispatched("keydown"), dispatched("input")];
  /** @type {Record<string, number>} */
  const sums = { "script and Wasm": 0, style: 0, layout: 0, editing: 0 };
  keys.forEach((key, at) => {
    const within = events.filter((it) => it.tid === key.tid && it.ts >= key.ts && end(it) <= end(inputs[at]));
    // Each event's time goes to its own part, and is taken from the part that it lies in.
    const open = [{ part: "editing", until: Infinity }];
    sums.editing += end(inputs[at]) - key.ts;
    for (const event of within.filter((it) => it.name in PARTS)) {
      while (open[0].until <= event.ts) open.shift();
      sums[open[0].part] -= event.dur ?? 0;
      sums[PARTS[event.name]] += event.dur ?? 0;
      open.unshift({ part: PARTS[event.name], until: end(event) });
    }
  });
  return Object.entries(sums)
    .map(([part, sum]) => `${part} ${(sum / keys.length / 1000).toFixed(1)} ms`)
    .join(", ");
}

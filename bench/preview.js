// A keystroke in the preview, with 50 blocs and 20 candidates.

import fs from "node:fs";
import { benchmark, keystrokes, report } from "./support/measure.js";
import { division } from "./support/trace.js";

const stored = JSON.parse(fs.readFileSync("tests/fixtures/preview-1.json", "utf8"));
const codes = Array.from({ length: 20 }, (_, at) => `1.${String(at + 1).padStart(2, "0")}`);
const { notice, blocs } = stored.current;
Object.assign(notice.groups[0], { seats: 9, candidates: codes.map((code) => ({ code, name: `候选人 ${code}` })) });
notice.board = { size: 9 };
stored.current.blocs = Array.from({ length: 50 }, (_, at) => {
  const shares = String(at ? 100_000 + at * 3001 : 5_000_000);
  const marked = at ? codes.filter((_, place) => (place + at) % 20 < 9) : [];
  return {
    ...blocs[0],
    name: `股东 ${at + 1}`,
    shares,
    basis: shares,
    votes: Object.fromEntries(marked.map((code) => [code, shares])),
  };
});

await benchmark(async (open, url) => {
  const page = await open();
  await page.addInitScript((text) => localStorage.setItem("leiji.preview.", text), JSON.stringify(stored));
  await page.goto(`${url}#preview`);
  await page.getByRole("button", { name: "票数", exact: true }).click();
  const times = await keystrokes(page, '[name="1.01"]', ".grid .pinned");
  report("keydown to laid-out totals, p95", times.fromKeydown, 16, "ms");
  const parts = await division(page, () => keystrokes(page, '[name="1.01"]', ".grid .pinned"));
  console.log(`a mean key, while tracing: ${parts}`);
});

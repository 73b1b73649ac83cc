// Nothing is lost: crashes, second tabs, full storage, corrections, and the network going away.

import assert from "node:assert/strict";
import fs from "node:fs";
import { serve } from "../../scripts/lib/static-server.js";
import {
  HOME,
  downloaded,
  eventually,
  field,
  laptop,
  press,
  scenario,
  shows,
  site,
  under,
  upload,
} from "./support/app.js";
import { DeskPage, REGISTER, recount } from "./support/desk-page.js";

const voters = (file) => JSON.parse(file).ballots.map((it) => it.holder.slice(-1));

scenario("a page killed during entry keeps every saved ballot", laptop, async (page, context) => {
  const desk = await DeskPage.prepared(page);
  await desk.record({ 股东甲: [700, 500, ""], 股东乙: ["", "", 600] });
  await press(page, "录入 股东丙");
  await field(page, "1.01").fill("1");
  const [address, crashed] = [page.url(), page.waitForEvent("crash")];
  (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
  await crashed;
  const again = new DeskPage(await context.newPage());
  await again.page.goto(address);
  assert.deepEqual(voters(await again.backup()), ["1", "2"]);
});

scenario("a second tab cannot overwrite the first", laptop, async (page, context) => {
  const first = await DeskPage.prepared(page);
  await first.go("选票");
  const second = new DeskPage(await context.newPage());
  await second.page.goto(page.url());
  await second.saved(/签到/);
  await first.record({ 股东甲: [700, 500, ""] });
  await second.type("股东乙", ["", "", 600]);
  await shows(second.main, /另一个标签页修改过/);
  await press(second.page, "保存这张选票");
  await second.saved(/第 2 号选票/);
  await page.reload();
  assert.deepEqual(voters(await first.backup()), ["1", "2"]);
});

scenario(
  "full storage is said loudly, with a download, and the work is stored once there is room",
  laptop,
  async (page) => {
    const desk = await DeskPage.prepared(page);
    await page.evaluate(() => {
      window.add = IDBObjectStore.prototype.add;
      IDBObjectStore.prototype.add = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
    await desk.go("选票");
    await desk.type("股东甲", [700, 500, ""]);
    await shows(desk.main, /没有保存！.*未保存 · 录入/s);
    assert.deepEqual(voters(await downloaded(page, () => press(page, "立即下载备份"))), ["1"]);
    await page.evaluate(() => void (IDBObjectStore.prototype.add = window.add));
    await desk.record({ 股东乙: ["", "", 600] });
    await page.reload();
    assert.deepEqual(voters(await desk.backup()), ["1", "2"]);
  },
);

scenario("with storage blocked the desk works, and says so", laptop, async (page) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "indexedDB", {
      get: () => {
        throw new DOMException("", "SecurityError");
      },
    }),
  );
  await page.goto(`${HOME}#desk`);
  await shows(page.locator("main"), /不允许保存数据/);
  await press(page, "用示例会议试一试");
  await shows(page.locator(".step"), /没有保存！/);
  assert.equal(voters(await new DeskPage(page).backup()).length, 7);
});

scenario("correcting an earlier round warns, sets the later one aside, and can be undone", laptop, async (page) => {
  const desk = await DeskPage.prepared(page);
  await desk.record({ 股东甲: [1200, "", ""], 股东乙: ["", 300, 300], 股东丙: ["", 200, ""] });
  await desk.openRound(2);
  await desk.record({ 股东甲: [600, ""] });
  await field(page, "round").selectOption("0");
  await press(page, "更正 第 2 号 · 股东乙 · 现场");
  await field(page, "1.02").fill("600");
  await field(page, "1.03").fill("");
  await press(page, "保存这张选票");
  await desk.agree(/第 2 轮及以后各轮不再成立/);
  await shows(desk.main, /暂存的选票.*第 2 轮 · 股东甲/s);
  const file = await desk.backup();
  assert.deepEqual([recount(file).rounds.length, JSON.parse(file).desk.set_aside.length], [1, 1]);
  await press(page, "撤销");
  await desk.agree(/更正第 2 号/);
  await desk.saved(/撤销/);
  assert.equal(recount(await desk.backup()).rounds.length, 2);
  await desk.go("操作记录");
  await shows(desk.main, /撤销：更正第 2 号.*开始第 2 轮.*新建会议/s);
});

scenario("a backup opens as another meeting, and both are kept until one is deleted", laptop, async (page) => {
  const desk = await DeskPage.start(page, "用示例会议试一试");
  const file = await desk.backup();
  await page.getByRole("link", { name: "全部会议" }).click();
  await upload(page, "meeting-file", { "坏.json": "{" });
  await shows(page.locator("main"), /坏\.json.*不完整/);
  await upload(page, "meeting-file", { "备份.json": file });
  await desk.saved(/打开会议文件/);
  assert.deepEqual(recount(await desk.backup()), recount(file));
  await page.getByRole("link", { name: "全部会议" }).click();
  await eventually(() => page.locator(".rows li").count(), 2);
  await page.getByRole("button", { name: /^删除/ }).first().click();
  await desk.agree(/没有备份就无法恢复/);
  await eventually(() => page.locator(".rows li").count(), 1);
});

scenario("a failed or cancelled import changes nothing", laptop, async (page) => {
  const desk = await DeskPage.prepared(page, { present: ["股东甲"] });
  await desk.go("名册");
  await upload(page, "register-file", { "名册.csv": fs.readFileSync("tests/registers/refuse-rounded-by-excel.csv") });
  await shows(desk.main, /第 2 行.*科学计数法/);
  assert.equal(await page.getByRole("button", { name: "确认导入" }).count(), 0);
  // The worker is kept from hearing of the preview, so the import is still under way when it is cancelled.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (!String(message[0]).includes("PreviewRegister")) post.call(this, message);
    };
  });
  await upload(page, "register-file", { "名册.csv": `${REGISTER}A000000005,股东戊,0\n` });
  await press(page, "取消导入");
  await shows(desk.main, /处理已中止/);
  await desk.go("签到");
  await desk.checkIn("股东乙");
  assert.deepEqual(
    JSON.parse(await desk.backup()).holders.map((it) => Boolean(it.present)),
    [true, true, false, false],
  );
});

scenario(
  "the hosted app reloads with no network, and updates without losing work",
  { ...laptop, serviceWorkers: "allow" },
  async (page) => {
    let version = "first";
    const versioned = (name) =>
      name.endsWith(".html")
        ? Buffer.from(
            site(name)
              .toString()
              .replace(/\?v=\w+/g, `?v=${version}`),
          )
        : site(name);
    const stored = () =>
      page.evaluate(
        async () =>
          (await (await caches.match(new URL("./", location.href).href))?.text())?.match(/boot\.js\?v=(\w+)/)[1],
      );
    let server = await serve(versioned);
    try {
      const desk = await DeskPage.start(page, "用示例会议试一试", under(server));
      for (const next of ["second", "third"]) {
        await eventually(stored, version);
        await page.evaluate(() => navigator.serviceWorker.ready);
        server.close();
        await page.reload();
        await desk.saved(/打开示例会议/);
        version = next;
        server = await serve(versioned, Number(new URL(server.url).port));
        await page.reload();
        await desk.saved(/打开示例会议/);
      }
    } finally {
      server.close();
    }
  },
);

scenario("a panic is shown and printed, and saved work survives a reload", laptop, async (page, context) => {
  const desk = await DeskPage.start(page, "用示例会议试一试");
  context.removeAllListeners("weberror");
  const printed = page.waitForEvent("console", (line) => line.type() === "error");
  // The next screen cannot be drawn, which Leptos does not survive.
  await page.evaluate(() => {
    document.createElement = Node.prototype.cloneNode = () => {
      throw new Error("broken");
    };
    location.hash = location.hash.replace("ballots", "result");
  });
  await shows(page.locator("#crashed:visible"), /已保存的内容不会丢失/);
  assert.match((await printed).text(), /panicked at \S+\.rs:\d+/);
  await page.reload();
  assert.equal(voters(await desk.backup()).length, 7);
});

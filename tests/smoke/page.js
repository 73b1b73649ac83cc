// Runs inside the browser under test: drives the app in a frame, and reports to the server that served it.

// These browsers list no Chinese.
localStorage.setItem("leiji.lang", "zh");
const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { width: 1200, height: 700 }));
const all = (selector) => [...(frame.contentDocument?.querySelectorAll(selector) ?? [])];

async function find(selector, text = "") {
  for (let tries = 0; tries < 600; tries++) {
    const found = all(selector).find((it) => it.textContent.includes(text));
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`no ${selector} with “${text}” in: ${all("body")[0]?.innerText}`);
}

async function type(name, value) {
  Object.assign(await find(`[name="${name}"]`), { value }).dispatchEvent(
    new frame.contentWindow.Event("input", { bubbles: true }),
  );
}

const open = (address) => new Promise((onload) => Object.assign(frame, { onload, src: address }));

async function smoke() {
  await open("./?ballot#sample=lanxun");
  await type("shares", "100万");
  await type("1.01", "250万");
  await find('[data-status=valid] [name="remaining-1.00"]', "500000");

  await open("./?desk#desk");
  (await find("button", "用示例会议试一试")).click();
  (await find(".found button", "录入")).click();
  await type("1.03", "1500万");
  await find("[data-status=valid]");
  (await find("button", "保存这张选票")).click();
  await find(".saved", "已保存 · 录入第 8 号");
  await open(`./?again${frame.contentWindow.location.hash.replace("ballots", "result")}`);
  await find(".chart .elected", "孙志刚");
}

smoke()
  .then(() => "passed", String)
  .then((outcome) => fetch(`outcome/${encodeURIComponent(outcome.slice(0, 600))}`));

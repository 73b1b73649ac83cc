// Pressing every control of a screen, in a seeded order, as a hurried user might.

import assert from "node:assert/strict";

/** The same numbers from 0 to 1 for the same seed. */
export function dice(seed) {
  let state = [...seed].reduce((sum, character) => (sum * 31 + character.codePointAt(0)) % 2147483647, 7);
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Runs in the page. Fills the form as `state` says, presses one control that is not `done`, and describes it. */
function pressOne({ done, state, twice, throws }) {
  const next = () => throws.pop() ?? 0.5;
  const pick = (list) => list[Math.floor(next() * list.length)];
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility());
  const type = (input, text) => {
    input.value = text;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const isTyped = (it) => it.matches("textarea, input:not([type=checkbox], [type=file])");
  for (const input of shown("input, textarea").filter((it) => isTyped(it) && !it.readOnly)) {
    if (state === "empty") type(input, "");
    if (state === "half-filled" && next() < 0.5) type(input, pick(["", "", "3", "1万", "甲", "1.", " ", "-1"]));
  }
  // A counter in a label changes with each press, and does not make another control.
  const nameOf = (it) =>
    `${it.tagName} ${it.name || (it.ariaLabel ?? it.textContent).replace(/（\d+ 步.*|\d[\d,]{2,}/g, "")}`;
  const controls = shown("main :is(button, a[href]:not([download]), summary, select, input, textarea)");
  const control = pick(controls.filter((it) => !done.includes(nameOf(it))));
  if (!control) return null;
  const [name, leaves] = [nameOf(control), control.matches("a[href^='?']")];
  // Outside the desk, another fragment makes the page reload, some time after its address has changed.
  const reloads = control.matches(".screen:not(.desk) a[href^='#']") && control.href !== location.href;
  window.isGoing = reloads;
  for (let times = twice ? 2 : 1; times > 0; times--) {
    if (control.type === "file") {
      const picked = new DataTransfer();
      picked.items.add(new File([pick(["", "{", "账号,姓名,持股数\nA000000001,甲,1\n"])], "文件.csv"));
      control.files = picked.files;
    } else if (control.tagName === "SELECT") {
      control.selectedIndex = Math.floor(next() * control.options.length);
    } else if (isTyped(control)) {
      control.focus();
      control.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true, cancelable: true }));
      control.blur();
    } else {
      control.click();
    }
    if (control.matches("select, [type=file]")) control.dispatchEvent(new Event("change", { bubbles: true }));
  }
  return { name, leaves, reloads };
}

/** Runs in the page. Waits for the desk to be idle, and answers its questions. Gives whether the page has stopped. */
async function settle(throws) {
  const pause = () => new Promise((resolve) => setTimeout(resolve, 15));
  for (let quiet = 0, waited = 0; quiet < 2; waited++) {
    await pause();
    const dialog = document.querySelector("dialog[open]");
    dialog?.querySelectorAll("button")[(throws.pop() ?? 0) < 0.5 ? 0 : 1].click();
    const busy = dialog || /正在保存|正在读取/.test(document.querySelector(".status-bar")?.textContent);
    quiet = busy ? 0 : quiet + 1;
    if (waited > 1000) return true;
  }
  return !document.getElementById("crashed").hidden;
}

/**
 * Presses each control of the screen that `open` shows, and each that a press brings up.
 * `back` returns to the screen after a link has left it. Gives the controls' names.
 */
export async function pressEverything(page, { seed, state, twice, open, back }) {
  const [roll, done] = [dice(seed), []];
  const throws = () => Array.from({ length: 200 }, roll);
  await open();
  const address = page.url();
  for (;;) {
    const pressed = await page.evaluate(pressOne, { done, state, twice, throws: throws() });
    if (!pressed) return done;
    done.push(pressed.name);
    // The address of another program makes the page reload, which cuts the first wait short.
    const hasLeft = () => page.waitForURL((url) => url.href !== address);
    if (pressed.leaves) await hasLeft().catch(hasLeft);
    if (pressed.reloads) await page.waitForFunction(() => !window.isGoing && document.readyState === "complete");
    // A link to another program ends this page's script.
    const stopped = await page.evaluate(settle, throws()).catch(() => false);
    assert.equal(stopped, false, `${seed}: the page stopped after ${done.slice(-3).join(", then ")}`);
    if (page.url() !== address) await back(address);
  }
}

// Starts the program that first.js has picked, from the site or from within the one-file edition.
(function () {
  "use strict";

  // It is missing if the browser is too old.
  if (!window.leijiFirst) return;
  const { program, version, wanted, bytesOf, run, early } = window.leijiFirst;

  /** @param {string} name */
  const filesOf = (name) => [`${name}.js${version}`, `${name}_bg.wasm${version}`];

  /** @param {string} address */
  async function download(address) {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`${address}: HTTP ${response.status}`);
    return response;
  }

  /** @param {string} id */
  function embedded(id) {
    const element = document.getElementById(id);
    return element && element.textContent;
  }

  /** @param {string} name */
  async function wasmOf(name) {
    const base64 = embedded(`${name}-wasm`);
    return base64 ? bytesOf(base64).buffer : (await download(filesOf(name)[1])).arrayBuffer();
  }

  /** @param {string} source */
  const scriptAddress = (source) => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

  const deskStyles = `leiji-desk.css${version}`;

  /**
   * Stores this version for sw.js. The page goes in last, so that it never names a missing file.
   * @param {string} latest a program that has just been used
   */
  async function keepForOffline(latest) {
    await navigator.serviceWorker.register("sw.js");
    const home = new URL("./", location.href).href;
    const cache = await caches.open(`leiji ${home}`);
    const before = await cache.keys();
    /** @param {string} name */
    const used = (name) =>
      name === program || name === latest || before.some((request) => request.url.includes(`/${name}.js?`));
    // The home page leads to a ballot, and the desk to both.
    const leadsOn = used("home") || used("desk");
    const programs = ["home", "ballot", "voter", "products", "guide", "reader", "desk", "worker"].filter(
      (name) => used(name) || (["home", "ballot"].includes(name) && leadsOn) || (name === "worker" && used("desk")),
    );
    const styles = [`leiji.css${version}`].concat(used("desk") ? [deskStyles] : []);
    const files = [`boot.js${version}`].concat(styles, ...programs.map(filesOf));
    const missing = files.filter((file) => !before.some((request) => request.url === new URL(file, home).href));
    await cache.addAll(missing);
    const page = await download(location.pathname);
    if (!(await page.clone().text()).includes(`boot.js${version}`)) return;
    await cache.put(home, page);
    const stale = before.filter((request) => /\?v=\w+$/.test(request.url) && !request.url.endsWith(version));
    await Promise.all(stale.map((request) => cache.delete(request)));
    const meeting = new URL(new URLSearchParams(location.search).get("meeting") || home, location.href);
    if (meeting.href !== home && meeting.origin === location.origin) {
      await cache.add(new Request(meeting.href, { mode: "same-origin" }));
    }
  }

  /** @param {string} name */
  function keep(name) {
    if (!version || !("serviceWorker" in navigator)) return;
    // The page works without it, and tries again on the next visit.
    keepForOffline(name).catch((error) => console.info("Not stored for offline use:", error));
  }

  /**
   * Asks this page's own site, and gives up after `patience` milliseconds. In Rust, it would be a larger download.
   * @type {Window["leijiAsk"]}
   */
  async function ask(method, address, token, body, patience) {
    const stop = new AbortController();
    const timer = setTimeout(() => stop.abort(), patience);
    const headers = token ? { authorization: `Bearer ${token}` } : undefined;
    try {
      // The mode refuses a redirect to another site too.
      const response = await fetch(address, { method, headers, body, mode: "same-origin", signal: stop.signal });
      return [response.status, new Uint8Array(await response.arrayBuffer())];
    } finally {
      clearTimeout(timer);
    }
  }

  /** Asks for the meeting that the address names while the program is still on its way, and gives that answer once. */
  function offerRequests() {
    const named = program === "ballot" && new URLSearchParams(location.search).get("meeting");
    const link = Object.assign(document.createElement("a"), { href: named || "" });
    let ahead = named && link.origin === location.origin && ask("GET", link.href, "", undefined, 60000);
    if (ahead) ahead.catch(() => {});
    window.leijiAsk = (...request) => {
      const answer = (request[1] === link.href && ahead) || ask(...request);
      ahead = false;
      return answer;
    };
  }

  async function start() {
    offerRequests();
    const glue = embedded(`${program}-glue`);
    const [wasm] = await (early ||
      Promise.all([wasmOf(program), run(glue ? scriptAddress(glue) : filesOf(program)[0])]));
    if (window.leijiForWorkers) {
      const boot = { deskStyles, download, embedded, filesOf, keep, scriptAddress, version, wasmOf };
      const starterOf = window.leijiForWorkers(boot);
      if (window.leijiForDesk) await window.leijiForDesk(boot, starterOf);
    }
    // A response is compiled as it arrives.
    await wasm_bindgen({ module_or_path: wasm });
    keep(program);
  }

  // The desk follows its own addresses; a ballot is opened once.
  addEventListener("hashchange", () => {
    if (program !== "desk" || wanted() !== program || location.hash.includes("/box=")) location.reload();
  });

  // Whatever traps in Wasm, a panic or a lack of memory, leaves the program unable to go on.
  /** @param {unknown} error */
  function stopOn(error) {
    const message = document.getElementById("crashed");
    if (message && error instanceof WebAssembly.RuntimeError) message.hidden = false;
  }
  addEventListener("error", (event) => stopOn(event.error));
  addEventListener("unhandledrejection", (event) => stopOn(event.reason));

  start().catch((error) => {
    console.error(error);
    const [loading, failed] = ["loading", "failed"].map((id) => document.getElementById(id));
    if (loading && failed) [loading.hidden, failed.hidden] = [true, false];
  });
})();

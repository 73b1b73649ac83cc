// What the desk needs beside its program: its worker, its styles, and the files that hold the app.
// The build puts this into the desk's script, so that a shareholder does not download it.
window.leijiForDesk = function (boot, starterOf) {
  "use strict";

  const { deskStyles, download, embedded, version } = boot;

  /** Only the built site keeps these apart, so that a shareholder does not download them. */
  function addDeskStyles() {
    return new Promise((onload, onerror) => {
      const link = { rel: "stylesheet", href: deskStyles, onload, onerror };
      document.head.appendChild(Object.assign(document.createElement("link"), link));
    });
  }

  async function offerWorker() {
    window.leijiWorker = await starterOf("worker");
  }

  // The one-file edition copies itself before anything is drawn in it.
  const own = embedded("worker-glue") && /** @type {Element} */ (document.documentElement.cloneNode(true));
  // The script that runs this is at an address that dies with the page.
  if (own) own.querySelectorAll("script[src]").forEach((script) => script.remove());

  /**
   * A page with the app inside: this one if it is such a page, or else the site's.
   * @param {string} name
   * @param {string} program one that it must have, since a host may answer any address with a page of its own
   */
  async function wholePage(name, program) {
    const page = own ? `<!doctype html>\n${own.outerHTML}` : await (await download(name)).text();
    return page.includes(`id="${program}-wasm"`) ? page : null;
  }

  window.leijiEdition = async () => {
    const page = await wholePage("leiji-offline.html", "worker");
    return page === null ? null : new TextEncoder().encode(page);
  };

  window.leijiPublished = async (meeting, title) => {
    const source = await wholePage("leiji-ballot.html", "ballot");
    if (source === null) return null;
    // The site's policy forbids an inline style, even in a page that is only parsed.
    const [style] = /<style>[^]*?<\/style>/.exec(source) || [""];
    const page = new DOMParser().parseFromString(source.replace(style, "<!--style-->"), "text/html");
    page.querySelectorAll('script[type="text/plain"]:not([id^="ballot-"])').forEach((other) => other.remove());
    const meta = Object.assign(page.createElement("meta"), { name: "leiji-meeting", content: meeting });
    // After the character set and the policy, and before the script that picks the program.
    page.head.insertBefore(meta, page.querySelector("title"));
    page.title = title;
    return `<!doctype html>\n${page.documentElement.outerHTML}`.replace("<!--style-->", () => style);
  };

  return Promise.all([offerWorker(), version && addDeskStyles()]);
};

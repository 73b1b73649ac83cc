// Picks the program that the address asks for, and starts its download before anything else has arrived.
// The built page has this inline. It is ES5, so that a browser too old for the rest can still be told so.
(function () {
  "use strict";

  // Two tiny modules. One uses what Chrome 85, Firefox 79 and Safari 15 added last: several results and bulk memory.
  var FLOOR = "AGFzbQEAAAABBgFgAAJ/fwMCAQAFAwEAAAoRAQ8AQQBBAEEA/AsAQQBBAAs=";
  // The other uses reference types, which a build with another Rust than the pinned one needs.
  var REFERENCES = "AGFzbQEAAAABBQFgAW8A";

  /** @param {string} base64 */
  function bytesOf(base64) {
    var text = atob(base64);
    var bytes = new Uint8Array(text.length);
    for (var at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  }

  function wanted() {
    // The file that a company publishes has one program, and its meeting.
    if (document.querySelector('meta[name="leiji-meeting"]')) return "ballot";
    if (/^#products/.test(location.hash)) return "products";
    if (/^#guide/.test(location.hash)) return "guide";
    if (/^#(desk|preview|recount)/.test(location.hash)) return "desk";
    if (/^#p=/.test(location.hash)) return "voter";
    return /^#(m|j|sample)=/.test(location.hash) || /[?&]meeting(=|&|$)/.test(location.search) ? "ballot" : "home";
  }

  /** @param {string} src */
  function run(src) {
    return new Promise(function (onload, onerror) {
      var script = document.createElement("script");
      document.head.appendChild(Object.assign(script, { src: src, onload: onload, onerror: onerror }));
    });
  }

  var build = /** @type {HTMLScriptElement} */ (document.currentScript || document.documentElement);
  var version = build.getAttribute("data-version") || "";
  var program = wanted();
  var isAble =
    typeof WebAssembly === "object" &&
    WebAssembly.validate(bytesOf(build.hasAttribute("data-references") ? REFERENCES : FLOOR)) &&
    (program !== "desk" || typeof HTMLDialogElement === "function");

  if (!isAble) {
    document.addEventListener("DOMContentLoaded", function () {
      /** @type {HTMLElement} */ (document.getElementById("loading")).setAttribute("hidden", "");
      /** @type {HTMLElement} */ (document.getElementById("too-old")).removeAttribute("hidden");
    });
    return;
  }
  window.leijiFirst = { program: program, version: version, wanted: wanted, bytesOf: bytesOf, run: run };
  if (!version) return;
  var early = Promise.all([fetch(program + "_bg.wasm" + version), run(program + ".js" + version)]);
  // boot.js reports a failure, once it is here.
  early.catch(function () {});
  window.leijiFirst.early = early;
})();

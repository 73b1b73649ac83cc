// Starts programs in workers, and reads a PDF in one. The build puts this into the scripts of the home page and the desk.
window.leijiForWorkers = function (boot) {
  "use strict";

  const { download, embedded, filesOf, keep, scriptAddress, wasmOf } = boot;
  const PATIENCE_MS = 60000;

  /**
   * Fetches a program, and gives a way to start it. A page opened from a file can start a worker only from a blob.
   * @param {string} name
   */
  async function starterOf(name) {
    const source = embedded(`${name}-glue`) || download(filesOf(name)[0]).then((response) => response.text());
    const [glue, wasm] = await Promise.all([source, wasmOf(name)]);
    const address = scriptAddress(`${glue}\nonmessage = (first) => wasm_bindgen.initSync({ module: first.data });`);
    return () => {
      const worker = new Worker(address);
      worker.postMessage(wasm);
      return worker;
    };
  }

  /** @type {(() => Worker) | undefined} */
  let startReader;

  window.leijiReadPdf = async (bytes) => {
    if (!startReader) {
      startReader = await starterOf("reader");
      keep("reader");
    }
    // Each file gets a worker of its own, so that no file can stop or stall the page.
    const worker = startReader();
    /** @type {string} */
    const answer = await new Promise((resolve) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve("stopped");
      };
      setTimeout(resolve, PATIENCE_MS, "slow");
      worker.postMessage(bytes);
    });
    worker.terminate();
    return answer;
  };

  return starterOf;
};

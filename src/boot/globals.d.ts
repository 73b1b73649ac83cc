/** Defined by wasm-bindgen's glue: instantiates the program and runs its `main`. */
declare function wasm_bindgen(options: { module_or_path: ArrayBuffer }): Promise<unknown>;

interface Window {
  /** Starts the desk's worker. */
  leijiWorker: () => Worker;
}

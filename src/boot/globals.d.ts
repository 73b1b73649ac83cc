/** Defined by wasm-bindgen's glue: instantiates the program and runs its `main`. */
declare function wasm_bindgen(options: { module_or_path: ArrayBufferLike | Response }): Promise<unknown>;

/** What boot.js lends to the scripts that come with a program. */
interface Boot {
  deskStyles: string;
  download: (address: string) => Promise<Response>;
  embedded: (id: string) => string | null;
  filesOf: (name: string) => string[];
  /** Stores a program for offline use. */
  keep: (name: string) => void;
  scriptAddress: (source: string) => string;
  version: string;
  wasmOf: (name: string) => Promise<ArrayBufferLike>;
}

type StarterOf = (program: string) => Promise<() => Worker>;

interface Window {
  /** What first.js leaves for boot.js. */
  leijiFirst?: {
    program: string;
    /** `?v=…`, which the built site appends to every address. */
    version: string;
    wanted: () => string;
    bytesOf: (base64: string) => Uint8Array;
    run: (src: string) => Promise<unknown>;
    /** The program and its glue, already asked for. */
    early?: Promise<[Response, unknown]>;
  };
  /** Gives an answer's status and body. */
  leijiAsk: (
    method: string,
    address: string,
    token: string,
    body: string | undefined,
    patience: number,
  ) => Promise<[number, Uint8Array]>;
  /** From for-workers.js, which the scripts of the home page and the desk have. */
  leijiForWorkers?: (boot: Boot) => StarterOf;
  /** From for-desk.js, which only the desk's script has. */
  leijiForDesk?: (boot: Boot, starterOf: StarterOf) => Promise<unknown>;
  /** The reader's answer as JSON, or "stopped" or "slow". It fails if the reader cannot be fetched. */
  leijiReadPdf: (bytes: Uint8Array) => Promise<string>;
  /** A page with the ballot and this meeting inside, where there is a copy of the ballot. */
  leijiPublished: (meeting: string, title: string) => Promise<string | null>;
  /** Starts the desk's worker. */
  leijiWorker: () => Worker;
  /** The bytes of the one-file edition, where there is a copy. */
  leijiEdition: () => Promise<Uint8Array | null>;
}

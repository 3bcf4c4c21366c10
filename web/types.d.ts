/** What internal/dev/site writes at the top of the loader. */
declare const build: {
  /** A hash of everything in this version. */
  id: string;
  oneFile: boolean;
  /** The lean program. */
  program: Part;
  /** What loads later, by name. "whole" is the whole program. */
  parts: Record<string, Part>;
  /** The operations that only the whole program answers. */
  lateOps: string[];
};

/** A program or its data. Only the packed form is on the server; the cache holds the other. */
interface Part {
  path: string;
  packedPath: string;
  size: number;
  packedSize: number;
}

/** The toolchain's wasm_exec.js, which internal/dev/site wraps so that Go sees `global` as its own. */
declare function goRuntime(global: object, decoder: typeof TextDecoder): new () => {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
  exited: boolean;
  mem?: DataView;
  _scheduledTimeouts: Map<number, number>;
  _resume(): void;
};

/** From the page to the Go program that calculates. */
type Order = { kind: "run"; id: number; request: Uint8Array } | { kind: "cancel"; id: number };

/** And back. A cancelled request still ends with a reply. */
type Notice =
  | { kind: "ready" | "died" }
  | { kind: "begun"; id: number }
  | { kind: "progress"; id: number; done: number }
  | { kind: "reply"; id: number; reply: Uint8Array };

type Offer = "update" | "install";

/** What internal/browser calls. */
interface Host {
  buildID: string;
  framed: boolean;
  oneFile: boolean;
  warnOnLeave: boolean;
  start(fallback: MessagePort): void;
  ready(): void;
  showsExample(): boolean;
  noteAddress(fragment: string): void;
  earlyInputs(): Record<string, string>;
  calculate(request: Uint8Array, progress: (done: number) => void, done: (reply: Uint8Array) => void): number;
  cancel(id: number): void;
  /** Gives a part, or says why it cannot. */
  load(name: string): Promise<Uint8Array | string>;
  framePainted(): Promise<unknown>;
  holdsTrials(): boolean;
  /** Gets the whole program ready. It gives "", or says why it cannot. */
  loadWhole(progress: (share: number) => void): Promise<string>;
  /** The lean program's last call. */
  handOver(state: string): void;
  /** The state that the lean program left, or "". */
  handedOver: string;
  whenOffered(what: Offer, listener: () => void): void;
  applyUpdate(): void;
  install(): void;
  /** Set by Go: answers whether the program has nothing left to do. */
  look(answer: (still: boolean) => void): void;
}

interface Window {
  /** The packed program, if guard.js has asked for it and the loader has not yet taken it. */
  stoplineDownload?: { path: string; response: Promise<Response> };
  stopline: { run(request: unknown): Promise<unknown>; atRest(): Promise<void> };
}

interface Uint8ArrayConstructor {
  fromBase64?(text: string): Uint8Array<ArrayBuffer>;
}

/** What internal/dev/site writes at the top of the service worker, beside `build`. */
declare const contents: {
  /** The path of this version's loader. */
  loader: string;
  /** By path, the SHA-256 in base64 of each file but the page. */
  files: Record<string, string>;
};

// Starts the Go program, on the page or in a worker.

/**
 * Runs the program until it ends, which it does only by crashing or by handing over to the whole one.
 *
 * Go gets a stand-in for the global object, so that go-app sees a plain address whatever the real
 * one is, finds no storage to tidy or to crash on, and sets its click, history and resize handlers where
 * no event goes. internal/browser reaches the real one as `self`.
 * @param {WebAssembly.Module} module
 * @param {Pick<Host, "start">} [stoplineHost]
 */
async function runGo(module, stoplineHost) {
  const noStorage = Object.create({
    length: 0,
    getItem: () => null,
    removeItem() {},
    setItem() {
      throw new Error("saving goes through internal/browser");
    },
  });
  const own = {
    stoplineHost,
    document: self.document, // go-app asks for it at every element.
    location: { href: "app://stopline/" },
    localStorage: noStorage,
    sessionStorage: noStorage,
    BroadcastChannel: undefined,
    addEventListener() {},
    goappGetenv: () => "",
    // wasm_exec.js supplies these. An element with such an id must not be taken for one.
    fs: undefined,
    path: undefined,
    process: undefined,
  };
  const inherited = {
    get(/** @type {object} */ _, /** @type {string} */ name) {
      const value = Reflect.get(self, name);
      const isMethod = typeof value === "function" && !value.prototype;
      return isMethod ? value.bind(self) : value;
    },
  };
  const standIn = Object.setPrototypeOf(own, new Proxy({}, inherited));
  // Go sends a string with every call. The browser's decoder leaves an object behind for each, of
  // a kind that a worker is slow to collect, so short ones in ASCII do without it.
  class Decoder extends TextDecoder {
    /** @param {AllowSharedBufferSource} [bytes] */
    decode(bytes) {
      if (!(bytes instanceof DataView) || bytes.byteLength > 32) return super.decode(bytes);
      const codes = [];
      for (let i = 0; i < bytes.byteLength; i++) codes.push(bytes.getUint8(i));
      return codes.some((code) => code > 127) ? super.decode(bytes) : String.fromCharCode(...codes);
    }
  }
  // A program that has ended leaves listeners and timers behind. They must do nothing, and not hold its memory.
  class Go extends goRuntime(standIn, Decoder) {
    /** @override */
    _resume() {
      if (this.exited) this._scheduledTimeouts.clear();
      else super._resume();
    }
  }
  const go = new Go();
  // A worker starts within the message that brings the module, so that Go hears the requests behind it.
  // A page is not allowed to.
  const instance = stoplineHost
    ? await WebAssembly.instantiate(module, go.importObject)
    : new WebAssembly.Instance(module, go.importObject);
  await go.run(instance);
  delete go.mem;
}

/** The whole of the worker's script, with the two functions that it calls. */
function workerMain() {
  const died = () => self.postMessage({ kind: "died" });
  self.onmessageerror = died;
  self.addEventListener("message", (event) => runGo(event.data).then(died, died), { once: true });
}

/**
 * Makes a worker that waits to be sent the page's compiled module. Its script is made here and not
 * fetched, so it works from disk and in a sandbox, and is always the same version as the page.
 */
function newWorker() {
  workerURL ||= URL.createObjectURL(new Blob([`${goRuntime}\n${runGo}\n(${workerMain})()`], { type: "text/javascript" }));
  return new Worker(workerURL, { name: "Stopline" });
}

let workerURL = "";

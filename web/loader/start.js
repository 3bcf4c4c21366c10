// Gets the program, shows how that is going, and starts it. This file comes last.

/** @type {Host} */
const host = {
  buildID: build.id,
  framed,
  oneFile: build.oneFile,
  warnOnLeave: false,
  start: (fallback) => calculator.setFallback(fallback),
  calculate: (request, progress, done) => calculatorFor(opOf(request)).calculate(request, progress, done),
  cancel: (id) => (lateCalculator.jobs.has(id) ? lateCalculator : calculator).cancel(id),
  load: loadPart,
  framePainted,
  holdsTrials,
  loadWhole,
  handOver,
  handedOver: "",
  earlyInputs: () => earlyInputs,
  showsExample,
  noteAddress,
  whenOffered,
  applyUpdate,
  install,
  look: (answer) => answer(true),
  ready() {
    if (host.handedOver) root.dataset.ready = "";
    if ("ready" in root.dataset) return;
    finishStart();
    clearTimeout(slowStart);
    if (!lateCalculator.loading && !lateCalculator.failure) hideLoader();
    if (framed) postHeight();
    framePainted().then(() => calculator.release());
    // Storing the site would slow the first answer, so it waits for that, unless the search is a long one.
    Promise.race([window.stopline.atRest(), new Promise((done) => setTimeout(done, 2000))])
      .then(goOffline)
      .catch(() => {}) // Where storage is blocked the app still works, while online.
      .finally(() => (downloaded = []));
  },
};

/** The timer that shows the progress bar. A quick start shows none, and is quicker for not drawing it. */
let slowStart = 0;

/** Settles once the next frame has been drawn, or soon in any case: a page that is out of sight gets no frames. */
function framePainted() {
  return new Promise((done) => {
    requestAnimationFrame(() => setTimeout(done, 5)); // The compositor needs a core for that moment.
    setTimeout(done, 200);
  });
}

/** @param {string} id */
function loaderPart(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} text
 * @param {() => void} [retry] Given for a failure.
 */
async function say(text, retry) {
  await parsed;
  loaderPart("loader").hidden = false;
  loaderPart("loader").classList.toggle("failed", !!retry);
  loaderPart("loader-text").textContent = text;
  loaderPart("loader-progress").hidden = !!retry;
  loaderPart("loader-retry").hidden = !retry;
  loaderPart("loader-retry").onclick = retry ?? null;
}

/** @param {number} share */
async function showProgress(share) {
  await parsed;
  loaderPart("loader-progress").setAttribute("value", String(share));
}

async function hideLoader() {
  await parsed;
  loaderPart("loader").hidden = true;
  loaderPart("loader-progress").removeAttribute("value");
}

/** @param {string} text */
function giveUp(text, retry = () => location.reload()) {
  clearTimeout(slowStart);
  say(text, retry);
  calculator.fail(text);
}

/** @param {RequestCache} cache */
async function getProgram(cache) {
  if (build.oneFile) {
    const packed = await embedded("whole");
    loaderPart("stopline-whole").textContent = "";
    return unpack(packed, firstProgram);
  }
  const kept = cache !== "reload" && (await stored(firstProgram));
  if (kept) return kept;
  const early = window.stoplineDownload;
  const response = early?.path === firstProgram.packedPath ? early.response : fetch(firstProgram.packedPath, { cache });
  delete window.stoplineDownload;
  downloaded = [];
  return unpack(await response, firstProgram, (share, chunk) => {
    downloaded.push(chunk);
    showProgress(share);
  });
}

/** @param {RequestCache} cache */
function compile(cache) {
  return WebAssembly.compileStreaming(getProgram(cache));
}

/** Moves to the one file, which needs no download of its own. */
function useOneFile() {
  location.replace(`stopline.html${location.hash}`);
}

/**
 * @param {unknown} error
 * @param {boolean} again
 */
async function explain(error, again) {
  if (error instanceof WebAssembly.CompileError && /policy|csp|disallowed/i.test(error.message)) {
    return giveUp("This site's content security policy forbids WebAssembly. It must allow 'wasm-unsafe-eval' in script-src.");
  }
  if (build.oneFile) return giveUp(damagedFile);
  let text = "The calculator could not be downloaded. Check the connection and try again.";
  if (origin === "null" && error instanceof TypeError) {
    // A sandboxed frame may fetch only from a server that sends CORS headers.
    if (await fetch("stopline.html", { method: "HEAD", mode: "no-cors" }).catch(() => false)) return useOneFile();
    text += " In a sandboxed frame, the server must send Access-Control-Allow-Origin: *, or the frame must show stopline.html.";
  }
  // Trying again keeps what was typed. If that fails too, the site may have a newer page by now.
  giveUp(text, again ? undefined : () => load(true));
}

async function load(again = false) {
  calculator.failure = "";
  slowStart = setTimeout(say, again ? 0 : servedFromCache() ? 1500 : 400, "Loading the calculator…");
  let compiled = compile(again ? "reload" : "default");
  // What failed may have come from the browser's cache, which keeps a 404 as long as it would the file.
  if (!again && !build.oneFile) compiled = compiled.catch(() => compile("reload"));
  // With the example on show and the program at hand, the worker can wait until the inputs are live.
  if (!showsExample() || !servedFromCache()) calculator.prepare();
  let module;
  try {
    module = await compiled;
  } catch (error) {
    return explain(error, again);
  }
  await parsed;
  calculator.setModule(module);
  // The page works out Design's first answer itself, and a worker that started meanwhile would slow it. Other views wait for the worker.
  calculator.held = /^(#(\/(design.*)?)?)?$/.test(location.hash);
  if (!calculator.held) calculator.start();
  expectApp();
  runGo(module, host).catch(console.error).then(programEnded); // This function returns, and so lets go of the module.
}

async function programEnded() {
  if (host.handedOver) await takeOver().catch(console.error);
  root.classList.add("stale");
  giveUp("Stopline has stopped unexpectedly. The design is kept in the address, and saved trials are safe.");
}

followNote();
runsWhole ||= needsTrials();
const firstProgram = runsWhole ? build.parts.whole : build.program;
watchEarlyPage();
root.classList.add("scripted");
// With the program at hand the app is soon live, and sooner if the example is not laid out twice. A slow device shows it after all.
root.classList.toggle("stored", servedFromCache());
setTimeout(() => root.classList.remove("stored"), 500);
parsed.then(() => loaderPart("no-script").remove());
if (framed) behaveInFrame();
addEventListener("beforeunload", (event) => host.warnOnLeave && event.preventDefault());

if (typeof WebAssembly !== "object" || typeof DecompressionStream !== "function") {
  const cause = "it is too old, or WebAssembly is switched off";
  giveUp(`This browser cannot run the calculator: ${cause}. Use a current Chrome, Edge, Firefox or Safari.`);
} else if (location.protocol === "file:" && !build.oneFile) {
  useOneFile();
} else {
  load();
}

// The whole program, for a page that started with the lean one. It first answers the operations that
// the lean one leaves out, and takes the page over once that needs trials.

/** Whether the page runs the whole program. */
let runsWhole = build.oneFile;

/** @type {Promise<WebAssembly.Module> | undefined} */
let wholeModule;

/** @type {Set<(share: number) => void>} */
const wholeWatchers = new Set();

/**
 * Downloads and compiles it once, for all who ask. After a failure, asking again tries again.
 * @param {(share: number) => void} progress
 */
async function getWhole(progress) {
  wholeWatchers.add(progress);
  wholeModule ??= getPart("whole", (share) => wholeWatchers.forEach((watcher) => watcher(share)))
    .then((program) => program.arrayBuffer())
    .then(WebAssembly.compile);
  try {
    return await wholeModule;
  } catch (error) {
    wholeModule = undefined;
    throw error;
  } finally {
    wholeWatchers.delete(progress);
  }
}

/** @type {Host["loadWhole"]} */
function loadWhole(progress) {
  return getWhole(progress).then(() => "", (error) => error.message);
}

/** @type {Host["handOver"]} */
function handOver(state) {
  host.handedOver = state;
  runsWhole = true;
  delete root.dataset.ready;
  for (const answer of lookers) answer(false);
}

/** Runs the whole program in the place of the lean one, which has ended. One worker then answers everything. */
async function takeOver() {
  calculator.dropViews();
  lateCalculator.dropViews();
  if (lateCalculator.jobs.size === 0) lateCalculator.reset();
  const module = await getWhole(() => {});
  calculator.module = module;
  calculator.fallback = undefined;
  calculator.restart();
  await runGo(module, host);
}

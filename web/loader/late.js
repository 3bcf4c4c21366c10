// While the page runs the lean program, the whole one answers the operations that it leaves out.
// That is loaded when one of them is first asked for.

class LateCalculator extends Calculator {
  loading = false;
  onPage = false;

  /** @override @type {Calculator["calculate"]} */
  calculate(request, progress, done, scripted) {
    const id = super.calculate(request, progress, done, scripted);
    if (!this.module) this.load();
    else if (this.failure) this.fail(this.failure); // It ran on the page, and crashed.
    return id;
  }

  /** After a failure the views' requests stay open, so that trying again answers them. */
  async load() {
    if (this.loading) return;
    this.loading = true;
    this.failure = "";
    hideLoader();
    const slow = setTimeout(say, 700, "Loading this part of Stopline…");
    try {
      this.setModule(await getWhole(showProgress));
      if (this.prepared && !this.worker) this.useFallback();
      hideLoader();
    } catch (error) {
      this.failure = /** @type {Error} */ (error).message;
      say(this.failure, () => this.load());
      for (const [id, job] of this.jobs) if (job.scripted) this.finish(id, encode(refusal(this.failure)));
    }
    clearTimeout(slow);
    this.loading = false;
  }

  /** @override */
  cancel(/** @type {number} */ id) {
    super.cancel(id);
    if (this.module || !this.failure || this.jobs.size > 0) return;
    this.failure = "";
    hideLoader(); // Nothing waits any longer.
  }

  /** @override */
  useFallback() {
    super.useFallback();
    if (!this.module || this.onPage) return;
    this.onPage = true;
    const crashed = () => this.fail("Stopline has stopped unexpectedly. Reload the page.");
    runGo(this.module, { start: (port) => this.setFallback(port) }).then(crashed, crashed);
  }
}

const lateCalculator = new LateCalculator();

addEventListener("online", () => lateCalculator.failure && !lateCalculator.module && lateCalculator.load());

/** @param {unknown} op */
function calculatorFor(op) {
  return !runsWhole && build.lateOps.some((late) => late === op) ? lateCalculator : calculator;
}

/**
 * The operation of a request from Go, which always names it first.
 * @param {Uint8Array} request
 */
function opOf(request) {
  return String.fromCharCode(...request.subarray(0, 40)).split('"')[3];
}

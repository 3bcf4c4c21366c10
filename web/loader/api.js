// stopline.run and stopline.atRest, the calls that other people's scripts use.

/**
 * Refuses what JSON would change or drop in silence: a NaN must not become a missing field.
 * @this {unknown}
 * @param {string} key
 * @param {unknown} value
 */
function onlyPlainData(key, value) {
  const type = typeof value;
  const lost = value === undefined && (key === "" || Array.isArray(this));
  if (lost || type === "bigint" || type === "function" || type === "symbol" || (type === "number" && !Number.isFinite(value))) {
    const found = type === "number" || lost ? String(value) : `a ${type}`;
    throw new RangeError(`${key || "The request"} is ${found}, but must be plain data with finite numbers.`, { cause: key });
  }
  return value;
}

/** Lets in the toggle events that are on their way, by raising one more behind them. */
function togglesDelivered() {
  return new Promise((ontoggle) => Object.assign(document.createElement("details"), { ontoggle, open: true }));
}

/** Whether no answer is on its way. Requests that wait for a failed download go on only if the user asks. */
function allAnswered() {
  return calculator.jobs.size === 0 && (lateCalculator.jobs.size === 0 || lateCalculator.failure !== "");
}

/** @type {Set<(still: boolean) => void>} Those who wait for the program to look. One that hands over never will. */
const lookers = new Set();

/** @returns {Promise<boolean>} */
function programIsStill() {
  return new Promise((resolve) => {
    const answer = (/** @type {boolean} */ still) => {
      lookers.delete(answer);
      resolve(still);
    };
    lookers.add(answer);
    host.look(answer);
  });
}

window.stopline = {
  /** Settles once the app is live with no event, request, drawing or change of address pending, or has failed. */
  async atRest() {
    while (!calculator.failure) {
      await togglesDelivered();
      if ("ready" in root.dataset && allAnswered()) {
        if ((await programIsStill()) && allAnswered()) return;
      } else {
        await new Promise((next) => setTimeout(next, 10));
      }
    }
  },

  async run(request) {
    let bytes, op;
    try {
      bytes = new TextEncoder().encode(JSON.stringify(request, onlyPlainData));
      op = /** @type {{op?: unknown} | null} */ (request)?.op;
    } catch (error) {
      if (error instanceof RangeError && typeof error.cause === "string") return refusal(error.message, error.cause);
      return refusal("The request must be plain data that does not contain itself.");
    }
    if (calculator.failure) return refusal(calculator.failure);
    return JSON.parse(new TextDecoder().decode(await calculatorFor(op).run(bytes)));
  },
};

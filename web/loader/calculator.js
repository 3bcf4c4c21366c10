// Carries requests to the worker, and keeps a worker alive to answer them.

/**
 * @typedef {object} Job
 * @property {Uint8Array} request
 * @property {(done: number) => void} progress
 * @property {(reply: Uint8Array) => void} done
 * @property {boolean} scripted It came through stopline.run, and not from a view.
 * @property {boolean} sent
 * @property {boolean} suspect It was open when a worker died.
 */

/**
 * Milliseconds allowed for a worker to start, to take up a request, to drop a cancelled one, and to be silent
 * at work. A search reports several times a second. In case a silent one was only slow, its second try gets longer.
 */
const patience = { start: 20000, begin: 4000, cancel: 1000, silence: 8000, secondSilence: 60000 };

let lastJobID = 0;

/**
 * A worker never gives back the memory of a large file, and is slow to collect that of many small
 * requests. After so many requests or bytes it is replaced, once it has rested for so many milliseconds.
 */
const retirement = { requests: 300, bytes: 2e6, rest: 2000 };

/** @param {string} message */
function refusal(message, field = "") {
  return { error: { field, message } };
}

/** @param {unknown} data */
function encode(data) {
  return new TextEncoder().encode(JSON.stringify(data));
}

class Calculator {
  constructor() {
    /** @type {Map<number, Job>} Requests whose reply is wanted. */
    this.jobs = new Map();
    /** @type {Set<number>} Requests that the worker is running, wanted or not. */
    this.running = new Set();
    /** @type {Worker | undefined} */
    this.worker = undefined;
    /** @type {Worker | MessagePort | undefined} Where requests go, once something will hear them. */
    this.port = undefined;
    /** @type {MessagePort | undefined} The page's own Go program. */
    this.fallback = undefined;
    /** @type {WebAssembly.Module | undefined} */
    this.module = undefined;
    /** Why there can be no answer, if the program did not load. */
    this.failure = "";
    /** Whether the views' requests must wait for `release` to start the worker. */
    this.held = false;
    this.prepared = false;
    this.started = false;
    /** Whether the worker has said that it runs. */
    this.heard = false;
    this.watchdog = 0;
    /** How much of its working life the worker has used, from 0 up. */
    this.age = 0;
    this.retiring = 0;
  }

  /** @type {(...request: [...Parameters<Host["calculate"]>, scripted?: boolean]) => number} */
  calculate(request, progress, done, scripted = false) {
    this.jobs.set(++lastJobID, { request, progress, done, scripted, sent: false, suspect: false });
    if (scripted || !this.held) this.start();
    this.send();
    return lastJobID;
  }

  /**
   * Calculates for stopline.run.
   * @param {Uint8Array} request
   * @returns {Promise<Uint8Array>}
   */
  run(request) {
    return new Promise((resolve) => this.calculate(request, () => {}, resolve, true));
  }

  /** Cancels what the views of a program that has ended were waiting for. */
  dropViews() {
    for (const [id, job] of this.jobs) if (!job.scripted) this.cancel(id);
  }

  /** @param {number} id */
  cancel(id) {
    const job = this.jobs.get(id);
    this.jobs.delete(id);
    if (!job?.sent) return;
    this.port?.postMessage({ kind: "cancel", id });
    if (this.running.has(id)) this.expectEnd(id);
    this.send();
  }

  /** Makes the worker. That takes turns of the page's thread, which is free only until Go starts. */
  prepare() {
    this.reset();
    this.prepared = true;
    try {
      const worker = (this.worker = newWorker());
      worker.onmessage = (event) => worker === this.worker && this.hear(event.data);
      worker.onerror = (event) => {
        event.preventDefault();
        if (worker === this.worker) this.died();
      };
    } catch {
      this.useFallback();
    }
  }

  /** @param {WebAssembly.Module} module */
  setModule(module) {
    this.module = module;
    if (this.jobs.size > 0) this.start();
  }

  /** Starts Go in the worker. That waits for a request or the first render, which it would slow. */
  start() {
    if (!this.prepared) this.prepare();
    if (!this.worker || !this.module || this.started) return;
    this.started = true;
    try {
      this.worker.postMessage(this.module);
      this.watch(patience.start);
      this.port = this.worker;
      this.send();
    } catch {
      this.useFallback();
    }
  }

  release() {
    this.held = false;
    this.start();
  }

  restart() {
    this.prepare();
    this.start();
  }

  /** @param {MessagePort} port */
  setFallback(port) {
    this.fallback = port;
    port.onmessage = (event) => port === this.port && this.hear(event.data);
    if (this.prepared && !this.worker) this.useFallback();
  }

  /**
   * Refuses what is waiting, and what comes later, until `failure` is cleared.
   * @param {string} message
   */
  fail(message) {
    this.failure = message;
    // One at a time, because a callback into a crashed program throws.
    for (const id of this.jobs.keys()) queueMicrotask(() => this.finish(id, encode(refusal(message))));
  }

  reset() {
    this.worker?.terminate();
    this.worker = this.port = undefined;
    this.started = this.heard = false;
    this.age = 0;
    this.running.clear();
    this.watch(0);
    for (const job of this.jobs.values()) job.sent = false;
  }

  useFallback() {
    this.reset();
    this.port = this.fallback;
    this.send();
  }

  /** Sends what is waiting. Suspects go one at a time, so that only the guilty one fails. */
  send() {
    if (!this.port) return;
    let onTrial = [...this.jobs.values()].some((job) => job.sent && job.suspect);
    for (const [id, job] of this.jobs) {
      if (job.sent || (job.suspect && onTrial)) continue;
      onTrial ||= job.suspect;
      job.sent = true;
      this.age += 1 / retirement.requests + job.request.length / retirement.bytes;
      this.port.postMessage({ kind: "run", id, request: job.request });
    }
    if (!this.watchdog) this.expectNews();
  }

  /** Watches a worker that owes an answer, since the browser may end it without a word. */
  expectNews() {
    const open = [...this.jobs.values()].filter((job) => job.sent);
    if (!this.worker || open.length === 0) return this.watch(0);
    if (this.running.size === 0) return this.watch(patience.begin);
    this.watch(open.some((job) => job.suspect) ? patience.secondSilence : patience.silence);
  }

  /** @param {Notice} notice */
  hear(notice) {
    switch (notice.kind) {
      case "ready":
        this.heard = true;
        break;
      case "died":
        return this.died();
      case "begun":
        this.running.add(notice.id);
        if (!this.jobs.has(notice.id)) this.expectEnd(notice.id);
        break;
      case "progress":
        this.jobs.get(notice.id)?.progress(notice.done);
        break;
      case "reply":
        this.running.delete(notice.id);
        this.finish(notice.id, notice.reply);
        this.retireWhenRested();
        this.send();
    }
    this.expectNews();
  }

  /**
   * @param {number} id
   * @param {Uint8Array} reply
   */
  finish(id, reply) {
    const job = this.jobs.get(id);
    this.jobs.delete(id);
    job?.done(reply);
  }

  retireWhenRested() {
    clearTimeout(this.retiring);
    this.retiring = setTimeout(() => {
      if (this.worker && this.age >= 1 && this.jobs.size === 0) this.restart();
    }, retirement.rest);
  }

  died() {
    if (!this.heard) return this.useFallback(); // It never started.
    const open = [...this.jobs].filter(([, job]) => job.sent);
    this.reset();
    const message = "The calculation stopped unexpectedly, perhaps for lack of memory. Try again, or try a smaller problem.";
    for (const [id, job] of open) {
      if (job.suspect) this.finish(id, encode(refusal(message)));
      job.suspect = true;
    }
    this.restart();
  }

  /**
   * Replaces the worker if a cancelled request will not end.
   * @param {number} id
   */
  expectEnd(id) {
    const worker = this.worker;
    if (!worker) return;
    this.after(patience.cancel, () => {
      if (worker === this.worker && this.running.has(id)) this.restart();
    });
  }

  /**
   * Takes the worker for dead unless it is heard from in time.
   * @param {number} limit 0 ends the watch.
   */
  watch(limit) {
    clearTimeout(this.watchdog);
    const timer = (this.watchdog = limit && this.after(limit, () => timer === this.watchdog && this.died()));
  }

  /**
   * A timer that first lets in the messages which arrived while the page was busy or asleep.
   * @param {number} delay
   * @param {() => void} action
   */
  after(delay, action) {
    return setTimeout(() => setTimeout(action, 100), delay);
  }
}

const calculator = new Calculator();

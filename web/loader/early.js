// Looks after the prerendered page until the app takes its place.

const root = document.documentElement;

/** The page may be there already, if this script had to be fetched again. */
const parsed = new Promise((resolve) => {
  if (document.readyState === "loading") addEventListener("DOMContentLoaded", resolve);
  else resolve(undefined);
});

/** The fields of the worked example, whose answer the prerendered page shows. */
const exampleFragment =
  /^(#(\/(design(\?(p0=0\.1&p1=0\.35&alpha=0\.025&power=0\.8(&threshold=6&maxN=22)?)?)?)?)?)?$/;

/** @type {Record<string, string>} */
const earlyInputs = {};

/** @type {{id: string, start: number | null, end: number | null, x: number, y: number} | undefined} */
let place;

const untilReady = new AbortController();

/** Whether the address has asked for anything but the example. */
let elsewhere = false;

function showsExample() {
  return !elsewhere && exampleFragment.test(location.hash) && Object.keys(earlyInputs).length === 0;
}

function markStale() {
  elsewhere ||= !exampleFragment.test(location.hash);
  root.classList.toggle("stale", !showsExample());
  root.classList.toggle("elsewhere", elsewhere);
  root.classList.toggle("waiting", /[?&;]embed=(1|true)(&|$)/.test(location.hash));
  // The example's inputs would mislead as much as its answer.
  if (elsewhere) parsed.then(() => document.querySelector("#app[hidden] .columns")?.replaceChildren());
}

/** @param {unknown} element */
function isField(element) {
  return element instanceof HTMLInputElement || element instanceof HTMLSelectElement || element instanceof HTMLTextAreaElement;
}

/** @param {unknown} element */
function isTickBox(element) {
  return element instanceof HTMLInputElement && (element.type === "checkbox" || element.type === "radio");
}

/** @param {Event} event */
function keepInput({ target }) {
  if (!isField(target) || !target.id) return;
  earlyInputs[target.id] = isTickBox(target) ? String(/** @type {HTMLInputElement} */ (target).checked) : target.value;
  markStale();
}

function notePlace() {
  const { id = "", selectionStart = null, selectionEnd = null } = /** @type {HTMLInputElement} */ (document.activeElement ?? {});
  place = { id: document.hasFocus() || !framed ? id : "", start: selectionStart, end: selectionEnd, x: scrollX, y: scrollY };
}

/** Puts the focus, caret and scroll position back, unless the user has moved on. */
function restorePlace() {
  if (!place) return;
  const element = document.getElementById(place.id);
  if (element && (document.activeElement === document.body || document.activeElement === element)) {
    element.focus({ preventScroll: true });
    if (element instanceof HTMLInputElement && place.start !== null) element.setSelectionRange(place.start, place.end);
  }
  if (place.y > 0 || place.x > 0) scrollTo(place.x, place.y);
}

/**
 * Call this just before the app starts. go-app replaces the whole page, and keys pressed while it
 * does so are waiting. They must find the same text and caret, so this cannot wait for `ready`.
 */
function expectApp() {
  notePlace();
  const untilReplaced = new AbortController();
  for (const type of ["focusin", "selectionchange", "input", "scroll"]) {
    document.addEventListener(type, notePlace, { capture: true, signal: untilReplaced.signal });
  }
  untilReady.signal.addEventListener("abort", () => untilReplaced.abort());
  const observer = new MutationObserver(() => {
    observer.disconnect();
    untilReplaced.abort();
    if (untilReady.signal.aborted) return;
    for (const type of ["pointerdown", "wheel", "keydown"]) {
      addEventListener(type, () => (place = undefined), { passive: true, signal: untilReady.signal });
    }
    for (const [id, value] of Object.entries(earlyInputs)) {
      const field = document.getElementById(id);
      if (isField(field) && !isTickBox(field)) field.value = value;
    }
    restorePlace();
  });
  observer.observe(document.body, { childList: true });
}

function finishStart() {
  untilReady.abort();
  root.classList.remove("stale", "elsewhere", "waiting");
  restorePlace();
  root.dataset.ready = "";
}

function watchEarlyPage() {
  const options = { capture: true, signal: untilReady.signal };
  addEventListener("input", keepInput, options);
  addEventListener("change", keepInput, options);
  addEventListener("hashchange", markStale, options);
  addEventListener("submit", (event) => event.preventDefault(), options); // Enter must not reload.
  markStale();
}

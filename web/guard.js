// This script is in the page itself, after trials.js. netlify.toml allows it by its hash, which the build checks.

// On a first visit the program is asked for a round trip before the loader could.
if (origin.startsWith("http") && !navigator.serviceWorker?.controller) {
  const path = document.currentScript?.dataset[needsTrials() ? "whole" : "lean"] ?? "";
  window.stoplineDownload = { path, response: fetch(path) };
  window.stoplineDownload.response.catch(() => {}); // The loader deals with a failure.
}

// Fetches the loader or the style sheet again if it fails. A browser may hold a 404 for an asset as
// long as it would have held the file, so after a rollback the first try can never succeed.
addEventListener("error", async ({ target }) => {
  if (!(target instanceof HTMLScriptElement || target instanceof HTMLLinkElement) || !("needed" in target.dataset)) return;
  const name = target instanceof HTMLScriptElement ? "src" : "href";
  const [path, again] = (target.getAttribute(name) ?? "").split("?");
  if (again) {
    // In a sandboxed frame WebKit takes the policy's 'self' to match nothing. The one file needs no other.
    if (origin === "null" && name === "src") location.replace(`stopline.html${location.hash}`);
    return;
  }
  await fetch(path, { cache: "reload", mode: "no-cors" }).catch(() => {}); // This mends the cache for next time.
  const copy = document.createElement(target.localName);
  for (const attribute of target.attributes) copy.setAttribute(attribute.name, attribute.value);
  copy.setAttribute(name, `${path}?${Date.now()}`);
  target.replaceWith(copy);
}, true);

// Gets the parts that a first answer does not need, and puts the one file together from them when offline.

/** @type {Map<string, Blob>} Parts held in memory, because another version may replace their files. */
const heldParts = new Map();

/**
 * A packed part that the one file carries.
 * @param {string} name
 */
async function embedded(name) {
  await parsed;
  const text = loaderPart(`stopline-${name}`).textContent ?? "";
  if (Uint8Array.fromBase64) return new Response(Uint8Array.fromBase64(text));
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Response(bytes);
}

/**
 * Reads the cache directly. Asking the service worker would add a tenth of a second.
 * @param {Part} part
 */
async function stored(part) {
  return servedFromCache() ? caches.match(part.path, { cacheName: cacheName() }).catch(() => undefined) : undefined;
}

/**
 * Gets a part, unpacked, from the nearest place that has it.
 * @param {string} name
 * @param {(share: number) => void} [progress]
 */
async function getPart(name, progress) {
  const part = build.parts[name];
  /** @param {RequestCache} cache */
  const download = async (cache) => unpack(await fetch(part.packedPath, { cache }), part, progress);
  // What fails may have come from the browser's cache, which keeps a 404 as long as it would the file.
  const sources = build.oneFile
    ? [async () => unpack(await embedded(name), part)]
    : [() => stored(part), () => download("default"), () => download("reload")];
  if (heldParts.has(name)) sources.unshift(async () => new Response(heldParts.get(name)));
  for (const source of sources) {
    const content = await source().then((response) => response?.blob()).catch(() => undefined);
    if (content && content.size === part.size) return content; // A login page has another size.
  }
  if (build.oneFile) throw new Error(damagedFile);
  const cure = offers.update.made ? "Reload the page to get the new version." : "Check the connection and try again.";
  throw new Error(`This part of Stopline could not be downloaded. ${cure}`);
}

const damagedFile = "This copy of stopline.html is damaged or incomplete. Download it again.";

/** Call this when a new version arrives: once another tab accepts it, this version's files are gone. */
function holdParts() {
  for (const name of Object.keys(build.parts)) getPart(name).then((content) => heldParts.set(name, content), () => {});
}

/** @type {Host["load"]} */
async function loadPart(name) {
  return getPart(name).then(async (content) => new Uint8Array(await content.arrayBuffer()), (error) => error.message);
}

/** @param {Blob} content */
async function packAsText(content) {
  const packed = await new Response(content.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  const reader = new FileReader();
  await new Promise((onloadend) => Object.assign(reader, { onloadend }).readAsDataURL(packed));
  return String(reader.result).split(",")[1];
}

/** The one file, made from its empty frame and the stored parts, so that a visit need not download all of them twice. */
async function assembleOneFile() {
  const pieces = (await (await getPart("one-file")).text()).split(/@@part:([\w-]+)@@/);
  const filled = pieces.map(async (piece, i) => (i % 2 === 0 ? piece : packAsText(await getPart(piece))));
  return new Blob(await Promise.all(filled), { type: "text/html" });
}

async function saveOneFile() {
  say("Preparing the file…");
  const published = fetch("stopline.html").then(async (response) => {
    const file = await response.blob();
    if (!response.ok || !(await file.slice(0, 4096).text()).includes(`content="Stopline`)) throw new Error("not the file");
    return file;
  });
  try {
    const href = URL.createObjectURL(await published.catch(assembleOneFile));
    Object.assign(document.createElement("a"), { href, download: "stopline.html" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
    hideLoader();
  } catch {
    say("The file could not be downloaded. Check the connection and try again.", saveOneFile);
  }
}

// A link's download goes past the service worker, and so fails offline.
addEventListener("click", (event) => {
  if (!servedFromCache() || !(event.target instanceof Element) || !event.target.closest("a[download][href='stopline.html']")) return;
  event.preventDefault();
  saveOneFile();
});

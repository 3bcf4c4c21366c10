// Says which program a page starts with. Used by both guard.js and the loader.

/** Whether this browser's storage has anything of a trial. The note of the address is no such thing. */
const holdsTrials = () => {
  try {
    return [localStorage, sessionStorage].flatMap(Object.keys).some((key) => /^stopline\.(?!address )/.test(key));
  } catch {
    return false; // Storage is blocked.
  }
};

/** Whether the page will soon need the whole program. If this is wrong, the lean one finds out and hands over. */
const needsTrials = () => !/[?&;]embed=(1|true)(&|$)/.test(location.hash) && (location.hash.startsWith("#/monitor") || holdsTrials());

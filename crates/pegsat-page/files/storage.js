// What outlasts a reload of this tab. A browser may have no room for it, or forbid it. The page then does without.

/** What another version of the page has stored is never read. */
const PREFIX = "pegsat-1 ";

/** @type {(key: string) => any} It is null if nothing is stored. */
export function load(key) {
  try {
    return JSON.parse(sessionStorage.getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/** @type {(key: string, value: unknown) => void} */
export function store(key, value) {
  try {
    sessionStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    // The caller has it in memory too.
  }
}

// The page's address, which holds the whole game. `docs/page.md` has its format.
//
// Whatever replaces the player's work takes a new entry of the browser's history, so Back always undoes it.

/** @import {Draft, Puzzle} from "./types.js" */
import { played, state } from "./state.js";

/** A link with no `v` is of version 1, which has no `ahead` and no `best`. */
const VERSION = 2;
/** The milliseconds before a change that the browser has refused is tried again. */
const RETRY_DELAY = 1000;

/** @typedef {{puzzle: Puzzle, played?: number[], ahead: number[], best: number[]}} Link */

/** What the present entry holds. */
let saved = "";
let retry = 0;

/** @returns {Link | null} The game in the address, if it has one. */
export function readLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const numbers = (/** @type {string} */ key) => {
    if (!/^(\d{1,9}(\.|$))*$/.test(fields.get(key) ?? "")) {
      throw new Error(`“${key}” is not a list of numbers`);
    }
    return fields.get(key)?.split(".").filter(Boolean).map(Number);
  };
  if (!fields.has("board") && !fields.has("text")) {
    return null;
  } else if (!(Number(fields.get("v")) <= VERSION)) {
    throw new Error("it is from a newer version of this page");
  }
  const puzzle = { board: fields.get("board") ?? undefined, text: fields.get("text") ?? undefined, start: numbers("start"), goal: numbers("goal") };
  return { puzzle, played: numbers("played"), ahead: numbers("ahead") ?? [], best: numbers("best") ?? [] };
}

/** @type {() => Draft | null} The set-up that was under way at this entry. */
export const readDraft = () => (history.state?.version === VERSION ? history.state.draft : null);

/** @returns {string} */
function link() {
  const jumps = Object.entries({ played: played(), ahead: state.line.slice(state.made), best: state.best }).filter(([, ids]) => ids.length);
  const fields = [...Object.entries(state.puzzle), ...jumps, ["v", VERSION]].filter(([, value]) => value !== undefined);
  return `#${new URLSearchParams(fields.map(([key, value]) => [String(key), Array.isArray(value) ? value.join(".") : String(value)]))}`;
}

/** @returns {void} Writes the game and any set-up into the present entry. */
export function save() {
  if (!state.board || state.isPainting || state.isRestoring) {
    return;
  }
  const now = link() + JSON.stringify(state.draft);
  try {
    if (now !== saved) {
      history.replaceState({ version: VERSION, draft: state.draft }, "", link());
      saved = now;
    }
  } catch {
    // Some browsers allow only a few changes a second.
    clearTimeout(retry);
    retry = setTimeout(save, RETRY_DELAY);
  }
}

/** @returns {void} Says that the browser has gone to another entry. */
export const arrived = () => void (saved = "");

/** @returns {void} Leaves the present entry as it is, and begins another. */
export function turnPage() {
  save();
  history.pushState(null, "");
  saved = "";
}

/** @type {() => void} Undoes the last turn of the page. */
export const turnBack = () => history.back();

/** @type {[string, () => void]} The button for that. */
export const BRING_BACK = ["Bring it back", turnBack];

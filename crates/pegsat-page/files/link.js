// A game as a link. `docs/page.md` has the format.

/** @import {Game, Puzzle} from "./types.js" */

/** A link with no `v` is of version 1, which has no `ahead` and no `best`. */
export const VERSION = 2;
/** What a link picks up at its end when it stands in a sentence. */
const PUNCTUATION = /[\s)\]}>.,;:!?'"*]+$/;
/** A list has numbers with dots between them. */
const NUMBER = /^\d{1,9}$/;
/** No board has a jump with this number. */
const NO_JUMP = -1;

/** @typedef {{puzzle: Puzzle, played?: number[], ahead: number[], best: number[]}} Link */

/** @type {(hash: string) => Link | null} The game in the part of an address from its `#`, if it has one. */
export function readLink(hash) {
  const fields = new URLSearchParams(hash.slice(1));
  const field = (/** @type {string} */ key) => fields.get(key)?.replace(PUNCTUATION, "");
  const items = (/** @type {string} */ key) => field(key)?.split(".").filter(Boolean);
  const jumps = (/** @type {string} */ key) => items(key)?.map((item) => (NUMBER.test(item) ? Number(item) : NO_JUMP));
  const holes = (/** @type {string} */ key) => {
    if (items(key)?.some((item) => !NUMBER.test(item))) {
      throw new Error(`“${key}” is not a list of numbers`);
    }
    return items(key)?.map(Number);
  };
  if (!fields.has("board") && !fields.has("text")) {
    return null;
  }
  if (Number.parseInt(field("v") ?? "", 10) > VERSION) {
    throw new Error("it is from a newer version of this page");
  }
  const puzzle = { board: field("board"), text: fields.get("text") ?? undefined, start: holes("start"), goal: holes("goal") };
  return { puzzle, played: jumps("played"), ahead: jumps("ahead") ?? [], best: jumps("best") ?? [] };
}

/** @type {(game: Game) => string} The part of a game's address from its `#`. */
export function linkTo({ puzzle, line, made, best }) {
  const jumps = Object.entries({ played: line.slice(0, made), ahead: line.slice(made), best }).filter(([, ids]) => ids.length);
  const fields = [...Object.entries(puzzle), ...jumps, ["v", VERSION]].filter(([, value]) => value !== undefined);
  return `#${new URLSearchParams(fields.map(([key, value]) => [String(key), Array.isArray(value) ? value.join(".") : String(value)]))}`;
}

// All that the page knows. Whoever changes it calls `changed`, and the views and the address follow.

/** @import {Board, Draft, Explained, Notice, Progress, Puzzle, Survey, Verdict} from "./types.js" */

export const state = {
  /** @type {Puzzle} */
  puzzle: {},
  /** @type {Board} It is missing until the first game has come. */
  board: /** @type {any} */ (null),
  /** @type {number[]} The listed jumps, of which the first `made` are on the board. */
  line: [],
  made: 0,
  /** @type {number[]} The shortest solution that has been found, from the start. */
  best: [],

  /** @type {Map<string, Verdict>} What is known of the positions after some jumps. */
  known: new Map(),
  /** @type {Progress} How the work on this position goes. */
  thinking: "looking",
  /** @type {Explained | null} */
  explained: null,
  /** @type {Survey | null} Where the last peg can end, if the game is lost from its start. */
  finishes: null,
  /** @type {{progress: Progress, from: number[], moves: number, bound: number} | null} The search for fewer moves. */
  shortening: null,
  /** Whether the address holds a game that is not on the board yet. */
  isRestoring: false,
  /** @type {{cause: string, isLasting: boolean} | null} Why the solver cannot be reached. */
  outage: null,
  /** @type {{words: string, signal: AbortSignal} | null} What will happen once the solver has answered, unless that is called off. */
  awaited: null,
  /** How often the player has asked for more time on this position or survey. */
  retries: 0,

  /** @type {Draft | null} */
  draft: null,
  /** @type {Survey | null} The survey of the board's starts, while it is shown. */
  survey: null,
  /** @type {Notice | null} */
  notice: null,
  /** Text that the browser would not copy, for the player to copy. */
  toCopy: "",

  hasHints: false,
  /** Which of a reason's figures is on the board, or -1. */
  figure: 0,
  isPlaying: false,
  /** The peg that has been picked up, or -1. */
  chosen: -1,
  /** @type {number[]} Jumps with the same ends, one of which is to be chosen by the peg that it takes. */
  choices: [],
  /** @type {{hole: number, words: string} | null} Why the last tap has played no jump. */
  refusal: null,
  /** @type {number[] | null} Where the chosen peg is held. */
  held: null,
  /** @type {{id: number} | null} The jump whose peg is on its way. */
  sliding: null,
  isPainting: false,
};

/** @type {(() => void)[]} */
const followers = [];

/** @type {(follower: () => void) => void} */
export const follow = (follower) => void followers.push(follower);

/** @type {(changes?: Partial<typeof state>) => void} */
export function changed(changes = {}) {
  Object.assign(state, changes);
  followers.forEach((follower) => follower());
}

/** @type {() => number[]} */
export const played = () => state.line.slice(0, state.made);

/** @type {(jumps: number[]) => Verdict | undefined} */
export const verdictAfter = (jumps) => state.known.get(jumps.join());

/**
 * What is known of the positions on the way to this one.
 * @returns {{alive: number, lost: number}} `alive` is the most jumps after which the game is known to be winnable, or -1.
 * `lost` is the fewest after which it is known to be lost, or Infinity.
 */
export function frontier() {
  const statuses = Array.from({ length: state.made + 1 }, (_, count) => verdictAfter(state.line.slice(0, count))?.status);
  const lost = statuses.includes("unsolvable") ? statuses.indexOf("unsolvable") : Infinity;
  return { alive: statuses.lastIndexOf("solved"), lost };
}

/** @type {(words: string, ...actions: [string, () => unknown][]) => void} Tells the player something, with buttons. */
export const tell = (words, ...actions) => changed({ notice: { words, actions } });

/** @type {(error: Error) => void} Shows an error, unless the work was ended on purpose. */
export function complain(error) {
  if (error.name !== "AbortError") {
    tell(error.message);
  }
}

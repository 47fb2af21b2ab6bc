// The page's address and the browser's history, which follow the game.
//
// Whatever replaces the player's work takes a new entry of the history, so Back undoes it. Browsers allow only so many
// changes in a while, so the changes wait in a queue, and nothing else on the page waits for them.

/** @import {Draft, Game} from "./types.js" */
import { keepCurrent } from "./earlier.js";
import { VERSION, linkTo } from "./link.js";
import { state } from "./state.js";

/** Safari allows 100 changes in this many milliseconds. */
const BUSY_PERIOD = 10_000;
/** After so many changes in that period, the later ones are gathered. */
const MOST_QUICK_CHANGES = 60;
/** The milliseconds for which changes are gathered, or before one that the browser has refused is tried again. */
const DELAY = 400;

/** @typedef {{link: string, draft: Draft | null, isNew: boolean}} Entry One that is not new goes in place of the present one. */

/** @type {Entry[]} */
let queue = [];
/** What the newest entry holds, whether it is written or in the queue. */
let newest = "";
/** Whether the next change begins a new entry. */
let isTurned = false;
/** @type {number[]} The times of the changes in the last busy period. */
let changes = [];
let timer = 0;

/** @type {() => Draft | null} The set-up that was under way at this entry. */
export const readDraft = () => (history.state?.version === VERSION ? history.state.draft : null);

/** @returns {void} Writes as much of the queue as the browser takes. */
function write() {
  timer = 0;
  try {
    for (; queue.length; queue.shift()) {
      const { link, draft, isNew } = queue[0];
      history[isNew ? "pushState" : "replaceState"]({ version: VERSION, draft }, "", link);
      changes.push(performance.now());
    }
  } catch {
    timer = setTimeout(write, DELAY);
  }
}

/** @returns {void} Puts the game and any set-up in the queue, unless the address holds a game that has yet to come. */
function enqueue() {
  const link = linkTo(state);
  const content = link + JSON.stringify(state.draft);
  if (state.isRestoring || content === newest) {
    return;
  }
  const replaced = isTurned ? undefined : queue.pop();
  queue.push({ link, draft: structuredClone(state.draft), isNew: replaced?.isNew ?? isTurned });
  newest = content;
  isTurned = false;
  changes = changes.filter((time) => performance.now() - time < BUSY_PERIOD);
  if (changes.length >= MOST_QUICK_CHANGES) {
    timer ||= setTimeout(write, DELAY);
  } else if (!timer) {
    write();
  }
}

/** @returns {void} Has the present entry follow the game. A stroke of painting counts as one change. */
export function save() {
  if (state.board && !state.isPainting) {
    enqueue();
  }
}

/** @returns {void} Says that the browser has gone to another entry, for which the queue was not meant. */
export function arrived() {
  queue = [];
  newest = "";
  isTurned = false;
}

/** @returns {void} Leaves the present entry as it is. The next change begins another. */
export function leaveEntry() {
  newest = "";
  isTurned = true;
}

/** @returns {Game} Keeps the game as it is now, in the present entry and among the earlier games, before it is replaced. */
export function turnPage() {
  enqueue();
  leaveEntry();
  return keepCurrent();
}

// Beginning a game, and going back and forth in it.

/** @import {Board, Draft, Request} from "./types.js" */
import { BRING_BACK, arrived, readDraft, readLink, turnBack, turnPage } from "./address.js";
import { counted } from "./board.js";
import { beginsWith, movesOf, playable, wins } from "./rules.js";
import { anew, ask, patiently, stop } from "./solver.js";
import { changed, played, state, tell } from "./state.js";
import { study } from "./study.js";
import { opening } from "./transport.js";

/** The milliseconds that a peg takes to glide to its hole. */
export const GLIDE = 260;

/** @typedef {{played?: number[], ahead?: number[], best?: number[], draft?: Draft | null}} Standing */

/** @type {(request: Request, board: Board, standing: Standing) => void} Puts a game on the board, in the present entry of the history. */
function install(request, board, { ahead = [], best = [], draft = null }) {
  halt();
  stop("survey");
  const isNamed = request.board !== undefined && request.text === undefined;
  const puzzle = isNamed ? { board: request.board, start: request.start, goal: request.goal } : { text: board.text };
  const line = playable(board, [...board.played, ...ahead]);
  const isValid = playable(board, best) === best && wins(board, best);
  const lost = line.length < board.played.length + ahead.length || (best.length > 0 && !isValid);
  Object.assign(state, { puzzle, board, line, best: isValid ? best : [], draft, known: new Map(), figure: 0, toCopy: "" });
  Object.assign(state, { explained: null, finishes: null, shortening: null, survey: null, notice: null });
  go(board.played.length);
  if (lost) {
    tell("Some of this link's moves cannot be played. They are left out.");
  }
}

/**
 * Begins a game in place of the last, and says so. If the solver refuses it, the last one stays.
 * @param {Request} request
 * @param {(board: Board) => string} describe What changes.
 * @param {Standing} [standing] A `draft` of null says that the set-up is used up, and need not be kept.
 * @returns {Promise<void>}
 */
export async function begin(request, describe, standing = {}) {
  /** @type {Board} */
  const board = await ask("board", { ...request, played: standing.played }, anew("begin"));
  const words = describe(board);
  if (standing.draft === null) {
    state.draft = null;
  }
  turnPage();
  install(request, board, standing);
  tell(words, ["Back to the last game", turnBack]);
}

/** @returns {Promise<void>} Begins the game in the address, or else the page's first. */
export async function restore() {
  const signal = anew("begin");
  const draft = readDraft();
  const open = async (/** @type {Request} */ puzzle, /** @type {Standing} */ standing) =>
    install(puzzle, await ask("board", { ...puzzle, played: standing.played }, signal), standing);
  const first = async () => {
    const { played: jumps, ...puzzle } = await patiently(signal, opening);
    return open(puzzle, { played: jumps });
  };
  halt();
  stop("study");
  // Until that game has come, the one on the board must not be written over its address.
  state.isRestoring = true;
  arrived();
  try {
    const link = readLink();
    await (link ? open(link.puzzle, { ...link, draft }) : first());
  } catch (error) {
    signal.throwIfAborted();
    history.pushState(null, "");
    await (state.board ? go(state.made) : first());
    throw new Error(`This link holds no game: ${/** @type {Error} */ (error).message}.`, { cause: error });
  }
}

/** @type {(count: number) => void} Shows the position after so many of the listed jumps. */
export function go(count) {
  stop("begin");
  Object.assign(state, { made: Math.max(0, Math.min(count, state.line.length)), chosen: -1, choices: [], refusal: null, held: null, isRestoring: false });
  study();
  changed();
}

/** @returns {void} Stops the solution that is playing, and the search for fewer moves. */
export function halt() {
  stop("shorten");
  stop("playing");
  state.isPlaying = false;
}

/** @type {(count: number) => void} Goes back or forth at the player's wish. */
export function travel(count) {
  halt();
  go(count);
}

/** @type {(line: number[]) => void} Lists other jumps after those that are played. Any that this drops can be brought back. */
export function relist(line) {
  const dropped = movesOf(state.board, state.line.slice(state.made)).length;
  if (!beginsWith(line, state.line) && !beginsWith(state.best, state.line)) {
    turnPage();
    const words = `This replaces the ${dropped > 1 ? counted(dropped, "move") : "move"} that could be redone.`;
    state.notice = { words, actions: [dropped > 1 ? ["Bring them back", turnBack] : BRING_BACK] };
  }
  state.line = line;
}

/** @type {(id: number, glides?: boolean) => void} Plays a jump. */
export function jump(id, glides = true) {
  if (!state.isPlaying) {
    state.notice = null;
  }
  if (state.line[state.made] !== id) {
    relist([...played(), id]);
  }
  const sliding = glides && !matchMedia("(prefers-reduced-motion: reduce)").matches ? { id } : null;
  state.sliding = sliding;
  setTimeout(() => {
    if (state.sliding === sliding) {
      changed({ sliding: null });
    }
  }, GLIDE);
  go(state.made + 1);
}

// Beginning a game, and going back and forth in it.

/** @import {Board, Game, Request} from "./types.js" */
import { arrived, leaveEntry, readDraft, turnPage } from "./address.js";
import { counted } from "./board.js";
import { isPlayersOwn, keepCurrent } from "./earlier.js";
import { readLink } from "./link.js";
import { factsOf, remember } from "./puzzles.js";
import { beginsWith, movesOf, playable, wins } from "./rules.js";
import { anew, ask, awaiting, patiently, stop } from "./solver.js";
import { changed, played, state, tell } from "./state.js";
import { study } from "./study.js";
import { opening } from "./transport.js";

/** The milliseconds that a peg takes to glide to its hole. */
export const GLIDE = 260;

/** @typedef {{played?: number[], ahead?: number[], best?: number[]}} Jumps Without `played`, those of the puzzle's text count. */

/** @type {(request: Request, board: Board, jumps?: Jumps) => Game} A game with as many of the jumps as are legal. */
export function gameOf(request, board, { played: made = board.played, ahead = [], best = [] } = {}) {
  const isNamed = request.board !== undefined && request.text === undefined;
  const puzzle = isNamed ? { board: request.board, start: request.start, goal: request.goal } : { text: board.text };
  const line = playable(board, [...made, ...ahead]);
  const isSolution = playable(board, best) === best && wins(board, best);
  return { puzzle, board, line, made: Math.min(made.length, line.length), best: isSolution ? best : [], draft: null };
}

/** @type {(game: Game) => void} Puts a game on the board. */
function install(game) {
  halt();
  ["survey", "setup", "finish"].forEach(stop);
  remember(game.puzzle, game.board);
  Object.assign(state, game, { draft: structuredClone(game.draft), known: new Map(), figure: 0, toCopy: "", sliding: null });
  Object.assign(state, { explained: null, finishes: null, shortening: null, survey: null, notice: null, isRestoring: false });
  go(game.made);
}

/** @type {(words: string, game: Game) => [string, () => void]} A button that brings a game back. */
export const wayBack = (words, game) => [words, () => bringBack(game)];

/** @type {(game: Game) => void} Puts an earlier game on the board again, in place of the present one. */
export function bringBack(game) {
  const last = turnPage();
  install(game);
  if (isPlayersOwn(last)) {
    tell(game.draft ? "Your earlier set-up is back." : "Your earlier game is back.", wayBack("Undo that", last));
  }
}

/** @type {(game: Game, words: string) => void} Begins a game in place of the last, and says so in these words. */
export function replaceGame(game, words) {
  const last = turnPage();
  install(game);
  tell(words, wayBack("Back to the last game", last));
}

/**
 * Asks the solver for a game, and begins it. If the solver refuses it, the last one stays.
 * @param {Request} request
 * @param {(board: Board) => string} describe What changes.
 * @returns {Promise<void>}
 */
export async function begin(request, describe) {
  const signal = anew("begin");
  /** @type {Board} */
  const board = await awaiting("The new game begins when it is back.", signal, ask("board", request, signal));
  replaceGame(gameOf(request, board), describe(board));
}

/** @type {(signal: AbortSignal) => Promise<void>} Begins the game for an address that holds none. */
async function openFirst(signal) {
  const puzzle = await patiently(signal, opening);
  install(gameOf(puzzle, await ask("board", puzzle, signal)));
}

/** @type {(link: import("./link.js").Link, signal: AbortSignal) => Promise<void>} */
async function openLink(link, signal) {
  const draft = readDraft();
  /** @type {Board} */
  const board = factsOf(link.puzzle)?.board ?? (await awaiting("The link's game opens when it is back.", signal, ask("board", link.puzzle, signal)));
  const game = gameOf(link.puzzle, board, link);
  install({ ...game, draft });
  const linked = (link.played ?? board.played).length + link.ahead.length + link.best.length;
  if (game.line.length + game.best.length < linked) {
    tell("Some of this link's moves cannot be played. They are left out.");
  }
}

/** @returns {Promise<void>} Begins the game in the address, or else the page's first. */
export async function restore() {
  const signal = anew("begin");
  if (state.board) {
    keepCurrent();
  }
  halt();
  ["study", "setup", "finish"].forEach(stop);
  // Until that game has come, the one on the board must not be written over its address.
  state.isRestoring = true;
  arrived();
  try {
    const link = readLink(location.hash);
    await (link ? openLink(link, signal) : openFirst(signal));
  } catch (error) {
    signal.throwIfAborted();
    leaveEntry();
    await (state.board ? go(state.made) : openFirst(signal));
    throw new Error(`This link holds no game: ${/** @type {Error} */ (error).message}.`, { cause: error });
  }
}

/** @type {(count: number) => void} Shows the position after so many of the listed jumps. */
export function go(count) {
  stop("begin");
  if (state.isRestoring) {
    leaveEntry();
  }
  const made = Math.max(0, Math.min(count, state.line.length));
  Object.assign(state, { made, chosen: -1, choices: [], refusal: null, held: null, isRestoring: false, retries: 0 });
  [state.line, played()].forEach(keepIfBest);
  study();
  changed();
}

/** @type {(jumps: number[]) => void} A win in fewer moves than the best solution is the new best. */
function keepIfBest(jumps) {
  const { board, best } = state;
  if (movesOf(board, jumps).length < movesOf(board, best).length && wins(board, jumps)) {
    state.best = jumps;
  }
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

/** @type {(line: number[], words?: string) => void} Lists other jumps. Any that this drops can be brought back, and these words say so. */
export function relist(line, words) {
  if (!beginsWith(line, state.line)) {
    const dropped = movesOf(state.board, state.line.slice(state.made)).length;
    const isOne = words !== undefined || dropped === 1;
    state.notice = {
      words: words ?? `This replaces the ${isOne ? "move" : counted(dropped, "move")} that could be redone.`,
      actions: [wayBack(isOne ? "Bring it back" : "Bring them back", turnPage())],
    };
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

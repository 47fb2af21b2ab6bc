// The games and set-ups that have left the board. The browser's history has them too, but it forgets all that lies
// ahead as soon as the player goes back and does something else.

/** @import {Game} from "./types.js" */
import { editsOf, hasWork } from "./draft.js";
import { factsOf, keyOfPuzzle } from "./puzzles.js";
import { beginsWith, movesOf } from "./rules.js";
import { state } from "./state.js";
import { load, store } from "./storage.js";

const STORAGE_KEY = "earlier games";

/** @type {Game[]} The newest first. Each board is stored with its puzzle. */
let games = (load(STORAGE_KEY) ?? [])
  .map((/** @type {Game} */ game) => ({ ...game, board: factsOf(game.puzzle)?.board }))
  .filter((/** @type {Game} */ game) => game.board);

/** @returns {Game} The game on the board, as a copy that later changes leave alone. */
export function currentGame() {
  const { puzzle, board, line, made, best, draft } = state;
  return { puzzle, board, line, made, best, draft: structuredClone(draft) };
}

/** @type {(game: Game) => boolean} Whether the player has put any work into it, so that the menu cannot bring it back. */
export const isPlayersOwn = ({ board, line, best, draft }) => line.length > 0 || best.length > 0 || !board.name || Boolean(draft && hasWork(draft));

/** @type {(game: Game, other: Game) => boolean} Whether a game has all the work that another has. */
function includes(game, other) {
  const length = (/** @type {number[]} */ solution) => (solution.length ? movesOf(game.board, solution).length : Infinity);
  const hasSetUp = !other.draft || !hasWork(other.draft) || editsOf(game.draft) === editsOf(other.draft);
  return keyOfPuzzle(game.puzzle) === keyOfPuzzle(other.puzzle) && beginsWith(game.line, other.line) && length(game.best) <= length(other.best) && hasSetUp;
}

/** @returns {Game} Keeps the game on the board among the earlier ones, if it is the player's own. */
export function keepCurrent() {
  const game = currentGame();
  if (isPlayersOwn(game) && !games.some((kept) => includes(kept, game) && !includes(game, kept))) {
    games = [game, ...games.filter((kept) => !includes(game, kept))];
    store(STORAGE_KEY, games.map((kept) => ({ ...kept, board: undefined })));
  }
  return game;
}

/** @returns {Game[]} The earlier games that have some work which the one on the board lacks. */
export const earlierGames = () => games.filter((kept) => !includes(state, kept));

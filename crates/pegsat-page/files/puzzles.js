// What the solver has said of each puzzle that was on the board. With that, going back needs no solver.

/** @import {Board, Puzzle} from "./types.js" */
import { load, store } from "./storage.js";

/** @typedef {{board: Board, fewestMoves: number}} Facts No solution has fewer moves than `fewestMoves`. */

/** @type {Map<string, Facts>} */
const known = new Map();

/** @type {(puzzle: Puzzle) => string} */
export const keyOfPuzzle = ({ board, text, start, goal }) => JSON.stringify([board, text, start, goal]);

/** @type {(puzzle: Puzzle) => Facts | null} */
export function factsOf(puzzle) {
  const key = keyOfPuzzle(puzzle);
  const facts = known.get(key) ?? load(key);
  if (facts) {
    known.set(key, facts);
  }
  return facts;
}

/** @type {(puzzle: Puzzle, board: Board, fewestMoves?: number) => void} */
export function remember(puzzle, board, fewestMoves = 0) {
  const earlier = factsOf(puzzle);
  if (!earlier || fewestMoves > earlier.fewestMoves) {
    const facts = { board: { ...board, played: [] }, fewestMoves };
    known.set(keyOfPuzzle(puzzle), facts);
    store(keyOfPuzzle(puzzle), facts);
  }
}

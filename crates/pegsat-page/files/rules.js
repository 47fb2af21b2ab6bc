// The rules of the game. They need no solver, and keep no state.

/** @import {Board} from "./types.js" */
import { after } from "./board.js";

/** @type {(board: Board, ids: number[]) => Set<number>} */
export const pegsAfter = (board, ids) => after(board.start, ids.map((id) => board.jumps[id]));

/** @type {(board: Board, pegs: Set<number>) => number[]} The jumps that can be played. */
export const legal = (board, pegs) => board.jumps.flatMap(([from, over, to], id) => (pegs.has(from) && pegs.has(over) && !pegs.has(to) ? [id] : []));

/** @type {(board: Board, ids: number[]) => number[]} Some jumps, as far as they can be played. */
export function playable(board, ids) {
  const pegs = new Set(board.start);
  const plays = (/** @type {number} */ id) => {
    const [from, over, to] = board.jumps[id] ?? [];
    return !pegs.has(to) && pegs.delete(from) && pegs.delete(over) && pegs.add(to);
  };
  const fault = ids.findIndex((id) => !plays(id));
  return fault < 0 ? ids : ids.slice(0, fault);
}

/** @type {(board: Board, ids: number[]) => number[][]} Runs of jumps by one peg, each as the places of its jumps. */
export function movesOf(board, ids) {
  /** @type {number[][]} */
  const moves = [];
  let landing = null;
  for (const [at, id] of ids.entries()) {
    const [from, , to] = board.jumps[id];
    if (from === landing) {
      moves[moves.length - 1].push(at);
    } else {
      moves.push([at]);
    }
    landing = to;
  }
  return moves;
}

/** @type {(board: Board, ids: number[], peg: number) => number} Where the peg that starts on a hole is, or -1 once it is taken. */
function whereabouts(board, ids, peg) {
  let hole = peg;
  for (const id of ids) {
    const [from, over, to] = board.jumps[id];
    if (hole === from) {
      hole = to;
    } else if (hole === over) {
      return -1;
    }
  }
  return hole;
}

/** @type {(board: Board, ids: number[]) => "taken" | "early" | null} How some jumps have broken a condition for good, if they have. */
export function breach(board, ids) {
  const { carry, watch } = board.conditions;
  const marked = [...carry.map(([peg]) => peg), ...(watch === null ? [] : [watch])];
  const earlier = ids.slice(0, movesOf(board, ids).at(-1)?.[0]);
  if (marked.some((peg) => whereabouts(board, ids, peg) < 0)) {
    return "taken";
  }
  return earlier.some((id) => board.jumps[id][0] === watch) ? "early" : null;
}

/** @type {(board: Board, ids: number[]) => boolean} Whether some jumps reach the goal and meet the conditions. */
export function wins(board, ids) {
  const { goal, conditions } = board;
  const pegs = pegsAfter(board, ids);
  const moves = movesOf(board, ids);
  const last = moves.at(-1) ?? [];
  return (
    goal.full.every((hole) => pegs.has(hole)) &&
    goal.empty.every((hole) => !pegs.has(hole)) &&
    (goal.pegs ?? pegs.size) === pegs.size &&
    !breach(board, ids) &&
    conditions.carry.every(([peg, to]) => to === null || whereabouts(board, ids, peg) === to) &&
    (conditions.watch === null || board.jumps[ids[last[0]]]?.[0] === conditions.watch) &&
    last.length >= conditions.lastMove &&
    Math.max(0, ...moves.map((move) => move.length)) >= conditions.longMove
  );
}

/** @type {(ids: number[], first: number[]) => boolean} */
export const beginsWith = (ids, first) => first.every((id, at) => ids[at] === id);

// What the page says of a game. It has no word that a player would have to look up.

/** @import {Board, Colouring, Explanation, Progress, Survey} from "./types.js" */
import { counted } from "./board.js";
import { factsOf } from "./puzzles.js";
import { beginsWith, movesOf, wins } from "./rules.js";
import { frontier, played, state, verdictAfter } from "./state.js";

/** @type {Record<string, string>} Why a position is lost, by the kind of proof. */
const REASONS = {
  count: "Each jump takes a peg, so no number of jumps leaves as many as the goal needs.",
  class: "The pegs are on the wrong pattern of holes for it.",
  pagoda: "The pegs are too few, or too far from where they are needed.",
  unsat: "Every way of playing on has been ruled out.",
  condition: "Its conditions cannot be met.",
  stuck: "No jump is left.",
  taken: "A marked peg has been taken.",
  early: "The waiting peg has moved before the last move.",
};

/** The kinds of proof that the rules alone give, with no solver. */
const RULE_KINDS = new Set(["stuck", "taken", "early"]);
/** A goal names at most this many holes that must end full. */
const MOST_NAMED_FULL = 4;
/** A goal names at most this many holes that must end empty. */
const MOST_NAMED_EMPTY = 8;

/** @type {(board: Board, ids: number[], dash?: string) => string} A move: the holes that its peg visits, and those that it jumps where the ends leave that open. */
export function moveName({ jumps, names }, ids, dash = "–") {
  const isUnclear = (/** @type {number[]} */ [from, over, to]) => jumps.some((other) => other[0] === from && other[1] !== over && other[2] === to);
  const step = (/** @type {number[]} */ jump) => (isUnclear(jump) ? ` over ${names[jump[1]]} to ` : dash) + names[jump[2]];
  return names[jumps[ids[0]][0]] + ids.map((id) => step(jumps[id])).join("");
}

/** @type {(board: Board) => string} */
export function goalInWords({ goal, names }) {
  const listed = (/** @type {number[]} */ holes) => holes.map((hole) => names[hole]).join(", ");
  const holes = goal.full.length > MOST_NAMED_FULL ? "the yellow holes" : listed(goal.full);
  if (goal.full.length + goal.empty.length === names.length) {
    return goal.full.length === 1 ? `Leave one peg, on ${holes}.` : `Leave just the pegs on ${holes || "no hole"}.`;
  }
  const parts = [goal.full.length && `Get pegs onto ${holes}.`, goal.empty.length && `Empty ${goal.empty.length > MOST_NAMED_EMPTY ? counted(goal.empty.length, "hole") : listed(goal.empty)}.`];
  return goal.pegs === 1 ? "Leave one peg, anywhere." : parts.filter(Boolean).join(" ") || "Any position will do.";
}

/** @type {(board: Board) => string[]} A sentence for each condition. */
function conditionsOf({ conditions, marks, names }) {
  const letter = (/** @type {number} */ peg) => marks.find(([hole]) => hole === peg)?.[1];
  const sentences = [
    ...conditions.carry.map(([peg, to]) => `Peg ${letter(peg)} must ${to === null ? "not be taken" : `end on ${names[to]}`}.`),
    conditions.watch !== null && `Peg ${letter(conditions.watch)} must wait, and then make the last move.`,
    conditions.lastMove && `The last move must take ${counted(conditions.lastMove, "peg")} or more.`,
    conditions.longMove && `Some move must take ${counted(conditions.longMove, "peg")} or more.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

/** @type {(board: Board) => string} */
export const conditionsInWords = (board) => conditionsOf(board).join(" ");

/** @type {(before: Board, after: Board) => string} What to add to a notice, if a set-up has dropped some conditions. */
export function droppedInWords(before, after) {
  const dropped = conditionsOf(before).filter((sentence) => !conditionsOf(after).includes(sentence));
  return dropped.length ? ` No longer asked for: ${dropped.join(" ")}` : "";
}

/** @type {(board: Board) => boolean} Whether a board in rows and columns has jumps along diagonals, which its picture hardly shows. */
function hasDiagonals({ cells, jumps, lattice }) {
  const isDiagonal = (/** @type {number[]} */ [from, over]) => cells?.[from].every((value, axis) => value !== cells[over][axis]);
  return lattice !== "triangular" && jumps.some(isDiagonal);
}

/** @type {(board: Board) => string} All that the player is to do. */
export const taskInWords = (board) => [goalInWords(board), ...conditionsOf(board), hasDiagonals(board) ? "Pegs can jump diagonally." : ""].join(" ").trim();

/** @type {(board: Board) => string} What to add to a claim about games, as the puzzle's conditions hold for them too. */
export const proviso = (board) => (conditionsInWords(board) ? ", under this puzzle's conditions" : "");

/** @type {() => Explanation | null} Why the position on the board is lost, if that is known. */
export const explanation = () => (frontier().lost < Infinity && state.explained?.at === played().join() ? state.explained.why : null);

/** @type {(lost: number) => string} Why the game is lost, given the number of jumps after which it is known to be. */
function reasonInWords(lost) {
  const kindAfter = (/** @type {number} */ count) => verdictAfter(state.line.slice(0, count))?.kind ?? "";
  const why = explanation();
  if (RULE_KINDS.has(kindAfter(state.made))) {
    return REASONS[kindAfter(state.made)];
  }
  if (why?.colourings.length) {
    return REASONS.class;
  }
  if (why?.weights) {
    return REASONS.pagoda;
  }
  return REASONS[kindAfter(lost)] ?? "";
}

/** @type {(alive: number, lost: number) => string} Which move has lost the game, by its number in the list. */
function blameInWords(alive, lost) {
  const { board, line } = state;
  const moves = movesOf(board, line);
  const index = moves.findIndex((move) => move.includes(lost - 1));
  const jump = moveName(board, [line[lost - 1]]);
  if (lost - alive > 1) {
    return `It was lost in move ${index + 1} or earlier.`;
  }
  return moves[index].length > 1 ? `In move ${index + 1}, ${jump} lost it.` : `Move ${index + 1}, ${jump}, lost it.`;
}

/** @returns {string[]} The banner's look, its headline and its detail. */
export function verdictInWords() {
  const { board, made } = state;
  const { alive, lost } = frontier();
  const reason = reasonInWords(lost);
  const help = made ? "" : "Tap a peg and then a hole, or drag it.";
  if (wins(board, played())) {
    const least = isProvedLeast(played()) ? " No solution has fewer." : "";
    return ["solved", "You have won!", `${counted(made, "jump")} in ${counted(movesOf(board, played()).length, "move")}.${least}`];
  } else if (lost === 0) {
    return ["unsolvable", "This game cannot be won.", reason];
  } else if (lost < Infinity) {
    return ["unsolvable", "This game can no longer be won.", `${blameInWords(alive, lost)} ${reason}`];
  } else if (verdictAfter(played())) {
    return ["solved", "This game can still be won.", help];
  }
  const headlines = { looking: "Thinking…", stopped: "Not looked at yet.", timeout: "Too hard to tell in the time allowed.", failed: "The solver has failed on this position.", done: "" };
  return ["unknown", state.outage ? "Not known without the solver." : headlines[state.thinking], help];
}

/** @returns {string} */
export function outageInWords() {
  const { outage, awaited } = state;
  if (!outage) {
    return "";
  }
  if (outage.isLasting) {
    return `The solver cannot run here. ${outage.cause}`;
  }
  const promise = awaited && !awaited.signal.aborted ? ` ${awaited.words}` : "";
  return `The solver cannot be reached. ${outage.cause} ${state.board ? "Your game is safe, and the" : "The"} page keeps trying.${promise}`;
}

/** @type {(solution: number[]) => boolean} Whether the solver has proved that no solution has fewer moves. */
export const isProvedLeast = (solution) => solution.length > 0 && movesOf(state.board, solution).length === factsOf(state.puzzle)?.fewestMoves;

/** @type {(colouring: Colouring, count: number) => string} One of so many. */
function colouringInWords({ pegs, goal }, count) {
  const parity = (/** @type {number} */ number) => (number % 2 ? "odd" : "even");
  const rule = `Every jump changes two of the blue holes or none, so the number of pegs on them stays ${parity(pegs)}. There ${pegs === 1 ? "is" : "are"} ${pegs} now`;
  const others = count > 1 ? `No hole fits ${count > 2 ? `all ${count}` : "both"} patterns.` : "No such hole will do.";
  return goal === null ? `${rule}, so a last peg must be on ${pegs % 2 ? "a blue hole" : "a hole that is not blue"}. ${others}` : `${rule}, but the goal has ${goal}, which is ${parity(goal)}.`;
}

/** @type {(why: Explanation) => string} What the figure on the board shows. */
export function figureInWords({ colourings, weights, total, needed, conflict }) {
  if (colourings.length) {
    return colouringInWords(colourings[state.figure % colourings.length], colourings.length);
  }
  const sum = `Add up the numbers under the pegs: they come to ${total}. No jump can raise that sum, and the goal needs at least ${needed}.`;
  return weights ? sum : conflict ? `${conflict[0].toUpperCase()}${conflict.slice(1)}.` : "";
}

/** @returns {string} How the search for fewer moves stands, or else what the best solution is. */
export function bestInWords() {
  const { board, best, shortening } = state;
  const jumps = played();
  const length = counted(movesOf(board, best).length, "move");
  const known = isProvedLeast(best) ? `Best solution: ${length}. It is proved that none has fewer.` : `Best solution so far: ${length}.`;
  const kept = best.length ? known : "";
  // What was proved of one position is not claimed of another, unless the listed solution leads there from it.
  if (!shortening || !beginsWith(jumps, shortening.from) || movesOf(board, state.line).length !== shortening.moves || !wins(board, state.line)) {
    return kept;
  }
  const { progress, moves, bound, from } = shortening;
  const found = `Best game${from.length ? ` that goes on from move ${movesOf(board, from).length}` : ""}: ${counted(moves, "move")} in all.`;
  const floor = bound > Math.max(1, movesOf(board, from).length) ? ` None has fewer than ${bound}.` : "";
  /** @type {Record<Progress, string>} */
  const standings = {
    looking: state.outage ? "Waiting for the solver." : "Still looking for fewer…",
    stopped: "The search was stopped, so there may be a shorter one.",
    timeout: "The time ran out, so there may be a shorter one.",
    failed: "The search failed, so there may be a shorter one.",
    done: "It is proved that none has fewer.",
  };
  return moves <= bound ? `${found} ${standings.done}` : `${found} ${standings[progress]}${floor}`;
}

/** @type {(survey: Survey) => string} How far a survey is from complete. */
export const surveyInWords = ({ progress }) =>
  ({ looking: "Still looking…", stopped: "The search was stopped.", timeout: "The time ran out, so there may be more.", failed: "The search failed.", done: "" })[progress];

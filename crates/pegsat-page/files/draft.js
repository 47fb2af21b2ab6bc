// What a set-up comes to: its holes, its pegs, and the request for it. Nothing here changes the page's state.

/** @import {Board, Draft, Puzzle, Request} from "./types.js" */

/** The distance between neighbouring holes, as in the solver's drawings. */
const PITCH = 20;
/** A sheet reaches at least this many holes from its middle, and at most this many from side to side. */
const SHEET = [3, 31];

/** @type {(board: Board, hole: number) => string} */
const keyOf = (board, hole) => board.cells?.[hole].join() ?? `#${hole}`;
/** @type {(key: string) => number[]} */
const cellOf = (key) => key.split(",").map(Number);
/** @type {(one: string[], other: string[]) => boolean} */
const isSame = (one, other) => one.length === other.length && one.every((key) => other.includes(key));

/** @type {(lattice: string, key: string) => number[]} Where a cell lies, in holes. */
function place(lattice, key) {
  const [column, row] = cellOf(key);
  return lattice === "triangular" ? [column - row / 2, row] : [column, row];
}

/** @type {(puzzle: Puzzle, board: Board, position: number[], mode: Draft["mode"]) => Draft} A set-up with no change yet. */
export function draftOf(puzzle, board, position, mode) {
  const keys = (/** @type {number[]} */ holes) => holes.map((hole) => keyOf(board, hole));
  const cells = board.cells ? keys([...board.names.keys()]) : [];
  const rest = { isPasted: false, sheet: [], text: board.text, isTyped: false, doubt: null };
  return { mode, puzzle, board, position, lattice: board.lattice ?? "square", cells, start: keys(position), goal: keys(board.goal.full), ...rest };
}

/** @type {(draft: Draft) => {shape: boolean, start: boolean, goal: boolean}} What the player has changed. */
export function changesOf(draft) {
  const first = draftOf(draft.puzzle, draft.board, draft.position, draft.mode);
  const shape = !isSame(draft.cells, first.cells) || (draft.lattice !== first.lattice && draft.cells.length > 0);
  return { shape, start: !draft.start || !isSame(draft.start, first.start ?? []), goal: !isSame(draft.goal, first.goal) };
}

/** @type {(draft: Draft) => boolean} */
export const hasWork = (draft) => draft.isPasted || draft.isTyped || Object.values(changesOf(draft)).includes(true);

/** @type {(draft: Draft) => string[]} The keys of its holes, in reading order. */
export function holesOf(draft) {
  const order = (/** @type {string} */ one, /** @type {string} */ other) => cellOf(one)[1] - cellOf(other)[1] || cellOf(one)[0] - cellOf(other)[0];
  return changesOf(draft).shape ? draft.cells.toSorted(order) : draft.board.names.map((_, hole) => keyOf(draft.board, hole));
}

/** @type {(draft: Draft) => string[]} Its pegs. The usual start is full but for the hole nearest to the middle. */
export function pegsOf(draft) {
  const holes = holesOf(draft);
  if (draft.start) {
    return draft.start.filter((key) => holes.includes(key));
  }
  const points = holes.map((key) => (key.startsWith("#") ? [0, 0] : place(draft.lattice, key)));
  const distances = points.map(([x, y]) => points.reduce((sum, other) => sum + (x - other[0]) ** 2 + (y - other[1]) ** 2, 0));
  return holes.toSpliced(distances.indexOf(Math.min(...distances)), 1);
}

/** @type {(draft: Draft) => number[]} The sheet, grown so that it has a margin around the holes. */
export function sheetFor({ lattice, cells, sheet }) {
  const points = cells.length ? cells.map((key) => place(lattice, key)) : sheet.length ? [] : [[SHEET[0], SHEET[0]]];
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const span = (/** @type {number[]} */ values, /** @type {number} */ axis) => {
    const middle = Math.round((Math.min(...values) + Math.max(...values)) / 2);
    const [least, most] = sheet.length ? [sheet[axis], sheet[axis + 2]] : [middle - SHEET[0], middle + SHEET[0]];
    const margin = most - least < SHEET[1] ? 1 : 0;
    return [Math.min(least, ...values.map((value) => value - margin)), Math.max(most, ...values.map((value) => value + margin))];
  };
  const [[left, right], [top, bottom]] = [span(xs, 0), span(ys, 1)];
  return [left, top, right, bottom];
}

/** @type {(draft: Draft) => {keys: string[], names: string[], points: number[][]} | null} The places to show, unless they are the board's own. */
export function layoutOf(draft) {
  const [left, top, right, bottom] = draft.sheet;
  let keys = holesOf(draft);
  if (draft.mode === "board") {
    keys = [];
    for (let row = top; row <= bottom; row++) {
      const shift = draft.lattice === "triangular" ? row / 2 : 0;
      for (let column = Math.ceil(left + shift); column <= right + shift; column++) {
        keys.push(`${column},${row}`);
      }
    }
  } else if (!changesOf(draft).shape) {
    return null;
  }
  const [columns, rows] = [0, 1].map((axis) => Math.min(...keys.map((key) => cellOf(key)[axis])));
  const letters = (/** @type {number} */ column) => (column < 26 ? "" : String.fromCharCode(96 + Math.floor(column / 26))) + String.fromCharCode(97 + (column % 26));
  const height = draft.lattice === "triangular" ? Math.sqrt(0.75) : 1;
  const points = keys.map((key) => place(draft.lattice, key)).map(([x, y]) => [PITCH * x, Math.round(PITCH * height * y)]);
  return { keys, names: keys.map(cellOf).map(([column, row]) => letters(column - columns) + (row - rows + 1)), points };
}

/** @type {(draft: Draft, hasMoved: boolean) => Request} The puzzle that it makes. Marks do not outlast a start that `hasMoved` them or taken them out. */
export function requestOf(draft, hasMoved) {
  const [holes, changes, pegs] = [holesOf(draft), changesOf(draft), pegsOf(draft)];
  const numbers = (/** @type {string[]} */ keys) => holes.flatMap((key, hole) => (keys.includes(key) ? [hole] : []));
  if (changes.shape) {
    return { cells: holes.map(cellOf), lattice: draft.lattice, start: numbers(pegs), goal: numbers(draft.goal) };
  }
  const unmarked = changes.start && (hasMoved || draft.board.marks.some(([hole]) => !pegs.includes(holes[hole])));
  return { ...draft.puzzle, ...(changes.start && { start: numbers(pegs), unmarked }), ...(changes.goal && { goal: numbers(draft.goal) }) };
}

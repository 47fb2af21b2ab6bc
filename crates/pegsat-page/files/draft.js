// What a set-up comes to: its holes, its pegs, and the request for it. Nothing here changes the page's state.

/** @import {Board, Draft, Puzzle, Request} from "./types.js" */

/** The distance between neighbouring holes, as in the solver's drawings. */
const PITCH = 20;
/** A sheet reaches at least this many holes from its middle. */
const SHEET_RADIUS = 3;
/** A sheet grows no more once it has this many holes from side to side. */
const WIDEST_SHEET = 31;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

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

/** @type {(draft: Draft | null) => string} All that the player can change in it, to compare. */
export const editsOf = (draft) => JSON.stringify(draft && [draft.puzzle, draft.lattice, draft.cells, draft.start, draft.goal, draft.isTyped && draft.text]);

/** @type {(one: string, other: string) => number} Compares two cells' keys in reading order. */
function readingOrder(one, other) {
  const [column, row] = cellOf(one);
  const [otherColumn, otherRow] = cellOf(other);
  return row - otherRow || column - otherColumn;
}

/** @type {(draft: Draft) => string[]} The keys of its holes, in reading order. */
export function holesOf(draft) {
  return changesOf(draft).shape ? draft.cells.toSorted(readingOrder) : draft.board.names.map((_, hole) => keyOf(draft.board, hole));
}

/** @type {(draft: Draft) => string[]} Its pegs. The usual start is full but for the hole nearest to the middle. */
export function pegsOf(draft) {
  const holes = holesOf(draft);
  if (draft.start) {
    return draft.start.filter((key) => holes.includes(key));
  }
  const points = holes.map((key) => (key.startsWith("#") ? [0, 0] : place(draft.lattice, key)));
  const distances = points.map(([x, y]) => points.reduce((sum, [otherX, otherY]) => sum + (x - otherX) ** 2 + (y - otherY) ** 2, 0));
  return holes.toSpliced(distances.indexOf(Math.min(...distances)), 1);
}

/** @type {(values: number[], earlier: number[] | null) => number[]} A sheet's two edges on one axis: the earlier ones, grown around the holes' coordinates. */
function edgesAround(values, earlier) {
  const middle = Math.round((Math.min(...values) + Math.max(...values)) / 2);
  const [least, most] = earlier ?? [middle - SHEET_RADIUS, middle + SHEET_RADIUS];
  const margin = most - least < WIDEST_SHEET ? 1 : 0;
  return [Math.min(least, ...values.map((value) => value - margin)), Math.max(most, ...values.map((value) => value + margin))];
}

/** @type {(draft: Draft) => number[]} The sheet, grown so that it has a margin around the holes. */
export function sheetFor({ lattice, cells, sheet }) {
  const hasSheet = sheet.length > 0;
  const points = cells.map((key) => place(lattice, key));
  if (!points.length && !hasSheet) {
    points.push([SHEET_RADIUS, SHEET_RADIUS]);
  }
  const [oldLeft, oldTop, oldRight, oldBottom] = sheet;
  const [left, right] = edgesAround(points.map(([x]) => x), hasSheet ? [oldLeft, oldRight] : null);
  const [top, bottom] = edgesAround(points.map(([, y]) => y), hasSheet ? [oldTop, oldBottom] : null);
  return [left, top, right, bottom];
}

/** @type {(sheet: number[]) => boolean} */
export const canGrow = ([left, top, right, bottom]) => Math.min(right - left, bottom - top) < WIDEST_SHEET;

/** @type {(sheet: number[]) => number[]} A sheet with one more place on each side. */
export const grown = ([left, top, right, bottom]) => [left - 1, top - 1, right + 1, bottom + 1];

/** @type {(column: number) => string} A column's name, counted from 0: a to z, then aa, ab and so on. */
function columnName(column) {
  const codeOfA = LETTERS.charCodeAt(0);
  const rounds = Math.floor(column / LETTERS.length);
  const first = rounds > 0 ? String.fromCharCode(codeOfA + rounds - 1) : "";
  return first + LETTERS[column % LETTERS.length];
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
  const cells = keys.map(cellOf);
  const firstColumn = Math.min(...cells.map(([column]) => column));
  const firstRow = Math.min(...cells.map(([, row]) => row));
  const names = cells.map(([column, row]) => columnName(column - firstColumn) + (row - firstRow + 1));
  const height = draft.lattice === "triangular" ? Math.sqrt(0.75) : 1;
  const points = keys.map((key) => place(draft.lattice, key)).map(([x, y]) => [PITCH * x, Math.round(PITCH * height * y)]);
  return { keys, names, points };
}

/** @type {(draft: Draft, hasMoved: boolean) => Request} The puzzle that it makes. Marks do not outlast a start that `hasMoved` them or taken them out. */
export function requestOf(draft, hasMoved) {
  const holes = holesOf(draft);
  const changes = changesOf(draft);
  const pegs = pegsOf(draft);
  const numbers = (/** @type {string[]} */ keys) => holes.flatMap((key, hole) => (keys.includes(key) ? [hole] : []));
  if (changes.shape) {
    return { cells: holes.map(cellOf), lattice: draft.lattice, start: numbers(pegs), goal: numbers(draft.goal) };
  }
  /** @type {Request} */
  const request = { ...draft.puzzle };
  if (changes.start) {
    request.start = numbers(pegs);
    request.unmarked = hasMoved || draft.board.marks.some(([hole]) => !pegs.includes(holes[hole]));
  }
  if (changes.goal) {
    request.goal = numbers(draft.goal);
  }
  return request;
}

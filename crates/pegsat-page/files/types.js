// The shapes of what the solver says, and of what the page keeps.

/** @typedef {{board?: string, text?: string, start?: number[], goal?: number[]}} Puzzle What names a puzzle, in the address and to the solver. */
/** @typedef {Puzzle & {classic?: string, cells?: number[][], lattice?: string, unmarked?: boolean}} Request The same, or one that is new. */
/** @typedef {{size: number[], empty: string, points: number[][], arrows: string[]}} Drawing */
/** @typedef {{full: number[], empty: number[], pegs: number | null}} Goal */
/** @typedef {{carry: [number, number | null][], watch: number | null, lastMove: number, longMove: number}} Conditions */
/** @typedef {[number, string][]} Marks Holes with their letters. */

/**
 * @typedef {object} Board A puzzle, with holes and jumps by their numbers.
 * @property {Drawing} drawing
 * @property {string[]} names
 * @property {string | null} lattice
 * @property {number[][] | null} cells Each hole's column and row.
 * @property {number[][]} jumps Each is from, over and to.
 * @property {number[]} start
 * @property {Goal} goal
 * @property {Conditions} conditions
 * @property {Marks} marks The marked pegs at the start.
 * @property {Marks} ends Where they must end.
 * @property {number[]} played
 * @property {string} text Its diagram.
 * @property {string | null} name Its entry in the menu, if it is just that game.
 * @property {string | null} shape The name of the built-in board that it is played on.
 * @property {string | null} credit Who has posed it.
 */

/** @typedef {{status: string, kind: string | null, plan: number[] | null}} Verdict */
/** @typedef {Verdict & {options: Record<string, Verdict>}} Hint */
/** @typedef {{holes: number[], pegs: number, goal: number | null}} Colouring With no `goal`, it rules out some of the holes for a last peg. */
/** @typedef {{colourings: Colouring[], weights: number[] | null, total: number, needed: number, conflict: string | null}} Explanation */
/** @typedef {{at: string, why: Explanation}} Explained Why the position after some jumps is lost. */
/** @typedef {{finishes: number[], undecided: number}} Start Where the last peg of one start can end, and the number of holes that are undecided. */
/** @typedef {"looking" | "stopped" | "timeout" | "failed" | "done"} Progress */
/** @typedef {{starts: Start[], progress: Progress, chosen: number}} Survey */
/** @typedef {{fault: string | null, guesses: string[], readings: Board[]}} Readings With no fault, the first is the one that was taken. */

/**
 * @typedef {object} Draft A puzzle that is being set up. A hole goes by its key, which outlasts a change of the board.
 * @property {"start" | "goal" | "board" | "text"} mode
 * @property {Puzzle} puzzle The puzzle that it began as.
 * @property {Board} board
 * @property {number[]} position The pegs that it began with.
 * @property {boolean} isPasted Whether that puzzle is another than the game's.
 * @property {string} lattice
 * @property {string[]} cells
 * @property {string[] | null} start It is null for a new board's usual one.
 * @property {string[]} goal
 * @property {number[]} sheet The left, top, right and bottom of the sheet to draw on.
 * @property {string} text
 * @property {boolean} isTyped Whether the text has changed since it was last read.
 * @property {Readings | null} doubt
 */

/** @typedef {{puzzle: Puzzle, board: Board, line: number[], made: number, best: number[], draft: Draft | null}} Game The player's work, as the state has it. */

/** @typedef {{words: string, actions: [string, () => unknown][]}} Notice */

// oxlint-disable-next-line unicorn/require-module-specifiers
export {};

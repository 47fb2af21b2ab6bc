// Solutions: playing one, looking for a shorter one, and taking one away.

import { counted } from "./board.js";
import { go, halt, jump, relist, travel } from "./game.js";
import { titleOf } from "./menu.js";
import { remember } from "./puzzles.js";
import { beginsWith, movesOf, wins } from "./rules.js";
import { anew, ask, awaiting, ending } from "./solver.js";
import { changed, complain, played, state, tell, verdictAfter } from "./state.js";
import { learn } from "./study.js";
import { isProvedLeast, moveName } from "./words.js";

/** The milliseconds between two jumps of a solution. */
const PACE = 550;
/** The milliseconds that the browser gets to save a sheet. */
const DOWNLOAD_TIME = 60_000;

/** @type {(ids: number[]) => number} */
const length = (ids) => movesOf(state.board, ids).length;

/** @returns {number[] | null} A solution that goes on from the position: the listed one if that is one. */
export function wayOn() {
  const jumps = played();
  const plan = verdictAfter(jumps)?.plan;
  const ways = [state.line, state.best, plan ? [...jumps, ...plan] : []];
  return ways.find((way) => way.length > jumps.length && beginsWith(way, jumps) && wins(state.board, way)) ?? null;
}

/** @type {() => number[] | null} The solution to take away: the listed one, or else the best. */
export const keepsake = () => [state.line, state.best].find((way) => way.length > 0 && wins(state.board, way)) ?? null;

/** @returns {void} */
export function playOrPause() {
  const way = wayOn();
  if (state.isPlaying || !way) {
    return travel(state.made);
  }
  halt();
  relist(way);
  const step = () => {
    if (state.made + 1 === state.line.length) {
      halt();
    }
    jump(state.line[state.made]);
  };
  const timer = setInterval(step, PACE);
  anew("playing").addEventListener("abort", () => clearInterval(timer));
  state.isPlaying = true;
  step();
}

/** @type {() => boolean} Whether there is a solution to shorten: one that goes on from here, or the game that is won. */
export const canShorten = () => Boolean(wayOn()) || (state.made > 0 && wins(state.board, played()));

/** @returns {void} Looks for fewer moves from this position, or from the start of a game that is won; or stops that. Each better plan is listed. */
export function shortenOrStop() {
  const wasLooking = state.shortening?.progress === "looking";
  const way = wayOn() ?? played();
  travel(wasLooking || wayOn() ? state.made : 0);
  if (wasLooking) {
    return;
  }
  const from = played();
  const isShorter = state.best.length > 0 && beginsWith(state.best, from) && length(state.best) < length(way);
  const first = isShorter ? state.best : way;
  /** @type {NonNullable<typeof state.shortening>} */
  const search = { progress: "looking", from, moves: Infinity, bound: 0 };
  state.shortening = search;
  const playersLine = state.line;
  const take = (/** @type {{plan: number[] | null, bound: number}} */ { plan, bound }) => {
    const line = [...from, ...(plan ?? [])];
    if (plan && length(line) < search.moves) {
      // The search's own earlier plans are not worth keeping.
      if (playersLine.length > from.length && beginsWith(state.line, playersLine)) {
        relist(line, "A shorter solution is listed in place of your moves.");
      }
      state.line = line;
      learn([], { status: "solved", kind: null, plan: line });
      // The best solution may be shorter still, as it may begin with other jumps.
      if (!state.best.length || length(line) < length(state.best)) {
        state.best = line;
      }
      search.moves = length(line);
    }
    search.bound = bound;
    if (!from.length) {
      remember(state.puzzle, state.board, bound);
    }
    changed();
  };
  const work = ask("shorten", { ...state.puzzle, played: from, plan: first.slice(from.length) }, anew("shorten"), take);
  take({ plan: first.slice(from.length), bound: 0 });
  work.then(() => (search.progress = search.moves <= search.bound ? "done" : "timeout"), (error) => {
    search.progress = ending(error);
    complain(error);
  }).finally(changed);
}

/** @returns {void} Goes back to the start, and lists the best solution. */
export function listBest() {
  halt();
  relist(state.best, "The best solution is listed in place of your game.");
  go(0);
}

/** @type {(way: number[]) => string} What is known of a solution, in the words of the command's report. */
function summary(way) {
  const least = isProvedLeast(way) ? " No plan has fewer moves." : "";
  return `${counted(way.length, "jump")} in ${counted(length(way), "move")}.${least}`;
}

/** @returns {Promise<void>} Copies the puzzle and its solution, in the form that `pegsat verify` reads. */
export async function copySolution() {
  const { board } = state;
  const way = keepsake() ?? [];
  const moves = movesOf(board, way).map((move, index) => `${index + 1}. ${moveName(board, move.map((at) => way[at]), board.cells ? "-" : " -> ")}\n`);
  const text = `# ${titleOf(board)}\n${board.text}\nSolved: ${summary(way)}\n\n${moves.join("")}`;
  try {
    await navigator.clipboard.writeText(text);
    tell(`The solution in ${counted(moves.length, "move")} is copied.`);
  } catch {
    changed({ toCopy: text });
  }
}

/** @returns {Promise<void>} Saves a sheet with a small board for each move. */
export async function saveSheet() {
  const way = keepsake() ?? [];
  const words = `The sheet of ${counted(length(way), "move")} is saved as solution.svg.`;
  const request = { ...state.puzzle, played: [], plan: way, title: `${titleOf(state.board)}: ${summary(way)}` };
  const signal = anew("sheet");
  const { svg } = await awaiting("The sheet is saved when it is back.", signal, ask("sheet", request, signal));
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })), download: "solution.svg" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME);
  tell(words);
}

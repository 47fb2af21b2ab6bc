// Setting up a puzzle. Its start, its goal, its board and its diagram are four views of one draft.

/** @import {Board, Draft, Game, Notice, Readings} from "./types.js" */
import { turnPage } from "./address.js";
import { changesOf, draftOf, editsOf, grown, hasWork, pegsOf, requestOf, sheetFor } from "./draft.js";
import { keepCurrent } from "./earlier.js";
import { gameOf, replaceGame, travel, wayBack } from "./game.js";
import { pegsAfter } from "./rules.js";
import { anew, ask, awaiting, stop } from "./solver.js";
import { changed, played, state, tell } from "./state.js";
import { droppedInWords } from "./words.js";

/** A notice lists at most this many guesses. */
const MOST_GUESSES = 3;

/** @type {(draft: Draft) => boolean} */
const hasMoved = (draft) => !draft.isPasted && state.made > 0;

/** @type {(draft: Draft) => void} */
function check(draft) {
  if (changesOf(draft).shape && !draft.cells.length) {
    throw new Error("The board has no hole yet. Draw some first.");
  }
}

/** @type {(board: Board, mode: Draft["mode"]) => Draft} */
const pasted = (board, mode) => ({ ...draftOf({ text: board.text }, board, board.start, mode), isPasted: true });

/**
 * Asks the solver about the set-up. The player may go on editing while it waits, so it asks again until the answer is about the latest edits.
 * @param {"setup" | "finish"} purpose
 * @param {string} words What will happen, for the player who has to wait.
 * @param {(draft: Draft, signal: AbortSignal) => Promise<() => void>} prepare It changes nothing, and gives what is to be done.
 * @returns {Promise<void>}
 */
async function withLatestEdits(purpose, words, prepare) {
  const signal = anew(purpose);
  while (state.draft) {
    const edits = editsOf(state.draft);
    const act = await awaiting(words, signal, prepare(state.draft, signal)).catch((error) => () => Promise.reject(error));
    signal.throwIfAborted();
    if (editsOf(state.draft) === edits) {
      return act();
    }
  }
}

/** @type {(draft: Draft, signal: AbortSignal) => Promise<Readings>} */
const read = (draft, signal) => ask("read", { text: draft.text }, signal);

/** @type {(doubt: Readings) => void} Shows why a text is refused, and what it might mean. */
const showDoubt = (doubt) => changed({ draft: state.draft && { ...state.draft, mode: "text", doubt } });

/** @type {(draft: Draft, mode: Draft["mode"], notice?: Notice | null) => void} */
function show(draft, mode, notice = null) {
  stop("survey");
  Object.assign(state, { draft: { ...draft, mode, sheet: sheetFor(draft), isTyped: draft.isTyped && mode === "text" }, survey: null, notice });
  travel(state.made);
}

/** @type {(mode: Draft["mode"]) => Promise<void>} Begins a set-up from the position, or turns to another view of it. */
export async function edit(mode) {
  if (!state.draft) {
    return show(draftOf(state.puzzle, state.board, [...pegsAfter(state.board, played())], mode), mode);
  }
  await withLatestEdits("setup", "The other view of your set-up opens when it is back.", async (draft, signal) => {
    if (mode !== "text" && draft.isTyped && draft.text.trim()) {
      const readings = await read(draft, signal);
      const notice = readings.guesses.length ? guessed(draft.text, readings) : null;
      return () => (readings.fault ? showDoubt(readings) : show({ ...pasted(readings.readings[0], mode), text: draft.text }, mode, notice));
    }
    if (mode !== "board" && mode !== "text") {
      check(draft);
    }
    const changes = changesOf(draft);
    if (mode === "text" && !draft.isTyped && Object.values(changes).includes(true) && (draft.cells.length || !changes.shape)) {
      const { text } = await ask("board", requestOf(draft, hasMoved(draft)), signal);
      return () => show({ ...draft, text }, mode);
    }
    return () => show(draft, mode);
  });
}

/** @returns {void} Leaves the set-up. Any work on it can be brought back. */
export function putAside() {
  ["setup", "finish"].forEach(stop);
  if (state.draft && hasWork(state.draft)) {
    state.notice = { words: "Your set-up is put aside.", actions: [wayBack("Bring it back", turnPage())] };
  }
  state.draft = null;
  travel(state.made);
}

/** @type {(draft: Draft) => string[]} The holes that are switched on in its view. */
export function litOf(draft) {
  if (draft.mode === "board") {
    return draft.cells;
  }
  return draft.mode === "goal" ? draft.goal : pegsOf(draft);
}

/** @type {(draft: Draft, keys: string[]) => void} */
function light(draft, keys) {
  if (draft.mode === "board") {
    // A new hole has a peg, and a board that is drawn from nothing has the usual start.
    const added = keys.filter((key) => !draft.cells.includes(key));
    draft.start = draft.start && draft.cells.length && keys.length ? [...draft.start.filter((key) => keys.includes(key)), ...added] : null;
    draft.goal = draft.goal.filter((key) => keys.includes(key));
    draft.cells = keys;
  } else if (draft.mode === "goal") {
    draft.goal = keys;
  } else {
    draft.start = keys;
  }
  changed();
}

/** @type {(draft: Draft, keys: string[], isOn: boolean) => void} Switches some holes on or off. */
export const paint = (draft, keys, isOn) => light(draft, [...litOf(draft).filter((key) => !keys.includes(key)), ...(isOn ? new Set(keys) : [])]);

/** @type {(draft: Draft, keys: string[]) => void} Clears or fills the view at one go, which can be undone. */
export function replaceAll(draft, keys) {
  const before = structuredClone(draft);
  keepCurrent();
  if (draft.mode === "text") {
    type(draft, "");
  } else {
    light(draft, keys);
  }
  if (hasWork(before)) {
    tell(keys.length ? "Filled." : "Cleared.", ["Undo that", () => state.draft && changed({ draft: before })]);
  }
}

/** @type {(draft: Draft, text: string) => void} The text stands in for all that was drawn, so that is kept first. */
export function type(draft, text) {
  if (!draft.isTyped && hasWork(draft)) {
    keepCurrent();
  }
  changed({ draft: Object.assign(draft, { text, isTyped: true, doubt: null }) });
}

/** @type {(draft: Draft) => void} The sheet grows only when the player asks, since that moves every place on it. */
export const enlarge = (draft) => changed({ draft: Object.assign(draft, { sheet: grown(draft.sheet) }) });

/** @type {(draft: Draft, lattice: string) => void} The holes keep their columns and rows. */
export const setLattice = (draft, lattice) => changed({ draft: Object.assign(draft, { lattice, sheet: sheetFor({ ...draft, lattice, sheet: [] }) }) });

/** @type {(text: string, readings: Readings) => Notice} The guesses about a text, with the way to change them. */
function guessed(text, readings) {
  const reopen = async () => {
    await edit("text");
    changed({ draft: state.draft && { ...state.draft, text, isTyped: true, doubt: readings } });
  };
  const more = readings.guesses.length > MOST_GUESSES ? `; and ${readings.guesses.length - MOST_GUESSES} more` : "";
  return { words: `Guessed: ${readings.guesses.slice(0, MOST_GUESSES).join("; ")}${more}.`, actions: [["Read it another way", reopen]] };
}

/** @type {(game: Game, words: string) => void} Begins the game that a set-up has made. The set-up is used up, and need not be kept. */
function beginSetUp(game, words) {
  state.draft = null;
  replaceGame(game, words);
}

/** @type {(board: Board) => void} Begins the game that a text has been read as. */
export const beginPasted = (board) => beginSetUp(gameOf({ text: board.text }, board), "Your diagram is on the board.");

/** @type {(text: string, readings: Readings) => void} Begins the game in a text, or else shows what is wrong with it. */
function finishText(text, readings) {
  if (readings.fault) {
    return showDoubt(readings);
  }
  beginPasted(readings.readings[0]);
  if (readings.guesses.length) {
    const { words, actions } = guessed(text, readings);
    tell(words, ...actions, ...(state.notice?.actions ?? []));
  }
}

/** @type {(draft: Draft, request: import("./types.js").Request, board: Board) => void} Begins the game on a board that the player has changed by hand. */
function finishDrawn(draft, request, board) {
  const changes = changesOf(draft);
  const isNewBoard = changes.shape || draft.isPasted;
  const dropped = droppedInWords(draft.board, board);
  if (isNewBoard || changes.start) {
    const words = isNewBoard ? "Your board is set up." : "A new game begins from this start.";
    beginSetUp(gameOf(request, board, { played: [] }), words + dropped);
  } else {
    beginSetUp(gameOf(request, board, { played: played(), ahead: state.line.slice(state.made) }), `The goal has changed.${dropped}`);
  }
}

/** @returns {Promise<void>} Begins the game that has been set up. With no change, the last one goes on. */
export const finish = () =>
  withLatestEdits("finish", "Your set-up waits for it. Changes that you make meanwhile count too.", async (draft, signal) => {
    if (draft.isTyped) {
      const readings = await read(draft, signal);
      return () => finishText(draft.text, readings);
    }
    if (!hasWork(draft)) {
      return putAside;
    }
    check(draft);
    const request = requestOf(draft, hasMoved(draft));
    const board = await ask("board", request, signal);
    return () => finishDrawn(draft, request, board);
  });

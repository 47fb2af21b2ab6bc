// Setting up a puzzle. Its start, its goal, its board and its diagram are four views of one draft.

/** @import {Board, Draft, Readings} from "./types.js" */
import { BRING_BACK, turnPage } from "./address.js";
import { changesOf, draftOf, hasWork, pegsOf, requestOf, sheetFor } from "./draft.js";
import { begin, travel } from "./game.js";
import { pegsAfter } from "./rules.js";
import { anew, ask, stop } from "./solver.js";
import { changed, played, state, tell } from "./state.js";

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

/** @type {(draft: Draft) => Promise<Readings>} Reads the text. If it is refused, the draft shows what it might mean. */
async function read(draft) {
  /** @type {Readings} */
  const readings = await ask("read", { text: draft.text }, anew("setup"));
  draft.doubt = readings.fault ? readings : null;
  changed();
  return readings;
}

/** @type {(mode: Draft["mode"]) => Promise<void>} Begins a set-up from the position, or turns to another view of it. */
export async function edit(mode) {
  let draft = state.draft ?? draftOf(state.puzzle, state.board, [...pegsAfter(state.board, played())], mode);
  let notice = null;
  if (mode !== "board" && mode !== "text") {
    check(draft);
  }
  if (mode !== "text" && draft.isTyped && draft.text.trim()) {
    const readings = await read(draft);
    if (readings.fault) {
      return;
    }
    notice = readings.guesses.length ? guessed(draft.text, readings) : null;
    draft = { ...pasted(readings.readings[0], mode), text: draft.text };
  } else if (mode === "text" && !draft.isTyped && Object.values(changesOf(draft)).includes(true) && (draft.cells.length || !changesOf(draft).shape)) {
    draft.text = (await ask("board", requestOf(draft, hasMoved(draft)), anew("setup"))).text;
  }
  stop("survey");
  Object.assign(state, { draft: { ...draft, mode, sheet: sheetFor(draft), isTyped: draft.isTyped && mode === "text" }, survey: null, notice });
  travel(state.made);
}

/** @returns {void} Leaves the set-up. Any work on it can be brought back. */
export function putAside() {
  stop("setup");
  if (state.draft && hasWork(state.draft)) {
    turnPage();
    state.notice = { words: "Your set-up is put aside.", actions: [BRING_BACK] };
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
  if (!state.isPainting) {
    draft.sheet = sheetFor(draft);
  }
  changed();
}

/** @type {(draft: Draft, keys: string[], isOn: boolean) => void} Switches some holes on or off. */
export const paint = (draft, keys, isOn) => light(draft, [...litOf(draft).filter((key) => !keys.includes(key)), ...(isOn ? new Set(keys) : [])]);

/** @type {(draft: Draft, keys: string[]) => void} Clears or fills the view at one go, which can be undone. */
export function replaceAll(draft, keys) {
  const before = structuredClone(draft);
  if (draft.mode === "text") {
    type(draft, "");
  } else {
    light(draft, keys);
  }
  if (hasWork(before)) {
    tell(keys.length ? "Filled." : "Cleared.", ["Undo that", () => state.draft && changed({ draft: before })]);
  }
}

/** @type {(draft: Draft, text: string) => void} */
export const type = (draft, text) => changed({ draft: Object.assign(draft, { text, isTyped: true, doubt: null }) });

/** @type {(draft: Draft, lattice: string) => void} The holes keep their columns and rows. */
export const setLattice = (draft, lattice) => changed({ draft: Object.assign(draft, { lattice, sheet: sheetFor({ ...draft, lattice, sheet: [] }) }) });

/** @type {(text: string, readings: Readings) => import("./types.js").Notice} The guesses about a text, with the way to change them. */
function guessed(text, readings) {
  const reopen = async () => {
    await edit("text");
    changed({ draft: state.draft && { ...state.draft, text, isTyped: true, doubt: readings } });
  };
  const more = readings.guesses.length > MOST_GUESSES ? `; and ${readings.guesses.length - MOST_GUESSES} more` : "";
  return { words: `Guessed: ${readings.guesses.slice(0, MOST_GUESSES).join("; ")}${more}.`, actions: [["Read it another way", reopen]] };
}

/** @type {(board: Board) => Promise<void>} Begins the game that a text has been read as. */
export const beginPasted = (board) => begin({ text: board.text }, () => "Your diagram is on the board.", { played: board.played, draft: null });

/** @type {(draft: Draft) => Promise<void>} Begins the game that has been set up. With no change, the last one goes on. */
export async function finish(draft) {
  const changes = changesOf(draft);
  if (draft.isTyped) {
    const readings = await read(draft);
    if (!readings.fault) {
      await beginPasted(readings.readings[0]);
      if (readings.guesses.length) {
        const { words, actions } = guessed(draft.text, readings);
        tell(words, ...actions, ...(state.notice?.actions ?? []));
      }
    }
  } else if (!hasWork(draft)) {
    putAside();
  } else {
    check(draft);
    const goesOn = !draft.isPasted && !changes.shape && !changes.start;
    const what = changes.shape || draft.isPasted ? "Your board is set up." : goesOn ? "The goal has changed." : "A new game begins from this start.";
    const describe = (/** @type {Board} */ board) => what + (board.marks.length < draft.board.marks.length ? " No peg is marked any more." : "");
    const standing = goesOn ? { played: played(), ahead: state.line.slice(state.made) } : { played: [] };
    await begin(requestOf(draft, hasMoved(draft)), describe, { ...standing, draft: null });
  }
}

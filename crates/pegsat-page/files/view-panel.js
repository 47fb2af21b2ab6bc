// Showing all but the board: the banner, the buttons, the moves and the notice.

/** @import {Board, Draft, Game, Survey} from "./types.js" */
import { counted, element } from "./board.js";
import { control, enable, list, reveal, write } from "./dom.js";
import { canGrow, hasWork, holesOf, pegsOf } from "./draft.js";
import { earlierGames } from "./earlier.js";
import { bringBack, travel } from "./game.js";
import { showMenu, titleOf } from "./menu.js";
import { movesOf, pegsAfter, wins } from "./rules.js";
import { beginPasted } from "./setup.js";
import { canShorten, keepsake, wayOn } from "./solution.js";
import { changed, frontier, played, state } from "./state.js";
import { canRetry } from "./study.js";
import { beginPair } from "./survey.js";
import { miniature } from "./view-board.js";
import { bestInWords, conditionsInWords, explanation, figureInWords, goalInWords, moveName } from "./words.js";
import { outageInWords, proviso, surveyInWords, taskInWords, verdictInWords } from "./words.js";

/** @type {Record<Draft["mode"], {headline: string, detail: string}>} */
const INSTRUCTIONS = {
  start: { headline: "Set the start.", detail: "Tap or drag to put pegs in or take them out." },
  goal: { headline: "Set the goal.", detail: "Tap the holes on which the pegs must end. With none, one peg may end anywhere." },
  board: { headline: "Draw a board.", detail: "Tap or drag to add holes or take them away." },
  text: { headline: "Paste a diagram.", detail: "X is a peg, a dot is an empty hole, and a space is no hole. Most other spellings work too." },
};

/** @type {(look: string, headline: string, detail: string) => void} */
function announce(look, headline, detail) {
  element("verdict").className = look;
  write("headline", headline);
  write("detail", detail);
}

/** @returns {void} Numbers the moves, and marks the current one and any that lost the game. */
function showMoves() {
  const { board, line, made } = state;
  const { alive, lost } = frontier();
  const entry = (/** @type {number[]} */ move, /** @type {number} */ index) => ({
    words: `${index + 1}. ${moveName(board, move.map((at) => line[at]))}`,
    look: move[0] >= made ? "undone" : lost - alive === 1 && move.includes(alive) ? "fatal" : "",
    isCurrent: move.includes(made - 1),
    act: () => travel(move[move.length - 1] + 1),
  });
  list("moves", movesOf(board, line).map(entry));
}

/** @returns {void} The reason at length, and the finishes that work. */
function showWhy() {
  const { board, figure } = state;
  const why = explanation();
  const figures = why?.weights ? 1 : (why?.colourings.length ?? 0);
  const finishes = frontier().lost === 0 ? state.finishes : null;
  const ends = finishes?.starts[0]?.finishes ?? [];
  const isForOne = board.goal.pegs === 1 || (board.goal.full.length === 1 && board.goal.empty.length === board.names.length - 1);
  const none = finishes?.progress === "done" && isForOne ? `From this start, no game ends with one peg${proviso(board)}.` : "";
  write("why", why && figure >= 0 ? figureInWords(why) : "");
  write("figure", figure < 0 || !figures ? "Show why on the board" : figure + 1 < figures ? "Show the next pattern" : `Hide the ${why?.weights ? "numbers" : "blue marks"}`);
  write("elsewhere", ends.length && finishes ? `From this start, one last peg can end on these holes${proviso(board)}. ${surveyInWords(finishes)}` : none);
  list("finishes", ends.map((hole) => ({ words: `End on ${board.names[hole]}`, act: () => beginPair(null, hole) })));
  enable({ figure: figures > 0 });
}

/** @returns {void} */
function showGame() {
  const { board, made, line, best, shortening } = state;
  const { alive, lost } = frontier();
  const [look, headline, detail] = verdictInWords();
  const canGoOn = wayOn();
  const isLost = lost < Infinity;
  const isLooking = shortening?.progress === "looking";
  const isUndecided = !isLost && !canGoOn && canRetry(state.thinking);
  announce(look, headline, state.refusal?.words ?? (state.choices.length ? "Which peg does it jump over?" : detail));
  write("solve", state.isPlaying ? "Pause" : canGoOn === line ? "Play these moves" : "Play a solution");
  write("shorten", isLooking ? "Stop looking" : "Find fewer moves");
  // One button of each of these two lines is shown, always in the same place.
  reveal({ solve: !isLost && !isUndecided, retry: isUndecided, rescue: isLost && lost > 0, winnable: lost === 0 });
  reveal({ shorten: !isLost, figure: isLost });
  reveal({ key: state.hasHints, copied: state.toCopy });
  enable({ undo: made > 0, restart: made > 0, redo: made < line.length, solve: canGoOn, shorten: canShorten(), rescue: alive >= 0 });
  enable({ copy: keepsake(), sheet: keepsake(), "list-best": best.length && best.join() !== line.join() });
  write("best", bestInWords());
  write("credit", board.credit ?? "");
  write("tally", `${counted(pegsAfter(board, played()).size, "peg")} left after ${counted(movesOf(board, played()).length, "move")}`);
  control("hints").checked = state.hasHints;
  if (control("to-copy").value !== state.toCopy) {
    control("to-copy").value = state.toCopy;
    control("to-copy").select();
  }
  showWhy();
  showMoves();
}

/** @type {(board: Board) => string} */
function caption(board) {
  const jumps = { triangular: ", in six directions", diagonal: ", with diagonals" }[board.lattice ?? ""] ?? "";
  return `${counted(board.start.length, "peg")} on ${counted(board.names.length, "hole")}${jumps}. ${goalInWords(board)}`;
}

/** @type {(draft: Draft) => string} */
const sizeInWords = (draft) => `${counted(pegsOf(draft).length, "peg")} on ${counted(holesOf(draft).length, "hole")}`;

/** @type {(draft: Draft) => void} */
function showDraft(draft) {
  const { mode, lattice, text, doubt } = draft;
  const readings = mode === "text" ? (doubt?.readings ?? []).filter((board) => board.jumps.length) : [];
  const cause = doubt?.fault ?? `Guessed: ${doubt?.guesses.join("; ")}.`;
  const advice = readings.length > 1 || doubt?.fault ? "Pick the one that you mean, or change the text." : "Change the text if that is wrong.";
  if (doubt && mode === "text") {
    announce("doubt", readings.length ? "Which of these is it?" : "This diagram cannot be read.", `${cause} ${readings.length ? advice : ""}`);
  } else {
    const hasWords = mode === "text" && /^(lattice|carry|watch|last-move|long-move) /m.test(text);
    announce("", INSTRUCTIONS[mode].headline, INSTRUCTIONS[mode].detail + (hasWords ? " The other lines here give this puzzle's own rules." : ""));
  }
  write("count", mode === "text" ? "" : sizeInWords(draft));
  enable({ enlarge: canGrow(draft.sheet) });
  reveal({ "sheet-controls": mode === "board", text: mode === "text", fill: mode === "start" || mode === "board" });
  control("lattice").value = lattice;
  if (control("text").value !== text) {
    control("text").value = text;
  }
  list("readings", readings.map((board) => ({ words: caption(board), picture: miniature(board, board.start), act: () => beginPasted(board) })));
}

/** @type {(survey: Survey) => void} */
function showSurvey(survey) {
  const { starts, chosen } = survey;
  const { names } = state.board;
  const winners = starts.filter((start) => start.finishes.length).length;
  const ends = starts[chosen]?.finishes ?? [];
  const headline = `${survey.progress === "done" ? "" : "At least "}${winners} of ${counted(names.length, "start")} can end with one peg${proviso(state.board)}.`;
  const doubt = starts.some((start) => start.undecided) ? "With a ?, there may be more." : "";
  const legend = "A number says on how many holes the last peg can end, if that hole starts empty. Tap one to see them.";
  announce("", starts.length ? headline : "Which starts work?", [surveyInWords(survey), conditionsInWords(state.board), legend, doubt].filter(Boolean).join(" "));
  const none = starts[chosen]?.undecided ? "no finish is known yet." : `no game ends with one peg${proviso(state.board)}.`;
  write("from", chosen < 0 ? "" : `With ${names[chosen]} empty, ${ends.length ? "the last peg can end on the yellow holes." : none}`);
  list("pairs", ends.map((hole) => ({ words: `Play ${names[chosen]} to ${names[hole]}`, act: () => beginPair(chosen, hole) })));
  enable({ "survey-longer": canRetry(survey.progress) });
}

/** @type {(game: Game) => import("./dom.js").Entry} The button for an earlier game or set-up. */
function entryFor(game) {
  const { board, line, draft } = game;
  const act = () => bringBack(game);
  if (draft && hasWork(draft)) {
    return { words: draft.isTyped ? "A diagram that you have typed" : `A set-up: ${sizeInWords(draft)}`, act };
  }
  const moves = counted(movesOf(board, line).length, "move");
  const words = `${titleOf(board)}: ${wins(board, line) ? `won in ${moves}` : moves}`;
  return { words, picture: miniature(board, pegsAfter(board, line)), act };
}

/** @returns {void} */
function showEarlier() {
  const games = earlierGames();
  const isOpen = /** @type {HTMLDetailsElement} */ (element("earlier")).open;
  reveal({ earlier: games.length });
  write("earlier-count", `Your earlier games and set-ups (${games.length})`);
  list("earlier-games", isOpen ? games.map(entryFor) : []);
}

/** @returns {void} */
export function showNotice() {
  const { notice } = state;
  const dismissed = (/** @type {() => unknown} */ act) => () => {
    changed({ notice: null });
    return act();
  };
  reveal({ notice });
  write("notes", notice?.words ?? "");
  write("outage", outageInWords());
  if (!state.board) {
    write("headline", state.outage ? "The game cannot begin without the solver." : "Loading…");
    write("detail", "");
  }
  list("actions", [...(notice?.actions ?? []).map(([words, act]) => ({ words, act: dismissed(act) })), { words: "OK", act: dismissed(() => {}) }]);
}

/** @returns {void} */
export function showPanel() {
  const { draft, survey } = state;
  reveal({ playing: !draft && !survey, editing: draft, surveying: survey });
  document.body.classList.add("ready");
  document.body.classList.toggle("pasting", draft?.mode === "text");
  document.body.classList.toggle("drawing", draft?.mode === "board");
  Object.keys(INSTRUCTIONS).forEach((mode) => element(`edit-${mode}`).setAttribute("aria-pressed", String(draft?.mode === mode)));
  element("survey").setAttribute("aria-pressed", String(Boolean(survey)));
  write("task", draft || survey ? "" : taskInWords(state.board));
  showMenu();
  showEarlier();
  if (draft) {
    showDraft(draft);
  } else if (survey) {
    showSurvey(survey);
  } else {
    showGame();
  }
}

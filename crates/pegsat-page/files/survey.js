// Which games on a board can be won, and beginning one of them.

/** @import {Survey} from "./types.js" */
import { begin, travel } from "./game.js";
import { putAside } from "./setup.js";
import { anew, stop } from "./solver.js";
import { changed, state, tell } from "./state.js";
import { runSurvey } from "./study.js";
import { goalInWords } from "./words.js";

/** @returns {Promise<void>} Shows the survey of the board's starts. */
export async function openSurvey() {
  /** @type {Survey} */
  const survey = { starts: [], progress: "looking", chosen: -1 };
  putAside();
  state.survey = survey;
  travel(state.made);
  await runSurvey("starts", survey, anew("survey"));
}

/** @type {(survey: Survey) => Promise<void>} Runs the survey again, with more time. */
export async function surveyLonger(survey) {
  survey.progress = "looking";
  changed({ retries: state.retries + 1 });
  await runSurvey("starts", survey, anew("survey"));
}

/** @returns {void} */
export function closeSurvey() {
  stop("survey");
  state.survey = null;
  travel(state.made);
}

/** @type {(empty: number | null, finish: number) => Promise<void>} Begins the game from one vacancy, or from the game's own start, to one peg. */
export function beginPair(empty, finish) {
  const { names, start: own } = state.board;
  const start = empty === null ? own : [...names.keys()].filter((hole) => hole !== empty);
  const opening = empty === null ? "The start is the same, and the goal is new." : `The start is new: only ${names[empty]} is empty.`;
  return begin({ ...state.puzzle, start, goal: [finish] }, (board) => `${opening} ${goalInWords(board)}`);
}

/** @returns {Promise<void>} Begins a game that can be won: from the same start if it can, and else has the player pick one. */
export async function beginWinnable() {
  const [finish] = state.finishes?.starts[0]?.finishes ?? [];
  if (finish !== undefined) {
    return beginPair(null, finish);
  }
  const surveyed = openSurvey();
  tell("No game that ends with one peg is known from your start. Pick another start here; your game is kept.");
  await surveyed;
}

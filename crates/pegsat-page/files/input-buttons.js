// The buttons and the menus.

import { element } from "./board.js";
import { control, deeds } from "./dom.js";
import { travel } from "./game.js";
import { edit, enlarge, finish, putAside, replaceAll, setLattice, type } from "./setup.js";
import { copySolution, listBest, playOrPause, saveSheet, shortenOrStop } from "./solution.js";
import { changed, complain, frontier, state } from "./state.js";
import { studyLonger } from "./study.js";
import { beginWinnable, closeSurvey, openSurvey, surveyLonger } from "./survey.js";
import { shown } from "./view-board.js";
import { explanation } from "./words.js";

/** The second press of a double click comes within this many milliseconds. */
const DOUBLE_CLICK_TIME = 450;
/** The second press of a double click comes within this many pixels. */
const DOUBLE_CLICK_DISTANCE = 16;

/** @type {(mode: import("./types.js").Draft["mode"]) => () => Promise<void>} */
const editing = (mode) => async () => {
  await edit(mode);
  if (mode === "text" && !state.draft?.isTyped) {
    control("text").select();
  }
};

/** @returns {void} Shows the reason's next figure, or none after the last. */
function showNextFigure() {
  const figures = Math.max(1, explanation()?.colourings.length ?? 0);
  const next = state.figure + 1;
  changed({ figure: next < figures ? next : -1 });
}

/** @type {Record<string, () => unknown>} What each button does. */
const ACTIONS = {
  undo: () => travel(state.made - 1),
  redo: () => travel(state.made + 1),
  restart: () => travel(0),
  rescue: () => travel(frontier().alive),
  winnable: beginWinnable,
  hints: () => changed({ hasHints: !state.hasHints }),
  figure: showNextFigure,
  solve: playOrPause,
  shorten: shortenOrStop,
  "list-best": listBest,
  copy: copySolution,
  sheet: saveSheet,
  survey: () => (state.survey ? closeSurvey() : openSurvey()),
  close: closeSurvey,
  retry: studyLonger,
  "survey-longer": () => state.survey && surveyLonger(state.survey),
  done: finish,
  enlarge: () => state.draft && enlarge(state.draft),
  cancel: putAside,
  clear: () => state.draft && replaceAll(state.draft, []),
  fill: () => state.draft && replaceAll(state.draft, shown.keys),
  "edit-start": editing("start"),
  "edit-goal": editing("goal"),
  "edit-board": editing("board"),
  "edit-text": editing("text"),
};

/** @type {{target: Element, words: string | null, time: number, x: number, y: number} | null} The last click on a button. */
let last = null;

/** @type {(event: MouseEvent) => boolean} Whether a press is the second of a double click, and its button has been replaced since the first. */
function isEcho({ target, timeStamp, clientX, clientY }) {
  const isSecond = last && timeStamp - last.time < DOUBLE_CLICK_TIME && Math.hypot(clientX - last.x, clientY - last.y) < DOUBLE_CLICK_DISTANCE;
  return Boolean(isSecond && !(target instanceof Node && last?.target.contains(target) && last.target.textContent === last.words));
}

/** @type {(event: MouseEvent) => void} */
function click(event) {
  const target = event.target instanceof Element ? event.target.closest("button, input") : null;
  const act = target && (deeds.get(target) ?? ACTIONS[target.id]);
  if (event.detail > 0 && isEcho(event)) {
    event.preventDefault();
  } else if (target && act && state.board && target.getAttribute("aria-disabled") !== "true") {
    last = event.detail > 0 ? { target, words: target.textContent, time: event.timeStamp, x: event.clientX, y: event.clientY } : null;
    // A notice is about the last thing that was done.
    if (target.id !== "hints") {
      state.notice = null;
    }
    (async () => act())().catch(complain);
  }
}

/** @returns {void} */
export function listenToButtons() {
  window.addEventListener("click", click);
  element("board").addEventListener("pointerdown", (event) => isEcho(event) && event.stopImmediatePropagation(), true);
  element("earlier").addEventListener("toggle", () => changed());
  element("lattice").addEventListener("change", () => state.draft && setLattice(state.draft, control("lattice").value));
  element("text").addEventListener("input", () => state.draft && type(state.draft, control("text").value));
}

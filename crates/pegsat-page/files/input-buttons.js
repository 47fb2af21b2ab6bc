// The buttons and the menus.

import { element } from "./board.js";
import { control, deeds } from "./dom.js";
import { begin, travel } from "./game.js";
import { edit, finish, putAside, replaceAll, setLattice, type } from "./setup.js";
import { copySolution, listBest, playOrPause, saveSheet, shortenOrStop } from "./solution.js";
import { changed, complain, frontier, state } from "./state.js";
import { beginWinnable, closeSurvey, openSurvey } from "./survey.js";
import { shown } from "./view-board.js";
import { showMenu } from "./view-panel.js";
import { explanation } from "./words.js";

/** A second press within this many milliseconds and pixels belongs to a double click. */
const DOUBLE = [450, 16];

/** @type {(mode: import("./types.js").Draft["mode"]) => () => Promise<void>} */
const editing = (mode) => async () => {
  await edit(mode);
  return mode === "text" && !state.draft?.isTyped ? control("text").select() : undefined;
};

/** @type {Record<string, () => unknown>} What each button does. */
const ACTIONS = {
  undo: () => travel(state.made - 1),
  redo: () => travel(state.made + 1),
  restart: () => travel(0),
  rescue: () => travel(frontier()[0]),
  winnable: beginWinnable,
  hints: () => changed({ hasHints: !state.hasHints }),
  figure: () => changed({ figure: state.figure + 1 < Math.max(1, explanation()?.colourings.length ?? 0) ? state.figure + 1 : -1 }),
  solve: playOrPause,
  shorten: shortenOrStop,
  "list-best": listBest,
  copy: copySolution,
  sheet: saveSheet,
  survey: () => (state.survey ? closeSurvey() : openSurvey()),
  close: closeSurvey,
  done: () => state.draft && finish(state.draft),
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
  const isSecond = last && timeStamp - last.time < DOUBLE[0] && Math.hypot(clientX - last.x, clientY - last.y) < DOUBLE[1];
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
    state.notice = target.id === "hints" ? state.notice : null;
    (async () => act())().catch(complain);
  }
}

/** @returns {void} Begins the menu's choice. Until that has come, the menu names the board that is still shown. */
function choose() {
  const { value, selectedOptions } = /** @type {HTMLSelectElement} */ (element("boards"));
  const [title, classic] = [selectedOptions[0].text, value.split("classic:")[1]];
  if (state.board) {
    begin(classic ? { classic } : { board: value }, () => `New game: ${title}.`).catch(complain).finally(() => showMenu(true));
    setTimeout(() => showMenu(true), 500);
  }
}

/** @returns {void} */
export function listenToButtons() {
  window.addEventListener("click", click);
  element("board").addEventListener("pointerdown", (event) => isEcho(event) && event.stopImmediatePropagation(), true);
  element("boards").addEventListener("change", choose);
  element("lattice").addEventListener("change", () => state.draft && setLattice(state.draft, control("lattice").value));
  element("text").addEventListener("input", () => state.draft && type(state.draft, control("text").value));
}

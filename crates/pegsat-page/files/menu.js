// The menu of boards and classic problems.

/** @import {Board} from "./types.js" */
import { element } from "./board.js";
import { write } from "./dom.js";
import { begin } from "./game.js";
import { complain, state, tell } from "./state.js";

/** The menu shows a choice for at most this many milliseconds before its game has come. */
const MENU_DELAY = 500;

const menu = /** @type {HTMLSelectElement} */ (element("boards"));
/** @type {Board | undefined} The board that the menu was last made to name. */
let named;
/** Whether a key is being handled. Keys go through the entries of a closed menu, and the browser takes each for a choice. */
let isKeyDown = false;
/** Whether the menu shows an entry that the keys have gone to, and that waits for Enter. */
let isBrowsing = false;

/** @type {(name: string | null) => HTMLOptionElement | undefined} */
const entryOf = (name) => [...menu.options].find((option) => option.value === name);

/** @type {(board: Board) => string} What a game is called. */
export function titleOf({ name, shape }) {
  const changedEntry = entryOf(shape);
  return entryOf(name)?.text ?? (changedEntry ? `${changedEntry.text}, changed` : "Your board");
}

/** @returns {void} Makes the menu name the game that is shown. A changed game has an entry of its own, so that the usual one can be chosen. */
function nameGame() {
  named = state.board;
  isBrowsing = false;
  write("own-board", titleOf(named));
  menu.value = entryOf(named.name)?.value ?? "";
}

/** @returns {void} The menu is only written when it must be, as that would close it. */
export function showMenu() {
  if (named !== state.board) {
    nameGame();
  }
}

/** @returns {void} Begins the menu's choice. Until that has come, the menu names the game that is still shown. */
function choose() {
  const { value, text } = menu.selectedOptions[0];
  const [, classic] = value.split("classic:");
  const nameUnlessBrowsing = () => isBrowsing || nameGame();
  isBrowsing = false;
  if (value) {
    begin(classic ? { classic } : { board: value }, () => `New game: ${text}.`).catch(complain).finally(nameUnlessBrowsing);
  }
  setTimeout(nameUnlessBrowsing, MENU_DELAY);
}

/** @returns {void} */
function change() {
  if (isKeyDown) {
    isBrowsing = true;
    tell(`Press Enter to play ${menu.selectedOptions[0].text}.`);
  } else if (state.board) {
    choose();
  }
}

/** @type {(event: KeyboardEvent) => void} */
function press(event) {
  if (event.key !== "Enter") {
    isKeyDown = true;
    setTimeout(() => (isKeyDown = false));
  } else if (isBrowsing && state.board) {
    event.preventDefault();
    choose();
  }
}

/** @returns {void} */
export function listenToMenu() {
  menu.addEventListener("change", change);
  menu.addEventListener("keydown", press);
  menu.addEventListener("blur", () => isBrowsing && state.board && nameGame());
}

// Starts the page.

import { save } from "./address.js";
import { keepCurrent } from "./earlier.js";
import { restore } from "./game.js";
import { listenToBoard } from "./input-board.js";
import { listenToButtons } from "./input-buttons.js";
import { listenToKeys } from "./input-keys.js";
import { listenToMenu } from "./menu.js";
import { complain, follow, state } from "./state.js";
import { showBoard } from "./view-board.js";
import { showNotice, showPanel } from "./view-panel.js";

/** @type {(target: Element) => boolean} */
const isShown = (target) => target.getClientRects().length > 0;

/** @returns {void} Brings all that is shown up to date. If that hides the button with the focus, the next best gets it. */
function show() {
  const focused = document.activeElement;
  showNotice();
  if (state.board) {
    showBoard();
    showPanel();
  }
  if (focused instanceof HTMLElement && focused !== document.body && !isShown(focused)) {
    /** @type {HTMLElement | undefined} */ ([...document.querySelectorAll("button.main")].find(isShown))?.focus({ preventScroll: true });
  }
}

follow(show);
follow(save);
listenToButtons();
listenToBoard();
listenToKeys();
listenToMenu();
// The address may lag behind the last change.
window.addEventListener("pagehide", () => state.board && keepCurrent());
window.addEventListener("popstate", () => restore().catch(complain));
restore().catch(complain);

// The keyboard.

import { element } from "./board.js";
import { travel } from "./game.js";
import { activate } from "./input-board.js";
import { state } from "./state.js";
import { shown } from "./view-board.js";

/** @type {Record<string, number[]>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, string>} The button that each key presses. */
const KEYS = { u: "undo", z: "undo", backspace: "undo", r: "redo", h: "hints", s: "solve" };

/** @type {(event: KeyboardEvent) => string | undefined} The button that a key presses, alone or with Ctrl. */
function buttonOf({ key, ctrlKey, metaKey, shiftKey }) {
  const letter = key.toLowerCase();
  if (!ctrlKey && !metaKey) {
    return KEYS[letter];
  }
  return { z: shiftKey ? "redo" : "undo", y: "redo" }[letter];
}

/** @type {(from: number, direction: number[]) => void} Moves the focus to the nearest hole that way. */
function moveFocus(from, [dx, dy]) {
  const { points } = shown;
  const [fromX, fromY] = points[from];
  const costs = points.map(([x, y]) => {
    const ahead = (x - fromX) * dx + (y - fromY) * dy;
    const aside = (x - fromX) * dy - (y - fromY) * dx;
    return ahead > 1 ? ahead + 2 * Math.abs(aside) : Infinity;
  });
  const least = Math.min(...costs);
  const targets = /** @type {SVGElement[]} */ ([...element("targets").children]);
  const next = least < Infinity ? costs.indexOf(least) : from;
  targets.forEach((target, hole) => (target.tabIndex = hole === next ? 0 : -1));
  targets[next].focus();
}

/** @type {(event: KeyboardEvent) => void} */
function press(event) {
  const { target, key } = event;
  const { board, draft, survey } = state;
  const hole = target instanceof SVGElement ? Number(target.dataset.hole ?? -1) : -1;
  const isTyping = (target instanceof HTMLTextAreaElement && key !== "Escape") || target instanceof HTMLSelectElement;
  const button = buttonOf(event);
  if (!board || isTyping || event.altKey || ((event.ctrlKey || event.metaKey) && !button)) {
    return;
  } else if (key in DIRECTIONS) {
    moveFocus(Math.max(hole, 0), hole < 0 ? [0, 0] : DIRECTIONS[key]);
  } else if (hole >= 0 && (key === "Enter" || key === " ")) {
    activate(hole);
  } else if (key === "Escape" && (draft || survey)) {
    element(draft ? "cancel" : "close").click();
  } else if (key === "Escape") {
    travel(state.made);
  } else if (!draft && !survey && button) {
    element(button).click();
  } else {
    return;
  }
  event.preventDefault();
}

/** @type {() => void} */
export const listenToKeys = () => window.addEventListener("keydown", press);

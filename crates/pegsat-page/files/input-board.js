// The mouse and touch on the board, and what picking a hole does.

import { element } from "./board.js";
import { halt, jump, travel } from "./game.js";
import { legal, pegsAfter } from "./rules.js";
import { litOf, paint } from "./setup.js";
import { changed, played, state } from "./state.js";
import { shown } from "./view-board.js";

// These distances are in the board's own units, in which holes are 20 apart.
/** A point within this distance of a hole is on that hole. */
const HOLE_REACH = 13;
/** A press has become a drag beyond this distance. */
const DRAG_DISTANCE = 7;
/** A drag paints the holes that it passes within this distance. */
const PAINT_REACH = 9;
/** A drag is looked at in steps of this length. */
const PAINT_STEP = 4;

/** @type {{hole: number, last: number[], isOn: boolean, wasChosen: boolean} | null} The press that is under way. */
let press = null;

/** @type {(event: PointerEvent) => number[]} Where the pointer is, in the board's own units. */
function pointOf({ clientX, clientY }) {
  const toBoard = /** @type {SVGSVGElement} */ (/** @type {Element} */ (element("board"))).getScreenCTM()?.inverse();
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toBoard);
  return [x, y];
}

/** @type {(one: number[], other: number[]) => number} */
const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

/** @type {(point: number[]) => number} The nearest hole, or -1 if none is near. */
function holeAt(point) {
  const distances = shown.points.map((hole) => distance(hole, point));
  const least = Math.min(...distances);
  return least <= HOLE_REACH ? distances.indexOf(least) : -1;
}

/** @type {(hole: number, glides?: boolean) => void} Picks a peg up, puts it down, or says which peg it jumps over. */
function tap(hole, glides = true) {
  const { board, chosen, choices } = state;
  const { jumps, names } = board;
  const pegs = pegsAfter(board, played());
  const options = legal(board, pegs);
  const landing = options.filter((id) => jumps[id][2] === hole && (chosen < 0 || jumps[id][0] === chosen));
  const fitting = choices.length ? choices.filter((id) => jumps[id][1] === hole) : landing;
  const refuse = (/** @type {string} */ words) => ({ hole, words });
  if (state.isPlaying) {
    travel(state.made);
  } else if (fitting.length === 1) {
    halt();
    jump(fitting[0], glides);
  } else if (chosen >= 0 && fitting.length) {
    changed({ choices: fitting, refusal: null });
  } else if (pegs.has(hole)) {
    const isBlocked = hole !== chosen && !options.some((id) => jumps[id][0] === hole);
    changed({ chosen: hole === chosen ? -1 : hole, choices: [], refusal: isBlocked ? refuse(`The peg on ${names[hole]} has no jump.`) : null });
  } else {
    const unchosen = landing.length ? `Several pegs can land on ${names[hole]}. Pick one first.` : `No peg can land on ${names[hole]}.`;
    changed({ chosen: -1, choices: [], refusal: refuse(chosen < 0 ? unchosen : `The peg on ${names[chosen]} cannot jump to ${names[hole]}.`) });
  }
}

/** @type {(hole: number) => void} What a tap or a key does to a hole. */
export function activate(hole) {
  const { draft, survey } = state;
  if (survey) {
    changed({ survey: Object.assign(survey, { chosen: hole }) });
  } else if (!draft) {
    tap(hole);
  } else if (draft.mode !== "text") {
    paint(draft, [shown.keys[hole]], !litOf(draft).includes(shown.keys[hole]));
  }
}

/** @type {(event: PointerEvent) => void} */
function down(event) {
  const { draft, survey } = state;
  const last = pointOf(event);
  const hole = holeAt(last);
  if (hole >= 0 && event.button === 0 && event.isPrimary) {
    // A peg that is chosen already may be about to be dragged, so it is only let go when the press ends.
    const wasChosen = !draft && !survey && hole === state.chosen;
    press = { hole, last, isOn: Boolean(draft && !litOf(draft).includes(shown.keys[hole])), wasChosen };
    state.isPainting = Boolean(draft);
    if (!wasChosen) {
      activate(hole);
    }
  }
}

/** @type {(from: number[], to: number[]) => string[]} The keys of the holes that a drag passes. A quick drag comes as a few long strides. */
function keysAlong(from, to) {
  const steps = Math.ceil(distance(from, to) / PAINT_STEP);
  const keys = [];
  for (let step = 1; step <= steps; step++) {
    const point = from.map((start, axis) => start + ((to[axis] - start) * step) / steps);
    const hole = holeAt(point);
    if (hole >= 0 && distance(point, shown.points[hole]) < PAINT_REACH) {
      keys.push(shown.keys[hole]);
    }
  }
  return keys;
}

/** @type {(event: PointerEvent) => void} */
function move(event) {
  if (!press || !event.isPrimary) {
    return;
  }
  const { last, hole, isOn } = press;
  const point = pointOf(event);
  if (state.draft && state.draft.mode !== "text") {
    press.last = point;
    paint(state.draft, keysAlong(last, point), isOn);
  } else if (!state.survey && state.chosen === hole && (state.held || distance(last, point) > DRAG_DISTANCE)) {
    changed({ held: point });
  }
}

/** @type {(event: PointerEvent) => void} */
function up(event) {
  if (!press || !event.isPrimary) {
    return;
  }
  const ended = press;
  const { draft, held: wasHeld } = state;
  const hole = event.type === "pointerup" ? holeAt(pointOf(event)) : -1;
  press = null;
  changed({ held: null, isPainting: false });
  if (draft || state.survey || state.chosen !== ended.hole || hole < 0) {
    return;
  }
  if (hole === ended.hole) {
    if (ended.wasChosen && !wasHeld) {
      tap(hole);
    }
  } else if (pegsAfter(state.board, played()).has(hole)) {
    changed({ refusal: { hole, words: `There is a peg on ${state.board.names[hole]} already.` } });
  } else {
    tap(hole, !wasHeld);
  }
}

/** @returns {void} */
export function listenToBoard() {
  element("board").addEventListener("pointerdown", down);
  window.addEventListener("pointermove", move);
  window.addEventListener("pointerup", up);
  window.addEventListener("pointercancel", up);
}

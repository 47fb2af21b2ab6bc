// Steps and plays through a plan.
import { after, counted, dots, element, letters } from "./board.js";

/** @typedef {{jumps: number[][], arrows: string}} Move Each jump is from, over and to. */

/** @type {{points: number[][], start: number[], marks: [number, string][], moves: Move[]}} */
const plan = JSON.parse(element("plan").textContent || "");
/** @type {Element[]} */
const items = Array.from(element("moves").children);
/** @type {number} The number of moves that have been made. */
let made = 0;
/** @type {number | undefined} */
let timer;

/**
 * Shows the position after so many moves, with the arrows of the next.
 * @param {number} count
 * @returns {void}
 */
function show(count) {
  made = Math.max(0, Math.min(count, plan.moves.length));
  const jumps = plan.moves.slice(0, made).flatMap((move) => move.jumps);
  const pegs = after(plan.start, jumps);
  const next = plan.moves[made];
  const coming = next ? dots(plan.points, "taken", next.jumps.map((jump) => jump[1])) + dots(plan.points, "mover", [next.jumps[0][0]]) + next.arrows : "";
  element("position").innerHTML = dots(plan.points, "peg", [...pegs]) + coming + letters(plan.points, plan.marks, jumps);
  const left = counted(pegs.size, "peg");
  element("status").textContent = next ? `Move ${made + 1} of ${items.length}: ${items[made].textContent} (${left})` : `Finished: ${left} left`;
  items.forEach((item, index) => (index === made ? item.setAttribute("aria-current", "step") : item.removeAttribute("aria-current")));
  if (next) {
    element("moves").scrollTop += items[made].getBoundingClientRect().top - element("moves").getBoundingClientRect().top - 150;
  } else {
    pause();
  }
}

/** @returns {void} */
function pause() {
  clearInterval(timer);
  timer = undefined;
  element("play").textContent = "Play";
}

/** @returns {void} */
function playOrPause() {
  if (timer !== undefined) {
    return pause();
  }
  element("play").textContent = "Pause";
  timer = setInterval(() => show(made + 1), 1000);
  show(made === plan.moves.length ? 0 : made);
}

/** @type {(count: number) => void} */
const go = (count) => {
  pause();
  show(count);
};

/** @type {[string, string[], () => void][]} Each button, its keys, and what they do. */
const controls = [
  ["first", ["Home"], () => go(0)],
  ["back", ["ArrowLeft", "ArrowUp"], () => go(made - 1)],
  ["play", [" "], playOrPause],
  ["next", ["ArrowRight", "ArrowDown"], () => go(made + 1)],
  ["last", ["End"], () => go(plan.moves.length)],
];
for (const [id, , act] of controls) {
  element(id).addEventListener("click", act);
}
items.forEach((item, index) => item.addEventListener("click", () => go(index)));
window.addEventListener("keydown", (event) => {
  const control = controls.find(([, keys]) => keys.includes(event.key));
  // Space on a button presses that button.
  const pressing = event.key === " " && event.target instanceof HTMLButtonElement;
  if (control && !pressing && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    control[2]();
  }
});
show(0);

// Drawing the board: of the game, of a set-up, or of a survey.

/** @import {Board, Draft, Survey} from "./types.js" */
import { dots, element, letters } from "./board.js";
import { draw } from "./dom.js";
import { holesOf, layoutOf } from "./draft.js";
import { GLIDE } from "./game.js";
import { legal, pegsAfter } from "./rules.js";
import { litOf } from "./setup.js";
import { frontier, played, state, verdictAfter } from "./state.js";
import { explanation, moveName } from "./words.js";

/** @typedef {{names: string[], points: number[][], box: number[], empty: string}} Ground What does not change from move to move. */
/** @typedef {{under?: string, pegs?: string, over?: string, describe: (hole: number) => string}} Scene */

/** @type {{points: number[][], keys: string[]}} The places that are shown, and in a set-up their keys. */
export const shown = { points: [], keys: [] };
/** @type {typeof state.sliding} */
let animated = null;

/** @type {(board: Board) => Ground} The labels stand on one side, so the other gets as much room and the holes lie in the middle. */
function groundOf({ drawing: { size, points, empty }, names }) {
  const across = points.map(([x]) => x);
  const middle = (Math.min(...across) + Math.max(...across)) / 2;
  const half = Math.max(middle - 6, size[0] - middle);
  return { names, points, box: [middle - half, 0, 2 * half, size[1]], empty };
}

/** @type {(points: number[][], look: string, texts: (string | number)[]) => string} Numbers or a grid's names, which need no escaping, on the holes. */
function onHoles(points, look, texts) {
  const size = (/** @type {string} */ text) => Math.min(look.includes("name") ? 5.5 : 8.5, 21 / text.length);
  return texts.map(String).map((text, hole) => (text ? `<text class="${look}" font-size="${size(text)}" x="${points[hole][0]}" y="${points[hole][1] + 0.35 * size(text)}">${text}</text>` : "")).join("");
}

/** @type {(points: number[][], pegs: Set<number>, look: string, texts: (string | number)[]) => string} The same, in light ink on a peg. */
const onPegs = (points, pegs, look, texts) =>
  [false, true].map((isPeg) => onHoles(points, `${look} ${isPeg ? "light" : "dark"}`, texts.map((text, hole) => (pegs.has(hole) === isPeg ? text : "")))).join("");

/** @returns {Scene} */
function gameScene() {
  const { board, chosen, choices, hasHints, sliding, held } = state;
  const [{ jumps, drawing, names }, jumpsMade] = [board, played().map((id) => board.jumps[id])];
  const [{ points }, pegs, isLost] = [drawing, pegsAfter(board, played()), frontier()[1] < Infinity];
  const options = legal(board, pegs).filter((id) => chosen < 0 || jumps[id][0] === chosen);
  const look = (/** @type {number} */ id) => (isLost ? "loses" : ({ solved: "wins", unsolvable: "loses" }[verdictAfter([...played(), id])?.status ?? ""] ?? "undecided"));
  const arrows = ["loses", "undecided", "wins"].map((kind) => `<g class="${kind}">${options.filter((id) => look(id) === kind).map((id) => drawing.arrows[id]).join("")}</g>`);
  const landings = chosen < 0 ? [] : choices.length ? choices.map((id) => jumps[id][1]) : options.map((id) => jumps[id][2]);
  const why = state.figure < 0 ? null : explanation();
  const colouring = why?.colourings[state.figure % why.colourings.length]?.holes ?? [];
  const away = [sliding ? jumps[sliding.id][2] : -1, held ? chosen : -1];
  const standing = new Set([...pegs].filter((hole) => !away.includes(hole)));
  const ends = letters(points, board.ends.filter(([hole]) => !pegs.has(hole)), []).replaceAll('class="letter"', 'class="letter end"');
  // On a slanted board, a hole's name is hard to read off the edges.
  const texts = why?.weights ? onPegs(points, standing, "number", why.weights) : board.marks.length ? letters(points, board.marks, jumpsMade) + ends : board.lattice === "triangular" ? onPegs(points, standing, "name", names) : "";
  const hints = (/** @type {number} */ hole) => options.filter((id) => hasHints && jumps[id][0] === hole).map((id) => `, ${moveName(board, [id])} ${look(id)}`);
  return {
    under: dots(points, "coloured", colouring) + dots(points, "marked", board.goal.full),
    pegs: dots(points, "peg", [...standing]) + dots(points, "mover", chosen < 0 || held ? [] : [chosen]),
    over: texts + dots(points, "landing", landings) + (hasHints && !state.isPlaying && !why?.weights ? arrows.join("") : "") + dots(points, "refused", state.refusal ? [state.refusal.hole] : []) + (held ? dots([held], "mover", [0]) : ""),
    describe: (hole) => (pegs.has(hole) ? "peg" : "empty") + (hole === chosen ? ", picked up" : "") + (colouring.includes(hole) ? ", blue" : "") + (why?.weights ? `, ${why.weights[hole]}` : "") + hints(hole).join(""),
  };
}

/** @type {(survey: Survey) => Scene} */
function surveyScene({ starts, chosen }) {
  const { points } = state.board.drawing;
  const counts = points.map((_, hole) => (starts[hole]?.finishes.length || "") + (!starts[hole] || starts[hole].undecided ? "?" : ""));
  const winners = points.flatMap((_, hole) => (starts[hole]?.finishes.length ? [hole] : []));
  return {
    under: dots(points, "marked", starts[chosen]?.finishes ?? []),
    pegs: dots(points, "winner", winners) + dots(points, "mover", chosen < 0 ? [] : [chosen]),
    over: onPegs(points, new Set([...winners, chosen]), "number", counts),
    describe: (hole) => `${counts[hole] || "no"} finishes`,
  };
}

/** @type {(draft: Draft) => [Ground, Scene]} */
function draftScene(draft) {
  const [layout, lit, own] = [layoutOf(draft), new Set(litOf(draft)), groundOf(draft.board)];
  const [keys, points] = [layout?.keys ?? holesOf(draft), layout?.points ?? own.points];
  const among = (/** @type {Set<string>} */ wanted) => keys.flatMap((key, hole) => (wanted.has(key) ? [hole] : []));
  const holes = (/** @type {number[]} */ some) => dots(points, "rim", some) + dots(points, "hole", some);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const box = [Math.min(...xs) - 10, Math.min(...ys) - 10, Math.max(...xs) - Math.min(...xs) + 20, Math.max(...ys) - Math.min(...ys) + 20];
  const ground = layout ? { ...layout, box, empty: draft.mode === "board" ? dots(points, "blank", [...keys.keys()]) : holes([...keys.keys()]) } : own;
  const scene = draft.mode === "board" ? { pegs: holes(among(lit)) } : { under: dots(points, "marked", among(new Set(draft.goal))), pegs: dots(points, "peg", among(lit)) };
  shown.keys = keys;
  return [ground, { ...scene, describe: (hole) => (lit.has(keys[hole]) ? "on" : "off") }];
}

/** @returns {void} Lets the peg of the last jump glide to its hole. */
function glide() {
  const { sliding, board } = state;
  if (sliding !== animated) {
    const [[from, over, to], { points }] = [board.jumps[sliding?.id ?? -1] ?? [], board.drawing];
    element("moving").innerHTML = from === undefined ? "" : dots(points, "taken", [over]) + dots(points, "mover", [to]);
    const [taken, mover] = element("moving").children;
    taken?.animate({ opacity: [1, 1, 0] }, { duration: GLIDE, fill: "both" });
    mover?.animate({ translate: [`${points[from][0] - points[to][0]}px ${points[from][1] - points[to][1]}px`, "0 0"] }, { duration: GLIDE, easing: "ease-out" });
    animated = sliding;
  }
}

/** @returns {void} */
export function showBoard() {
  const { draft, survey } = state;
  const [{ names, points, box, empty }, scene] = draft && draft.mode !== "text" ? draftScene(draft) : [groundOf(state.board), survey ? surveyScene(survey) : gameScene()];
  const targets = /** @type {HTMLCollectionOf<SVGCircleElement>} */ (element("targets").children);
  const focused = shown.points[[...targets].findIndex((target) => target === document.activeElement)];
  shown.points = points;
  element("board").setAttribute("viewBox", box.join(" "));
  if (draw("targets", points.map(([x, y], hole) => `<circle cx="${x}" cy="${y}" r="9.9" role="button" tabindex="${hole ? -1 : 0}" data-hole="${hole}"/>`).join("")) && focused) {
    targets[Math.max(0, points.findIndex((point) => point.join() === focused.join()))]?.focus();
  }
  Object.entries({ empty, under: scene.under, pegs: scene.pegs, over: scene.over }).forEach(([id, svg]) => draw(id, svg ?? ""));
  [...targets].forEach((target, hole) => target.setAttribute("aria-label", `${names[hole]}, ${scene.describe(hole)}`));
  glide();
}

/** @type {(board: Board) => string} A puzzle's start and goal, small. */
export function miniature(board) {
  const { points, box, empty } = groundOf(board);
  return `<svg viewBox="${box.join(" ")}" aria-hidden="true">${dots(points, "marked", board.goal.full)}${empty}${dots(points, "peg", board.start)}</svg>`;
}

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

/** The room around the outer holes of a set-up: half the distance between two holes. */
const MARGIN = 10;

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

/** @type {(id: number, isLost: boolean) => string} Whether a jump wins, loses or is undecided. In a lost game, each loses. */
function lookOf(id, isLost) {
  const status = verdictAfter([...played(), id])?.status;
  if (isLost || status === "unsolvable") {
    return "loses";
  }
  return status === "solved" ? "wins" : "undecided";
}

/** @type {(options: number[], isLost: boolean) => string} An arrow for each of these jumps, with the winners on top. */
function arrowsFor(options, isLost) {
  const group = (/** @type {string} */ look) => {
    const arrows = options.filter((id) => lookOf(id, isLost) === look).map((id) => state.board.drawing.arrows[id]);
    return `<g class="${look}">${arrows.join("")}</g>`;
  };
  return group("loses") + group("undecided") + group("wins");
}

/** @type {(options: number[]) => number[]} The holes that the player may tap next: where the chosen peg can land, or which it can jump over. */
function landingsOf(options) {
  const { board, chosen, choices } = state;
  if (chosen < 0) {
    return [];
  }
  if (choices.length) {
    return choices.map((id) => board.jumps[id]).map(([, over]) => over);
  }
  return options.map((id) => board.jumps[id]).map(([, , to]) => to);
}

/** @type {(pegs: Set<number>) => string} The letters of the marked pegs, and of the holes on which they must end. */
function marksOn(pegs) {
  const { board } = state;
  const { points } = board.drawing;
  const jumpsMade = played().map((id) => board.jumps[id]);
  const emptyEnds = board.ends.filter(([hole]) => !pegs.has(hole));
  return letters(points, board.marks, jumpsMade) + letters(points, emptyEnds, []).replaceAll('class="letter"', 'class="letter end"');
}

/** @type {(pegs: Set<number>, standing: Set<number>, weights: number[] | null) => string} What is written on the holes: a pagoda's weights, the marks or the names. */
function textsOn(pegs, standing, weights) {
  const { board } = state;
  const { points } = board.drawing;
  if (weights) {
    return `${onPegs(points, standing, "number", weights)}<g class="beside">${marksOn(pegs)}</g>`;
  }
  if (board.marks.length) {
    return marksOn(pegs);
  }
  // On a slanted board, a hole's name is hard to read off the edges.
  return board.lattice === "triangular" ? onPegs(points, standing, "name", board.names) : "";
}

/** @returns {Scene} */
function gameScene() {
  const { board, chosen, hasHints, sliding, held, refusal } = state;
  const { jumps } = board;
  const { points } = board.drawing;
  const pegs = pegsAfter(board, played());
  const options = legal(board, pegs).filter((id) => chosen < 0 || jumps[id][0] === chosen);
  const isLost = frontier().lost < Infinity;
  const why = state.figure < 0 ? null : explanation();
  const weights = why?.weights ?? null;
  const colouring = why?.colourings[state.figure % why.colourings.length]?.holes ?? [];
  const standing = new Set(pegs);
  if (sliding) {
    const [, , to] = jumps[sliding.id];
    standing.delete(to);
  }
  if (held) {
    standing.delete(chosen);
  }
  const over = [
    textsOn(pegs, standing, weights),
    dots(points, "landing", landingsOf(options)),
    hasHints && !state.isPlaying && !weights ? arrowsFor(options, isLost) : "",
    dots(points, "refused", refusal ? [refusal.hole] : []),
    held ? dots([held], "mover", [0]) : "",
  ];
  const describe = (/** @type {number} */ hole) => {
    const words = [pegs.has(hole) ? "peg" : "empty"];
    if (hole === chosen) {
      words.push("picked up");
    }
    if (colouring.includes(hole)) {
      words.push("blue");
    }
    if (weights) {
      words.push(String(weights[hole]));
    }
    if (hasHints) {
      words.push(...options.filter((id) => jumps[id][0] === hole).map((id) => `${moveName(board, [id])} ${lookOf(id, isLost)}`));
    }
    return words.join(", ");
  };
  return {
    under: dots(points, "coloured", colouring) + dots(points, "marked", board.goal.full),
    pegs: dots(points, "peg", [...standing]) + dots(points, "mover", chosen < 0 || held ? [] : [chosen]),
    over: over.join(""),
    describe,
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

/** @type {(points: number[][]) => number[]} A `viewBox` with a margin around some points. */
function boxAround(points) {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const left = Math.min(...xs);
  const top = Math.min(...ys);
  return [left - MARGIN, top - MARGIN, Math.max(...xs) - left + 2 * MARGIN, Math.max(...ys) - top + 2 * MARGIN];
}

/** @type {(draft: Draft) => [Ground, Scene]} */
function draftScene(draft) {
  const layout = layoutOf(draft);
  const lit = new Set(litOf(draft));
  const own = groundOf(draft.board);
  const keys = layout?.keys ?? holesOf(draft);
  const points = layout?.points ?? own.points;
  const among = (/** @type {Set<string>} */ wanted) => keys.flatMap((key, hole) => (wanted.has(key) ? [hole] : []));
  const holes = (/** @type {number[]} */ some) => dots(points, "rim", some) + dots(points, "hole", some);
  const box = boxAround(points);
  const ground = layout ? { ...layout, box, empty: draft.mode === "board" ? dots(points, "blank", [...keys.keys()]) : holes([...keys.keys()]) } : own;
  const scene = draft.mode === "board" ? { pegs: holes(among(lit)) } : { under: dots(points, "marked", among(new Set(draft.goal))), pegs: dots(points, "peg", among(lit)) };
  shown.keys = keys;
  return [ground, { ...scene, describe: (hole) => (lit.has(keys[hole]) ? "on" : "off") }];
}

/** @returns {void} Lets the peg of the last jump glide to its hole. */
function glide() {
  const { sliding, board } = state;
  if (sliding !== animated) {
    const [from, over, to] = board.jumps[sliding?.id ?? -1] ?? [];
    const { points } = board.drawing;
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

/** @type {(board: Board, pegs: Iterable<number>) => string} A position and its puzzle's goal, small. */
export function miniature(board, pegs) {
  const { points, box, empty } = groundOf(board);
  return `<svg viewBox="${box.join(" ")}" aria-hidden="true">${dots(points, "marked", board.goal.full)}${empty}${dots(points, "peg", [...pegs])}</svg>`;
}

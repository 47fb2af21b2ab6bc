// What every page uses to draw pegs.

/** @type {(id: string) => HTMLElement} */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(points: number[][], look: string, holes: number[]) => string} The SVG for a dot on each of some holes. */
export const dots = (points, look, holes) => `<path class="${look}" d="${holes.map((hole) => `M${points[hole].join(" ")}h.01`).join("")}"/>`;

/**
 * The pegs after some jumps, each of which is from, over and to.
 * @param {number[]} start
 * @param {number[][]} jumps
 * @returns {Set<number>}
 */
export function after(start, jumps) {
  const pegs = new Set(start);
  for (const [from, over, to] of jumps) {
    pegs.delete(from);
    pegs.delete(over);
    pegs.add(to);
  }
  return pegs;
}

/**
 * The SVG for the letters of the marked pegs that are left after some jumps.
 * @param {number[][]} points
 * @param {[number, string][]} marks Each one's first hole and its letter.
 * @param {number[][]} jumps
 * @returns {string}
 */
export function letters(points, marks, jumps) {
  const follow = (/** @type {number} */ hole, /** @type {number[]} */ [from, over, to]) => (hole === from ? to : hole === over ? -1 : hole);
  const drawn = marks.map(([hole, letter]) => {
    const point = points[jumps.reduce(follow, hole)];
    return point ? `<text class="letter" x="${point[0]}" y="${point[1] + 3.5}">${letter}</text>` : "";
  });
  return drawn.join("");
}

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

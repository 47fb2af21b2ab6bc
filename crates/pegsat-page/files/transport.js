// How the page of `pegsat play` reaches the solver: a request to its own server, with a line of JSON for each result.
// The site has another file of this name.

/** @import {Puzzle} from "./types.js" */
import { Unreachable } from "./failures.js";

/** What may be wrong while the solver cannot be reached. */
export const OUTAGE = "It may have been closed.";
/** The status with which the server says that it is busy. */
const BUSY = 503;

/** @type {<T>(step: Promise<T>) => Promise<T>} */
const overNetwork = (step) => step.catch(() => Promise.reject(new Unreachable()));

/** @type {() => Promise<Puzzle & {played?: number[]}>} The game for an address that holds none. */
export const opening = () => overNetwork(fetch("api/opening").then((response) => response.json()));

/**
 * Sends a request, and passes on each line of the answer. The signal closes the connection, and that stops the work.
 * @param {string} job
 * @param {object} body
 * @param {AbortSignal} signal
 * @param {(line: any) => void} take
 * @returns {Promise<void>}
 */
export async function send(job, body, signal, take) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body), signal };
  const response = await overNetwork(fetch(`api/${job}`, request));
  if (response.status === BUSY || !response.body) {
    throw new Unreachable();
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", piece = await overNetwork(reader.read()); !piece.done; piece = await overNetwork(reader.read())) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop() ?? "";
    lines.forEach((line) => take(JSON.parse(line)));
  }
}

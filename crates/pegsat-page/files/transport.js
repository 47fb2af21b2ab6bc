// How the page of `pegsat play` reaches the solver: a request to its own server, with a line of JSON for each result.
// The site has another file of this name.

/** @import {Puzzle} from "./types.js" */
import { Unreachable } from "./failures.js";

/** The status with which the server says that it is busy. */
const BUSY = 503;
/** While a request is under way, the server is asked this often whether it still answers, in milliseconds. */
const PULSE = 2000;
/** The milliseconds that it gets for that answer. It needs none of its workers for that. */
const ANSWER_TIME = 4000;

/** @type {<T>(step: Promise<T>) => Promise<T>} */
const overNetwork = (step) =>
  step.catch((error) => {
    const isSilent = error?.name === "TimeoutError";
    throw new Unreachable(isSilent ? "It does not answer, and may have been suspended." : "It may have been closed.");
  });

/** @type {() => Promise<Puzzle & {played?: number[]}>} The game for an address that holds none. */
export const opening = () => overNetwork(fetch("api/opening", { signal: AbortSignal.timeout(ANSWER_TIME) }).then((response) => response.json()));

/**
 * Sends a request, and passes on each line of the answer. The signal closes the connection, and that stops the work.
 * @param {string} job
 * @param {object} body
 * @param {AbortSignal} signal
 * @param {(line: any) => void} take
 * @returns {Promise<void>}
 */
export async function send(job, body, signal, take) {
  const connection = new AbortController();
  const close = () => connection.abort();
  signal.addEventListener("abort", close);
  // A suspended server keeps its connections open, and a long search is silent too. Only a question tells them apart.
  let timer = 0;
  /** @type {Promise<never>} */
  const silence = new Promise((_, reject) => (timer = setInterval(() => opening().catch(reject), PULSE)));
  try {
    await Promise.race([post(job, body, connection.signal, take), silence]);
  } finally {
    clearInterval(timer);
    signal.removeEventListener("abort", close);
    close();
  }
}

/** @type {typeof send} */
async function post(job, body, signal, take) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body), signal };
  const response = await overNetwork(fetch(`api/${job}`, request));
  if (response.status === BUSY || !response.body) {
    throw new Unreachable("It is busy with other requests.");
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", piece = await overNetwork(reader.read()); !piece.done; piece = await overNetwork(reader.read())) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop() ?? "";
    lines.forEach((line) => take(JSON.parse(line)));
  }
}

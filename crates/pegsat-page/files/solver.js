// Asking the solver. A request outlasts an outage: it is sent again once the solver is back.

/** @import {Progress} from "./types.js" */
import { Unreachable } from "./failures.js";
import { changed } from "./state.js";
import { send } from "./transport.js";

/** The milliseconds between two tries to reach it. */
const RETRY = 1000;
/** The milliseconds that one such try may take. */
const PROBE_TIME = 30_000;
/** A request that it has broken off this often, though it came back each time, is given up. */
const MOST_FAILURES = 3;

/** @type {Map<string, AbortController>} The work that is wanted, by its purpose. */
const wanted = new Map();
/** @type {Promise<void> | null} */
let recovering = null;

/** @type {(purpose: string) => void} Stops the work for a purpose. */
export const stop = (purpose) => wanted.get(purpose)?.abort();

/** @type {(purpose: string) => AbortSignal} Stops the work for a purpose, and gives the signal for the next. */
export function anew(purpose) {
  const next = new AbortController();
  stop(purpose);
  wanted.set(purpose, next);
  return next.signal;
}

/** @returns {Promise<void>} Ends when the solver answers again. */
async function recover() {
  const answers = () => send("board", { board: "path:3" }, AbortSignal.timeout(PROBE_TIME), () => {}).then(() => true, () => false);
  while (!(await answers())) {
    changed({ isCutOff: true });
    await new Promise((resolve) => setTimeout(resolve, RETRY));
  }
  recovering = null;
  changed({ isCutOff: false });
}

/**
 * Does something that needs the solver, as often as it takes.
 * @template T
 * @param {AbortSignal} signal
 * @param {() => Promise<T>} attempt
 * @returns {Promise<T>}
 */
export async function patiently(signal, attempt) {
  for (let failures = 0; failures < MOST_FAILURES; failures++) {
    try {
      signal.throwIfAborted();
      const result = await attempt();
      signal.throwIfAborted();
      return result;
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof Unreachable)) {
        throw error;
      }
      await (recovering ??= recover());
    }
  }
  throw new Error("The solver has broken off each time that it was asked this.");
}

/**
 * Sends a request, passes on each line of the answer, and gives the last.
 * @param {string} job
 * @param {object} body
 * @param {AbortSignal} signal
 * @param {(line: any) => void} [take]
 * @returns {Promise<any>}
 */
export async function ask(job, body, signal, take = () => {}) {
  let last;
  const hear = (/** @type {any} */ line) => {
    if (line.error) {
      throw new Error(line.error);
    }
    last = line;
    if (!signal.aborted) {
      take(line);
    }
  };
  await patiently(signal, () => send(job, body, signal, hear));
  return last;
}

/** @type {(error: Error) => Progress} How some work has ended that has not run to its end. */
export const ending = (error) => (error.name === "AbortError" ? "stopped" : "failed");

// Asking the solver. A request outlasts an outage: it is sent again once the solver is back.

/** @import {Progress} from "./types.js" */
import { Unreachable, Unusable } from "./failures.js";
import { changed, state } from "./state.js";
import { send } from "./transport.js";

/** The milliseconds between two tries to reach it. */
const RETRY = 1000;
/** A solver that is back within this many milliseconds is not reported missing. */
const GRACE = 700;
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

/** @type {() => Promise<Error | null>} Why the solver does not answer, if it does not. */
const probe = () => send("board", { board: "path:3" }, new AbortController().signal, () => {}).then(() => null, (error) => error);

/** @type {(cause: Error) => void} */
const report = (cause) => changed({ outage: { cause: cause.message, isLasting: cause instanceof Unusable } });

/** @type {(cause: Error) => Promise<void>} Ends when the solver answers again. */
async function recover(cause) {
  const timer = setTimeout(report, GRACE, cause);
  for (let failure = await probe(); failure; failure = await probe()) {
    clearTimeout(timer);
    report(failure);
    await new Promise((resolve) => setTimeout(resolve, RETRY));
  }
  clearTimeout(timer);
  recovering = null;
  changed({ outage: null });
}

/**
 * Waits for work that the player has asked for. During an outage, the page says what will happen once it is done.
 * @template T
 * @param {string} words
 * @param {AbortSignal} signal The work's own.
 * @param {Promise<T>} work
 * @returns {Promise<T>}
 */
export async function awaiting(words, signal, work) {
  const awaited = { words, signal };
  changed({ awaited });
  try {
    return await work;
  } finally {
    if (state.awaited === awaited) {
      changed({ awaited: null });
    }
  }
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
      await (recovering ??= recover(error));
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

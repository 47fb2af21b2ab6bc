// How the site reaches the solver: as WebAssembly, with a worker for each request that is under way.
//
// A static host gives no shared memory, so a worker cannot be asked to stop. One that nobody waits for is ended.

/** @import {Puzzle} from "./types.js" */
import { Unreachable, Unusable } from "./failures.js";

/** A download that brings nothing for this many milliseconds is begun again. */
const STALL = 8000;
/** The least module of WebAssembly that has a vector type: its header, and the type of a function that returns one. */
const VECTOR_MODULE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123);
/** A worker that is silent for this many milliseconds is taken for dead. At work, it reports twice a second. */
const SILENCE = 6000;
/** One that nobody waits for gets this long to finish, so that it can be used again. */
const GRACE = 50;
/** Its memory never shrinks, so it is only used again while it has at most this many bytes. */
const LEAN = 64 << 20;
/** The most workers that are kept for later requests. */
const MOST_IDLE = 3;

/** @type {Promise<[WebAssembly.Module, string]> | null} The solver, and the address of a copy of the worker's script. Later workers need no network. */
let parts = null;
/** @type {Worker[]} */
const idle = [];

/** @type {(path: string) => Promise<Blob>} A slow download may take as long as it likes, but a silent one may not. */
async function download(path) {
  const stalled = new AbortController();
  let timer = setTimeout(() => stalled.abort(), STALL);
  try {
    const response = await fetch(path, { signal: stalled.signal });
    if (!response.ok || !response.body) {
      throw new Error(path);
    }
    const reader = response.body.getReader();
    const pieces = [];
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      pieces.push(piece.value);
      clearTimeout(timer);
      timer = setTimeout(() => stalled.abort(), STALL);
    }
    // Only the worker's script needs its type.
    return new Blob(pieces, { type: "text/javascript" });
  } catch {
    throw new Unreachable(stalled.signal.aborted ? "Its download has stalled." : `Its file ${path} could not be downloaded.`);
  } finally {
    clearTimeout(timer);
  }
}

/** @returns {Promise<WebAssembly.Module>} Not every host gives WebAssembly its own media type, which compiling a stream would need. */
async function compileSolver() {
  if (typeof WebAssembly === "undefined") {
    throw new Unusable("This browser has no WebAssembly, or has it switched off.");
  }
  if (!WebAssembly.validate(VECTOR_MODULE)) {
    throw new Unusable("This browser's WebAssembly has no vector instructions. The main browsers have had them since 2023.");
  }
  const bytes = await (await download("pegsat.wasm")).arrayBuffer();
  return WebAssembly.compile(bytes).catch((error) => {
    throw new Unusable(`This browser has refused its WebAssembly: ${error.message}.`);
  });
}

/** @returns {Promise<[WebAssembly.Module, string]>} */
function load() {
  const script = async () => URL.createObjectURL(await download("worker.js"));
  parts ??= Promise.all([compileSolver(), script()]).catch((error) => {
    if (!(error instanceof Unusable)) {
      parts = null;
    }
    throw error;
  });
  return parts;
}

/** @type {() => Promise<Puzzle & {played?: number[]}>} The game for an address that holds none. */
export const opening = async () => ({ board: "english" });

/** @type {(script: string) => Worker} */
function hire(script) {
  try {
    const worker = idle.pop() ?? new Worker(script);
    // The next request should not have to wait for a start.
    if (!idle.length) {
      idle.push(new Worker(script));
    }
    return worker;
  } catch {
    throw new Unreachable("The browser would not start it.");
  }
}

/**
 * Has a worker answer a request, and passes on each line of the answer.
 * @param {string} job
 * @param {object} body
 * @param {AbortSignal} signal
 * @param {(line: any) => void} take
 * @returns {Promise<void>}
 */
export async function send(job, body, signal, take) {
  const [solver, script] = await load();
  signal.throwIfAborted();
  const worker = hire(script);
  const listening = new AbortController();
  return new Promise((resolve, reject) => {
    let timer = 0;
    const release = (/** @type {boolean} */ isFit) => {
      clearTimeout(timer);
      listening.abort();
      if (isFit && idle.length < MOST_IDLE) {
        idle.push(worker);
      } else {
        worker.terminate();
      }
    };
    const fail = (/** @type {unknown} */ cause = new Unreachable("It has stopped, perhaps for want of memory.")) => {
      release(false);
      reject(cause);
      if (!signal.aborted) {
        // Whatever has ended this worker may have ended the idle ones too.
        for (const other of idle.splice(0)) {
          other.terminate();
        }
      }
    };
    const wait = (/** @type {number} */ time) => {
      clearTimeout(timer);
      timer = setTimeout(fail, time);
    };
    const hear = (/** @type {MessageEvent<{line?: string, bytes?: number}>} */ { data }) => {
      if (data.bytes !== undefined) {
        release(data.bytes <= LEAN);
        return resolve();
      }
      if (!signal.aborted) {
        wait(SILENCE);
        try {
          return data.line && take(JSON.parse(data.line));
        } catch (error) {
          return fail(error);
        }
      }
    };
    const leave = () => {
      wait(GRACE);
      reject(signal.reason);
    };
    worker.addEventListener("message", hear, { signal: listening.signal });
    worker.addEventListener("error", () => fail(), { signal: listening.signal });
    signal.addEventListener("abort", leave, { signal: listening.signal });
    wait(SILENCE);
    worker.postMessage({ solver, request: `/api/${job}\n${JSON.stringify(body)}` });
  });
}

// A worker that runs the solver. `src/lib.rs` has the other side of these three functions.
"use strict";

/** The milliseconds between two signs of life. */
const PULSE = 500;

/** @type {{answer: (length: number) => void, memory: WebAssembly.Memory} | undefined} */
let running;
/** @type {Iterator<number, undefined>} */
let unread = [][Symbol.iterator]();
let lastPulse = 0;

const page = {
  /** @type {() => number} */
  now() {
    const time = performance.now();
    if (time > lastPulse + PULSE) {
      lastPulse = time;
      postMessage({});
    }
    return time;
  },
  /** @type {() => number} */
  next_byte: () => unread.next().value ?? 0,
  /** @type {(start: number, length: number) => void} */
  say: (start, length) => postMessage({ line: new TextDecoder().decode(running && new Uint8Array(running.memory.buffer, start >>> 0, length)) }),
};

addEventListener("message", (/** @type {MessageEvent<{solver: WebAssembly.Module, request: string}>} */ { data }) => {
  running ??= /** @type {any} */ (new WebAssembly.Instance(data.solver, { page }).exports);
  const solver = /** @type {NonNullable<typeof running>} */ (running);
  const bytes = new TextEncoder().encode(data.request);
  unread = bytes.values();
  solver.answer(bytes.length);
  postMessage({ bytes: solver.memory.buffer.byteLength });
});

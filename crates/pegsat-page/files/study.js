// What the solver is asked about the position on the board: who wins, which jump lost it, and why.

/** @import {Hint, Progress, Survey, Verdict} from "./types.js" */
import { breach, legal, pegsAfter, wins } from "./rules.js";
import { anew, ask, ending } from "./solver.js";
import { changed, complain, frontier, played, state, verdictAfter } from "./state.js";

/** @type {(jumps: number[], verdict: Verdict) => void} Keeps a verdict. A plan also wins from each position on its way. */
export function learn(jumps, verdict) {
  const plan = verdict.plan ?? [];
  for (let count = 0; count <= plan.length && verdict.status !== "unknown"; count++) {
    const key = [...jumps, ...plan.slice(0, count)].join();
    if (!state.known.has(key)) {
      state.known.set(key, { ...verdict, plan: verdict.plan && plan.slice(count) });
    }
  }
}

/** @type {(jumps: number[]) => void} Keeps what the rules alone say of a position. */
function judge(jumps) {
  const { board } = state;
  const kind = breach(board, jumps) ?? (legal(board, pegsAfter(board, jumps)).length ? null : "stuck");
  if (wins(board, jumps)) {
    learn([], { status: "solved", kind: null, plan: jumps });
    state.known.set(jumps.join(), { status: "solved", kind: null, plan: [] });
  } else if (kind) {
    state.known.set(jumps.join(), { status: "unsolvable", kind, plan: null });
  }
}

/** @type {(jumps: number[], signal: AbortSignal, isEnough: () => boolean) => Promise<void>} Asks about a position until enough is known. */
async function think(jumps, signal, isEnough) {
  const own = new AbortController();
  const take = (/** @type {Hint} */ hint) => {
    learn(jumps, hint);
    Object.entries(hint.options).forEach(([id, verdict]) => learn([...jumps, Number(id)], verdict));
    changed();
    if (isEnough()) {
      own.abort();
    }
  };
  if (!isEnough()) {
    signal.addEventListener("abort", () => own.abort());
    await ask("hint", { ...state.puzzle, played: jumps, retries: state.retries }, own.signal, take).catch((error) => own.signal.aborted || Promise.reject(error));
  }
  signal.throwIfAborted();
}

/** @type {(signal: AbortSignal) => Promise<void>} */
async function studyUntil(signal) {
  const jumps = played();
  const next = legal(state.board, pegsAfter(state.board, jumps)).map((id) => [...jumps, id]);
  await think(jumps, signal, () => frontier().lost <= jumps.length || [jumps, ...next].every(verdictAfter));
  if (frontier().lost <= jumps.length && state.explained?.at !== jumps.join()) {
    changed({ explained: { at: jumps.join(), why: await ask("explain", { ...state.puzzle, played: jumps }, signal) } });
  }
  // Bisect for the jump that lost the game.
  for (let { alive, lost } = frontier(); lost < Infinity && lost - alive > 1; { alive, lost } = frontier()) {
    const earlier = jumps.slice(0, Math.floor((alive + lost) / 2));
    await think(earlier, signal, () => Boolean(verdictAfter(earlier)));
    if (!verdictAfter(earlier)) {
      break;
    }
  }
  if (frontier().lost === 0 && (state.finishes?.progress ?? "stopped") === "stopped") {
    state.finishes = { starts: [], progress: "looking", chosen: -1 };
    await runSurvey("finishes", state.finishes, signal);
  }
}

/** @returns {void} Decides the position and its jumps. If it is lost, finds out why, and which jump lost it. */
export function study() {
  const signal = anew("study");
  [state.line, state.best, played()].forEach(judge);
  state.thinking = state.isPlaying || state.draft || state.survey ? "stopped" : "looking";
  if (state.thinking === "looking") {
    const ended = () => changed({ thinking: frontier().lost < Infinity || verdictAfter(played()) ? "done" : "timeout" });
    const failed = (/** @type {Error} */ error) => {
      changed({ thinking: ending(error) });
      complain(error);
    };
    studyUntil(signal).then(() => signal.aborted || ended(), (error) => signal.aborted || failed(error));
  }
}

/** @type {(progress: Progress | undefined) => boolean} Whether some work has ended short of its answer, so that it may be tried again. */
export const canRetry = (progress) => progress === "timeout" || progress === "failed";

/** @returns {void} Studies the position again, with more time. */
export function studyLonger() {
  state.retries++;
  if (canRetry(state.finishes?.progress)) {
    state.finishes = null;
  }
  study();
  changed();
}

/** @type {(job: "finishes" | "starts", survey: Survey, signal: AbortSignal) => Promise<void>} Fills in a survey: of the game's own start, or of every vacancy. */
export async function runSurvey(job, survey, signal) {
  try {
    await ask(job, { ...state.puzzle, retries: state.retries }, signal, (line) => {
      survey.starts = line.starts;
      changed();
    });
    survey.progress = survey.starts.some((start) => start.undecided) ? "timeout" : "done";
  } catch (error) {
    survey.progress = ending(/** @type {Error} */ (error));
    if (job === "starts") {
      complain(/** @type {Error} */ (error));
    }
  }
  changed();
}

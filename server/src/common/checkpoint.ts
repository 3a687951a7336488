/** Lets a host interrupt long work from inside it. Work that is interrupted must leave no half-made result behind. */

/** Thrown through the analysis. A `catch` that is not the host's lets it pass. */
export class Cancelled extends Error {}

const STEPS_PER_POLL = 64;

let poll: (() => void) | undefined;
let stepsLeft = STEPS_PER_POLL;

/** `hook` may throw `Cancelled`. */
export function setCheckpointHook(hook: (() => void) | undefined): void {
  poll = hook;
}

/** For each turn of a long loop: a file, a function, a rule. */
export function checkpoint(): void {
  poll?.();
}

/** For the evaluator's steps, which are too short to poll at each. */
export function stepCheckpoint(): void {
  if (--stepsLeft > 0) return;
  stepsLeft = STEPS_PER_POLL;
  poll?.();
}

/**
 * The kernel walks an image in blocks that stay in the cache. Each loop takes its equation as data and does all of its
 * arithmetic in place: a page under a strict CSP cannot compile code, and V8 boxes every number that it passes to a
 * function which it could not inline. NaN marks a channel that has no result.
 */

/** Interleaved red, green, blue and alpha. */
export type Pixels = Float32Array | Float64Array;

/** In numbers, of which a pixel has four. */
export const BLOCK_LENGTH = 2048;

export const CHANNELS = [0, 1, 2, 3] as const;
export type ChannelIndex = (typeof CHANNELS)[number];

/** The numbers from `start` to `end` of three images. `out` may be `dst`. */
export interface Block {
  src: Pixels;
  dst: Pixels;
  out: Pixels;
  start: number;
  end: number;
  /** Set by a step that leaves some channel without a result. */
  hasGaps: boolean;
}

/** One block's results before rounding. Its index 0 goes with the block's `start`. */
export const unrounded = new Float64Array(BLOCK_LENGTH);

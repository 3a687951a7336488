/**
 * The kernel works on a block of pixels at a time, one plane of doubles for each channel. Each stage is then a small
 * loop that V8 compiles well, with no call and no choice of equation for each pixel, and all of it stays in the cache.
 * NaN marks a channel that has no result.
 */
export const BLOCK_SIZE = 256;

export type Plane = Float64Array;
export type Planes = readonly [r: Plane, g: Plane, b: Plane, a: Plane];

export const CHANNELS = [0, 1, 2, 3] as const;
export const COLOR_CHANNELS = [0, 1, 2] as const;

export function createPlane(): Plane {
  return new Float64Array(BLOCK_SIZE);
}

export function createPlanes(): Planes {
  return [createPlane(), createPlane(), createPlane(), createPlane()];
}

/** Blends the first `count` pixels into `out`, before rounding. It may leave out a channel that is not written. */
export type BlockStep = (src: Planes, dst: Planes, out: Planes, count: number) => void;

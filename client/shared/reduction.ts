/** The pixel of a side of length `full` that stands at `at` once that side is reduced to `reduced`. */
export const nearestIn = (full: number, at: number, reduced: number): number =>
  Math.floor(((at + 0.5) * full) / reduced);

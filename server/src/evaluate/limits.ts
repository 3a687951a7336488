/** docs/limits.md states these. */
export const EVALUATION_LIMITS = {
  includeDepth: 200,
  includedFiles: 4000,
  callDepth: 32,
  /** Statements and expressions run for one function, with all that it calls. */
  steps: 1_000_000,
  /** Operations on the formulas that describe one function's paths. */
  pathOperations: 1_200_000,
  /** Passes through a loop that touches blend state. */
  iterations: 256,
  /** Elements of one array that are told apart. */
  arrayLength: 4096,
  /** Values that one variable may have, on different paths. */
  alternatives: 128,
} as const;

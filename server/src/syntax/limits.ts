export const SYNTAX_LIMITS = {
  /** Blocks, brackets and operators inside one another. */
  nesting: 256,
  /** Macros inside one another. */
  macroDepth: 64,
  /** Tokens that macros may add to one function. */
  macroTokens: 200_000,
  /** Tokens in one expression, not counting those inside braces. */
  expressionTokens: 4096,
  /** `#if` groups inside one statement. Each doubles its readings. */
  conditionalsInStatement: 6,
} as const;

/** The source is past one of our limits. The message says which, for the user. */
export class LimitError extends Error {}

export function checkNesting(depth: number): void {
  if (depth > SYNTAX_LIMITS.nesting) throw new LimitError(`it nests more than ${SYNTAX_LIMITS.nesting} levels deep`);
}

/** Undefined for code that is past a limit of the parser, which the analysis of its own file reports. */
export function withinLimits<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

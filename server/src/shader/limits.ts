export const SHADER_LIMITS = {
  /** Bytes of SPIR-V. */
  moduleSize: 8 * 2 ** 20,
  /** Characters of source, with its includes. */
  sourceSize: 4 * 2 ** 20,
  includeDepth: 32,
  /** Readings of one source, for the `#if` tests that only the compiler's command line decides. */
  builds: 32,
  /** Tokens in all of those readings together. */
  tokens: 1_000_000,
  /** Statements, expressions and instructions that are evaluated for one file. */
  steps: 400_000,
  /** Calls, blocks and brackets inside one another. */
  nesting: 128,
  /** Colour outputs of one shader. */
  outputs: 32,
} as const;

/** The shader cannot be read, or not to its end. The message says why, as a clause for the user. */
export class NotUnderstood extends Error {}

export class Budget {
  private steps = 0;
  private depth = 0;

  constructor(private readonly most: number = SHADER_LIMITS.steps) {}

  spend(steps = 1): void {
    this.steps += steps;
    if (this.steps > this.most) throw new NotUnderstood(`it takes more than ${this.most} steps`);
  }

  nested<Result>(act: () => Result): Result {
    this.spend();
    if (this.depth >= SHADER_LIMITS.nesting) {
      throw new NotUnderstood(`it nests more than ${SHADER_LIMITS.nesting} levels deep`);
    }
    this.depth++;
    try {
      return act();
    } finally {
      this.depth--;
    }
  }
}

/** What `act` gives, or the reason why it was not understood. */
export function attempt<Result>(act: () => Result): Result | NotUnderstood {
  try {
    return act();
  } catch (error) {
    if (error instanceof NotUnderstood) return error;
    throw error;
  }
}

/** What one evaluation may spend, and what it has spent. */
import { stepCheckpoint } from '../../common/checkpoint';
import { LimitError, type Span } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';

export interface Effort {
  /** The part of the limits that may be spent. */
  share: number;
  isCoarse: boolean;
}

/** What a call may spend before it is given up. */
export interface Allowance {
  steps: number;
  forks: number;
}

/** One object serves, since it is caught at once and needs no stack. */
const TOO_COSTLY = new Error('A call spent its allowance.');

export class Budget {
  steps = 0;
  /** Counts the tests of unknown values. */
  forks = 0;
  /** Counts the accesses to what the analysis reads. Code that moves it on has earned its cost. */
  progress = 0;
  /** The calls that were not followed for a limit, and a clause that says which. */
  readonly limits: { span: Span; limit: string }[] = [];
  private readonly mostSteps: number;
  private attemptEnd: (Allowance & { progress: number }) | undefined;

  constructor({ share }: Effort) {
    this.mostSteps = EVALUATION_LIMITS.steps * share;
  }

  step(): void {
    stepCheckpoint();
    if (++this.steps > this.mostSteps) throw new LimitError('it takes too many steps to follow');
    const end = this.attemptEnd;
    if (end?.progress === this.progress && (this.steps > end.steps || this.forks > end.forks)) throw TOO_COSTLY;
  }

  /** Undefined when `act` spends its allowance and makes no progress. */
  attempt<Result>({ steps, forks }: Allowance, act: () => Result): Result | undefined {
    const { attemptEnd: outer, progress } = this;
    const binding = outer?.progress === progress ? outer : undefined;
    this.attemptEnd = {
      steps: Math.min(this.steps + steps, binding?.steps ?? Infinity),
      forks: Math.min(this.forks + forks, binding?.forks ?? Infinity),
      progress,
    };
    try {
      return act();
    } catch (error) {
      if (error !== TOO_COSTLY) throw error;
      return undefined;
    } finally {
      this.attemptEnd = outer;
    }
  }
}

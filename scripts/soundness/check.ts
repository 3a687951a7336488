import type { Program } from './generate';
import { judge, type Verdict } from './judge';
import { render } from './render';
import { compileAndRun } from './run';
import { readProgram } from './statements';

export interface Checked extends Verdict {
  program: Program;
}

const BATCH_SIZE = 500;

/** Runs and reads each program. */
export function* checkPrograms(programs: readonly Program[], sanitize = false): Generator<Checked> {
  for (let start = 0; start < programs.length; start += BATCH_SIZE) {
    const batch = programs
      .slice(start, start + BATCH_SIZE)
      .map((program, id) => ({ program, sources: render(program, id) }));
    const runs = compileAndRun(
      batch.map(({ sources }) => sources),
      sanitize,
    );
    for (const [id, { program, sources }] of batch.entries()) {
      try {
        yield { program, ...judge(readProgram(sources), runs[id] ?? []) };
      } catch (error) {
        yield { program, members: 0, known: 0, wrong: `the analysis threw ${(error as Error).stack}` };
      }
    }
  }
}

export function shareKnown(verdicts: readonly Verdict[]): number {
  const sum = (key: 'known' | 'members'): number => verdicts.reduce((total, verdict) => total + verdict[key], 0);
  return sum('known') / sum('members');
}

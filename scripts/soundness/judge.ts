/** Holds what the product says against what the runs did. */
import { ATTACHMENT_MEMBERS } from '../../server/src/pipeline';
import { FINAL_SITE } from './render';
import type { Recorded } from './run';
import type { Reading, Stated } from './statements';

export interface Verdict {
  /** The first thing that is wrong. */
  wrong?: string;
  /** Of the members that the runs handed to the last creation. */
  members: number;
  /** Those of them that a fitting variant gives as one value. */
  known: number;
}

type Test = (first: number, second: number) => unknown;

/** With the inputs and small numbers alone, these operators mean in JavaScript what they mean in C. */
const ON_INPUTS_ALONE = /^(?!.*<=>)(?:first|second|\d{1,3}u?\b|[ ()!&|<>=%+])*$/;
const tests = new Map<string, Test>();

/** Undefined where the condition speaks of more than the inputs. */
function holds({ condition = '1' }: Stated, { inputs }: Recorded): boolean | undefined {
  if (!ON_INPUTS_ALONE.test(condition)) return undefined;
  let test = tests.get(condition);
  if (!test)
    tests.set(
      condition,
      (test = new Function('first', 'second', `return ${condition.replace(/(\d)u/g, '$1')}`) as Test),
    );
  return Boolean(test(...inputs));
}

function contradicted({ members }: Stated, run: Recorded): number {
  return members.findIndex((values, member) => values && !values.includes(run.members[member] ?? NaN));
}

function describe(state: Stated | undefined, run: Recorded, file: string): string {
  const where = `${file}: site ${run.site}, attachment ${run.index}, inputs ${run.inputs.join(' and ')}`;
  if (!state) return `${where}: the condition of each variant is false`;
  const member = contradicted(state, run);
  const said = `${state.members[member]?.join(' or ')}${state.condition ? ` when ${state.condition}` : ''}`;
  return `${where}: ${ATTACHMENT_MEMBERS[member]} is ${run.members[member]}, but is said to be ${said}`;
}

function judgeReading({ file, states, findings }: Reading, runs: readonly Recorded[]): Verdict {
  const error = findings.find(({ severity }) => severity === 'error');
  const verdict: Verdict = { wrong: error && `${file}: ${error.code}: ${error.message}`, members: 0, known: 0 };
  for (const run of runs) {
    const here = states.filter(({ site = run.site, index = run.index }) => site === run.site && index === run.index);
    const possible = here.filter((state) => holds(state, run) !== false);
    const fitting = possible.filter((state) => contradicted(state, run) < 0);

    // Another site may be passed several times in one run, so there one variant that fits is enough.
    const isCertain = (state: Stated): boolean =>
      state.site === FINAL_SITE && state.index !== undefined && holds(state, run) === true;
    const misfit = possible.find((state) => isCertain(state) && !fitting.includes(state));
    if (misfit || (here.length > 0 && fitting.length === 0))
      verdict.wrong ??= describe(misfit ?? possible[0], run, file);
    if (run.site !== FINAL_SITE) continue;
    verdict.members += run.members.length;
    const counts = fitting.map(({ members }) => members.filter((values) => values?.length === 1).length);
    verdict.known += counts.length > 0 ? Math.min(...counts) : 0;
  }
  return verdict;
}

/** Each file's reading must be true. What is known is counted in the main file's. */
export function judge(readings: readonly Reading[], runs: readonly Recorded[]): Verdict {
  const verdicts = readings.map((reading) => judgeReading(reading, runs));
  return { members: 0, known: 0, ...verdicts[0], wrong: verdicts.find(({ wrong }) => wrong)?.wrong };
}

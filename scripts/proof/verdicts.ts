/** Compares our errors with those of the validation layer. */
import { join } from 'node:path';
import { RULES } from '../../server/src/rules/catalog';
import { reasonFor, type Difference } from './differences';
import { deviceOf, isDrawn, type Program } from './program';
import { tally, type Outcome } from './report';
import type { Run, Runner } from './runner';
import { vkblend, writePrograms } from './vkblend';

interface CheckOutput {
  diagnostics: { file: string; code: string; severity: string }[];
}

/** An undefined output breaks no VUID. The layer warns of it under these names. */
const LAYER_WARNINGS: Record<string, RegExp> = {
  'shader-output-missing': /^Undefined-Value-Shader(?:Input|Output)NotProduced/,
  'shader-output-type': /^Undefined-Value-ShaderFragmentOutputMismatch/,
};
const VUIDS = [
  ...RULES.map(({ code }) => code).filter((code) => code.startsWith('VUID-')),
  ...Object.keys(LAYER_WARNINGS),
];

/** Only a program with a shader of its own tells us what the outputs are. */
const isSaid = (code: string, run: Run, { shader }: Program): boolean =>
  run.said('error').includes(code) ||
  (shader !== undefined && run.said('warning').some((id) => LAYER_WARNINGS[code]?.test(id)));

export function compareVerdicts(
  runner: Runner,
  programs: readonly Program[],
  workFolder: string,
): Outcome & { excused: string[] } {
  const folder = join(workFolder, 'verdicts');
  const files = writePrograms(folder, programs);
  const findingsIn = (project: string): CheckOutput['diagnostics'] =>
    vkblend<CheckOutput>(project, 'check').diagnostics.filter(
      ({ code, severity }) => severity === 'error' || code in LAYER_WARNINGS,
    );
  const together = findingsIn(folder);

  const confirmed = new Set<string>();
  const reasons: string[] = [];
  const failures: string[] = [];
  const excused: string[] = [];
  let [same, clean] = [0, 0];
  for (const [index, program] of programs.entries()) {
    const run = runner.run(
      ['check', runner.indexOf(program), ...(isDrawn(program) ? ['draw'] : [])],
      deviceOf(program),
    );
    // The rules of draws ask what the whole project sets, so such a program is a project of its own.
    const errors = isDrawn(program)
      ? findingsIn(join(folder, String(index)))
      : together.filter(({ file }) => file === files[index]);
    const ours = VUIDS.filter((vuid) => errors.some(({ code }) => code === vuid));
    const theirs = VUIDS.filter((vuid) => isSaid(vuid, run, program));

    const onlyIn = (codes: string[], others: string[], reportedBy: Difference['reportedBy']): Difference[] =>
      codes
        .filter((code) => !others.includes(code))
        .map((code) => ({ program, code, reportedBy, crashed: !run.finished }));
    const differences = [...onlyIn(ours, theirs, 'us'), ...onlyIn(theirs, ours, 'layer')];

    const place = `verdicts/${files[index]} (${program.name})`;
    for (const code of ours.filter((vuid) => theirs.includes(vuid))) confirmed.add(code);
    if (differences.length === 0) same++;
    if (ours.length + theirs.length === 0) clean++;
    if (!run.finished && ours.length + theirs.length === 0) failures.push(`${place}: it crashed, and has no error`);
    const found = new Set<string>();
    for (const difference of differences) {
      const reason = reasonFor(difference);
      if (reason) {
        found.add(reason);
        excused.push(`${program.name}: ${difference.code} only by ${difference.reportedBy}`);
      } else failures.push(`${place}: ${difference.code} is reported only by ${difference.reportedBy}`);
    }
    reasons.push(...found);
  }

  const unconfirmed = VUIDS.filter((code) => !confirmed.has(code));
  return {
    summary: [
      `${same} of ${programs.length} programs get the same VUIDs from both. ${clean} of them are valid.`,
      'Programs that differ on purpose:',
      ...tally(reasons),
      `${confirmed.size} of ${VUIDS.length} codes were reported by both on one program. The others:`,
      ...unconfirmed.map((code) => `       ${code}`),
    ],
    failures,
    excused,
  };
}

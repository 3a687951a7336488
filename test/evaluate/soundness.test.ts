import { expect, it } from 'vitest';
import { checkPrograms, shareKnown } from '../../scripts/soundness/check';
import { faultyPrograms, randomProgram } from '../../scripts/soundness/generate';
import { compileAndRun, type Recorded } from '../../scripts/soundness/run';
import { FOLDER, readProgram } from '../../scripts/soundness/statements';
import { applyEdits } from '../../server/src/rewrite';
import { safeEdits } from '../../server/src/rules';
import { render, type Sources } from '../../scripts/soundness/render';
import { hasCompiler } from '../rules/compiler';
import '../support/analyze';

const programs = (seed: number, count: number) =>
  Array.from({ length: count }, (_, index) => randomProgram(seed, index));

it.skipIf(!hasCompiler)(
  'states no value that a run of the program contradicts (needs c++)',
  () => {
    const checked = [...checkPrograms(programs(1, 150))];
    expect(checked.flatMap(({ program, wrong }) => (wrong ? `${program.name}: ${wrong}` : []))).toEqual([]);
    expect(shareKnown(checked)).toBeGreaterThan(0.8);
  },
  120_000,
);

function safelyFixed(sources: Sources): Sources {
  const edits = safeEdits(readProgram(sources)[0].findings);
  const editsIn = (name: string) => edits.filter(({ span }) => span.file === FOLDER + name);
  const files = Object.entries(sources.files).map(([name, text]) => [name, applyEdits(text, editsIn(name))]);
  return { ...sources, files: Object.fromEntries(files) };
}

it.skipIf(!hasCompiler)(
  'has no safe fix that changes more than its member in a run (needs c++)',
  () => {
    const faulty = faultyPrograms(1).map((program, id) => render(program, id));
    const [before, after] = [faulty, faulty.map(safelyFixed)].map((sources) => compileAndRun(sources, false));
    const withoutMask = (runs: Recorded[]) =>
      runs.map(({ index, members }) => members.slice(0, index === 0 ? -1 : undefined));
    expect(after.map(withoutMask)).toEqual(before.map(withoutMask));
    expect(after).not.toEqual(before);
  },
  120_000,
);

const valuesOf = (sources: Sources) =>
  readProgram(sources).map(({ states, findings }) => ({
    states: states.map(({ site, index, members }) => JSON.stringify([site, index, members])).sort(),
    codes: findings.map(({ code }) => code).sort(),
  }));

/** Directives are left alone, since a line break ends one. */
function rewritten(sources: Sources, change: (line: string) => string): Sources {
  const rewrite = (text: string) =>
    text
      .split('\n')
      .map((line) => (/#|"|\\$|\/[/*]/.test(line) ? line : change(line)))
      .join('\n');
  return {
    ...sources,
    files: Object.fromEntries(Object.entries(sources.files).map(([name, text]) => [name, rewrite(text)])),
  };
}

it.each<[string, (line: string) => string]>([
  [
    'comments',
    (line) => line.replace(/[;{(,] /g, '$&/* not noreturn; x = 0, { & const static virtual blendEnable */ '),
  ],
  ['a long comment', (line) => line.replace('{ ', `{ /* ${'do not write g = 0 here. '.repeat(200)} */ `)],
  ['white space', (line) => line.replace(/[;{,] /g, '$&\t  \t')],
])(
  'gives the same with %s',
  (_, change) => {
    for (const sources of programs(2, 60).map((program) => render(program, 0))) {
      expect(valuesOf(rewritten(sources, change)), sources.files[sources.main]).toEqual(valuesOf(sources));
    }
  },
  120_000,
);

it('gives the same with other names', () => {
  for (const program of programs(3, 60)) {
    const renamed = render(
      program,
      0,
      (word, id) => `q${[...word].map((letter) => letter.charCodeAt(0)).join('')}_${id}`,
    );
    expect(valuesOf(renamed), renamed.files[renamed.main]).toEqual(valuesOf(render(program, 0)));
  }
}, 120_000);

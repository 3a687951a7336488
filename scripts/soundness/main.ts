// Compiles and runs generated programs, and fails on any value that the product states and a run contradicts.
// See docs/proof.md.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { initSyntax } from '../../server/src/node';
import { checkPrograms, shareKnown, type Checked } from './check';
import { FORMS } from './forms';
import { randomProgram, singleFormPrograms } from './generate';
import { render } from './render';
import { OUTSIDE_HEADER } from './run';
import { formsIn, shrink } from './shrink';

const USAGE =
  'Usage: npm run soundness -- [--seed=NUMBER] [--count=NUMBER] [--forms=REGEX] [--shrink=NUMBER] [--sanitize]';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '10000' },
    forms: { type: 'string' },
    shrink: { type: 'string', default: '10' },
    sanitize: { type: 'boolean', default: false },
  },
});
if (![values.seed, values.count, values.shrink].every((text) => /^\d+$/.test(text))) throw new Error(USAGE);
const [seed, shrunk] = [Number(values.seed), values.forms === undefined ? Number(values.shrink) : 0];

function keep(failures: readonly Checked[]): void {
  const folder = mkdtempSync(join(tmpdir(), 'vkblend-wrong-'));
  for (const [id, { program, wrong }] of failures.entries()) {
    mkdirSync(join(folder, String(id)));
    const files = { ...render(program, id).files, 'outside.h': OUTSIDE_HEADER };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, String(id), name), text);
    console.log(`${id}  ${program.name} (${formsIn(program.statements).join(', ')})\n      ${wrong}`);
  }
  console.log(`The programs are kept in ${folder}`);
}

async function main(): Promise<void> {
  await initSyntax();
  const wanted = new RegExp(values.forms ?? '');
  const programs =
    values.forms === undefined
      ? Array.from({ length: Number(values.count) }, (_, index) => randomProgram(seed, index))
      : singleFormPrograms(seed).filter(({ name }) => wanted.test(name));
  const checked = [...checkPrograms(programs, values.sanitize)];
  const failures = checked.filter(({ wrong }) => wrong);
  if (failures.length > 0) keep([...shrink(failures.slice(0, shrunk)), ...failures.slice(shrunk)]);

  const whole = checked.filter(({ known, members }) => known === members).length;
  console.log(`${failures.length} of ${checked.length} programs, made of ${FORMS.length} forms, are read wrongly.`);
  console.log(
    `${(shareKnown(checked) * 100).toFixed(1)}% of their members are known, and all members in ${whole} programs.`,
  );
  process.exitCode = failures.length > 0 ? 1 : 0;
}

void main();

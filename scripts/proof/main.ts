// Compares our verdicts with the Khronos validation layer's, and our colours with lavapipe's. See docs/proof.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { pixelBatches } from './pixel-programs';
import { againstPins, pin } from './pins';
import { comparePixels } from './pixels';
import { Random } from './random';
import { print } from './report';
import { Runner, SetupError } from './runner';
import { examplePrograms, randomProgram } from './verdict-programs';
import { compareVerdicts } from './verdicts';

const USAGE = 'Usage: npm run proof -- PREFIX [--only=verdicts|pixels] [--seed=NUMBER] [--random=COUNT] [--pin]';

interface Options {
  prefix: string;
  only?: string;
  seed: number;
  random: number;
  repin: boolean;
}

function readOptions(): Options {
  const text = { type: 'string' } as const;
  const options = { only: text, seed: text, random: text, pin: { type: 'boolean' } as const };
  const { values, positionals } = parseArgs({ options, allowPositionals: true, strict: false });
  const { only, seed = '1', random = '600', pin: repin, ...unknown } = values;
  const [prefix, ...extra] = positionals;
  const isValid =
    [seed, random].every((value) => /^\d+$/.test(String(value))) &&
    (only === undefined || only === 'verdicts' || only === 'pixels') &&
    Object.keys(unknown).length + extra.length === 0;
  if (!prefix || !isValid) throw new SetupError(USAGE);
  return { prefix: resolve(prefix), only, seed: Number(seed), random: Number(random), repin: repin === true };
}

/** Tells whether every difference is explained. */
function prove({ prefix, only, seed, random, repin }: Options, folder: string): boolean {
  const choices = new Random(seed);
  const randomPrograms = Array.from({ length: random }, (_, index) => randomProgram(choices, index));
  const programs = only === 'pixels' ? [] : [...examplePrograms(), ...randomPrograms];
  const batches = only === 'verdicts' ? [] : pixelBatches(new Random(seed));
  const runner = new Runner(prefix, folder, [...programs, ...batches.flatMap((batch) => batch.programs)]);
  runner.build();
  console.log(`${runner.describe()}; seed ${seed}`);

  const outcomes = {
    Verdicts: programs.length > 0 && compareVerdicts(runner, programs, folder),
    Pixels: batches.length > 0 && comparePixels(runner, batches, folder),
  };
  // Only the default programs have pins. Others are excused by the reasons' patterns alone.
  if (outcomes.Verdicts && seed === 1 && random === 600) {
    if (repin) pin(outcomes.Verdicts.excused);
    outcomes.Verdicts.failures.push(...againstPins(outcomes.Verdicts.excused));
  }
  for (const [title, outcome] of Object.entries(outcomes)) if (outcome) print(title, outcome);
  return Object.values(outcomes).every((outcome) => !outcome || outcome.failures.length === 0);
}

const folder = mkdtempSync(join(tmpdir(), 'vkblend-proof-'));
try {
  process.exitCode = prove(readOptions(), folder) ? 0 : 1;
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  if (process.exitCode === 1) console.log(`\nThe programs are kept in ${folder}`);
  else rmSync(folder, { recursive: true });
}

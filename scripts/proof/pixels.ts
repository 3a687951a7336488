/** Compares the colours of `vkblend show` with those that the driver draws. */
import { join } from 'node:path';
import { findFormat, formatNumbers, type Rgba } from '../../server/src/blend';
import { findEnumerator } from '../../server/src/vulkan';
import type { Batch } from './pixel-programs';
import { tally, type Outcome } from './report';
import { SetupError, type Runner } from './runner';
import { vkblend, writePrograms } from './vkblend';

interface ShowOutput {
  states: { file: string; result: Rgba | null }[];
}

const parseColor = (text: string): Rgba => text.split(' ').map(Number) as unknown as Rgba;
const encodeSrgb = (value: number): number => (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);

/** Vulkan asks for no more than the precision of the attachment, so a driver may round each factor to that too. */
const STEPS_ALLOWED = 2;
/** Leaves room for a few operations on 32-bit floats. */
const FINEST_STEP = 1e-5;

function isClose(ours: Rgba, drawn: Rgba, formatName: string): boolean {
  const { kind, channels = [] } = findFormat(formatName) ?? {};
  return channels.every(({ step }, index) => {
    const stored = (color: Rgba): number => (kind === 'srgb' && index < 3 ? encodeSrgb : Number)(color[index] ?? NaN);
    const scale = kind === 'float' ? Math.max(1, Math.abs(stored(ours))) : 1;
    return Math.abs(stored(ours) - stored(drawn)) <= (STEPS_ALLOWED + 0.5) * Math.max(step, FINEST_STEP) * scale;
  });
}

function draw(runner: Runner, { programs, format, src, src1, dst }: Batch): { background: Rgba; pixels: Rgba[] } {
  const first = Math.min(...programs.map((program) => runner.indexOf(program)));
  const run = runner.run(['draw', first, programs.length, findEnumerator(format)?.value ?? 0, ...src, ...src1, ...dst]);
  if (!run.finished || run.said('error').length > 0) {
    throw new SetupError(`Drawing to ${format} failed. ${[...new Set(run.said('error'))].join(' ')}`);
  }
  return { background: parseColor(run.said('background').join('')), pixels: run.said('pixel').map(parseColor) };
}

export function comparePixels(runner: Runner, batches: readonly Batch[], workFolder: string): Outcome {
  const verdicts: string[] = [];
  const failures: string[] = [];
  for (const [number, batch] of batches.entries()) {
    const { programs, format, src, src1 } = batch;
    const folder = join(workFolder, `pixels/${number}`);
    const files = writePrograms(folder, programs);
    const { background, pixels } = draw(runner, batch);
    const colors = [`--src=${src.join()}`, `--src1=${src1.join()}`, `--dst=${background.join()}`];
    const { states } = vkblend<ShowOutput>(folder, 'show', ...colors);

    for (const [index, program] of programs.entries()) {
      const [ours, drawn] = [states.find(({ file }) => file === files[index])?.result, pixels[index]];
      const agrees = ours && drawn && isClose(ours, drawn, format);
      if (agrees) verdicts.push(`agree, with ${program.name} operations`);
      else if (ours === null && drawn && drawn[3] <= 0 && program.statements.includes('VK_BLEND_OP_MINUS')) {
        verdicts.push('have no defined result: a subtraction left an alpha of 0 or less');
      } else {
        const values = `ours is ${ours ? formatNumbers(ours) : 'undefined'}, the driver's ${drawn && formatNumbers(drawn)}`;
        failures.push(`pixels/${number}/${files[index]} with ${colors.join(' ')}: ${values}`);
      }
    }
  }
  const formats = new Set(batches.map(({ format }) => format)).size;
  return {
    summary: [`${verdicts.length + failures.length} pixels in ${formats} formats:`, ...tally(verdicts)],
    failures,
  };
}

import { blendAdvanced } from './advanced';
import { basicPasses } from './basic';
import { BLOCK_LENGTH, CHANNELS, unrounded, type Block, type ChannelIndex, type Pixels } from './block';
import { clamp } from './color';
import { Encoding, type AttachmentFormat, type Channel } from './format';
import { applyLogic } from './logic';
import type { Plan } from './plan';
import { shareExponent, storeChannels } from './rounding';
import { mapChannels, RGBA_MASK, type Rgba } from './settings';

type Pass = (block: Block) => void;

export function clampSource(color: Rgba, { min, max }: AttachmentFormat): Rgba {
  return mapChannels((c) => clamp(color[c], min, max));
}

const channelsIn = (mask: number): ChannelIndex[] => CHANNELS.filter((c) => mask & (1 << c));

function blendingPasses({ step, format, written }: Plan, src1: Rgba): Pass[] {
  switch (step.kind) {
    case 'replace':
      return [(block) => storeChannels(block.src, 0, block, format, written)];
    case 'logic':
      return channelsIn(written).map((c) => (block) => applyLogic(block, c, step.op, format.channels[c]));
    case 'basic':
      return basicPasses(step, format, written, clampSource(src1, format));
    case 'advanced':
      return [
        (block) => blendAdvanced(block, step, format),
        (block) => storeChannels(unrounded, block.start, block, format, written),
      ];
  }
}

/** An integer attachment has no result for a fraction, or for a number that its bits cannot hold. */
function markNonIntegers(block: Block, c: ChannelIndex, { min, max }: Channel): void {
  for (let i = block.start + c; i < block.end; i += 4) {
    const value = block.src[i]!;
    if (Number.isInteger(value) && value >= min && value <= max) continue;
    block.out[i] = NaN;
    block.hasGaps = true;
  }
}

function markLost(block: Block, c: ChannelIndex): void {
  for (let i = block.start + c; i < block.end; i += 4) block.out[i] = NaN;
  block.hasGaps = true;
}

function passesOf(plan: Plan, src1: Rgba): Pass[] {
  const { format, written, lost } = plan;
  const passes = blendingPasses(plan, src1);
  const [red] = format.channels;
  if (red.encoding === Encoding.SharedExponent) passes.push((block) => shareExponent(block, red));
  for (const c of channelsIn(format.kind === 'integer' ? written : 0)) {
    passes.push((block) => markNonIntegers(block, c, format.channels[c]));
  }
  for (const c of channelsIn(lost?.mask ?? 0)) passes.push((block) => markLost(block, c));
  return passes;
}

/** Sets `out` to what an attachment would hold for `colors`: clamped, rounded, and with its missing channels filled. */
export function storePixels(colors: Pixels, out: Pixels, format: AttachmentFormat): void {
  const [red] = format.channels;
  for (let start = 0; start < out.length; start += BLOCK_LENGTH) {
    const end = Math.min(start + BLOCK_LENGTH, out.length);
    const block: Block = { src: colors, dst: colors, out, start, end, hasGaps: false };
    storeChannels(colors, 0, block, format, RGBA_MASK);
    if (red.encoding === Encoding.SharedExponent) shareExponent(block, red);
  }
}

/**
 * Draws `src` on `dst`, `draws` times, into `out`. `dst` must be what the attachment holds, and may be `out`.
 * Tells whether some channel was left without a result.
 */
export function runPlan(plan: Plan, src: Pixels, src1: Rgba, dst: Pixels, out: Pixels, draws: number): boolean {
  const passes = passesOf(plan, src1);
  const keepsSome = plan.written !== RGBA_MASK || draws < 1;
  if (keepsSome && out !== dst) out.set(dst);
  const block: Block = { src, dst, out, start: 0, end: 0, hasGaps: false };
  for (; block.start < out.length; block.start += BLOCK_LENGTH) {
    block.end = Math.min(block.start + BLOCK_LENGTH, out.length);
    for (let draw = 0; draw < draws; draw++) {
      block.dst = draw === 0 ? dst : out;
      for (const pass of passes) pass(block);
    }
  }
  return block.hasGaps;
}

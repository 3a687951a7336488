import type { Block, ChannelIndex } from './block';
import { clamp } from './color';
import type { Channel } from './format';
import { nearestInteger } from './rounding';

// A VkLogicOp's value is its truth table. Its bits, from the lowest, give the result for s&d, s&~d, ~s&d and ~s&~d.

function narrowLogic({ src, dst, out, start, end }: Block, c: ChannelIndex, op: number, channel: Channel): void {
  const { steps, step, min, max } = channel;
  const unusedBits = 32 - channel.bits;
  const both = -(op & 1);
  const srcOnly = -((op >> 1) & 1);
  const dstOnly = -((op >> 2) & 1);
  const neither = -((op >> 3) & 1);
  for (let i = start + c; i < end; i += 4) {
    const s = nearestInteger(clamp(src[i]!, min, max) * steps) | 0;
    const d = nearestInteger(dst[i]! * steps) | 0;
    const bits = ((s & d & both) | (s & ~d & srcOnly) | (~s & d & dstOnly) | (~s & ~d & neither)) << unusedBits;
    // SNORM has two codes for −1.
    out[i] = min < 0 ? Math.max(min, (bits >> unusedBits) * step) : (bits >>> unusedBits) * step;
  }
}

function wideLogic({ src, dst, out, start, end }: Block, c: ChannelIndex, op: number, { min, max }: Channel): void {
  // The largest 64-bit integer is not a double, and rounds up to a number that needs one more bit.
  const integer = (value: number): bigint =>
    value >= max ? BigInt(max) - 1n : BigInt(Math.round(Math.max(min, value || 0)));
  for (let i = start + c; i < end; i += 4) {
    const [s, d] = [integer(src[i]!), integer(dst[i]!)];
    const bits = [s & d, s & ~d, ~s & d, ~s & ~d].reduce((all, term, row) => (op & (1 << row) ? all | term : all), 0n);
    out[i] = Number(min < 0 ? BigInt.asIntN(64, bits) : BigInt.asUintN(64, bits));
  }
}

export function applyLogic(block: Block, c: ChannelIndex, op: number, channel: Channel): void {
  (channel.bits > 32 ? wideLogic : narrowLogic)(block, c, op, channel);
}

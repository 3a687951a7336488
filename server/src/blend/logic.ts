import { CHANNELS, type BlockStep, type Plane } from './block';
import type { AttachmentFormat, Channel } from './format';

// A VkLogicOp's value is its truth table. Its bits, from the lowest, give the result for s&d, s&~d, ~s&d and ~s&~d.

function narrowLogic(op: number, src: Plane, dst: Plane, out: Plane, count: number, channel: Channel): void {
  const { precision, min } = channel;
  const unusedBits = 32 - channel.bits;
  const both = -(op & 1);
  const srcOnly = -((op >> 1) & 1);
  const dstOnly = -((op >> 2) & 1);
  const neither = -((op >> 3) & 1);
  for (let i = 0; i < count; i++) {
    const s = Math.floor(src[i]! * precision + 0.5) | 0;
    const d = Math.floor(dst[i]! * precision + 0.5) | 0;
    const bits = ((s & d & both) | (s & ~d & srcOnly) | (~s & d & dstOnly) | (~s & ~d & neither)) << unusedBits;
    out[i] = (min < 0 ? bits >> unusedBits : bits >>> unusedBits) / precision;
  }
}

function wideLogic(op: number, src: Plane, dst: Plane, out: Plane, count: number, channel: Channel): void {
  // The largest 64-bit integer is not a double, and rounds up to a number that needs 65 bits.
  const largest = BigInt(channel.max) - 1n;
  const integer = (value: number): bigint => (value >= channel.max ? largest : BigInt(Math.round(value || 0)));
  for (let i = 0; i < count; i++) {
    const [s, d] = [integer(src[i]!), integer(dst[i]!)];
    const bits = [s & d, s & ~d, ~s & d, ~s & ~d].reduce((all, term, row) => (op & (1 << row) ? all | term : all), 0n);
    out[i] = Number(channel.min < 0 ? BigInt.asIntN(64, bits) : BigInt.asUintN(64, bits));
  }
}

export function logicStep(op: number, format: AttachmentFormat, written: number): BlockStep {
  return (src, dst, out, count) => {
    for (const c of CHANNELS) {
      if (!(written & (1 << c))) continue;
      const channel = format.channels[c];
      (channel.bits > 32 ? wideLogic : narrowLogic)(op, src[c], dst[c], out[c], count, channel);
    }
  };
}

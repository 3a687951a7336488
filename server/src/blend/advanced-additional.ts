import { CHANNELS, type BlockStep, type Plane } from './block';
import { Op } from './settings';

/** One channel from premultiplied colours and their alphas. */
type Formula = (s: Plane, d: Plane, out: Plane, n: number, srcAlpha: Plane, dstAlpha: Plane) => void;

const keepSource: Formula = (s, _d, out) => out.set(s);
const keepDestination: Formula = (_s, d, out) => out.set(d);

const plus: Formula = (s, d, out, n) => {
  for (let i = 0; i < n; i++) out[i] = s[i]! + d[i]!;
};
const plusClamped: Formula = (s, d, out, n) => {
  for (let i = 0; i < n; i++) out[i] = Math.min(1, s[i]! + d[i]!);
};
const plusClampedAlpha: Formula = (s, d, out, n, sa, da) => {
  for (let i = 0; i < n; i++) out[i] = Math.min(1, sa[i]! + da[i]!, s[i]! + d[i]!);
};
const plusDarker: Formula = (s, d, out, n, sa, da) => {
  for (let i = 0; i < n; i++) out[i] = Math.max(0, Math.min(1, sa[i]! + da[i]!) - (sa[i]! - s[i]! + (da[i]! - d[i]!)));
};
const minus: Formula = (s, d, out, n) => {
  for (let i = 0; i < n; i++) out[i] = d[i]! - s[i]!;
};
const minusClamped: Formula = (s, d, out, n) => {
  for (let i = 0; i < n; i++) out[i] = Math.max(0, d[i]! - s[i]!);
};
const contrast: Formula = (s, d, out, n, sa, da) => {
  for (let i = 0; i < n; i++) out[i] = da[i]! / 2 + 2 * (d[i]! - da[i]! / 2) * (s[i]! - sa[i]! / 2);
};
const invert: Formula = (_s, d, out, n, sa) => {
  for (let i = 0; i < n; i++) out[i] = sa[i]! * (1 - d[i]!) + (1 - sa[i]!) * d[i]!;
};
const union: Formula = (s, d, out, n) => {
  for (let i = 0; i < n; i++) out[i] = s[i]! + d[i]! - s[i]! * d[i]!;
};

type Formulas = readonly [r: Formula, g: Formula, b: Formula, a: Formula];

const colorAndAlpha = (color: Formula, alpha: Formula): Formulas => [color, color, color, alpha];

const FORMULAS = new Map<number, Formulas>([
  [Op.PLUS_EXT, colorAndAlpha(plus, plus)],
  [Op.PLUS_CLAMPED_EXT, colorAndAlpha(plusClamped, plusClamped)],
  [Op.PLUS_CLAMPED_ALPHA_EXT, colorAndAlpha(plusClampedAlpha, plusClamped)],
  [Op.PLUS_DARKER_EXT, colorAndAlpha(plusDarker, plusClamped)],
  [Op.MINUS_EXT, colorAndAlpha(minus, minus)],
  [Op.MINUS_CLAMPED_EXT, colorAndAlpha(minusClamped, minusClamped)],
  [Op.CONTRAST_EXT, colorAndAlpha(contrast, keepDestination)],
  [Op.INVERT_OVG_EXT, colorAndAlpha(invert, union)],
  [Op.RED_EXT, [keepSource, keepDestination, keepDestination, keepDestination]],
  [Op.GREEN_EXT, [keepDestination, keepSource, keepDestination, keepDestination]],
  [Op.BLUE_EXT, [keepDestination, keepDestination, keepSource, keepDestination]],
]);

/** One of the specification's "additional RGB" operations, on premultiplied colours. */
export function additionalStep(op: number): BlockStep {
  const formulas = FORMULAS.get(op);
  return (src, dst, out, count) => {
    for (const c of CHANNELS) formulas?.[c](src[c], dst[c], out[c], count, src[3], dst[3]);
  };
}

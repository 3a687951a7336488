import { WEIGHED_OPS } from './advanced-ops';
import { factorTerm } from './factors';
import { DEFAULT_FORMAT, findFormat } from './format';
import { enumeratorInfo } from './meanings';
import { EQUATION_MEMBERS, type EquationPart } from './plan';
import {
  ALPHA_MASK,
  Factor,
  isAdditionalOp,
  isAdvancedOp,
  Op,
  RGB_MASK,
  RGBA_MASK,
  usesFactors,
  type PartialBlendSettings,
} from './settings';

/** The right-hand sides for colour and for alpha. A `?` stands for an unknown or invalid factor or operation. */
export interface Equations {
  color: string;
  alpha: string;
  /** Defines the names that an advanced operation's equations use. */
  where?: string;
}

const SUFFIXES = { color: 'rgb', alpha: 'a' } as const;

/** Lays out a basic operation. An empty term is zero. */
export function joinTerms(op: number | null, src: string, dst: string): string {
  if (op === Op.MIN || op === Op.MAX) return `${op === Op.MIN ? 'min' : 'max'}(${src}, ${dst})`;
  const [first, second] = op === Op.REVERSE_SUBTRACT ? [dst, src] : [src, dst];
  if (!usesFactors(op)) return '?';
  if (op === Op.ADD) return [first, second].filter(Boolean).join(' + ') || '0';
  return second ? `${first || 0} − ${second}` : first || '0';
}

/** `value × weight`, without a weight of 1, and empty for a weight of 0. */
export function weightedTerm(value: string, factor: number | null, part: EquationPart, weight: string): string {
  const term = factorTerm(factor, part === 'alpha');
  if (term?.input === 'zero') return term.inverted ? value : '';
  return `${value} × ${weight}`;
}

function factorText(factor: number | null, part: EquationPart): string {
  const formula = enumeratorInfo('VkBlendFactor', factor)?.formula.replace('rgb', SUFFIXES[part]) ?? '?';
  return factor !== Factor.SRC_ALPHA_SATURATE && formula.includes(' ') ? `(${formula})` : formula;
}

function basicEquation(settings: PartialBlendSettings, part: EquationPart): string {
  const names = EQUATION_MEMBERS[part];
  const op = settings[names.op];
  const term = (side: 'src' | 'dst'): string => {
    const value = `${side}.${SUFFIXES[part]}`;
    const factor = settings[names[side]];
    return op === Op.MIN || op === Op.MAX ? value : weightedTerm(value, factor, part, factorText(factor, part));
  };
  return joinTerms(op, term('src'), term('dst'));
}

const CLAMPED_SUM = 'min(1, src.a + dst.a)';
const ADDITIONAL_ALPHAS = new Map([
  [Op.PLUS_EXT, 'src.a + dst.a'],
  [Op.PLUS_CLAMPED_EXT, CLAMPED_SUM],
  [Op.PLUS_CLAMPED_ALPHA_EXT, CLAMPED_SUM],
  [Op.PLUS_DARKER_EXT, CLAMPED_SUM],
  [Op.MINUS_EXT, 'dst.a − src.a'],
  [Op.MINUS_CLAMPED_EXT, 'max(0, dst.a − src.a)'],
  [Op.INVERT_OVG_EXT, 'src.a + dst.a − src.a × dst.a'],
]);

/** The sum of the three regions' terms that an advanced operation keeps. */
export function keptRegions(op: number, terms: readonly [both: string, srcOnly: string, dstOnly: string]): string {
  return terms.filter((_, region) => WEIGHED_OPS.get(op)?.regions[region]).join(' + ') || '0';
}

function advancedEquations(settings: PartialBlendSettings, op: number): Equations {
  const formula = enumeratorInfo('VkBlendOp', op)?.formula ?? '?';
  const stored = (color: string): string => (settings.dstPremultiplied === false ? `(${color}) / out.a` : color);
  if (isAdditionalOp(op)) {
    return { color: stored(formula), alpha: ADDITIONAL_ALPHAS.get(op) ?? 'dst.a', where: 's and d are premultiplied' };
  }
  const overlap = enumeratorInfo('VkBlendOverlapEXT', settings.blendOverlap)?.formula.replace('overlap', 'p');
  const mixed = WEIGHED_OPS.get(op)?.regions[0] ? `f = ${formula}; ` : '';
  return {
    color: stored(keptRegions(op, ['f × p', 's × (src.a − p)', 'd × (dst.a − p)'])),
    alpha: keptRegions(op, ['p', '(src.a − p)', '(dst.a − p)']),
    where: `${mixed}${overlap ?? 'p = ?'}; s and d are straight`,
  };
}

function unmaskedEquations(settings: PartialBlendSettings, formatName: string): Equations {
  const each = (text: (part: EquationPart) => string): Equations => ({ color: text('color'), alpha: text('alpha') });
  const kind = findFormat(formatName)?.kind;
  if (settings.logicOpEnable && kind !== 'float' && kind !== 'srgb') {
    const formula = enumeratorInfo('VkLogicOp', settings.logicOp)?.formula ?? '?';
    return each((part) => formula.replace(/src|dst/g, `$&.${SUFFIXES[part]}`));
  }
  if (settings.logicOpEnable || settings.blendEnable === false) return each((part) => `src.${SUFFIXES[part]}`);
  const op = settings.colorBlendOp;
  if (op !== null && isAdvancedOp(op)) return advancedEquations(settings, op);
  return each((part) => basicEquation(settings, part));
}

/** An unknown mask or switch is taken to let the equation through, so that the rest can still be shown. */
export function equationsOf(settings: PartialBlendSettings, formatName = DEFAULT_FORMAT): Equations {
  const mask = settings.colorWriteEnable === false ? 0 : (settings.colorWriteMask ?? RGBA_MASK) & RGBA_MASK;
  const equations = mask === 0 ? {} : unmaskedEquations(settings, formatName);
  return {
    color: 'dst.rgb',
    alpha: 'dst.a',
    ...equations,
    ...(mask & RGB_MASK ? {} : { color: 'dst.rgb' }),
    ...(mask & ALPHA_MASK ? {} : { alpha: 'dst.a' }),
  };
}

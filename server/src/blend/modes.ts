import { enumeratorInfo } from './meanings';
import { ALPHA_MASK, Factor, isAdvancedOp, Op, RGBA_MASK, usesFactors, type PartialBlendSettings } from './settings';

export interface Mode {
  /** In lower case, unless a word is an acronym: "alpha", "premultiplied alpha", "logic XOR", "custom", "unknown". */
  name: string;
  /** For a heading: "Alpha blending". */
  title: string;
  /** The mode is meant for a shader whose colour is already multiplied by its alpha. */
  premultiplied: boolean;
}

type FactorName = keyof typeof Factor;
type Row = [src: FactorName, dst: FactorName, name: string, premultiplied?: true];

const SUMS: Row[] = [
  ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA', 'alpha'],
  ['ONE', 'ONE_MINUS_SRC_ALPHA', 'premultiplied alpha', true],
  ['ONE_MINUS_SRC_ALPHA', 'SRC_ALPHA', 'inverse alpha'],
  ['ONE', 'SRC_ALPHA', 'transmittance'],
  ['ONE', 'ONE', 'additive'],
  ['SRC_ALPHA', 'ONE', 'additive'],
  ['DST_COLOR', 'ZERO', 'multiply'],
  ['ZERO', 'SRC_COLOR', 'multiply'],
  ['DST_COLOR', 'ONE_MINUS_SRC_ALPHA', 'multiply', true],
  ['DST_COLOR', 'SRC_COLOR', '2× multiply'],
  ['ZERO', 'ONE_MINUS_SRC_COLOR', 'inverse multiply'],
  ['ONE', 'ONE_MINUS_SRC_COLOR', 'screen', true],
  ['ONE_MINUS_DST_COLOR', 'ONE', 'screen', true],
  ['ONE_MINUS_DST_COLOR', 'ONE_MINUS_SRC_COLOR', 'exclusion', true],
  ['ONE_MINUS_DST_COLOR', 'ZERO', 'invert'],
  ['ONE', 'ZERO', 'replace'],
  ['ZERO', 'ONE', 'keep destination'],
  ['ZERO', 'ZERO', 'black'],
  ['ONE_MINUS_DST_ALPHA', 'ONE', 'destination over', true],
  ['DST_ALPHA', 'ZERO', 'source in', true],
  ['ZERO', 'SRC_ALPHA', 'destination in'],
  ['ONE_MINUS_DST_ALPHA', 'ZERO', 'source out', true],
  ['ZERO', 'ONE_MINUS_SRC_ALPHA', 'destination out'],
  ['DST_ALPHA', 'ONE_MINUS_SRC_ALPHA', 'source atop', true],
  ['ONE_MINUS_DST_ALPHA', 'SRC_ALPHA', 'destination atop', true],
  ['ONE_MINUS_DST_ALPHA', 'ONE_MINUS_SRC_ALPHA', 'XOR', true],
  ['SRC_ALPHA_SATURATE', 'ONE', 'saturate'],
  ['CONSTANT_ALPHA', 'ONE_MINUS_CONSTANT_ALPHA', 'constant alpha'],
  ['CONSTANT_COLOR', 'ONE_MINUS_CONSTANT_COLOR', 'constant colour'],
  ['SRC1_ALPHA', 'ONE_MINUS_SRC1_ALPHA', 'dual-source alpha'],
  ['ONE', 'ONE_MINUS_SRC1_ALPHA', 'dual-source alpha', true],
  ['SRC1_COLOR', 'ONE_MINUS_SRC1_COLOR', 'per-channel alpha'],
  ['ONE', 'ONE_MINUS_SRC1_COLOR', 'per-channel alpha', true],
  ['ONE', 'SRC1_COLOR', 'coloured transmittance'],
];

const differences = (name: string): Row[] => [
  ['ONE', 'ONE', name],
  ['SRC_ALPHA', 'ONE', name],
];

const ROWS_BY_OP = new Map<number | null, Row[]>([
  [Op.ADD, SUMS],
  [Op.REVERSE_SUBTRACT, differences('subtract')],
  [Op.SUBTRACT, differences('source minus destination')],
]);

function mode(name: string, premultiplied = false, title = `${name} blending`): Mode {
  return { name, title: title.charAt(0).toUpperCase() + title.slice(1), premultiplied };
}

const UNKNOWN = mode('unknown', false, 'Blend mode not known');
const INVALID = mode('invalid', false, 'Invalid blend state');

/** "Colour dodge" gives "colour dodge", and "XOR" stays. */
function uncapitalize(label: string): string {
  return label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

function equationMode(settings: PartialBlendSettings): Mode {
  const { colorBlendOp: op, srcColorBlendFactor: src, dstColorBlendFactor: dst } = settings;
  if (op === null) return UNKNOWN;
  const info = enumeratorInfo('VkBlendOp', op);
  if (!info) return INVALID;
  const name = uncapitalize(info.label);
  if (isAdvancedOp(op)) return mode(`advanced ${name}`, settings.srcPremultiplied !== false, `${name} (advanced)`);
  if (!usesFactors(op)) return mode(name);
  if ([src, dst].some((factor) => factor !== null && !enumeratorInfo('VkBlendFactor', factor))) return INVALID;
  if (src === null || dst === null) return UNKNOWN;
  const row = ROWS_BY_OP.get(op)?.find((row) => Factor[row[0]] === src && Factor[row[1]] === dst);
  return row ? mode(row[2], row[3]) : mode('custom');
}

/** The usual name of what a state does to colour. An unknown mask or switch does not hide the name of its equation. */
export function modeOf(settings: PartialBlendSettings): Mode {
  const { colorWriteMask: mask } = settings;
  if (settings.colorWriteEnable === false || (mask !== null && (mask & RGBA_MASK) === 0)) {
    return mode('no writes', false, 'Nothing is written');
  }
  if (settings.logicOpEnable) {
    const label = enumeratorInfo('VkLogicOp', settings.logicOp)?.label;
    if (label) return mode(`logic ${uncapitalize(label)}`, false, `Logic operation: ${label}`);
    return settings.logicOp === null ? mode('logic operation', false, 'Logic operation') : INVALID;
  }
  if (settings.blendEnable === false) return mode('opaque', false, 'Opaque (no blending)');
  const named = equationMode(settings);
  if (settings.blendEnable || named === UNKNOWN || named === INVALID) return named;
  return { ...named, name: `${named.name}, if enabled`, title: `${named.title}, if enabled` };
}

/** Without blending, alpha to coverage is what makes a pipeline translucent, so it names the mode. */
export function withCoverage(named: Mode, coversByAlpha: boolean): Mode {
  return coversByAlpha && named.name === 'opaque'
    ? mode('alpha to coverage', false, 'Alpha to coverage (no blending)')
    : named;
}

/** Which of the two colours a mode takes to be premultiplied. */
export function expectsPremultiplied(settings: PartialBlendSettings): { src: boolean; dst: boolean } {
  const { premultiplied, name } = modeOf(settings);
  return { src: premultiplied, dst: name.startsWith('advanced') ? settings.dstPremultiplied !== false : premultiplied };
}

/** Colour is laid "over" the destination, and alpha is known to be written by some other equation. */
export function alphaIsNotAccumulated(settings: PartialBlendSettings): boolean {
  const { srcAlphaBlendFactor: src, dstAlphaBlendFactor: dst, alphaBlendOp: op, colorWriteMask: mask } = settings;
  if (!['alpha', 'premultiplied alpha'].includes(modeOf(settings).name)) return false;
  if (src === null || dst === null || op === null || mask === null || !(mask & ALPHA_MASK)) return false;
  // In the alpha equation, a colour factor reads alpha too.
  const isOne = (factor: number): boolean => factor === Factor.ONE || factor === Factor.SRC_ALPHA_SATURATE;
  const over = isOne(src) && (dst === Factor.ONE_MINUS_SRC_ALPHA || dst === Factor.ONE_MINUS_SRC_COLOR);
  const under = isOne(dst) && (src === Factor.ONE_MINUS_DST_ALPHA || src === Factor.ONE_MINUS_DST_COLOR);
  return !(op === Op.ADD && (over || under));
}

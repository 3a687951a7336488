import { factorTerm, type FactorTerm } from './factors';
import { Encoding, shortFormatName, type AttachmentFormat } from './format';
import { enumeratorInfo } from './meanings';
import {
  ALPHA_MASK,
  isAdditionalOp,
  isAdvancedOp,
  mapChannels,
  MEMBER_ENUMS,
  RGB_MASK,
  usesFactors,
  type BlendSettings,
  type PartialBlendSettings,
  type Rgba,
  type SettingName,
} from './settings';

/** Why there is no result. `unknown`: the code does not say. `undefined`: Vulkan does not. */
export interface NoResult {
  status: 'unknown' | 'undefined';
  /** A clause: "Vulkan defines no blending for R8_UINT". */
  reason: string;
  /** The members that are to blame. */
  members: SettingName[];
}

/** `MIN` and `MAX` have no factors. */
export interface BasicEquation {
  op: number;
  factors?: { src: FactorTerm; dst: FactorTerm };
}

export interface BasicStep {
  kind: 'basic';
  color?: BasicEquation;
  alpha?: BasicEquation;
  constants: Rgba;
}

export interface AdvancedStep extends Pick<BlendSettings, (typeof ADVANCED_MEMBERS)[number]> {
  kind: 'advanced';
  op: number;
}

export type Step = { kind: 'replace' } | { kind: 'logic'; op: number } | BasicStep | AdvancedStep;

/** What a state does to an attachment of one format, with all that cannot matter left out. */
export interface Plan {
  format: AttachmentFormat;
  step: Step;
  /** The channels that the step writes. The rest keep their value, unless they are lost. */
  written: number;
  /** The channels that have no result, and why. */
  lost?: NoResult & { mask: number };
}

const ADVANCED_MEMBERS = ['srcPremultiplied', 'dstPremultiplied', 'blendOverlap', 'clampResults'] as const;

export const EQUATION_MEMBERS = {
  color: { src: 'srcColorBlendFactor', dst: 'dstColorBlendFactor', op: 'colorBlendOp' },
  alpha: { src: 'srcAlphaBlendFactor', dst: 'dstAlphaBlendFactor', op: 'alphaBlendOp' },
} as const;

export type EquationPart = keyof typeof EQUATION_MEMBERS;

/** "a", "a and b", "a, b and c" */
export function joinWords(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}

/** The same, with each name between backticks. */
export function quoteNames(names: readonly string[]): string {
  return joinWords(names.map((name) => `\`${name}\``));
}

function unknown(members: SettingName[]): NoResult {
  return { status: 'unknown', reason: `${joinWords(members)} ${members.length > 1 ? 'are' : 'is'} not known`, members };
}

function undefinedBy(reason: string, ...members: SettingName[]): NoResult {
  return { status: 'undefined', reason, members };
}

/** What is wrong with these members, if one is outside its enum or unknown. */
function faultIn(settings: PartialBlendSettings, members: readonly SettingName[]): NoResult | undefined {
  for (const member of members) {
    const value = settings[member];
    if (typeof value !== 'number' || !(member in MEMBER_ENUMS)) continue;
    const type = MEMBER_ENUMS[member as keyof typeof MEMBER_ENUMS];
    if (!enumeratorInfo(type, value)) return undefinedBy(`${member} is ${value}, which is not a ${type}`, member);
  }
  const missing = members.filter((member) => settings[member] === null);
  return missing.length > 0 ? unknown(missing) : undefined;
}

function mergeFaults(first: NoResult | undefined, second: NoResult): NoResult {
  if (!first || first.status === 'undefined') return first ?? second;
  return second.status === 'undefined' ? second : unknown([...new Set([...first.members, ...second.members])]);
}

function planEquation(settings: PartialBlendSettings, part: EquationPart, mask: number): BasicEquation | NoResult {
  const names = EQUATION_MEMBERS[part];
  const op = settings[names.op];
  const fault = faultIn(settings, op === null || usesFactors(op) ? [names.src, names.dst, names.op] : [names.op]);
  if (fault || op === null) return fault ?? unknown([names.op]);
  const src = factorTerm(settings[names.src], part === 'alpha');
  const dst = factorTerm(settings[names.dst], part === 'alpha');
  if (!usesFactors(op) || !src || !dst) return { op };
  const lacksConstant = ({ input, alpha }: FactorTerm): boolean =>
    input === 'constant' &&
    [0, 1, 2, 3].some((c) => (alpha ? ALPHA_MASK : mask) & (1 << c) && (settings.blendConstants?.[c] ?? null) === null);
  return lacksConstant(src) || lacksConstant(dst) ? unknown(['blendConstants']) : { op, factors: { src, dst } };
}

function planBasic(settings: PartialBlendSettings, format: AttachmentFormat, mask: number): Plan {
  const step: BasicStep = { kind: 'basic', constants: mapChannels((c) => settings.blendConstants?.[c] ?? NaN) };
  const plan: Plan = { format, step, written: 0 };
  for (const part of ['color', 'alpha'] as const) {
    const channels = mask & (part === 'color' ? RGB_MASK : ALPHA_MASK);
    if (channels === 0) continue;
    const equation = planEquation(settings, part, channels);
    if ('status' in equation) {
      plan.lost = { ...mergeFaults(plan.lost, equation), mask: (plan.lost?.mask ?? 0) | channels };
    } else {
      step[part] = equation;
      plan.written |= channels;
    }
  }
  return plan;
}

function planAdvanced(settings: PartialBlendSettings, format: AttachmentFormat): AdvancedStep | NoResult {
  const op = settings.colorBlendOp;
  const fault = faultIn(settings, ['colorBlendOp', 'alphaBlendOp']);
  if (fault) return fault;
  if (op === null || op !== settings.alphaBlendOp) {
    return undefinedBy('an advanced operation must be the same for colour and alpha', 'colorBlendOp', 'alphaBlendOp');
  }
  const ignored = { blendOverlap: isAdditionalOp(op), clampResults: format.min === 0 && format.max === 1 };
  const needed = ADVANCED_MEMBERS.filter((member) => !ignored[member as keyof typeof ignored]);
  return (
    faultIn(settings, needed) ?? {
      kind: 'advanced',
      op,
      srcPremultiplied: settings.srcPremultiplied === true,
      dstPremultiplied: settings.dstPremultiplied === true,
      blendOverlap: settings.blendOverlap ?? 0,
      clampResults: settings.clampResults === true,
    }
  );
}

function planLogic(settings: PartialBlendSettings, format: AttachmentFormat): Step | NoResult {
  if (format.kind === 'float' || format.kind === 'srgb') return { kind: 'replace' };
  if (format.kind === 'other') {
    return undefinedBy(`Vulkan defines no logic operation for ${shortFormatName(format.name)}`, 'logicOpEnable');
  }
  return faultIn(settings, ['logicOp']) ?? { kind: 'logic', op: settings.logicOp ?? 0 };
}

/** `basic` leaves the choice to each channel's equation. */
function chooseStep(settings: PartialBlendSettings, format: AttachmentFormat): Step | NoResult | 'basic' {
  if (settings.logicOpEnable) return planLogic(settings, format);
  const ignoresLogic = format.kind === 'float' || format.kind === 'srgb';
  if (settings.blendEnable === false && ignoresLogic) return { kind: 'replace' };
  const fault = faultIn(settings, ['blendEnable', 'logicOpEnable']);
  if (fault) return fault;
  if (!settings.blendEnable) return { kind: 'replace' };
  if (format.kind === 'integer' || format.kind === 'other') {
    return undefinedBy(`Vulkan defines no blending for ${shortFormatName(format.name)}`, 'blendEnable');
  }
  const advanced = isAdvancedOp(settings.colorBlendOp) || isAdvancedOp(settings.alphaBlendOp);
  return advanced ? planAdvanced(settings, format) : 'basic';
}

export function planBlend(settings: PartialBlendSettings, format: AttachmentFormat): Plan {
  const mask = settings.colorWriteEnable === false ? 0 : (settings.colorWriteMask ?? format.mask) & format.mask;
  const idle: Plan = { format, step: { kind: 'replace' }, written: 0 };
  const lose = (fault: NoResult): Plan => ({ ...idle, lost: { ...fault, mask } });
  if (mask === 0) return idle;
  const fault = faultIn(settings, ['colorWriteMask', 'colorWriteEnable']);
  if (fault) return lose(fault);
  if (format.channels[0].encoding === Encoding.SharedExponent && mask !== RGB_MASK) {
    const reason = `the channels of ${shortFormatName(format.name)} share an exponent, and cannot be masked one by one`;
    return { ...idle, lost: { ...undefinedBy(reason, 'colorWriteMask'), mask: RGB_MASK } };
  }
  const step = chooseStep(settings, format);
  if (step === 'basic') return planBasic(settings, format, mask);
  return 'status' in step ? lose(step) : { format, step, written: mask };
}

import { DEFAULT_FORMAT, findFormat } from './format';
import { EQUATION_MEMBERS } from './plan';
import {
  ALPHA_MASK,
  isAdditionalOp,
  isAdvancedOp,
  isConstantFactor,
  isDualSourceFactor,
  Op,
  RGB_MASK,
  RGBA_MASK,
  type PartialBlendSettings,
  type SettingName,
} from './settings';

export type Relevant = SettingName | 'src1';

function equationMembers(settings: PartialBlendSettings, mask: number): Relevant[] {
  const op = settings.colorBlendOp;
  if (op !== null && isAdvancedOp(op)) {
    const overlap: Relevant[] = isAdditionalOp(op) ? [] : ['blendOverlap'];
    return ['colorBlendOp', 'alphaBlendOp', 'srcPremultiplied', 'dstPremultiplied', 'clampResults', ...overlap];
  }
  return (['color', 'alpha'] as const).flatMap((part): Relevant[] => {
    const names = EQUATION_MEMBERS[part];
    if (!(mask & (part === 'color' ? RGB_MASK : ALPHA_MASK))) return [];
    if (settings[names.op] === Op.MIN || settings[names.op] === Op.MAX) return [names.op];
    const factors = [settings[names.src], settings[names.dst]];
    const members: Relevant[] = [names.src, names.dst, names.op];
    if (factors.some(isConstantFactor)) members.push('blendConstants');
    if (factors.some(isDualSourceFactor)) members.push('src1');
    return members;
  });
}

/** The members that the result can depend on, given the known ones, and `src1` when a factor reads it. */
export function relevantMembers(settings: PartialBlendSettings, formatName = DEFAULT_FORMAT): Set<Relevant> {
  if (settings.colorWriteEnable === false) return new Set(['colorWriteEnable']);
  const format = findFormat(formatName);
  const mask = (settings.colorWriteMask ?? RGBA_MASK) & (format?.mask ?? RGBA_MASK);
  if (mask === 0) return new Set(['colorWriteMask']);
  const members: Relevant[] = ['colorWriteEnable', 'colorWriteMask', 'logicOpEnable'];
  if (settings.logicOpEnable) {
    if (format?.kind !== 'float' && format?.kind !== 'srgb') members.push('logicOp');
  } else {
    members.push('blendEnable', ...(settings.blendEnable === false ? [] : equationMembers(settings, mask)));
  }
  return new Set(members);
}

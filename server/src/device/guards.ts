import type { Variant } from '../pipeline';
import type { DeviceFlag } from './keys';
import type { Need } from './types';

/** How engines name a feature in their own flags, in lower case and without underscores. */
const NICKNAMES: Partial<Record<DeviceFlag, RegExp>> = {
  dualSrcBlend: /dual(src|source)/,
  independentBlend: /independentblend|independantblend/,
  logicOp: /logic(al)?op/,
  rasterizationOrderColorAttachmentAccess: /rasteri[sz]ationorder|rasterorder/,
  dynamicRenderingLocalRead: /localread/,
  constantAlphaColorBlendFactors: /constantalpha/,
  extendedDynamicState2LogicOp: /dynamicstate2|eds2|dynamiclogicop/,
  VK_EXT_blend_operation_advanced: /advancedblend|blend(op|operation)?advanced/,
};
const DYNAMIC_STATE_3 = /dynamicstate3|eds3|dynamic(color)?blend/;

/** Sets `caps.dual_source` apart from `material.dual_source`, which is a wish and tests nothing. */
const ABOUT_THE_DEVICE = /support|avail|feature|capab|caps|device|gpu|ext(ension)?s?\b|\b(m|b|mb)?(has|have|can)/;
const DENIAL = /unsupported|unavailable|notsupported|notavailable|missing|lacks|broken|\b(m|b|mb)?no(?!nprem)/;

function namesFlag(text: string, flag: DeviceFlag): 'present' | 'absent' | undefined {
  if (/VK_LOGIC_OP_|LogicOp::/.test(text)) return undefined;
  if (new RegExp(`\\b${flag}\\b`).test(text)) return 'present';
  const plain = text.toLowerCase().replaceAll('_', '');
  const nickname = flag.startsWith('extendedDynamicState3') ? DYNAMIC_STATE_3 : NICKNAMES[flag];
  const named = plain.includes(flag.toLowerCase().replaceAll('_', '')) || nickname?.test(plain);
  if (!named) return undefined;
  if (DENIAL.test(plain)) return 'absent';
  return ABOUT_THE_DEVICE.test(plain) ? 'present' : undefined;
}

/** Splits at an operator where it is outside all brackets. */
export function splitCondition(text: string, operator: '&&' | '||'): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if ('(['.includes(character)) depth++;
    else if (')]'.includes(character)) depth--;
    else if (depth === 0 && index >= start && text.startsWith(operator, index)) {
      parts.push(text.slice(start, index).trim());
      start = index + operator.length;
    }
  }
  return [...parts, text.slice(start).trim()];
}

function isParenthesized(text: string): boolean {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '(') depth++;
    else if (text[index] === ')') depth--;
    if (depth === 0) return index > 0 && index === text.length - 1;
  }
  return false;
}

const TRUTH = String.raw`(VK_TRUE|VK_FALSE|vk::True|vk::False|true|false|TRUE|FALSE|[01]u?)`;
const TRUTH_LAST = new RegExp(String.raw`([=!])=\s*${TRUTH}$`);
const TRUTH_FIRST = new RegExp(String.raw`^${TRUTH}\s*([=!])=`);
const MAX_CONDITION_LENGTH = 2000;

type Reader = (text: string) => 'present' | 'absent' | undefined;

/** Whether the condition, with the outcome `holds`, shows that the device has what `read` looks for. */
function proves(condition: string, holds: boolean, read: Reader): boolean {
  const text = condition.trim();
  for (const operator of ['||', '&&'] as const) {
    const parts = splitCondition(text, operator);
    if (parts.length === 1) continue;
    const everyPartIsKnown = (operator === '&&') === holds;
    return parts[everyPartIsKnown ? 'some' : 'every']((part) => proves(part, holds, read));
  }
  if (isParenthesized(text)) return proves(text.slice(1, -1), holds, read);
  const comparison = TRUTH_LAST.exec(text) ?? TRUTH_FIRST.exec(text);
  if (comparison) {
    const negates = comparison[0].includes('!=') !== /false|0/i.test(comparison[0]);
    return proves(text.replace(comparison[0], ''), holds !== negates, read);
  }
  const negation = /^(!|not\b)/.exec(text);
  if (negation) return proves(text.slice(negation[0].length), !holds, read);
  return read(text) === (holds ? 'present' : 'absent');
}

/** Whether the path is taken only after a test that the device meets the need. */
export function isGuarded(need: Need, variant: Variant | undefined): boolean {
  const tests = variant?.tests.filter(({ text }) => text.length <= MAX_CONDITION_LENGTH) ?? [];
  // A comparison with a limit can be written either way round, so any test of it counts.
  if ('limit' in need) return tests.some(({ text }) => text.includes(need.limit));
  const read: Reader =
    'anyOf' in need
      ? (text) => need.anyOf.map((flag) => namesFlag(text, flag)).find(Boolean)
      : (text) => (/COLOR_ATTACHMENT_BLEND_BIT|eColorAttachmentBlend/.test(text) ? 'present' : undefined);
  return tests.some(({ text, holds }) => proves(text, holds, read));
}

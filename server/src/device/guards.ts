import { wordsOfPredicate, type Predicate } from '../evaluate';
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

/** Whether these words of a test say that the device has the feature, or that it lacks it. */
export function namesFlag(words: readonly string[], flag: DeviceFlag): 'present' | 'absent' | undefined {
  if (words.some((word, index) => word.startsWith('VK_LOGIC_OP_') || (word === 'LogicOp' && index < words.length - 1)))
    return undefined;
  if (words.includes(flag)) return 'present';
  const plain = words.join(' ').toLowerCase().replaceAll('_', '');
  const nickname = flag.startsWith('extendedDynamicState3') ? DYNAMIC_STATE_3 : NICKNAMES[flag];
  const named = plain.includes(flag.toLowerCase().replaceAll('_', '')) || nickname?.test(plain);
  if (!named) return undefined;
  if (DENIAL.test(plain)) return 'absent';
  return ABOUT_THE_DEVICE.test(plain) ? 'present' : undefined;
}

type Reader = (words: readonly string[]) => 'present' | 'absent' | undefined;

/** Whether the condition, with the outcome `holds`, shows that the device has what `read` looks for. */
function proves(predicate: Predicate, holds: boolean, read: Reader): boolean {
  switch (predicate.kind) {
    case 'not':
      return proves(predicate.inner, !holds, read);
    case 'truth':
      return read(predicate.operand.words) === (holds ? 'present' : 'absent');
    case 'compare': {
      const { left, operator, right } = predicate;
      const [truth, subject] = left.value === 0 || left.value === 1 ? [left.value, right] : [right.value, left];
      const negates = (operator === '!=') !== (truth === 0);
      const isTruthTest = (operator === '==' || operator === '!=') && (truth === 0 || truth === 1);
      return isTruthTest
        ? read(subject.words) === (holds !== negates ? 'present' : 'absent')
        : read([...left.words, ...right.words]) === (holds !== (operator === '!=') ? 'present' : 'absent');
    }
    default: {
      const everyPartIsKnown = (predicate.kind === 'and') === holds;
      return [predicate.left, predicate.right][everyPartIsKnown ? 'some' : 'every']((part) =>
        proves(part, holds, read),
      );
    }
  }
}

/** Whether the path is taken only after a test that the device meets the need. */
export function isGuarded(need: Need, variant: Variant | undefined): boolean {
  const tests = variant?.tests ?? [];
  // A comparison with a limit can be written either way round, so any test of it counts.
  if ('limit' in need)
    return tests.some(({ predicate }) => wordsOfPredicate(predicate).some((word) => word.includes(need.limit)));
  const read: Reader =
    'anyOf' in need
      ? (words) => need.anyOf.map((flag) => namesFlag(words, flag)).find(Boolean)
      : (words) =>
          words.some((word) => /COLOR_ATTACHMENT_BLEND_BIT|eColorAttachmentBlend/.test(word)) ? 'present' : undefined;
  return tests.some(({ predicate, holds }) => proves(predicate, holds, read));
}

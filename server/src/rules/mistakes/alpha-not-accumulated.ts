import { DEFAULT_SETTINGS, Factor, Op, alphaIsNotAccumulated } from '../../blend';
import { listWords } from '../../device';
import { COLOR_FORMATS } from '../../vulkan';
import { ALPHA_MEMBERS, ALPHA_PART, isEnabled, usesLogicOp } from '../framework/equation';
import type { Family } from '../framework/family';
import { placeOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import { nameValue, quote, typeOf } from '../framework/words';
import type { Rule } from '../types';

const example = (factor: string): string =>
  lines(
    'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;',
    `attachment.dstAlphaBlendFactor = ${factor};`,
  );

const rule: Rule = {
  code: 'alpha-not-accumulated',
  severity: 'off',
  summary: 'Colour is laid "over" the destination, and alpha is not.',
  explanation:
    'A translucent sprite then leaves a hole, or a wrong coverage, in the alpha of an opaque layer. It is common, and ' +
    'shows only once the target is itself composited: as a UI layer, a transparent window or a screenshot. Give the ' +
    'rule a severity in a project that has such targets.',
  example: { bad: example('«VK_BLEND_FACTOR_ZERO»'), good: example('VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA') },
};

const OVER = {
  [ALPHA_PART.src]: Factor.ONE,
  [ALPHA_PART.dst]: Factor.ONE_MINUS_SRC_ALPHA,
  [ALPHA_PART.op]: Op.ADD,
};

export const alphaNotAccumulated: Family = {
  rules: [rule],
  *check(use, context) {
    for (const target of use.targets) {
      const { struct, members, values, format, unused } = target;
      if (!isEnabled(target) || unused || usesLogicOp(use) || COLOR_FORMATS[format?.name ?? '']?.bits[3] === 0)
        continue;
      const colorWriteMask = values.colorWriteMask ?? DEFAULT_SETTINGS.colorWriteMask;
      if (!alphaIsNotAccumulated({ ...DEFAULT_SETTINGS, ...values, blendEnable: true, colorWriteMask })) continue;
      const wrong = ALPHA_MEMBERS.filter((name) => values[name] !== OVER[name]);
      const [member = ALPHA_PART.op] = wrong;
      const advice = wrong.map(
        (name) => `${quote(name)} to ${nameValue(typeOf(struct, name), { status: 'known', value: OVER[name] })}`,
      );
      yield {
        rule,
        span: placeOf(members[member], struct),
        message: `Colour is blended "over", but alpha is not, so a translucent source leaves the wrong alpha behind. That shows as a hole once the target is composited. Set ${listWords(advice)}.`,
        fixes: () => proposeValues(context, struct, OVER, { title: 'Accumulate alpha as colour is' }),
      };
    }
  },
};

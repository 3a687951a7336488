import { isConstantFactor } from '../../blend';
import { identityOf } from '../../pipeline';
import { setMembers } from '../../rewrite';
import { activeFactors } from '../framework/equation';
import type { Family } from '../framework/family';
import { placeOf } from '../framework/places';
import { propose } from '../framework/proposals';
import { lines, withDynamicState } from '../framework/snippets';
import { memberIs } from '../framework/words';
import type { Rule } from '../types';

export const constantsUnset: Rule = {
  code: 'blend-constants-unset',
  severity: 'warning',
  summary: 'A constant factor is used, and the blend constants are neither set nor dynamic.',
  explanation:
    'The constants are then 0, so a fade never moves. `vkCmdSetBlendConstants` has no effect on a pipeline that ' +
    'lacks `VK_DYNAMIC_STATE_BLEND_CONSTANTS`.',
  example: {
    bad: 'attachment.srcColorBlendFactor = «VK_BLEND_FACTOR_CONSTANT_COLOR»;',
    good: lines(
      'attachment.srcColorBlendFactor = VK_BLEND_FACTOR_CONSTANT_COLOR;',
      withDynamicState('VK_DYNAMIC_STATE_BLEND_CONSTANTS'),
    ),
  },
};

export const blendConstantsUnset: Family = {
  rules: [constantsUnset],
  eachValue: true,
  *check(use, context) {
    const { blend } = use;
    if (!blend || !use.whole || !use.hasStaticConstants) return;
    if (!blend.blendConstants.every(({ status }) => status === 'defaulted')) return;
    for (const target of use.targets) {
      const { struct, members, values } = target;
      const member = activeFactors(target, use).find((name) => isConstantFactor(values[name]));
      if (!member) continue;
      yield {
        rule: constantsUnset,
        span: placeOf(members[member], struct),
        key: `${constantsUnset.code} ${identityOf(blend)}`,
        message: `${memberIs(struct, member)}, but \`blendConstants\` is left at 0 and is not dynamic, so the factor is stuck at 0 or 1 and a fade or tint never shows. Set the constants, or add \`VK_DYNAMIC_STATE_BLEND_CONSTANTS\`.`,
        related: [{ span: blend.declared, message: 'This blend state has no constants.' }],
        fixes: () =>
          propose(
            setMembers(blend, { blendConstants: [1, 1, 1, 1] }, context.host, context.file.path),
            'Set blendConstants, starting from white',
          ),
      };
    }
  },
};

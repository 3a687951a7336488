import { isDualSourceFactor } from '../../blend';
import { describeSupport } from '../../device';
import { identityOf } from '../../pipeline';
import { activeFactors } from '../framework/equation';
import type { Family } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { lines, withPair } from '../framework/snippets';
import { memberIs } from '../framework/words';
import type { Rule } from '../types';

const rule: Rule = {
  code: 'dual-source-with-several-attachments',
  severity: 'warning',
  summary: 'Dual-source factors are used with more attachments than `maxFragmentDualSrcAttachments`.',
  explanation:
    "The second source takes the hardware's slot of the second attachment, so the limit is 1 on nearly every " +
    'device. Attachments at the end that are unused, or whose mask is 0, do not count.',
  example: {
    bad: lines('attachment.dstColorBlendFactor = «VK_BLEND_FACTOR_SRC1_COLOR»;', withPair()),
    good: 'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_SRC1_COLOR;',
  },
};

export const dualSourceWithSeveralAttachments: Family = {
  rules: [rule],
  *check(use, { device }) {
    const { blend, targets } = use;
    if (!blend || blend.members.attachmentCount.value === undefined) return;
    const count = targets.findLastIndex(({ unused, values }) => !unused && values.colorWriteMask !== 0) + 1;
    for (const target of targets) {
      const member = activeFactors(target, use).find((name) => isDualSourceFactor(target.values[name]));
      if (!member || count < 2) continue;
      const support = device.supports({ limit: 'maxFragmentDualSrcAttachments', atLeast: count }, use.variant);
      if (support.status === 'met') return;
      const evidence = support.status === 'unmet' ? describeSupport(support) : 'it is usually 1';
      yield {
        rule,
        span: placeOf(target.members[member], target.struct),
        key: `${rule.code} ${identityOf(blend)}`,
        message: `${memberIs(target.struct, member)}, with ${count} attachments. That requires \`maxFragmentDualSrcAttachments\` of at least ${count}, but ${evidence}, so the later attachments get garbage or nothing. Draw to them in a pass of their own.`,
        related: [relatedTo(blend.members.attachmentCount, blend, 'The number of attachments.')],
      };
    }
  },
};

import { Factor, Op } from '../../blend';
import { usesLogicOp } from '../engine/equation';
import type { Family } from '../engine/family';
import { identityOf } from '../engine/places';
import { proposeValues } from '../engine/proposals';
import { lines } from '../engine/snippets';
import type { Target } from '../engine/uses';
import type { Rule } from '../types';
import { isWritten } from './intent';

const example = (name: string, ...more: string[]): string =>
  lines(
    `VkPipelineColorBlendAttachmentState ${name} = {.colorWriteMask = 0xf};`,
    ...more,
    'sprite.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;',
    'sprite.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;',
    'blend.pAttachments = &sprite;',
  );

const rule: Rule = {
  code: 'blending-never-enabled',
  severity: 'information',
  summary: 'Real factors are set, and `blendEnable` is left at its default.',
  explanation:
    'The factors then do nothing, and translucent things are drawn opaque. There is no finding when `blendEnable` ' +
    'is written as false, or when another path turns it on.',
  example: { bad: example('«sprite»'), good: example('sprite', 'sprite.blendEnable = VK_TRUE;') },
};

/** The colour equation is known to do more than replace or clear. */
function wouldBlend({
  values: { srcColorBlendFactor: src, dstColorBlendFactor: dst, colorBlendOp: op },
}: Target): boolean {
  return (src ?? Factor.ONE) > Factor.ONE || (dst ?? Factor.ZERO) !== Factor.ZERO || (op ?? Op.ADD) >= Op.MIN;
}

export const blendingNeverEnabled: Family = {
  rules: [rule],
  *check(use, context) {
    for (const target of use.targets) {
      const { struct, members, unused } = target;
      if (members.blendEnable.status !== 'defaulted' || unused || !wouldBlend(target)) continue;
      if (usesLogicOp(use) || use.mayBeDynamic('blendEnable')) continue;
      if (context.snapshotsOf(struct).some((twin) => isWritten(twin, 'blendEnable'))) continue;
      yield {
        rule,
        span: struct.declared,
        key: `${rule.code} ${identityOf(struct)}`,
        message:
          'A blend equation is set, but `blendEnable` is left at false, so what is drawn stays opaque. Turn it on, or write `VK_FALSE` if that is meant.',
        fixes: () => proposeValues(context, struct, { blendEnable: 1 }),
      };
    }
  },
};

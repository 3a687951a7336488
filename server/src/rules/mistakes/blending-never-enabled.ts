import { Factor, Op } from '../../blend';
import { identityOf, type Struct } from '../../pipeline';
import { COLOR_MEMBERS, COLOR_PART, usesLogicOp } from '../framework/equation';
import type { Family } from '../framework/family';
import { filledIn, homeOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import type { Rule } from '../types';
import { isWritten, sharesWrite } from '../framework/intent';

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
    'is written as false, or when another path turns the same factors on.',
  example: { bad: example('«sprite»'), good: example('sprite', 'sprite.blendEnable = VK_TRUE;') },
};

/** The colour equation does more than replace or clear, or the code takes the trouble to work out both factors. */
function wouldBlend({ members, values }: ColorTarget): boolean {
  const [src, dst, op] = COLOR_MEMBERS.map((member) => values[member]);
  const isComputed = [COLOR_PART.src, COLOR_PART.dst].every((name) => values[name] === null && members[name].write);
  return (
    isComputed || (src ?? Factor.ONE) > Factor.ONE || (dst ?? Factor.ZERO) !== Factor.ZERO || (op ?? Op.ADD) >= Op.MIN
  );
}

export const blendingNeverEnabled: Family = {
  rules: [rule],
  *check(use, context) {
    for (const target of use.targets) {
      const { struct, members, unused } = target;
      if (members.blendEnable.status !== 'defaulted' || unused || !wouldBlend(target)) continue;
      if (usesLogicOp(use) || use.mayBeDynamic('blendEnable')) continue;
      const decidesAboutIt = (twin: Struct): boolean =>
        isWritten(twin, 'blendEnable') && COLOR_MEMBERS.some((member) => sharesWrite(struct, twin, member));
      if (context.snapshotsOf(struct).some(decidesAboutIt)) continue;
      yield {
        rule,
        span: homeOf(struct, context.host),
        related: filledIn(struct),
        key: `${rule.code} ${identityOf(struct)}`,
        message:
          'A blend equation is set, but `blendEnable` is left at false, so what is drawn stays opaque. Turn it on, or write `VK_FALSE` if that is meant.',
        fixes: () => proposeValues(context, struct, { blendEnable: 1 }),
      };
    }
  },
};

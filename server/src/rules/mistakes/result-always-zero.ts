import { Factor } from '../../blend';
import { identityOf } from '../../pipeline';
import { COLOR_PART, FACTORS, activeFactors } from '../framework/equation';
import type { Family, Proposal } from '../framework/family';
import { homeOf, placeOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { Rule } from '../types';

const example = (enable: string, ...factors: string[]): string =>
  lines(
    'VkPipelineColorBlendAttachmentState additive = {.colorWriteMask = 0xf};',
    `additive.blendEnable = ${enable};`,
    ...factors,
    'blend.pAttachments = &additive;',
  );

const rule: Rule = {
  code: 'result-always-zero',
  severity: 'warning',
  summary: 'Blending is on, and both colour factors are left at their default, zero.',
  explanation:
    'Source and destination are both multiplied by 0, so all that is drawn is black. OpenGL and Direct3D start from ' +
    'one and zero; a zeroed Vulkan struct does not. Zeros that are written out get no finding.',
  example: {
    bad: example('«VK_TRUE»'),
    good: example(
      'VK_TRUE',
      'additive.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;',
      'additive.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;',
    ),
  },
};

const ALPHA_BLENDING = {
  srcColorBlendFactor: Factor.SRC_ALPHA,
  dstColorBlendFactor: Factor.ONE_MINUS_SRC_ALPHA,
  srcAlphaBlendFactor: Factor.ONE,
  dstAlphaBlendFactor: Factor.ONE_MINUS_SRC_ALPHA,
};

export const resultAlwaysZero: Family = {
  rules: [rule],
  *check(use, context) {
    for (const target of use.targets) {
      const { struct, members, values } = target;
      const unset = FACTORS.filter((member) => members[member].status === 'defaulted');
      const isZero = [COLOR_PART.src, COLOR_PART.dst].every((member) => unset.includes(member));
      if (!isZero || !values.blendEnable || !activeFactors(target, use).includes(COLOR_PART.src)) continue;
      if (use.mayBeDynamic(COLOR_PART.op)) continue;
      yield {
        rule,
        span: members.blendEnable.origin?.shared ? homeOf(struct, context.host) : placeOf(members.blendEnable, struct),
        key: `${rule.code} ${identityOf(struct)}`,
        message:
          'Blending is on, but both colour factors are left at zero, so everything is drawn black. Set the factors, or turn blending off.',
        fixes: (): Proposal[] => [
          ...proposeValues(
            context,
            struct,
            Object.fromEntries(unset.map((member) => [member, ALPHA_BLENDING[member]])),
            {
              title: 'Set the factors for alpha blending',
            },
          ),
          ...proposeValues(context, struct, { blendEnable: 0 }),
        ],
      };
    }
  },
};

import { Factor, isDualSourceFactor } from '../../blend';
import { flag, isConstantAlphaFactor } from '../../device';
import { demand } from '../framework/device-needs';
import { ATTACHMENT, EQUATION, FACTORS, type FactorMember } from '../framework/equation';
import { vuid, type VuidFamily } from '../framework/family';
import { placeOf, trailOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { assigning } from '../framework/snippets';
import { memberIs } from '../framework/words';
import type { Rule } from '../types';

/** The end of each VUID, for the factors in the order of `FACTORS`. */
const DUAL_SOURCE_IDS = {
  [ATTACHMENT]: [
    'srcColorBlendFactor-00608',
    'dstColorBlendFactor-00609',
    'srcAlphaBlendFactor-00610',
    'dstAlphaBlendFactor-00611',
  ],
  [EQUATION]: ['dualSrcBlend-07357', 'dualSrcBlend-07358', 'dualSrcBlend-07359', 'dualSrcBlend-07360'],
};
const CONSTANT_ALPHA_IDS = {
  [ATTACHMENT]: ['constantAlphaColorBlendFactors-04454', 'constantAlphaColorBlendFactors-04455'],
  [EQUATION]: ['constantAlphaColorBlendFactors-07362', 'constantAlphaColorBlendFactors-07363'],
};

function rulesFor(
  ids: Record<string, string[]>,
  describe: (type: string, member: FactorMember) => Omit<Rule, 'code' | 'severity'>,
): Map<string, Rule> {
  const rules = Object.entries(ids).flatMap(([type, endings]) =>
    FACTORS.slice(0, endings.length).map(
      (member, index) => [`${type} ${member}`, vuid(`${type}-${endings[index]}`, describe(type, member))] as const,
    ),
  );
  return new Map(rules);
}

const DUAL_SOURCE = rulesFor(DUAL_SOURCE_IDS, (type, member) => ({
  summary: `A \`SRC1\` factor in \`${member}\` needs the \`dualSrcBlend\` feature.`,
  explanation:
    "These four factors read the fragment shader's second output, which many phones lack. Enable the feature, or " +
    `use the factor's single-source twin.${type === ATTACHMENT ? ' It holds even while `blendEnable` is false.' : ''}`,
  example: {
    ...assigning(type, member, 'VK_BLEND_FACTOR_SRC1_ALPHA', 'VK_BLEND_FACTOR_SRC_ALPHA'),
    device: { dualSrcBlend: false },
  },
}));

const CONSTANT_ALPHA = rulesFor(CONSTANT_ALPHA_IDS, (type, member) => ({
  summary: `On the portability subset, a constant alpha in \`${member}\` needs \`constantAlphaColorBlendFactors\`.`,
  explanation:
    'Some layers over other APIs cannot weigh colour by the alpha of the blend constants. Enable the feature, or ' +
    'put that alpha in all four constants and use the constant colour. The rule applies only when the ' +
    'configuration or the profile names the subset.',
  example: {
    ...assigning(type, member, 'VK_BLEND_FACTOR_CONSTANT_ALPHA', 'VK_BLEND_FACTOR_SRC_ALPHA'),
    device: { constantAlphaColorBlendFactors: false },
  },
}));

const TWINS = new Map([
  [Factor.SRC1_COLOR, Factor.SRC_COLOR],
  [Factor.ONE_MINUS_SRC1_COLOR, Factor.ONE_MINUS_SRC_COLOR],
  [Factor.SRC1_ALPHA, Factor.SRC_ALPHA],
  [Factor.ONE_MINUS_SRC1_ALPHA, Factor.ONE_MINUS_SRC_ALPHA],
  [Factor.CONSTANT_ALPHA, Factor.CONSTANT_COLOR],
  [Factor.ONE_MINUS_CONSTANT_ALPHA, Factor.ONE_MINUS_CONSTANT_COLOR],
]);

export const factors: VuidFamily = {
  title: 'Factors that need a feature',
  rules: [...DUAL_SOURCE.values(), ...CONSTANT_ALPHA.values()],
  *check(use, context) {
    for (const { struct, members, values } of use.targets) {
      for (const member of FACTORS) {
        const twin = TWINS.get(values[member] ?? NaN);
        const isDualSource = isDualSourceFactor(values[member]);
        const isRestricted =
          isDualSource || (context.device.isPortabilitySubset && isConstantAlphaFactor(values[member]));
        const rule = isRestricted && (isDualSource ? DUAL_SOURCE : CONSTANT_ALPHA).get(`${struct.type} ${member}`);
        if (!rule || twin === undefined) continue;
        yield* demand(use, context, {
          rule,
          need: flag(isDualSource ? 'dualSrcBlend' : 'constantAlphaColorBlendFactors'),
          span: placeOf(members[member], struct),
          state: struct,
          cause: memberIs(struct, member),
          otherwise: isDualSource ? 'use a single-source factor' : 'use the constant colour',
          related: trailOf(members[member]),
          fixes: () => proposeValues(context, struct, { [member]: twin }),
        });
      }
    }
  },
};

import { ADVANCED_OPTIONS, flag, type AdvancedOption } from '../../device';
import { demand } from '../framework/device-needs';
import { vuid, type VuidFamily } from '../framework/family';
import { placeOf, trailOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { assigning } from '../framework/snippets';
import { memberIs } from '../framework/words';

const NUMBERS: Record<string, Record<AdvancedOption, string>> = {
  VkPipelineColorBlendAdvancedStateCreateInfoEXT: {
    srcPremultiplied: '01424',
    dstPremultiplied: '01425',
    blendOverlap: '01426',
  },
  VkColorBlendAdvancedEXT: { srcPremultiplied: '07505', dstPremultiplied: '07506', blendOverlap: '07507' },
};

const ZEROED = 'A zeroed struct says false here, while a pipeline without the struct takes it as true.';

const TEXTS = {
  srcPremultiplied: {
    what: 'A source that is not premultiplied',
    explanation: `Multiply the colour by alpha in the shader, and set the member to true. ${ZEROED}`,
    otherwise: 'premultiply in the shader and set it to `VK_TRUE`',
    example: ['VK_FALSE', 'VK_TRUE'],
  },
  dstPremultiplied: {
    what: 'A destination that is not premultiplied',
    explanation: `Keep premultiplied colours in the attachment, and set the member to true. ${ZEROED}`,
    otherwise: 'keep the attachment premultiplied and set it to `VK_TRUE`',
    example: ['VK_FALSE', 'VK_TRUE'],
  },
  blendOverlap: {
    what: 'Disjoint or conjoint overlap',
    explanation: 'The modes differ only where source and destination are both translucent. Uncorrelated always works.',
    otherwise: 'use uncorrelated overlap',
    example: ['VK_BLEND_OVERLAP_DISJOINT_EXT', 'VK_BLEND_OVERLAP_UNCORRELATED_EXT'],
  },
} as const;

const CHECKS = Object.entries(NUMBERS).flatMap(([type, numbers]) =>
  (Object.keys(numbers) as AdvancedOption[]).map((member) => {
    const { what, explanation, example } = TEXTS[member];
    const { property } = ADVANCED_OPTIONS[member];
    const rule = vuid(`${type}-${member}-${numbers[member]}`, {
      summary: `${what} needs \`${property}\`.`,
      explanation,
      example: { ...assigning(type, member, example[0], example[1]), device: { [property]: false } },
    });
    return { type, member, rule };
  }),
);

export const advancedOptions: VuidFamily = {
  title: 'Options of advanced blending',
  rules: CHECKS.map(({ rule }) => rule),
  *check(use, context) {
    for (const struct of use.advanced) {
      for (const { member, rule } of CHECKS.filter(({ type }) => type === struct.type)) {
        const field = use.read<string>(struct, member);
        const { property, portable, needing } = ADVANCED_OPTIONS[member];
        if (!needing.includes(field.value ?? NaN)) continue;
        yield* demand(use, context, {
          rule,
          need: flag(property),
          span: placeOf(field, struct),
          state: struct,
          cause: memberIs(struct, member),
          otherwise: TEXTS[member].otherwise,
          related: trailOf(field),
          fixes: () => proposeValues(context, struct, { [member]: portable }),
        });
      }
    }
  },
};

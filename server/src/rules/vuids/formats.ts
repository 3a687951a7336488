import { ALPHA_MASK, RGBA_MASK, maskLetters } from '../../blend';
import { formatBlending } from '../../device';
import { demand } from '../framework/device-needs';
import { vuid, type Context, type VuidFamily, type Proposal, type Report } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines, withRenderPass } from '../framework/snippets';
import type { ColorTarget, Use } from '../framework/uses';
import { quote } from '../framework/words';

const EXPLANATION =
  'No device blends an integer, scaled, compressed or depth format, so that is an error. Where support is optional, a profile that does not ' +
  'guarantee it gives a warning, and with no profile the finding is `float32-blend-optional`.';

const withSubpass = vuid('VkGraphicsPipelineCreateInfo-renderPass-06041', {
  summary: "`blendEnable` must be false for a subpass's attachment whose format cannot blend.",
  explanation: EXPLANATION,
  example: {
    bad: lines(withRenderPass('R32_UINT'), 'attachment.blendEnable = «VK_TRUE»;'),
    good: lines(withRenderPass('R32_UINT'), 'attachment.blendEnable = VK_FALSE;'),
  },
});

const withRendering = vuid('VkGraphicsPipelineCreateInfo-renderPass-06062', {
  summary: "`blendEnable` must be false for a rendering struct's format that cannot blend.",
  explanation: EXPLANATION,
  example: {
    bad: lines('formats[0] = VK_FORMAT_R32_UINT;', 'attachment.blendEnable = «VK_TRUE»;'),
    good: lines('formats[0] = VK_FORMAT_R32_UINT;', 'attachment.blendEnable = VK_FALSE;'),
  },
});

const SHARED_EXPONENT = 'VK_FORMAT_E5B9G9R9_UFLOAT_PACK32';
const withMask = (mask: string): string =>
  lines(
    `formats[0] = ${SHARED_EXPONENT};`,
    'attachment.blendEnable = VK_FALSE;',
    `attachment.colorWriteMask = ${mask};`,
  );

const sharedExponent = vuid('VkGraphicsPipelineCreateInfo-None-09043', {
  summary: 'The write mask of an `E5B9G9R9` attachment must have all four bits, or none.',
  explanation:
    'The three channels share one exponent, so none can change alone. Up to 1.4.341 the specification left the A bit ' +
    'out of this rule.',
  example: { bad: withMask('«VK_COLOR_COMPONENT_R_BIT»'), good: withMask('0xf') },
});

/** Where a finding about an attachment and its format goes. A helper's value is right for its other callers. */
export function placeForFormat(
  { struct, members, format }: ColorTarget,
  member: 'blendEnable' | 'colorWriteMask',
): Pick<Report, 'span' | 'related'> {
  const field = members[member];
  const formatPlace = relatedTo(format?.field ?? field, struct, "The attachment's format.");
  if (field.origin?.shared && !format?.field.origin?.shared) {
    return { span: formatPlace.span, related: [relatedTo(field, struct, `${quote(member)} is set here.`)] };
  }
  return { span: placeOf(field, struct), related: [formatPlace] };
}

function* checkBlending(use: Use, context: Context, target: ColorTarget, format: string): Generator<Report> {
  const need = { blendFormat: format };
  if (!target.values.blendEnable || context.device.supports(need, use.variant).status !== 'unmet') return;
  const common = {
    ...placeForFormat(target, 'blendEnable'),
    rule: use.pipeline?.renderPass.subpass ? withSubpass : withRendering,
    fixes: (): Proposal[] => proposeValues(context, target.struct, { blendEnable: 0 }, { keepOthers: true }),
  };
  const cause = `Blending is on for attachment ${target.index}`;
  if (formatBlending(format) === 'never') {
    yield {
      ...common,
      message: `${cause}, but its format is ${quote(format)}, which no device can blend. Turn blending off for it.`,
    };
  } else {
    yield* demand(use, context, { ...common, need, cause, otherwise: 'use a format that always blends' });
  }
}

function* checkMask(context: Context, target: ColorTarget): Generator<Report> {
  const mask = (target.values.colorWriteMask ?? 0) & RGBA_MASK;
  if (mask === 0 || mask === RGBA_MASK) return;
  yield {
    ...placeForFormat(target, 'colorWriteMask'),
    rule: sharedExponent,
    message: `The write mask is ${maskLetters(mask)}, and the format is ${quote(SHARED_EXPONENT)}. Its channels share one exponent, so write all of RGBA or nothing.`,
    fixes: () => proposeValues(context, target.struct, { colorWriteMask: mask === ALPHA_MASK ? 0 : RGBA_MASK }),
  };
}

export const formats: VuidFamily = {
  title: "The attachment's format",
  rules: [withSubpass, withRendering, sharedExponent],
  *check(use, context) {
    for (const target of use.targets) {
      if (target.format) yield* checkBlending(use, context, target, target.format.name);
      if (target.format?.name === SHARED_EXPONENT) yield* checkMask(context, target);
    }
  },
};

import { RGBA_MASK } from '../../blend';
import { identityOf } from '../../pipeline';
import type { Family } from '../framework/family';
import { filledIn, homeOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import type { Rule } from '../types';
import { commonPart, isOptional, isWritten } from '../framework/intent';

const rule: Rule = {
  code: 'write-mask-unset',
  severity: 'warning',
  summary: "A used attachment's `colorWriteMask` is left at its default 0, so nothing is drawn.",
  explanation:
    'Unlike OpenGL, Vulkan writes no channel unless it is told to. Where no member at all is set, as stencil and ' +
    'occlusion passes do on purpose, the finding is only information. A 0 that is written out, a dynamic mask, and ' +
    'a mask that a condition of its own turns on get no finding.',
  example: {
    bad: lines(
      'VkPipelineColorBlendAttachmentState «opaque» = {};',
      'opaque.blendEnable = VK_FALSE;',
      'blend.pAttachments = &opaque;',
    ),
    good: lines(
      'VkPipelineColorBlendAttachmentState opaque = {};',
      'opaque.colorWriteMask = 0xf;',
      'blend.pAttachments = &opaque;',
    ),
  },
};

/** `{VK_FALSE}` is one more way to zero the struct. */
function isBlank({ struct }: ColorTarget): boolean {
  return Object.values(struct.members).every(
    ({ status, value, write }) => status === 'defaulted' || (value === 0 && write?.form === 'positional'),
  );
}

export const writeMaskUnset: Family = {
  rules: [rule],
  *check(use, context) {
    for (const target of use.targets) {
      const { struct, members, unused, index } = target;
      if (members.colorWriteMask.status !== 'defaulted' || unused || use.mayBeDynamic('colorWriteMask')) continue;
      if (use.colorWrite?.enables.items[index ?? -1]?.value === 0) continue;
      if (isOptional(struct, 'colorWriteMask', context)) continue;
      const blank = isBlank(target);
      // Zeroing first and filling under a condition is how an attachment is turned off.
      if (blank && context.snapshotsOf(struct).some((twin) => isWritten(twin, 'colorWriteMask'))) continue;
      yield {
        rule,
        span: homeOf(struct, context.host),
        related: filledIn(struct),
        key: `${rule.code} ${identityOf(struct)}`,
        severity: blank ? 'information' : undefined,
        message: `${blank ? 'No member is set, so `colorWriteMask` is 0 and' : '`colorWriteMask` is left at 0, so'} nothing is drawn to this attachment. Set the channels to write, or write 0 if that is meant.`,
        fixes: () =>
          [commonPart(struct, 'colorWriteMask', context), struct]
            .flatMap((part) => proposeValues(context, part, { colorWriteMask: RGBA_MASK }))
            .slice(0, 1),
      };
    }
  },
};

import type { Family } from '../framework/family';
import { placeOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { Rule } from '../types';
import { expectedCount } from '../vuids/pass-counts';
import { isWritten } from '../framework/intent';

const example = (...statements: string[]): string =>
  lines(
    'VkPipelineColorBlendStateCreateInfo state = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};',
    ...statements,
    'pipeline.pColorBlendState = &state;',
    'pipeline.renderPass = somePass;',
  );

const rule: Rule = {
  code: 'attachment-count-unset',
  severity: 'warning',
  summary: '`pAttachments` is set, and `attachmentCount` is left at its default 0.',
  explanation:
    'Vulkan then reads no attachment state, so nothing is drawn, or the driver crashes. A 0 that is written out, as ' +
    "in a depth-only pass, gets no finding. Where the pass's own count is in sight, the finding is that VUID.",
  example: {
    bad: example('state.pAttachments = «&attachment»;'),
    good: example('state.attachmentCount = 1;', 'state.pAttachments = &attachment;'),
  },
};

export const attachmentCountUnset: Family = {
  rules: [rule],
  *check(use, context) {
    const { blend } = use;
    if (!blend || !use.readsAttachments || use.read(blend, 'attachmentCount').status !== 'defaulted') return;
    const { status, write, capacity } = blend.attachments;
    const isSet = (status === 'valid' && capacity !== 0) || (status === 'unknown' && write);
    if (!isSet || expectedCount(use, blend) !== undefined) return;
    // `if (hasColor) count = 1;` leaves the 0 for a depth-only pass.
    if (context.snapshotsOf(blend).some((twin) => isWritten(twin, 'attachmentCount'))) return;
    yield {
      rule,
      span: placeOf(blend.attachments, blend),
      message:
        '`pAttachments` is set, but `attachmentCount` is left at 0. Vulkan never reads the attachment, so nothing is drawn. Set the count.',
      fixes: () => (capacity ? proposeValues(context, blend, { attachmentCount: capacity }) : []),
    };
  },
};

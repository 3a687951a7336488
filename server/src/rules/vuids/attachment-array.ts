import { checkLength, checkNotNull } from '../framework/arrays';
import { vuid, type VuidFamily } from '../framework/family';
import { proposeValues } from '../framework/proposals';
import { assigning, lines, withPair } from '../framework/snippets';

const BLEND_STATE = 'VkPipelineColorBlendStateCreateInfo';

const nullArray = vuid(`${BLEND_STATE}-pAttachments-07353`, {
  summary: '`pAttachments` must not be null while `attachmentCount` is above 0.',
  explanation:
    'The array can be left out only when the blend enable, the equation and the write mask are all dynamic, and ' +
    'advanced blending too on a device with `advancedBlendCoherentOperations`.',
  example: assigning(BLEND_STATE, 'pAttachments', 'NULL', '&attachment'),
});

const shortArray = vuid(`${BLEND_STATE}-pAttachments-parameter`, {
  summary: '`pAttachments` must point at `attachmentCount` elements.',
  explanation:
    'Vulkan does not repeat one state for all attachments: it reads whatever lies behind the array. The validation ' +
    'layer cannot see this, and reports the garbage instead, if anything.',
  example: { bad: lines('blend.attachmentCount = «2»;', 'rendering.colorAttachmentCount = 2;'), good: withPair() },
});

export const attachmentArray: VuidFamily = {
  title: 'The array of attachments',
  rules: [nullArray, shortArray],
  *check(use, context) {
    const { blend } = use;
    if (!blend || !use.readsAttachments || use.variant.mayBeInfeasible) return;
    const array = {
      name: 'pAttachments',
      pointer: blend.attachments,
      count: blend.members.attachmentCount,
      owner: blend,
    };
    yield* checkLength(shortArray, array, (attachmentCount) => proposeValues(context, blend, { attachmentCount }));
    if (use.whole && use.pipeline?.dynamic.complete) yield* checkNotNull(nullArray, array);
  },
};

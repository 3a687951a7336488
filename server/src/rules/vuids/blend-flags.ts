import { flag, RASTERIZATION_ORDER_BIT } from '../../device';
import type { BlendState } from '../../pipeline';
import { OTHER_ENUMS } from '../../vulkan';
import { demand } from '../framework/device-needs';
import { vuid, type Context, type VuidFamily, type Proposal, type Report } from '../framework/family';
import { placeOf, relatedTo, trailOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { assigning, lines, withRenderPass } from '../framework/snippets';
import type { Use } from '../framework/uses';
import { hex } from '../framework/words';

const BLEND_STATE = 'VkPipelineColorBlendStateCreateInfo';
const ORDER_FLAG = 'VK_PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT';
const SUBPASS_FLAG = 'VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_COLOR_ACCESS_BIT_EXT';
const SUBPASS_BIT = OTHER_ENUMS.VkSubpassDescriptionFlagBits[SUBPASS_FLAG];
const KNOWN_BITS = Object.values<number>(OTHER_ENUMS.VkPipelineColorBlendStateCreateFlagBits).reduce((a, b) => a | b);

const IN_ORDERED_SUBPASS = lines(
  withRenderPass('R8G8B8A8_UNORM', `subpass.flags = ${SUBPASS_FLAG};`),
  `blend.flags = ${ORDER_FLAG};`,
);

const unknownBits = vuid(`${BLEND_STATE}-flags-parameter`, {
  summary: '`flags` may hold only the bits of `VkPipelineColorBlendStateCreateFlagBits`.',
  explanation: 'The one bit that exists asks for rasterisation order access. Anything else is reserved.',
  example: assigning(BLEND_STATE, 'flags', '4', '0'),
});

const orderFeature = vuid(`${BLEND_STATE}-rasterizationOrderColorAttachmentAccess-06465`, {
  summary: 'The rasterisation order flag needs the `rasterizationOrderColorAttachmentAccess` feature.',
  explanation:
    'The flag lets a shader read what earlier fragments wrote, with no barrier. Mostly tile-based GPUs have it. ' +
    'Elsewhere, leave it out and put a barrier between the draws.',
  example: {
    ...assigning(BLEND_STATE, 'flags', ORDER_FLAG, '0'),
    device: { rasterizationOrderColorAttachmentAccess: false },
  },
});

const orderWithoutPass = vuid('VkGraphicsPipelineCreateInfo-flags-06482', {
  summary: 'Under dynamic rendering, the rasterisation order flag needs the `dynamicRenderingLocalRead` feature.',
  explanation: 'Without that feature, only a render pass object can give a shader its own attachments as inputs.',
  example: {
    bad: `blend.flags = «${ORDER_FLAG}»;`,
    good: IN_ORDERED_SUBPASS,
    device: { dynamicRenderingLocalRead: false },
  },
});

const orderInSubpass = vuid('VkGraphicsPipelineCreateInfo-renderPass-09527', {
  summary: 'A pipeline with the rasterisation order flag needs a subpass with the matching flag.',
  explanation: `The driver lays out a subpass for ordered access only when it has \`${SUBPASS_FLAG}\`.`,
  example: {
    bad: lines(withRenderPass('R8G8B8A8_UNORM'), `blend.flags = «${ORDER_FLAG}»;`),
    good: IN_ORDERED_SUBPASS,
  },
});

const logicOpFeature = vuid(`${BLEND_STATE}-logicOpEnable-00606`, {
  summary: 'Turning logic operations on needs the `logicOp` feature.',
  explanation:
    'Many phones and Apple devices lack it. A value in `logicOp` is harmless while `logicOpEnable` is false.',
  example: { ...assigning(BLEND_STATE, 'logicOpEnable', 'VK_TRUE', 'VK_FALSE'), device: { logicOp: false } },
});

function* checkOrder(use: Use, context: Context, blend: BlendState, flags: number): Generator<Report> {
  const span = placeOf(blend.members.flags, blend);
  const fixes = (): Proposal[] =>
    proposeValues(
      context,
      blend,
      { flags: flags & ~RASTERIZATION_ORDER_BIT },
      { title: 'Remove the rasterisation order flag' },
    );
  const cause = '`flags` asks for rasterisation order access';
  const common = { span, state: blend, fixes };
  const need = flag('rasterizationOrderColorAttachmentAccess');
  yield* demand(use, context, { ...common, rule: orderFeature, need, cause, otherwise: 'remove the flag' });
  if (use.usesDynamicRendering) {
    yield* demand(use, context, {
      ...common,
      rule: orderWithoutPass,
      need: flag('dynamicRenderingLocalRead'),
      cause: `${cause}, and \`renderPass\` is null`,
      otherwise: 'use a render pass',
    });
  }
  const subpass = use.pipeline?.renderPass.subpass;
  const subpassFlags = use.settle(subpass?.members.flags).value;
  if (!subpass || subpassFlags === undefined || subpassFlags & SUBPASS_BIT) return;
  yield {
    rule: orderInSubpass,
    span,
    message: `${cause}, but the subpass does not. Add \`${SUBPASS_FLAG}\` to the subpass's flags.`,
    related: [relatedTo(subpass.members.flags, subpass, "The subpass's flags lack the bit.")],
    fixes: () => [
      ...proposeValues(
        context,
        subpass,
        { flags: subpassFlags | SUBPASS_BIT },
        { title: 'Add the matching flag to the subpass' },
      ),
      ...fixes(),
    ],
  };
}

export const blendFlags: VuidFamily = {
  title: "The blend state's flags and switches",
  rules: [unknownBits, orderFeature, orderWithoutPass, orderInSubpass, logicOpFeature],
  *check(use, context) {
    const { blend } = use;
    if (!blend) return;
    const flags = blend.members.flags.value ?? 0;
    if (flags & ~KNOWN_BITS) {
      yield {
        rule: unknownBits,
        span: placeOf(blend.members.flags, blend),
        message: `\`flags\` has the bits ${hex(flags & ~KNOWN_BITS)}, which Vulkan does not define. Remove them.`,
        related: trailOf(blend.members.flags),
        // Among stray bits, the order bit may be a stray one too.
        fixes: () =>
          proposeValues(
            context,
            blend,
            { flags: flags & KNOWN_BITS },
            { safe: !(flags & KNOWN_BITS), wrongEverywhere: true },
          ),
      };
    }
    if (flags & RASTERIZATION_ORDER_BIT) yield* checkOrder(use, context, blend, flags);
    const logicOpEnable = use.read(blend, 'logicOpEnable');
    if (logicOpEnable.value) {
      yield* demand(use, context, {
        rule: logicOpFeature,
        need: flag('logicOp'),
        span: placeOf(logicOpEnable, blend),
        state: blend,
        cause: '`logicOpEnable` is on',
        otherwise: 'turn it off',
        related: trailOf(logicOpEnable),
        fixes: () => proposeValues(context, blend, { logicOpEnable: 0 }),
      });
    }
  },
};

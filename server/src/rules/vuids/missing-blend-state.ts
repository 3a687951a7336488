import type { Pipeline } from '../../pipeline';
import { mayHaveNoOutput } from '../framework/exemptions';
import { vuid, type VuidFamily } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { lines, withRenderPass } from '../framework/snippets';
import type { Use } from '../framework/uses';

const EXPLANATION =
  'Even without blending, the state holds the write mask. It can be left out only when the rasteriser discards, when ' +
  'the pipeline is a library without the fragment output part, or when all of the state is dynamic.';

const withSubpass = vuid('VkGraphicsPipelineCreateInfo-renderPass-09030', {
  summary: 'A pipeline for a subpass with colour attachments needs a `pColorBlendState`.',
  explanation: EXPLANATION,
  example: {
    bad: lines(withRenderPass('R8G8B8A8_UNORM'), 'pipeline.pColorBlendState = «NULL»;'),
    good: withRenderPass('R8G8B8A8_UNORM'),
  },
});

const withRendering = vuid('VkGraphicsPipelineCreateInfo-renderPass-09037', {
  summary: 'A pipeline whose rendering struct names a colour format needs a `pColorBlendState`.',
  explanation: EXPLANATION,
  example: {
    bad: 'pipeline.pColorBlendState = «NULL»;',
    good: lines('pipeline.pColorBlendState = NULL;', 'rendering.colorAttachmentCount = 0;'),
  },
});

const invalidPointer = vuid('VkGraphicsPipelineCreateInfo-pColorBlendState-09038', {
  summary: 'A `pColorBlendState` that is not null must point at a valid blend state.',
  explanation:
    'This code is for a pointer past the end of its array. What else makes the state invalid has a more exact ' +
    'code: `dangling-pointer`, `uninitialized-member`, or the VUID of the member.',
  example: {
    bad: lines('VkPipelineColorBlendStateCreateInfo blends[1] = {blend};', 'pipeline.pColorBlendState = «&blends[1]»;'),
    good: lines('VkPipelineColorBlendStateCreateInfo blends[1] = {blend};', 'pipeline.pColorBlendState = &blends[0];'),
  },
});

const WHOLE_STATE = [
  'VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT',
  'VK_DYNAMIC_STATE_LOGIC_OP_EXT',
  'VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT',
  'VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT',
  'VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT',
  'VK_DYNAMIC_STATE_BLEND_CONSTANTS',
];

function hasColor(use: Use, { renderPass: { subpass }, rendering }: Pipeline): boolean {
  if (!use.passCount.value) return false;
  if (subpass) return subpass.colorAttachments.some(({ used }) => used);
  // A format that comes from the swapchain at run time is a real one: only a written `UNDEFINED` is an exemption.
  const formats = rendering?.formats;
  return formats?.status === 'unknown' || Boolean(formats?.items.some(({ value }) => value !== 0));
}

export const missingBlendState: VuidFamily = {
  title: 'A missing blend state',
  rules: [withSubpass, withRendering, invalidPointer],
  *check(use) {
    const { pipeline } = use;
    if (!pipeline || use.exempt || !use.whole) return;
    const { blend, dynamic, chain, renderPass, rendering } = pipeline;
    const span = placeOf(blend, pipeline);
    if (blend.status === 'valid' && blend.capacity === 0) {
      const message = '`pColorBlendState` points past the end of its array. Point it at an element.';
      yield { rule: invalidPointer, span, message };
    }
    if (blend.status !== 'null' || !hasColor(use, pipeline)) return;
    if (!dynamic.complete || chain.end.status !== 'null' || mayHaveNoOutput(pipeline)) return;
    if (WHOLE_STATE.every((state) => dynamic.states.has(state))) return;
    yield {
      rule: renderPass.subpass ? withSubpass : withRendering,
      span,
      message: `\`pColorBlendState\` is ${blend.defaulted ? 'never set' : 'null'}, but the pipeline draws to a colour attachment. Give it a blend state, even if that only holds the write mask.`,
      related: [relatedTo(use.passCount, renderPass.subpass ?? rendering ?? pipeline, 'The colour attachments.')],
    };
  },
};

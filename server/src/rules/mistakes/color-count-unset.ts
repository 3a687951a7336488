import { counted } from '../../common';
import { lacksOutput } from '../framework/exemptions';
import type { Family } from '../framework/family';
import { isWritten } from '../framework/intent';
import { homeOf, relatedTo } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { Rule } from '../types';

const example = (name: string, ...more: string[]): string =>
  lines(
    `VkPipelineRenderingCreateInfo ${name} = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO};`,
    'targets.pColorAttachmentFormats = formats;',
    ...more,
    'rendering.pNext = NULL;',
    'pipeline.pNext = &targets;',
    '(void)&rendering;',
  );

const rule: Rule = {
  code: 'color-count-unset',
  severity: 'warning',
  summary:
    "The blend state has attachments, and the rendering struct's `colorAttachmentCount` is left at its default 0.",
  explanation:
    'Vulkan then ignores the blend state, which is valid, and no colour is drawn. A depth-only pipeline that shares ' +
    'a blend state with others gets no finding: one whose rendering struct has a depth format and no ' +
    'colour formats, or whose 0 is written out.',
  example: { bad: example('«targets»'), good: example('targets', 'targets.colorAttachmentCount = 1;') },
};

export const colorCountUnset: Family = {
  rules: [rule],
  *check({ pipeline, whole, usesDynamicRendering }, context) {
    const [rendering, blend] = [pipeline?.rendering, pipeline?.blend.items[0]];
    if (!pipeline || !rendering || !blend || !whole || !usesDynamicRendering || lacksOutput(pipeline)) return;
    const count = blend.members.attachmentCount;
    if (rendering.members.colorAttachmentCount.status !== 'defaulted' || !count.value) return;
    if (blend.attachments.items.every(({ members }) => members.colorWriteMask.value === 0)) return;
    const hasFormats = rendering.formats.status !== 'null';
    const hasDepth = rendering.depthAttachmentFormat.status !== 'defaulted';
    if (hasDepth && !hasFormats) return;
    // `if (hasColor) count = 1;` leaves the 0 for a depth-only pass.
    if (context.snapshotsOf(rendering).some((twin) => isWritten(twin, 'colorAttachmentCount'))) return;
    const fits = (rendering.formats.capacity ?? 0) >= count.value;
    yield {
      rule,
      span: homeOf(rendering, context.host),
      message: `\`colorAttachmentCount\` is left at 0, so Vulkan ignores the blend state's ${counted(count.value, 'attachment')} and no colour is drawn. Set the count${hasFormats ? '' : ' and the formats'}, or write 0 if that is meant.`,
      related: [relatedTo(count, blend, "The blend state's count.")],
      fixes: () => (fits ? proposeValues(context, rendering, { colorAttachmentCount: count.value ?? 0 }) : []),
    };
  },
};

import { counted } from '../../common';
import type { BlendState, Pipeline } from '../../pipeline';
import { isShort } from '../framework/arrays';
import { vuid, type Context, type VuidFamily } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines, withPair, withRenderPass } from '../framework/snippets';
import { isConstant } from '../framework/written';
import type { Use } from '../framework/uses';

const withSubpass = vuid('VkGraphicsPipelineCreateInfo-renderPass-07609', {
  summary: 'The blend state must have as many attachments as the subpass has colour attachments.',
  explanation:
    'Each colour attachment needs an entry, even one that does not blend or is `VK_ATTACHMENT_UNUSED`. The depth ' +
    "attachment gets none. The rule is checked where the render pass's creation is in sight.",
  example: {
    bad: lines(withRenderPass('R8G8B8A8_UNORM'), 'blend.attachmentCount = «0»;'),
    good: withRenderPass('R8G8B8A8_UNORM'),
  },
});

const withRendering = vuid('VkGraphicsPipelineCreateInfo-renderPass-06055', {
  summary: 'Under dynamic rendering, the blend state must have `colorAttachmentCount` attachments.',
  explanation:
    'A null `renderPass` means dynamic rendering. If no `VkPipelineRenderingCreateInfo` is in the chain, the count ' +
    'is 0, so a forgotten `renderPass` or `pNext` shows as this fault.',
  example: {
    bad: lines('blend.attachmentCount = «1»;', 'rendering.colorAttachmentCount = 2;'),
    good: withPair(),
  },
});

function lacksRendering(use: Use, pipeline: Pipeline): boolean {
  return use.whole && use.usesDynamicRendering && !pipeline.rendering && pipeline.chain.end.status === 'null';
}

/** The number of attachments that the pass asks for, when the blend state is known to have another. */
export function expectedCount(use: Use, blend: BlendState): number | undefined {
  const { pipeline } = use;
  // A path that skips a loop may have filled one of the two arrays and not the other.
  if (!pipeline || !use.readsAttachments || use.variant.mayBeInfeasible) return undefined;
  if (use.mayBeDynamic('blendEnable')) return undefined;
  const actual = use.read(blend, 'attachmentCount').value;
  const expected = lacksRendering(use, pipeline) ? 0 : use.passCount.value;
  return actual === undefined || actual === expected ? undefined : expected;
}

/** Both lists grow with what the caller gives, and the caller may never give what makes them differ. */
function bothGrow({ site, passCount }: Use, { variantsAt, code }: Context): boolean {
  const counts = new Set(
    variantsAt
      .get(site)
      ?.map(({ blend }) => blend?.members.attachmentCount.value)
      .filter(Boolean),
  );
  const written = code.expressionAt(passCount.write?.value);
  return counts.size > 2 && written !== undefined && !isConstant(code, written.body, written.expression);
}

export const passCounts: VuidFamily = {
  title: 'The number of attachments',
  rules: [withSubpass, withRendering],
  *check(use, context) {
    const { pipeline, blend } = use;
    const expected = blend && expectedCount(use, blend);
    if (!pipeline || !blend || expected === undefined) return;
    const count = blend.members.attachmentCount;
    const { subpass } = pipeline.renderPass;
    const pass = subpass ?? pipeline.rendering;
    if (!pass) {
      yield {
        rule: withRendering,
        span: placeOf(pipeline.renderPass.field, pipeline),
        message: `The blend state has ${counted(count.value ?? 0, 'attachment')}, but the pipeline has none: \`renderPass\` is null, and no \`VkPipelineRenderingCreateInfo\` is in its \`pNext\` chain. Give it one of the two.`,
        related: [relatedTo(count, blend, "The blend state's count.")],
      };
      return;
    }
    const { capacity = 0 } = blend.attachments;
    // Only the count is wrong then, and it is reported as running past its array.
    if (capacity === expected && isShort({ pointer: blend.attachments, count })) return;
    const passName = subpass ? 'subpass' : 'rendering struct';
    yield {
      rule: subpass ? withSubpass : withRendering,
      severity: bothGrow(use, context) ? 'information' : undefined,
      span: placeOf(count, blend),
      message: `\`attachmentCount\` is ${count.status === 'defaulted' ? 'left at ' : ''}${count.value}, but the ${passName} has ${counted(expected, 'colour attachment')}. Give the blend state one entry for each.`,
      related: [relatedTo(use.passCount, pass, `The ${passName}'s count.`)],
      fixes: () => (expected <= capacity ? proposeValues(context, blend, { attachmentCount: expected }) : []),
    };
  },
};

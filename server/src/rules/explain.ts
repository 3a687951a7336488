import { findRule, ruleUrl, rulesEndingIn } from './catalog';
import type { Rule } from './types';

/** The valid pipeline that each example changes. An example's statements stand in place of the comment. */
export const EXAMPLE_FRAME = `void create(VkDevice device, VkCommandBuffer commands, VkRenderPass somePass, VkPipeline* out) {
    VkPipelineColorBlendAttachmentState attachment = {
        .blendEnable = VK_TRUE,
        .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstColorBlendFactor = VK_BLEND_FACTOR_ONE,
        .colorBlendOp = VK_BLEND_OP_ADD,
        .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
        .alphaBlendOp = VK_BLEND_OP_ADD,
        .colorWriteMask = 0xf,
    };
    VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
    blend.attachmentCount = 1;
    blend.pAttachments = &attachment;
    VkFormat formats[8] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM};
    VkPipelineRenderingCreateInfo rendering = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO};
    rendering.colorAttachmentCount = 1;
    rendering.pColorAttachmentFormats = formats;
    VkPipelineDynamicStateCreateInfo dynamic = {VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO};
    VkGraphicsPipelineCreateInfo pipeline = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
    pipeline.pNext = &rendering;
    pipeline.pColorBlendState = &blend;
    pipeline.pDynamicState = &dynamic;

    // The example goes here.

    vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &pipeline, NULL, out);
}`;

const block = (code: string): string => `\`\`\`cpp\n${code.replace(/[«»]/g, '')}\n\`\`\``;

function severityLine({ code, severity, example }: Rule): string {
  if (severity === 'off') return 'Off until it is given a severity.';
  const dependsOnDevice = example.device && code.startsWith('VUID-');
  return `Severity: ${severity}${dependsOnDevice ? ', or less where less is known of the device' : ''}.`;
}

/** A rule's entry, in Markdown, without a heading. */
export function describeRule(rule: Rule): string {
  const { bad, good, device = {} } = rule.example;
  const url = ruleUrl(rule.code);
  const facts = Object.entries(device).map(([key, value]) => `\`"${key}": ${value}\``);
  return [
    rule.summary,
    rule.explanation,
    `${severityLine(rule)}${url ? ` [Specification](${url})` : ''}`,
    facts.length > 0 ? `Bad, on a device with ${facts.join(' and ')}:` : 'Bad:',
    block(bad),
    'Good:',
    block(good),
  ].join('\n\n');
}

/** The entry for a code, in Markdown. The end of a VUID, such as its number, gives each rule that ends so. */
export function explainRule(code: string): string | undefined {
  const exact = findRule(code);
  const rules = exact ? [exact] : rulesEndingIn(code);
  return rules.map((rule) => `# ${rule.code}\n\n${describeRule(rule)}\n`).join('\n') || undefined;
}

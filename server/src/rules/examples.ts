import type { Example, ExampleText } from './types';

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

export type Side = 'bad' | 'good';

export function textOn(side: Side, text: ExampleText): string {
  return typeof text === 'string' ? text : text[side];
}

export function inFrame(...statements: string[]): string {
  return EXAMPLE_FRAME.replace('// The example goes here.', () => statements.join('\n').replaceAll('\n', '\n    '));
}

/** One side of an example as whole files, with its marks. */
export function exampleFiles(example: Example, side: Side): { main: string; others: Record<string, string> } {
  const { above = '', standalone, files = {} } = example;
  const parts = [textOn(side, above), standalone ? example[side] : inFrame(example[side])];
  return {
    main: parts.filter((part) => part !== '').join('\n\n'),
    others: Object.fromEntries(Object.entries(files).map(([path, text]) => [path, textOn(side, text)])),
  };
}

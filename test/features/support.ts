import { describeDevice } from '../../server/src/device';
import type { AnalyzedDocument } from '../../server/src/features/document';
import type { PreviewOptions } from '../../server/src/features/preview/preview';
import { analyze } from '../support/analyze';

export interface Options {
  path?: string;
  preview?: PreviewOptions;
  device?: Record<string, boolean | number>;
}

/** `‸` in the source marks the cursor. */
export function open(source: string, { path = '/project/a.cpp', preview = {}, device }: Options = {}) {
  const { file, host, model } = analyze(source.replace('‸', ''), { path });
  const doc: AnalyzedDocument = {
    file,
    host,
    model,
    device: describeDevice({ configured: device }),
    severities: {},
    preview,
  };
  return { doc, offset: source.indexOf('‸') };
}

/** Alpha blending by assignment to `target`. */
export const ALPHA = `VkPipelineColorBlendAttachmentState target = {0};
  target.blendEnable = VK_TRUE;
  target.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
  target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
  target.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
  target.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
  target.colorWriteMask = 0xf;`;

/** `attachment` declares `target`, and `later` may change `blend` and `info` before the pipeline is created. */
export function pipeline(attachment: string, later = ''): string {
  return `void create(VkDevice device, VkRenderPass pass, VkBlendFactor factor, int mode, const char* tag) {
  ${attachment}
  VkPipelineColorBlendStateCreateInfo blend = {0};
  blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
  blend.attachmentCount = 1;
  blend.pAttachments = &target;
  VkGraphicsPipelineCreateInfo info = {0};
  info.pColorBlendState = &blend;
  info.renderPass = pass;
  ${later}
  VkPipeline made;
  vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &made);
}
`;
}

/** Puts the cursor at the start of the first `needle`. */
export function at(source: string, needle: string): string {
  if (!source.includes(needle)) throw new Error(`The source has no ${needle}`);
  return source.replace(needle, () => `‸${needle}`);
}

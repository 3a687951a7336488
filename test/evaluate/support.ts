import { ATTACHMENT_MEMBERS, listStates, type StateEntry } from '../../server/src/pipeline';
import { enumeratorName } from '../../server/src/vulkan';
import { analyze, type AnalyzeOptions } from '../support/analyze';

/** Short names keep each test to the form that it is about. `F_ONE` is `VK_BLEND_FACTOR_ONE`. */
export function expand(text: string): string {
  return text
    .replace(/\bvk::State\b/g, 'vk::PipelineColorBlendAttachmentState')
    .replace(/\bvk::Blend\b/g, 'vk::PipelineColorBlendStateCreateInfo')
    .replace(/\bState\b/g, 'VkPipelineColorBlendAttachmentState')
    .replace(/\bBlend\b/g, 'VkPipelineColorBlendStateCreateInfo')
    .replace(/\bF_(?=[A-Z])/g, 'VK_BLEND_FACTOR_')
    .replace(
      /\bUSE\((.*), (.*)\);/g,
      `{ VkPipelineColorBlendStateCreateInfo b = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
  b.pAttachments = $1; b.attachmentCount = $2; CREATE(&b); }`,
    )
    .replace(
      /\bCREATE\(([^()]*(?:\([^()]*\))*)\);/g,
      `{ VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
  info.pColorBlendState = $1; info.renderPass = pass; vkCreateGraphicsPipelines(device, 0, 1, &info, 0, out); }`,
    );
}

/** A function around `body`, after the declarations in `before`. */
export const program = (body: string, before = '', parameters = ''): string =>
  `${before}\nvoid create(VkDevice device, VkRenderPass pass, VkPipeline* out${parameters && `, ${parameters}`}) {\n${body}\n}`;

/** The members that are not 0, then the condition: "blendEnable=1 src=ONE dst=? when glow". `!` is uninitialised. */
export function summarize({ members, variant }: StateEntry): string {
  const names = ['on', 'src', 'dst', 'op', 'srcA', 'dstA', 'opA', 'mask'];
  const parts = ATTACHMENT_MEMBERS.flatMap((member, index) => {
    const { value, status } = members[member];
    if (value === 0) return [];
    const family = member.endsWith('Factor') ? 'VkBlendFactor' : member.endsWith('Op') ? 'VkBlendOp' : undefined;
    const name = family && value && enumeratorName(family, value)?.replace(/^VK_BLEND_(FACTOR|OP)_/, '');
    return [`${names[index]}=${name ?? value ?? (status === 'unknown' ? '?' : '!')}`];
  });
  const text = parts.length === 8 && parts.every((part) => part.endsWith('?')) ? 'unknown' : parts.join(' ') || 'zero';
  return variant.condition ? `${text} when ${variant.condition}` : text;
}

export function modelOf(text: string, { files = {}, ...options }: AnalyzeOptions = {}) {
  const expanded = Object.fromEntries(Object.entries(files).map(([path, content]) => [path, expand(content)]));
  return analyze(expand(text), { path: '/project/a.cpp', ...options, files: expanded });
}

export const entriesOf = (text: string, options?: AnalyzeOptions) => listStates(modelOf(text, options).model);

/** The states that reach a use. */
export function used(text: string, options?: AnalyzeOptions): string[] {
  return entriesOf(text, options)
    .filter(({ usedAt }) => usedAt)
    .map(summarize);
}

export const AS_C = { path: '/project/a.c' };

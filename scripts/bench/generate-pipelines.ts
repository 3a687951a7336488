// A renderer of the Quake kind: one helper fills a bundle of create infos, and each of many functions changes a few
// members between one creation and the next.
import { generateSource, times } from './generate';

const STATES: [type: string, member: string, members: string[]][] = [
  ['VkPipelineDynamicStateCreateInfo', 'dynamic', ['dynamicStateCount = 2', 'pDynamicStates = infos->dynamic_states']],
  ['VkPipelineInputAssemblyStateCreateInfo', 'assembly', ['topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST']],
  ['VkPipelineViewportStateCreateInfo', 'viewport', ['viewportCount = 1', 'scissorCount = 1']],
  ['VkPipelineRasterizationStateCreateInfo', 'raster', ['cullMode = VK_CULL_MODE_BACK_BIT', 'lineWidth = 1.0f']],
  ['VkPipelineMultisampleStateCreateInfo', 'samples', ['rasterizationSamples = globals.sample_count']],
  ['VkPipelineDepthStencilStateCreateInfo', 'depth', ['depthTestEnable = VK_TRUE', 'depthWriteEnable = VK_FALSE']],
  ['VkPipelineColorBlendStateCreateInfo', 'blend', ['attachmentCount = 1', 'pAttachments = &infos->target']],
];
const LINKS = {
  pDynamicState: 'dynamic',
  pRasterizationState: 'raster',
  pDepthStencilState: 'depth',
  pColorBlendState: 'blend',
};

/** The line of the helper that the benchmark types in. */
export const HELPER_MARK = 'infos->target.colorWriteMask = 0xf;';

const HELPER = `typedef struct {
${STATES.map(([type, member]) => `    ${type} ${member};`).join('\n')}
    VkDynamicState dynamic_states[2];
    VkPipelineColorBlendAttachmentState target;
    VkGraphicsPipelineCreateInfo pipeline;
} PipelineInfos;

static struct { VkDevice device; VkRenderPass passes[4]; VkPipeline pipelines[64][8]; int sample_count; } globals;

static void init_default_states(PipelineInfos *infos)
{
    memset(infos, 0, sizeof(*infos));
    infos->dynamic_states[0] = VK_DYNAMIC_STATE_VIEWPORT;
    infos->dynamic_states[1] = VK_DYNAMIC_STATE_SCISSOR;
${STATES.flatMap(([, name, members]) => members.map((member) => `    infos->${name}.${member};`)).join('\n')}
    infos->blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    ${HELPER_MARK}
${Object.entries(LINKS)
  .map(([link, name]) => `    infos->pipeline.${link} = &infos->${name};`)
  .join('\n')}
}

static void create_pipeline(PipelineInfos *infos, VkPipeline *out, const char *name)
{
    if (vkCreateGraphicsPipelines(globals.device, VK_NULL_HANDLE, 1, &infos->pipeline, NULL, out) != VK_SUCCESS)
        fatal("%s failed", name);
}
`;

const user = (index: number): string => `static void create_group_${index}(void)
{
    PipelineInfos infos;
    init_default_states(&infos);
    for (int pass = 0; pass < 2; ++pass) {
        infos.pipeline.renderPass = globals.passes[pass];
        for (int translucent = 0; translucent < 2; ++translucent) {
            infos.target.blendEnable = translucent ? VK_TRUE : VK_FALSE;
            infos.target.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
            infos.target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
            infos.target.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
            infos.target.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
            infos.depth.depthWriteEnable = !translucent;
            create_pipeline(&infos, &globals.pipelines[${index}][pass * 2 + translucent], "group ${index}");
        }
    }
}
`;

/** About 4,500 lines, with 13 functions that create 52 pipelines. */
export function generatePipelines(): string {
  return [generateSource('quake', { lines: 4200, states: 0, branches: 0 }), HELPER, ...times(13, user)].join('\n');
}

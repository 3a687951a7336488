/* Plain C: memset, a switch over modes, and a render pass that is in sight. */
#include <string.h>
#include <vulkan/vulkan.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define ZERO(object) memset(&(object), 0, sizeof(object))

typedef enum { MODE_OPAQUE, MODE_ALPHA, MODE_ADD, MODE_BRIGHTEST, MODE_COUNT } blend_mode;

static void set_mode(VkPipelineColorBlendAttachmentState *state, blend_mode mode)
{
	memset(state, 0, sizeof *state);
	state->colorWriteMask = 0xF;
	switch (mode) {
	case MODE_OPAQUE:
		state->blendEnable = VK_FALSE;
		break;
	case MODE_ALPHA:
		state->blendEnable = VK_TRUE; /* over */
		state->srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
		state->dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
		state->srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
		state->dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
		break;
	case MODE_BRIGHTEST:
		state->colorBlendOp = state->alphaBlendOp = VK_BLEND_OP_MAX;
		/* fall through */
	case MODE_ADD:
		state->blendEnable = VK_TRUE;
		state->srcColorBlendFactor = state->dstColorBlendFactor = VK_BLEND_FACTOR_ONE;
		break;
	default:
		break;
	}
}

int create_pipelines(VkDevice device, VkPipeline *pipelines)
{
	VkAttachmentDescription images[2];
	VkAttachmentReference colors[] = {{0, VK_IMAGE_LAYOUT_GENERAL}, {1, VK_IMAGE_LAYOUT_GENERAL}};
	VkSubpassDescription subpass;
	VkRenderPassCreateInfo pass_info;
	VkRenderPass pass;
	VkPipelineColorBlendAttachmentState states[2];
	VkPipelineColorBlendStateCreateInfo blend;
	VkGraphicsPipelineCreateInfo info;
	int mode;

	ZERO(images);
	images[0].format = VK_FORMAT_B8G8R8A8_UNORM;
	images[1].format = VK_FORMAT_R32_UINT;
	ZERO(subpass);
	subpass.colorAttachmentCount = COUNT(colors);
	subpass.pColorAttachments = colors;
	ZERO(pass_info);
	pass_info.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO;
	pass_info.attachmentCount = COUNT(images);
	pass_info.pAttachments = images;
	pass_info.subpassCount = 1;
	pass_info.pSubpasses = &subpass;
	if (vkCreateRenderPass(device, &pass_info, NULL, &pass) != VK_SUCCESS)
		goto fail;

	ZERO(blend);
	blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
	blend.attachmentCount = COUNT(states);
	blend.pAttachments = states;
	ZERO(info);
	info.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO;
	info.pColorBlendState = &blend;
	info.renderPass = pass;

	for (mode = 0; mode < MODE_COUNT; mode++) {
		set_mode(&states[0], (blend_mode)mode);
		set_mode(&states[1], MODE_OPAQUE);
		if (vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipelines[mode]) != VK_SUCCESS)
			goto fail;
	}
	return 0;
fail:
	return -1;
}

// Usage: runner about
//        runner check PROGRAM [draw]
//        runner draw FIRST_PROGRAM COUNT FORMAT SRC×4 SRC1×4 DST×4
#include <fstream>

#include "canvas.hpp"
#include "programs.hpp"

// Made by glslang.
#include "both.frag.h"
#include "cover.vert.h"
#include "one.frag.h"

static Gpu gpu;
static VkPipelineLayout layout;
static VkShaderModule vertexShader, fragmentShader;
static int running;
// Those of the last pipeline.
static std::vector<VkFormat> colorFormats;

// The loader exports no command of an extension.
#define FORWARD(name, parameters, arguments) \
    void name parameters { PFN_##name(vkGetDeviceProcAddr(gpu.device, #name)) arguments; }
#define FORWARD_ARRAY(name, Item) \
    FORWARD(name, (VkCommandBuffer to, uint32_t first, uint32_t count, const Item* items), (to, first, count, items))
FORWARD_ARRAY(vkCmdSetColorBlendEnableEXT, VkBool32)
FORWARD_ARRAY(vkCmdSetColorBlendEquationEXT, VkColorBlendEquationEXT)
FORWARD_ARRAY(vkCmdSetColorBlendAdvancedEXT, VkColorBlendAdvancedEXT)
FORWARD_ARRAY(vkCmdSetColorWriteMaskEXT, VkColorComponentFlags)
FORWARD(vkCmdSetColorWriteEnableEXT, (VkCommandBuffer to, uint32_t count, const VkBool32* items), (to, count, items))
FORWARD(vkCmdSetLogicOpEnableEXT, (VkCommandBuffer to, VkBool32 on), (to, on))
FORWARD(vkCmdSetLogicOpEXT, (VkCommandBuffer to, VkLogicOp op), (to, op))

static VkShaderModule createShader(const void* code, size_t bytes) {
    VkShaderModuleCreateInfo info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, bytes, static_cast<const uint32_t*>(code)};
    VkShaderModule shader;
    MUST(vkCreateShaderModule(gpu.device, &info, nullptr, &shader));
    return shader;
}

VkShaderModule loadShader(const char*) {
    std::ifstream file("shader" + std::to_string(running) + ".spv", std::ios::binary);
    const std::vector<char> code(std::istreambuf_iterator<char>(file), {});
    return createShader(code.data(), code.size());
}

template <typename Link>
static const Link* linkOf(const VkGraphicsPipelineCreateInfo& info, VkStructureType type) {
    auto* link = static_cast<const VkBaseInStructure*>(info.pNext);
    while (link && link->sType != type) link = link->pNext;
    return reinterpret_cast<const Link*>(link);
}

static VkGraphicsPipelineLibraryFlagsEXT partsOf(const VkGraphicsPipelineCreateInfo& info) {
    auto* library = linkOf<VkGraphicsPipelineLibraryCreateInfoEXT>(info, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    return library ? library->flags : ~0u;
}

VkResult completeAndCreate(VkDevice device, VkPipelineCache cache, uint32_t, const VkGraphicsPipelineCreateInfo* given,
                           const VkAllocationCallbacks* allocator, VkPipeline* out) {
    VkGraphicsPipelineCreateInfo info = *given;
    VkPipelineRasterizationStateCreateInfo raster = {VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO};
    raster.rasterizerDiscardEnable = info.pRasterizationState && info.pRasterizationState->rasterizerDiscardEnable;
    raster.lineWidth = 1;

    std::vector<VkPipelineShaderStageCreateInfo> stages;
    auto addStage = [&](VkGraphicsPipelineLibraryFlagsEXT part, VkShaderStageFlagBits stage, VkShaderModule shader) {
        if (partsOf(info) & part) stages.push_back({VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, stage, shader, "main"});
    };
    addStage(VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT, VK_SHADER_STAGE_VERTEX_BIT, vertexShader);
    if (!raster.rasterizerDiscardEnable) {
        addStage(VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT, VK_SHADER_STAGE_FRAGMENT_BIT,
                 info.stageCount > 0 ? info.pStages->module : fragmentShader);
    }
    auto* rendering = linkOf<VkPipelineRenderingCreateInfo>(info, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    if (auto* formats = rendering ? rendering->pColorAttachmentFormats : nullptr) {
        colorFormats.assign(formats, formats + rendering->colorAttachmentCount);
    }

    const VkViewport viewport = {0, 0, 1, 1, 0, 1};
    const VkRect2D scissor = {{0, 0}, {1, 1}};
    VkPipelineVertexInputStateCreateInfo vertices = {VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    VkPipelineInputAssemblyStateCreateInfo assembly = {VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, nullptr, 0,
                                                       VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    VkPipelineViewportStateCreateInfo view = {VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &scissor};
    VkPipelineMultisampleStateCreateInfo samples = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, nullptr, 0, VK_SAMPLE_COUNT_1_BIT};
    VkPipelineDepthStencilStateCreateInfo depth = {VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO};
    info.stageCount = stages.size();
    info.pStages = stages.data();
    info.pVertexInputState = &vertices;
    info.pInputAssemblyState = &assembly;
    info.pViewportState = &view;
    info.pRasterizationState = &raster;
    if (info.pMultisampleState) {
        samples.alphaToCoverageEnable = info.pMultisampleState->alphaToCoverageEnable;
        samples.alphaToOneEnable = info.pMultisampleState->alphaToOneEnable;
    }
    info.pMultisampleState = &samples;
    info.pDepthStencilState = &depth;
    info.layout = layout;
    return vkCreateGraphicsPipelines(device, cache, 1, &info, allocator, out);
}

static VkRenderPass createPass() {
    VkAttachmentDescription image = {.format = VK_FORMAT_R8G8B8A8_UNORM, .samples = VK_SAMPLE_COUNT_1_BIT,
                                     .initialLayout = VK_IMAGE_LAYOUT_GENERAL, .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    VkAttachmentReference color = {0, VK_IMAGE_LAYOUT_GENERAL};
    VkSubpassDescription subpass = {.colorAttachmentCount = 1, .pColorAttachments = &color};
    VkRenderPassCreateInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, nullptr, 0, 1, &image, 1, &subpass};
    VkRenderPass pass;
    MUST(vkCreateRenderPass(gpu.device, &info, nullptr, &pass));
    return pass;
}

static void about() {
    VkPhysicalDeviceDriverProperties driver = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceProperties2 properties = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &driver};
    vkGetPhysicalDeviceProperties2(gpu.physical, &properties);
    printf("driver %s, %s\n", driver.driverName, driver.driverInfo);
}

// The layer checks a draw when it is recorded, so nothing is submitted.
static void recordDraw(VkPipeline pipeline) {
    std::vector<VkRenderingAttachmentInfo> attachments;
    for (VkFormat format : colorFormats) attachments.push_back(Canvas(gpu, format).attachment({}));
    VkRenderingInfo rendering = {VK_STRUCTURE_TYPE_RENDERING_INFO, nullptr, 0, {{0, 0}, {1, 1}}, 1, 0, uint32_t(attachments.size()), attachments.data()};
    vkCmdBeginRendering(gpu.commands, &rendering);
    vkCmdBindPipeline(gpu.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdDraw(gpu.commands, 3, 1, 0, 0);
}

static void check(int program, bool draws) {
    VkPipeline pipelines[8] = {};
    beginCommands(gpu);
    PROGRAMS[running = program](gpu.device, gpu.commands, createPass(), pipelines);
    if (draws) recordDraw(pipelines[0]);
}

static void draw(int first, int count, VkFormat format, char** numbers) {
    Color colors[3];
    for (int i = 0; i < 12; i++) colors[i / 4][i % 4] = atof(numbers[i]);
    const Canvas canvas(gpu, format);
    auto print = [](const char* what, const Color& c) { printf("%s %.9g %.9g %.9g %.9g\n", what, c[0], c[1], c[2], c[3]); };
    beginCommands(gpu);
    print("background", canvas.paint(colors[2], [] {}));
    for (int program = first; program < first + count; program++) {
        VkPipeline pipeline;
        beginCommands(gpu);
        PROGRAMS[program](gpu.device, gpu.commands, VK_NULL_HANDLE, &pipeline);
        print("pixel", canvas.paint(colors[2], [&] {
            vkCmdBindPipeline(gpu.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
            vkCmdPushConstants(gpu.commands, layout, VK_SHADER_STAGE_FRAGMENT_BIT, 0, 2 * sizeof(Color), colors);
            vkCmdDraw(gpu.commands, 3, 1, 0, 0);
        }));
    }
}

int main(int, char** argv) {
    const std::string command = argv[1];
    gpu = openGpu();
    VkPushConstantRange constants = {VK_SHADER_STAGE_FRAGMENT_BIT, 0, 2 * sizeof(Color)};
    VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 0, nullptr, 1, &constants};
    MUST(vkCreatePipelineLayout(gpu.device, &info, nullptr, &layout));
    vertexShader = createShader(cover_vert, sizeof cover_vert);
    fragmentShader = command == "draw" ? createShader(both_frag, sizeof both_frag) : createShader(one_frag, sizeof one_frag);

    if (command == "about") about();
    if (command == "check") check(atoi(argv[2]), argv[3] != nullptr);
    if (command == "draw") draw(atoi(argv[2]), atoi(argv[3]), VkFormat(atoi(argv[4])), argv + 5);
    // Nothing is destroyed, which the layer must not get to see.
    fflush(stdout);
    _Exit(0);
}

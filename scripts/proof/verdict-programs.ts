/** The programs whose VUIDs are compared: the rules' examples, and random pipelines. */
import type { DeviceFacts } from '../../server/src/device';
import type { Rule } from '../../server/src/rules';
import { RULES } from '../../server/src/rules/catalog';
import { lines } from '../../server/src/rules/framework/snippets';
import { textOn, type Side } from '../../server/src/rules/examples';
import { FULL_DEVICE, SHADER_NAME, type Program } from './program';
import type { Random } from './random';

/** These bad examples make Vulkan read memory that holds no state, so what the layer says is chance. */
const READS_GARBAGE =
  /^(dangling-pointer|uninitialized-member)$|-09038$|StateCreateInfo-pAttachments-parameter$|^VUID-vkCmd\w+-p\w+-parameter$/;
/** These have nothing to run: they are about comments, or use a value that only another file could define. */
const NOT_RUNNABLE = /^(unknown-rule|analysis-limit|mismatched-source-name)$/;

/** A render pass with the rendering struct's formats. The layer checks more with one than without. */
const RENDER_PASS = `VkAttachmentDescription images[8] = {};
VkAttachmentReference references[8] = {};
for (uint32_t i = 0; i < rendering.colorAttachmentCount; i++) {
    images[i].format = formats[i] == VK_FORMAT_UNDEFINED ? VK_FORMAT_R8_UNORM : formats[i];
    images[i].samples = VK_SAMPLE_COUNT_1_BIT;
    images[i].initialLayout = images[i].finalLayout = references[i].layout = VK_IMAGE_LAYOUT_GENERAL;
    references[i].attachment = formats[i] == VK_FORMAT_UNDEFINED ? VK_ATTACHMENT_UNUSED : i;
}
VkSubpassDescription only = {.colorAttachmentCount = rendering.colorAttachmentCount, .pColorAttachments = references};
VkRenderPassCreateInfo passInfo = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, NULL, 0, only.colorAttachmentCount, images, 1, &only};
vkCreateRenderPass(device, &passInfo, NULL, &pipeline.renderPass);`;

function withPass(program: Program): Program {
  return {
    ...program,
    name: `${program.name}, with a render pass`,
    statements: lines(program.statements, RENDER_PASS),
  };
}

/** The runner takes statements in the frame, and of other files only a shader. */
function isRunnable({ code, example: { above = '', standalone, files = {}, bad } }: Rule): boolean {
  const isProvided = above === '' || /loadShader|nextState/.test(textOn('bad', above));
  const hasOtherFiles = Object.keys(files).some((name) => name !== SHADER_NAME);
  return !NOT_RUNNABLE.test(code) && isProvided && !standalone && !hasOtherFiles && !/\bextern\b/.test(bad);
}

const CREATE_SWAPCHAIN = 'VkSwapchainKHR handle;\nvkCreateSwapchainKHR(device, &swapchain, NULL, &handle);';

function programOf({ code, example }: Rule, side: Side): Program {
  const shader = example.files?.[SHADER_NAME];
  return {
    name: `${code}, ${side}`,
    statements: code.includes('Swapchain') ? lines(example[side], CREATE_SWAPCHAIN) : example[side],
    above: example.above && textOn(side, example.above),
    shader: shader && textOn(side, shader).replace(/[«»]/g, ''),
    device: example.device,
  };
}

export function examplePrograms(): Program[] {
  const programs = RULES.filter(isRunnable).flatMap((rule) =>
    (READS_GARBAGE.test(rule.code) ? (['good'] as const) : (['bad', 'good'] as const)).map((side) =>
      programOf(rule, side),
    ),
  );
  const nullArrays = RULES.filter(({ code }) => code.startsWith('VUID-vkCmd') && READS_GARBAGE.test(code)).map(
    ({ code, example }) => ({ name: `${code}, null`, statements: example.good.replace('values)', 'NULL)') }),
  );
  const needsBoth = ({ statements, above }: Program): boolean =>
    !above && !/pipeline\.renderPass|vkCmd|Swapchain/.test(statements);
  return [...programs, ...nullArrays, ...programs.filter(needsBoth).map(withPass)];
}

const FACTORS = ['ONE', 'SRC_ALPHA', 'CONSTANT_ALPHA', 'SRC1_COLOR'].map((name) => `VK_BLEND_FACTOR_${name}`);
const OPERATIONS = ['ADD', 'MAX', 'MULTIPLY_EXT', 'SCREEN_EXT', 'XOR_EXT'].map((name) => `VK_BLEND_OP_${name}`);
const FORMATS = ['R8G8B8A8_UNORM', 'B8G8R8A8_SRGB', 'R16G16B16A16_SFLOAT', 'R32_UINT', 'UNDEFINED'];
const DYNAMIC_STATES = [
  'COLOR_BLEND_ENABLE_EXT',
  'COLOR_BLEND_EQUATION_EXT',
  'COLOR_WRITE_MASK_EXT',
  'COLOR_BLEND_ADVANCED_EXT',
  'COLOR_WRITE_ENABLE_EXT',
  'LOGIC_OP_ENABLE_EXT',
  'LOGIC_OP_EXT',
  'BLEND_CONSTANTS',
];

function attachmentChange(random: Random, target: string): string {
  const factor = `${random.pick(['src', 'dst'])}${random.pick(['Color', 'Alpha'])}BlendFactor`;
  return random.pick([
    `${target}.blendEnable = VK_FALSE;`,
    `${target}.${factor} = ${random.pick([...FACTORS, '(VkBlendFactor)770'])};`,
    `${target}.${random.pick(['color', 'alpha'])}BlendOp = ${random.pick([...OPERATIONS, '(VkBlendOp)77'])};`,
    `${target}.colorBlendOp = ${target}.alphaBlendOp = ${random.pick(OPERATIONS)};`,
    `${target}.colorWriteMask = ${random.pick(['0', '7', '0xff'])};`,
  ]);
}

/** Each of these stands in a program with the given chance. */
function optionalParts(random: Random, count: number): [chance: number, statements: string][] {
  const bool = (): string => random.pick(['VK_TRUE', 'VK_FALSE']);
  const share = random.pick([0.2, 0.9]);
  const states = DYNAMIC_STATES.filter(() => random.chance(share)).map((state) => `VK_DYNAMIC_STATE_${state}`);
  const part = random.pick(['FRAGMENT_OUTPUT_INTERFACE', 'FRAGMENT_SHADER', 'VERTEX_INPUT_INTERFACE']);
  return [
    [0.15, `blend.attachmentCount = ${random.pick([0, 1, 2, 3])};`],
    [0.2, `blend.logicOpEnable = ${bool()};\nblend.logicOp = (VkLogicOp)${random.pick([6, 99])};`],
    [0.1, `blend.flags = ${random.pick([1, 1, 4])};`],
    [
      0.15,
      `VkPipelineColorBlendAdvancedStateCreateInfoEXT advanced = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_ADVANCED_STATE_CREATE_INFO_EXT,
    blend.pNext, ${bool()}, ${bool()}, (VkBlendOverlapEXT)${random.pick([0, 1, 2])}};
blend.pNext = &advanced;`,
    ],
    [
      0.15,
      `VkBool32 enables[] = {${bool()}, ${bool()}, VK_TRUE};
VkPipelineColorWriteCreateInfoEXT writes = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT, blend.pNext, ${random.pick([count, count, 1])}, enables};
blend.pNext = &writes;`,
    ],
    [
      0.35,
      `VkDynamicState states[] = {${['VK_DYNAMIC_STATE_LINE_WIDTH', ...states].join(', ')}};
dynamic.dynamicStateCount = sizeof states / sizeof states[0];
dynamic.pDynamicStates = states;`,
    ],
    [0.05, 'blend.pAttachments = NULL;'],
    [0.08, 'pipeline.pColorBlendState = NULL;'],
    [
      0.05,
      'VkPipelineRasterizationStateCreateInfo raster = {.rasterizerDiscardEnable = VK_TRUE};\npipeline.pRasterizationState = &raster;',
    ],
    [
      0.08,
      `VkGraphicsPipelineLibraryCreateInfoEXT part = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, NULL,
    VK_GRAPHICS_PIPELINE_LIBRARY_${part}_BIT_EXT};
rendering.pNext = &part;
pipeline.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;`,
    ],
  ];
}

function randomDevice(random: Random): DeviceFacts {
  const off = Object.keys(FULL_DEVICE).filter(
    (key) => FULL_DEVICE[key as keyof DeviceFacts] === true && random.chance(key.startsWith('extended') ? 0.05 : 0.3),
  );
  return {
    ...Object.fromEntries(off.map((key) => [key, false])),
    ...(random.chance(0.3) && { advancedBlendMaxColorAttachments: 1 }),
    ...(random.chance(0.2) && { constantAlphaColorBlendFactors: false }),
  };
}

export function randomProgram(random: Random, number: number): Program {
  const count = random.pick([0, 1, 1, 1, 2, 2, 2, 3]);
  const slots = Array.from({ length: count }, (_, index) => index);
  const statements = lines(
    ...(random.chance(0.5) ? [attachmentChange(random, 'attachment')] : []),
    'VkPipelineColorBlendAttachmentState all[3] = {attachment, attachment, attachment};',
    ...slots.filter(() => random.chance(0.4)).map((index) => attachmentChange(random, `all[${index}]`)),
    ...slots.map((index) => `formats[${index}] = VK_FORMAT_${random.chance(0.7) ? FORMATS[0] : random.pick(FORMATS)};`),
    'blend.pAttachments = all;',
    `blend.attachmentCount = rendering.colorAttachmentCount = ${count};`,
    ...optionalParts(random, count).flatMap(([chance, part]) => (random.chance(chance) ? [part] : [])),
  );
  const program = { name: `random pipeline ${number}`, statements, device: randomDevice(random) };
  return random.chance(0.6) ? withPass(program) : program;
}

/** What the pipeline's other structs and its shader must keep to, for its colour output. */
import { flag } from '../../device';
import type { TransparencyMember } from '../../pipeline';
import { outputAt } from '../../shader';
import { demand } from '../framework/device-needs';
import { vuid, type Context, type Report, type VuidFamily } from '../framework/family';
import { placeOf } from '../framework/places';
import { lines, withDynamicState } from '../framework/snippets';
import { Use } from '../framework/uses';
import { hex, quote } from '../framework/words';
import { withShader, writing } from '../shaders/examples';
import { forEachTwin, inShader, placeFor } from '../shaders/twins';

const MULTISAMPLE = (member: string, value: string): string =>
  lines(
    'VkPipelineMultisampleStateCreateInfo samples = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO};',
    `samples.${member} = ${value};`,
    'pipeline.pMultisampleState = &samples;',
  );

const coverage = vuid('VkGraphicsPipelineCreateInfo-alphaToCoverageEnable-08891', {
  summary: 'With `alphaToCoverageEnable`, the shader must have an alpha at location 0.',
  explanation: 'The coverage is made from that alpha. Give the output four components.',
  example: withShader(
    writing('color = tint.rgb;', 'vec3'),
    writing('color = tint;'),
    lines('attachment.colorWriteMask = 0;', MULTISAMPLE('alphaToCoverageEnable', '«VK_TRUE»')),
    MULTISAMPLE('alphaToCoverageEnable', 'VK_TRUE'),
  ),
});

const alphaToOne = vuid('VkPipelineMultisampleStateCreateInfo-alphaToOneEnable-00785', {
  summary: '`alphaToOneEnable` needs the `alphaToOne` feature.',
  explanation: 'Many devices lack it. Enable the feature, or write an alpha of 1 in the shader.',
  example: {
    bad: MULTISAMPLE('alphaToOneEnable', '«VK_TRUE»'),
    good: MULTISAMPLE('alphaToOneEnable', 'VK_FALSE'),
    device: { alphaToOne: false },
  },
});

const formatsPointer = vuid('VkGraphicsPipelineCreateInfo-renderPass-06579', {
  summary: '`pColorAttachmentFormats` must point at `colorAttachmentCount` formats.',
  explanation: 'With dynamic rendering, the driver reads that many formats when it creates the pipeline.',
  example: { bad: 'rendering.pColorAttachmentFormats = «NULL»;', good: 'rendering.pColorAttachmentFormats = formats;' },
});

const formatValue = vuid('VkGraphicsPipelineCreateInfo-renderPass-06580', {
  summary: 'Each colour format of a rendering struct must be a `VkFormat`.',
  explanation: "A number from another API's list of formats, or an element that was never set, is none.",
  example: { bad: 'formats[0] = «(VkFormat)0x8058»;', good: 'formats[0] = VK_FORMAT_R8G8B8A8_UNORM;' },
});

const colorCount = vuid('VkPipelineRenderingCreateInfo-colorAttachmentCount-09533', {
  summary: '`colorAttachmentCount` must not exceed `maxColorAttachments`.',
  explanation:
    'Every device has 4, and those of Vulkan 1.4 have 8. The rule applies where the configuration or a profile gives the limit.',
  example: {
    bad: lines('pipeline.pColorBlendState = nextState;', 'rendering.colorAttachmentCount = «5»;'),
    good: lines('pipeline.pColorBlendState = nextState;', 'rendering.colorAttachmentCount = 4;'),
    above: 'extern const VkPipelineColorBlendStateCreateInfo* nextState;',
    device: { maxColorAttachments: 4 },
  },
});

const repeatedState = vuid('VkPipelineDynamicStateCreateInfo-pDynamicStates-01442', {
  summary: 'A dynamic state must stand in the list only once.',
  explanation: 'A state that is added twice is often a copy of a line that was meant to name another.',
  example: {
    bad: withDynamicState('VK_DYNAMIC_STATE_BLEND_CONSTANTS, «VK_DYNAMIC_STATE_BLEND_CONSTANTS»').replace(
      'Count = 1',
      'Count = 2',
    ),
    good: withDynamicState('VK_DYNAMIC_STATE_BLEND_CONSTANTS'),
  },
});

/** The values from here up to the extensions' are no formats. */
const [END_OF_CORE_FORMATS, FIRST_EXTENSION_VALUE] = [185, 1_000_000_000];

function* checkRendering(use: Use, context: Context): Generator<Report> {
  const rendering = use.usesDynamicRendering && !use.exempt ? use.pipeline?.rendering : undefined;
  const count = use.passCount.value;
  if (!rendering || !count) return;
  const { formats, members } = rendering;
  const isShort = formats.status === 'valid' && formats.capacity !== undefined && formats.capacity < count;
  const isAbsent =
    (formats.status === 'null' && (use.whole || !formats.defaulted)) ||
    (formats.status === 'uninitialized' && use.whole);
  if (isShort || isAbsent) {
    const fault = isShort ? `points at only ${formats.capacity}` : 'points at none';
    yield {
      rule: formatsPointer,
      span: placeOf(formats, rendering),
      message: `\`colorAttachmentCount\` is ${count}, but \`pColorAttachmentFormats\` ${fault}. Give it one format for each attachment.`,
    };
  }
  for (const format of formats.items) {
    const { value = 0 } = format;
    if (value >= 0 && (value < END_OF_CORE_FORMATS || value >= FIRST_EXTENSION_VALUE)) continue;
    yield {
      rule: formatValue,
      span: placeOf(format, rendering),
      message: `${hex(value)} is no \`VkFormat\`. Use one of Vulkan's own names.`,
    };
  }
  const need = { limit: 'maxColorAttachments', atLeast: count } as const;
  if (context.device.supports(need, use.variant).status !== 'unmet') return;
  yield* demand(use, context, {
    rule: colorCount,
    need,
    span: placeOf(members.colorAttachmentCount, rendering),
    cause: `\`colorAttachmentCount\` is ${count}`,
    otherwise: 'use fewer attachments',
  });
}

export const fragmentOutput: VuidFamily = {
  title: 'Coverage, formats and the list of dynamic states',
  rules: [coverage, alphaToOne, formatsPointer, formatValue, colorCount, repeatedState],
  *check(use, context) {
    const { pipeline } = use;
    if (!pipeline) return;
    const { transparency, dynamic, usedAt } = pipeline;
    const isOn = (member: TransparencyMember): boolean =>
      Boolean(transparency[member].value) && !transparency.dynamic.includes(member);
    yield* checkRendering(use, context);
    for (const { name, first, again } of dynamic.repeated) {
      yield {
        rule: repeatedState,
        span: placeOf(again, usedAt),
        related: [{ span: placeOf(first, usedAt), message: 'It stands here too.' }],
        message: `${quote(name)} is in \`pDynamicStates\` twice. Remove one, or name the state that was meant.`,
      };
    }
    if (isOn('alphaToOne')) {
      yield* demand(use, context, {
        rule: alphaToOne,
        need: flag('alphaToOne'),
        span: placeOf(transparency.alphaToOne, usedAt),
        cause: '`alphaToOneEnable` is on',
        otherwise: 'turn it off',
      });
    }
    if (!isOn('alphaToCoverage')) return;
    yield* forEachTwin(use, function* (shader, name) {
      if (outputAt(shader, 0)?.components === 4) return;
      const related = inShader(shader, (outputAt(shader, 0) ?? shader).at, 'There is no alpha here.');
      yield {
        rule: coverage,
        span: placeFor(transparency.alphaToCoverage, use),
        related,
        message: `\`alphaToCoverageEnable\` is on, but ${name} has no alpha at location 0. Give that output four components.`,
      };
    });
  },
};

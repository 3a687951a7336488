/** Where we differ from the validation layer on purpose. docs/rules.md lists the same cases. */
import { deviceOf, type Program } from './program';

export interface Difference {
  program: Program;
  code: string;
  reportedBy: 'us' | 'layer';
  /** The layer or the driver crashed. */
  crashed: boolean;
}

interface KnownDifference {
  reason: string;
  reportedBy: Difference['reportedBy'];
  codes: RegExp;
  applies(program: Program, difference: Difference): boolean;
}

const has = ({ statements }: Program, pattern: RegExp): boolean => pattern.test(statements);
const hasRenderPass = (program: Program): boolean => has(program, /pipeline\.renderPass/);
const isDynamic = (program: Program, state: string): boolean =>
  program.statements.includes(`VK_DYNAMIC_STATE_${state}_EXT`);

/** What the layer checks without looking at other objects. */
const STATELESS = /^VUID-VkPipelineColor.*(-parameter|-sType|-pNext|-unique|-00607|-07353|-07608|-04454|-04455)$/;

/** The codes that read a member, and the dynamic states that replace it. */
const REPLACED: [codes: RegExp, states: string[]][] = [
  [/-06041$|-06062$|-014(0[6-9]|10)$|-00605$/, ['COLOR_BLEND_ENABLE']],
  [/BlendFactor-parameter$|-0445[45]$/, ['COLOR_BLEND_EQUATION']],
  [/BlendOp-parameter$|-014(0[6-9]|10)$|-00605$/, ['COLOR_BLEND_EQUATION', 'COLOR_BLEND_ADVANCED']],
  [/colorWriteMask-parameter$|-00605$/, ['COLOR_WRITE_MASK']],
  [/-00607$/, ['LOGIC_OP', 'LOGIC_OP_ENABLE']],
];

const WRONG_CHAINED_TYPE = /(advanced|writes)\.sType =/;

const KNOWN: KnownDifference[] = [
  {
    reason: 'The layer has no check for an attachment that the shader has no output for',
    reportedBy: 'us',
    codes: /^shader-output-missing$/,
    applies: () => true,
  },
  {
    reason: 'A second source at location 1 gets `shader-second-output-missing` from us, which names the cause',
    reportedBy: 'layer',
    codes: /-09239$/,
    applies: ({ shader = '' }) => !shader.includes('index = 1'),
  },
  {
    reason: 'The blend state comes from another file, and is null in the runner',
    reportedBy: 'layer',
    codes: /-09037$/,
    applies: (program) => has(program, /nextState/),
  },
  {
    reason: 'A format outside the enum gets only its own code from us',
    reportedBy: 'layer',
    codes: /-060(41|62)$|-06579$/,
    applies: (program) => has(program, /formats\[\d\] = .?\(VkFormat\)/),
  },
  {
    reason: 'Under dynamic rendering, the layer skips its checks of ranges, pointers and the chain',
    reportedBy: 'us',
    codes: STATELESS,
    applies: (program) => !hasRenderPass(program),
  },
  {
    reason: 'The layer has the test of `VkColorBlendAdvancedEXT` for premultiplied colours the wrong way round',
    reportedBy: 'us',
    codes: /-0750[56]$/,
    applies: (program) => has(program, /Premultiplied = .?VK_FALSE/),
  },
  {
    reason: 'The layer has the test of `VkColorBlendAdvancedEXT` for premultiplied colours the wrong way round',
    reportedBy: 'layer',
    codes: /-0750[56]$/,
    applies: (program) => has(program, /Premultiplied = VK_TRUE/),
  },
  {
    reason: 'The layer cannot know the type of a chained struct with a wrong `sType`',
    reportedBy: 'us',
    codes: /EXT-sType-sType$/,
    applies: (program) => has(program, WRONG_CHAINED_TYPE),
  },
  {
    reason: 'The layer cannot know the type of a chained struct with a wrong `sType`',
    reportedBy: 'layer',
    codes: /-pNext-pNext$/,
    applies: (program) => has(program, WRONG_CHAINED_TYPE),
  },
  {
    reason: 'An operation outside the enum gets only its own code from us, also beside an advanced one',
    reportedBy: 'layer',
    codes: /-01406$/,
    applies: (program) => has(program, /\(VkBlendOp\)\d/),
  },
  {
    reason: 'The render pass is a parameter, so its subpass is unknown to us',
    reportedBy: 'layer',
    codes: /-renderPass-\d+$/,
    applies: (program) => has(program, /= somePass/),
  },
  {
    reason: 'The layer checks the array although dynamic enable, equation and mask make Vulkan ignore it',
    reportedBy: 'layer',
    codes: /-07353$|-07608$/,
    applies: (program) =>
      !deviceOf(program).advancedBlendCoherentOperations &&
      ['COLOR_BLEND_ENABLE', 'COLOR_BLEND_EQUATION', 'COLOR_WRITE_MASK'].every((state) => isDynamic(program, state)),
  },
  {
    reason: 'The layer checks a member that dynamic state replaces',
    reportedBy: 'layer',
    codes: /./,
    applies: (program, { code }) =>
      REPLACED.some(([codes, states]) => codes.test(code) && states.some((state) => isDynamic(program, state))),
  },
  {
    reason: 'A struct is wrong in itself, and a null pointer keeps it from the layer',
    reportedBy: 'us',
    codes: /^VUID-VkPipelineColor(?!.*-07353)/,
    applies: (program) => has(program, /(pColorBlendState|pAttachments) = NULL/),
  },
  {
    reason: 'An attachment is wrong in itself, and a count that is too low keeps it from the layer',
    reportedBy: 'us',
    codes: /^VUID-VkPipelineColorBlendAttachmentState-(?!.*-0140[78])/,
    applies: ({ statements }) => {
      const countOf = (member: string): number => Number(new RegExp(`${member} = (\\d);`).exec(statements)?.[1]);
      return countOf('blend.attachmentCount') < countOf('colorAttachmentCount');
    },
  },
  {
    reason: 'The layer crashed on a null `pAttachments` before it got that far',
    reportedBy: 'us',
    codes: /./,
    applies: (program, { crashed }) => crashed && has(program, /pAttachments = NULL/),
  },
  {
    reason: 'The layer compares an advanced operation only with attachment 0, and stops at 01410',
    reportedBy: 'us',
    codes: /-0140[6-9]$|-006(08|09|10|11)$/,
    applies: (program, { code }) =>
      (/-0140[78]$/.test(code) && has(program, /all\[\d\]\.\w+BlendOp/)) ||
      (deviceOf(program).advancedBlendMaxColorAttachments === 1 && has(program, /BlendOp = \w+_EXT/)),
  },
  {
    reason: 'In a library of the output part alone, the layer skips its checks of ranges, pointers and the chain',
    reportedBy: 'us',
    codes: new RegExp(`${STATELESS.source}|-09030$`),
    applies: (program) => has(program, /FRAGMENT_OUTPUT_INTERFACE/),
  },
];

/** Why the two differ, when that is meant. */
export function reasonFor(difference: Difference): string | undefined {
  const { program, code, reportedBy } = difference;
  const candidates = KNOWN.filter((known) => known.reportedBy === reportedBy && known.codes.test(code));
  return candidates.find((known) => known.applies(program, difference))?.reason;
}

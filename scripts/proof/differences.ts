/** Where we differ from the validation layer on purpose. docs/rules.md gives the reasons at length. */
import { deviceOf, type Program } from './program';

export interface Difference {
  program: Program;
  code: string;
  reportedBy: 'us' | 'layer';
}

interface KnownDifference {
  reason: string;
  reportedBy: Difference['reportedBy'];
  codes: RegExp;
  applies(program: Program): boolean;
}

const has = ({ statements }: Program, pattern: RegExp): boolean => pattern.test(statements);
const hasRenderPass = (program: Program): boolean => has(program, /pipeline\.renderPass/);
const isDynamic = (program: Program, state: string): boolean =>
  program.statements.includes(`VK_DYNAMIC_STATE_${state}_EXT`);

const WRONG_CHAINED_TYPE = /(advanced|writes)\.sType =/;

const KNOWN: KnownDifference[] = [
  {
    reason: 'Under dynamic rendering, the layer skips its checks of ranges, pointers and the chain',
    reportedBy: 'us',
    codes: /^VUID-VkPipelineColor.*(-parameter|-sType|-pNext|-unique|-00607|-07353|-07608|-04454|-04455)$/,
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
];

/** Why the two differ, when that is meant. */
export function reasonFor({ program, code, reportedBy }: Difference): string | undefined {
  return KNOWN.find((known) => known.reportedBy === reportedBy && known.codes.test(code) && known.applies(program))
    ?.reason;
}

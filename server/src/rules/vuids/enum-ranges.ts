import { RGBA_MASK } from '../../blend';
import type { Field, Struct } from '../../pipeline';
import { enumOfType, type EnumName } from '../../vulkan';
import { describeStranger, intendedEnumerator, isOutsideEnum } from '../framework/enumerators';
import { ATTACHMENT, EQUATION, FACTORS, OPERATIONS } from '../framework/equation';
import { vuid, type Context, type VuidFamily, type Report } from '../framework/family';
import { sharesWrite } from '../framework/intent';
import { placeOf, trailOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { assigning, lines } from '../framework/snippets';
import type { Use } from '../framework/uses';
import { hex, quote, typeOf } from '../framework/words';
import type { Rule } from '../types';

const ENUMS = {
  VkBlendFactor: {
    example: ['(VkBlendFactor)770', 'VK_BLEND_FACTOR_SRC_ALPHA'],
    usual: "The usual cause is an OpenGL constant or its number: `GL_SRC_ALPHA` is 770, and Vulkan's is 6.",
  },
  VkBlendOp: {
    example: ['(VkBlendOp)0x8006', 'VK_BLEND_OP_ADD'],
    usual:
      'The usual causes are an OpenGL constant, such as `GL_FUNC_ADD`, and a factor in the place of the operation.',
  },
  VkBlendOverlapEXT: {
    example: ['(VkBlendOverlapEXT)3', 'VK_BLEND_OVERLAP_UNCORRELATED_EXT'],
    usual: 'There are three modes: uncorrelated, disjoint and conjoint.',
  },
} as const;

function enumRule(type: string, member: string, enumName: keyof typeof ENUMS): Rule {
  const { example, usual } = ENUMS[enumName];
  const unblended = type === ATTACHMENT ? ' It holds even while `blendEnable` is false.' : '';
  return vuid(`${type}-${member}-parameter`, {
    summary: `\`${member}\` must be a \`${enumName}\`.`,
    explanation: `A driver may do anything with a number outside the enum. ${usual} A name that does not exist gets this code too.${unblended}`,
    example: assigning(type, member, example[0], example[1]),
  });
}

const ENUM_RULES = [
  ...[ATTACHMENT, EQUATION].flatMap((type) => [
    ...FACTORS.map((member) => enumRule(type, member, 'VkBlendFactor')),
    ...OPERATIONS.map((member) => enumRule(type, member, 'VkBlendOp')),
  ]),
  enumRule('VkColorBlendAdvancedEXT', 'advancedBlendOp', 'VkBlendOp'),
  enumRule('VkColorBlendAdvancedEXT', 'blendOverlap', 'VkBlendOverlapEXT'),
  enumRule('VkPipelineColorBlendAdvancedStateCreateInfoEXT', 'blendOverlap', 'VkBlendOverlapEXT'),
];
const BY_CODE = new Map(ENUM_RULES.map((rule) => [rule.code, rule]));

export function parameterRule(struct: Struct, member: string): Rule | undefined {
  return BY_CODE.get(`VUID-${struct.type}-${member}-parameter`);
}

const writeMask = vuid(`${ATTACHMENT}-colorWriteMask-parameter`, {
  summary: '`colorWriteMask` may hold only the R, G, B and A bits.',
  explanation: 'All channels is `0xf`, not `0xff` or `~0`. The other bits are reserved.',
  example: assigning(ATTACHMENT, 'colorWriteMask', '0xff', '0xf'),
});

const logicOp = vuid('VkPipelineColorBlendStateCreateInfo-logicOpEnable-00607', {
  summary: 'While logic operations are on, `logicOp` must be a `VkLogicOp`.',
  explanation:
    "OpenGL's constants start at 0x1500, and Vulkan's at 0. While `logicOpEnable` is false, any number will do.",
  example: {
    bad: lines('blend.logicOpEnable = VK_TRUE;', 'blend.logicOp = «(VkLogicOp)0x1506»;'),
    good: lines('blend.logicOpEnable = VK_TRUE;', 'blend.logicOp = VK_LOGIC_OP_XOR;'),
  },
});

export function hasStrayBits({ value }: Field): boolean {
  return value !== undefined && (value & ~RGBA_MASK) !== 0;
}

export function describeStrayBits(subject: string, { value = 0 }: Field): string {
  return `${subject} is ${hex(value)}, but only the four lowest bits (R, G, B and A) exist. All channels is 0xf.`;
}

/** `MAX_ENUM` marks a value that is still to be set, or is what a converter returns for what it should never get. */
function isSentinel(use: Use, context: Context, struct: Struct, member: string): boolean {
  const { name = '', origin, value } = struct.members[member] ?? {};
  if (use.entry.chosen) return value === -1 || (value ?? 0) >= 0x7fffffff;
  const isOneOutcome = (twin: Struct): boolean =>
    twin.members[member]?.name !== name && sharesWrite(struct, twin, member);
  return (
    /_MAX_ENUM/.test(name) && (!use.usedAt || (!!origin?.shared && context.snapshotsOf(struct).some(isOneOutcome)))
  );
}

function* checkEnum(use: Use, context: Context, struct: Struct, member: string, rule: Rule): Generator<Report> {
  const enumName = enumOfType(typeOf(struct, member)) as EnumName;
  // A name that does not exist is a fault even where Vulkan would ignore the value.
  const field = struct.members[member]?.misspelt ? struct.members[member] : use.read(struct, member);
  if (!isOutsideEnum(field, enumName) || isSentinel(use, context, struct, member)) return;
  yield {
    rule,
    span: placeOf(field, struct),
    message: describeStranger(quote(member), field, enumName),
    related: trailOf(field),
    fixes: () => {
      const intended = intendedEnumerator(field, enumName);
      if (!intended) return [];
      const options = { safe: intended.certain, wrongEverywhere: true };
      return proposeValues(context, struct, { [member]: intended.enumerator.value }, options);
    },
  };
}

export const enumRanges: VuidFamily = {
  title: 'Values outside their enum',
  eachValue: true,
  rules: [...ENUM_RULES, writeMask, logicOp],
  *check(use, context) {
    for (const struct of [...use.targets.map((target) => target.struct), ...use.advanced]) {
      for (const member of Object.keys(struct.members)) {
        const rule = parameterRule(struct, member);
        if (rule) yield* checkEnum(use, context, struct, member, rule);
      }
    }
    for (const { struct, members } of use.targets) {
      const mask = members.colorWriteMask;
      if (!hasStrayBits(mask)) continue;
      const channels = (mask.value ?? 0) & RGBA_MASK;
      yield {
        rule: writeMask,
        span: placeOf(mask, struct),
        message: describeStrayBits('`colorWriteMask`', mask),
        related: trailOf(mask),
        // With no real bit in it, we cannot tell which channels were meant.
        fixes: () =>
          proposeValues(
            context,
            struct,
            { colorWriteMask: channels || RGBA_MASK },
            { safe: channels !== 0, wrongEverywhere: true },
          ),
      };
    }
    const { blend } = use;
    if (blend && (use.read(blend, 'logicOpEnable').value || blend.members.logicOp.misspelt)) {
      yield* checkEnum(use, context, blend, 'logicOp', logicOp);
    }
  },
};

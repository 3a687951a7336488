import { RGBA_MASK } from '../../blend';
import { flag, listWords, type DeviceFlag } from '../../device';
import type { Command } from '../../pipeline';
import { checkLength, checkNotNull } from '../framework/arrays';
import { demand } from '../framework/device-needs';
import { describeStranger, intendedEnumerator, isOutsideEnum } from '../framework/enumerators';
import { vuid, type Context, type VuidFamily, type Report } from '../framework/family';
import { placeOf, trailOf } from '../framework/places';
import { proposeValue } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { Use } from '../framework/uses';
import { quote } from '../framework/words';
import type { Rule } from '../types';
import { describeStrayBits, hasStrayBits } from './enum-ranges';

interface CommandFacts {
  /** The end of the VUID about the feature. */
  id: string;
  features: [DeviceFlag, ...DeviceFlag[]];
  /** A valid argument, or element of the array. */
  sample: string;
  /** A statement that sets the same in the pipeline. */
  instead: string;
  array?: { name: string; type: string };
}

const COMMANDS: Record<Exclude<Command['name'], 'vkCmdSetBlendConstants'>, CommandFacts> = {
  vkCmdSetColorBlendEnableEXT: {
    id: 'None-09423',
    features: ['extendedDynamicState3ColorBlendEnable', 'shaderObject'],
    sample: 'VK_TRUE',
    instead: 'attachment.blendEnable = VK_TRUE;',
    array: { name: 'pColorBlendEnables', type: 'VkBool32' },
  },
  vkCmdSetColorBlendEquationEXT: {
    id: 'None-09423',
    features: ['extendedDynamicState3ColorBlendEquation', 'shaderObject'],
    sample: '{VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE}',
    instead: 'attachment.srcColorBlendFactor = attachment.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;',
    array: { name: 'pColorBlendEquations', type: 'VkColorBlendEquationEXT' },
  },
  vkCmdSetColorWriteMaskEXT: {
    id: 'None-09423',
    features: ['extendedDynamicState3ColorWriteMask', 'shaderObject'],
    sample: '0xf',
    instead: 'attachment.colorWriteMask = 0xf;',
    array: { name: 'pColorWriteMasks', type: 'VkColorComponentFlags' },
  },
  vkCmdSetColorBlendAdvancedEXT: {
    id: 'None-09423',
    features: ['extendedDynamicState3ColorBlendAdvanced', 'shaderObject'],
    sample: '{VK_BLEND_OP_SCREEN_EXT, VK_TRUE, VK_TRUE}',
    instead: 'attachment.colorBlendOp = attachment.alphaBlendOp = VK_BLEND_OP_SCREEN_EXT;',
    array: { name: 'pColorBlendAdvanced', type: 'VkColorBlendAdvancedEXT' },
  },
  vkCmdSetColorWriteEnableEXT: {
    id: 'None-04803',
    features: ['colorWriteEnable'],
    sample: 'VK_TRUE',
    instead: 'attachment.colorWriteMask = 0xf;',
    array: { name: 'pColorWriteEnables', type: 'VkBool32' },
  },
  vkCmdSetLogicOpEnableEXT: {
    id: 'None-09423',
    features: ['extendedDynamicState3LogicOpEnable', 'shaderObject'],
    sample: 'VK_FALSE',
    instead: 'blend.logicOpEnable = VK_FALSE;',
  },
  vkCmdSetLogicOpEXT: {
    id: 'None-09422',
    features: ['extendedDynamicState2LogicOp', 'shaderObject'],
    sample: 'VK_LOGIC_OP_XOR',
    instead: 'blend.logicOp = VK_LOGIC_OP_XOR;',
  },
};

interface CommandRules extends CommandFacts {
  feature: Rule;
  arrayRules?: { name: string; pointer: Rule; count: Rule };
}

function rulesOf(name: string, facts: CommandFacts): CommandRules {
  const { id, features, sample, instead, array } = facts;
  const first = name === 'vkCmdSetColorWriteEnableEXT' ? '' : '0, ';
  const call = (callee: string, count = '1'): string =>
    array
      ? lines(`${array.type} values[] = {${sample}};`, `${callee}(commands, ${first}${count}, values);`)
      : `${callee}(commands, ${sample});`;
  const feature = vuid(`${name}-${id}`, {
    summary: `\`${name}\` needs the ${listWords(features.map(quote), 'or')} feature.`,
    explanation:
      "That the function can be loaded does not make it legal to call. Without the feature, use the pipeline's own state.",
    example: {
      bad: call(`«${name}»`),
      good: instead,
      device: Object.fromEntries(features.map((key) => [key, false])),
    },
  });
  if (!array) return { ...facts, feature };
  const masks = array.type === 'VkColorComponentFlags' ? ' Each mask may hold only the R, G, B and A bits.' : '';
  const pointer = vuid(`${name}-${array.name}-parameter`, {
    summary: `\`${array.name}\` must point at \`attachmentCount\` valid elements.`,
    explanation: `The command reads one element for each attachment, so the pointer must not be null or the array too short.${masks}`,
    example: { bad: call(name, '«2»'), good: call(name) },
  });
  const count = vuid(`${name}-attachmentCount-arraylength`, {
    summary: `\`${name}\` needs an \`attachmentCount\` above 0.`,
    explanation: 'In a pass with no colour attachment, leave the call out.',
    example: { bad: call(name, '«0»'), good: call(name) },
  });
  return { ...facts, feature, arrayRules: { name: array.name, pointer, count } };
}

const BY_NAME = new Map(Object.entries(COMMANDS).map(([name, facts]) => [name, rulesOf(name, facts)]));

const logicOpFeature = vuid('vkCmdSetLogicOpEnableEXT-logicOp-07366', {
  summary: 'Turning logic operations on in a command buffer needs the `logicOp` feature.',
  explanation: 'The feature that makes the switch dynamic does not bring the operations themselves.',
  example: {
    bad: 'vkCmdSetLogicOpEnableEXT(commands, «VK_TRUE»);',
    good: 'vkCmdSetLogicOpEnableEXT(commands, VK_FALSE);',
    device: { logicOp: false },
  },
});

const logicOpRange = vuid('vkCmdSetLogicOpEXT-logicOp-parameter', {
  summary: 'The argument of `vkCmdSetLogicOpEXT` must be a `VkLogicOp`.',
  explanation: 'Unlike the member of the blend state, it must be valid even while logic operations are off.',
  example: {
    bad: 'vkCmdSetLogicOpEXT(commands, «(VkLogicOp)0x1506»);',
    good: 'vkCmdSetLogicOpEXT(commands, VK_LOGIC_OP_XOR);',
  },
});

function* checkArray(
  use: Use,
  context: Context,
  command: Command,
  rules: CommandRules['arrayRules'],
): Generator<Report> {
  if (!rules || !('values' in command)) return;
  const { attachmentCount: count, values: pointer, usedAt } = command;
  for (const mask of command.name === 'vkCmdSetColorWriteMaskEXT' ? command.values.items.filter(hasStrayBits) : []) {
    const channels = (mask.value ?? 0) & RGBA_MASK;
    yield {
      rule: rules.pointer,
      span: placeOf(mask, usedAt),
      message: describeStrayBits('This write mask', mask),
      fixes: () =>
        proposeValue(context, mask, 'VkColorComponentFlags', channels || RGBA_MASK, { safe: channels !== 0 }),
    };
  }
  if (!use.whole) return;
  const setCount: Parameters<typeof checkLength>[2] = (value) => proposeValue(context, count, 'uint32_t', value);
  if (count.value === 0) {
    yield {
      rule: rules.count,
      span: placeOf(count, usedAt),
      message: '`attachmentCount` is 0. Pass at least one attachment, or leave the call out.',
      fixes: () => (pointer.capacity ? setCount(pointer.capacity) : []),
    };
  }
  const array = { name: rules.name, pointer, count, owner: usedAt };
  yield* checkNotNull(rules.pointer, array);
  yield* checkLength(rules.pointer, array, setCount);
}

function* checkLogicOp(use: Use, context: Context, command: Command): Generator<Report> {
  if (!('value' in command)) return;
  const { name, value: field, usedAt } = command;
  const common = { span: placeOf(field, usedAt), related: trailOf(field) };
  if (name === 'vkCmdSetLogicOpEnableEXT' && field.value) {
    yield* demand(use, context, {
      ...common,
      rule: logicOpFeature,
      need: flag('logicOp'),
      cause: 'This turns logic operations on',
      otherwise: 'leave them off',
      fixes: () => proposeValue(context, field, 'VkBool32', 0),
    });
  } else if (name === 'vkCmdSetLogicOpEXT' && isOutsideEnum(field, 'VkLogicOp')) {
    const intended = intendedEnumerator(field, 'VkLogicOp');
    yield {
      ...common,
      rule: logicOpRange,
      message: describeStranger('`logicOp`', field, 'VkLogicOp'),
      fixes: () =>
        intended
          ? proposeValue(context, field, 'VkLogicOp', intended.enumerator.value, { safe: intended.certain })
          : [],
    };
  }
}

export const commands: VuidFamily = {
  title: 'Commands that set dynamic state',
  rules: [
    ...[...BY_NAME.values()].flatMap(({ feature, arrayRules }) =>
      arrayRules ? [feature, arrayRules.pointer, arrayRules.count] : [feature],
    ),
    logicOpFeature,
    logicOpRange,
  ],
  *check(use, context) {
    const { command } = use;
    const rules = command && BY_NAME.get(command.name);
    if (!command || !rules) return;
    yield* demand(use, context, {
      rule: rules.feature,
      need: { anyOf: rules.features },
      span: command.usedAt,
      cause: `The code calls ${quote(command.name)}`,
      otherwise: 'set that state in the pipeline',
    });
    yield* checkArray(use, context, command, rules.arrayRules);
    yield* checkLogicOp(use, context, command);
  },
};

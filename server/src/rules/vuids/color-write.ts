import { flag } from '../../device';
import type { ColorWriteState, Field, Struct } from '../../pipeline';
import type { Span } from '../../syntax';
import { checkLength, checkNotNull } from '../framework/arrays';
import { demand } from '../framework/device-needs';
import { vuid, type Context, type VuidFamily, type Report } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { proposeValue, proposeValues } from '../framework/proposals';
import { lines, withColorWrite } from '../framework/snippets';
import type { Use } from '../framework/uses';
import type { Rule } from '../types';

const COLOR_WRITE = 'VkPipelineColorWriteCreateInfoEXT';
const FIVE = 'VK_TRUE, VK_TRUE, VK_TRUE, VK_TRUE, VK_TRUE';
const LIMIT_EXPLANATION = 'Every device has at least 4 colour attachments, and most have 8.';

const feature = vuid(`${COLOR_WRITE}-pAttachments-04801`, {
  summary: 'Turning off the writes to an attachment needs the `colorWriteEnable` feature.',
  explanation: 'A `colorWriteMask` of 0 does the same on every device.',
  example: {
    bad: withColorWrite('«VK_FALSE»', '1'),
    good: withColorWrite('VK_TRUE', '1'),
    device: { colorWriteEnable: false },
  },
});

const sameCount = vuid(`${COLOR_WRITE}-attachmentCount-07608`, {
  summary: 'The colour write struct must have as many attachments as the blend state.',
  explanation:
    'Each switch belongs to the attachment with the same index, unless the enable, the equation, the write mask and advanced blending are all dynamic.',
  example: { bad: withColorWrite('VK_TRUE, VK_TRUE', '«2»'), good: withColorWrite('VK_TRUE, VK_TRUE', '1') },
});

const structLimit = vuid(`${COLOR_WRITE}-attachmentCount-06655`, {
  summary: 'The colour write struct may have at most `maxColorAttachments` attachments.',
  explanation: LIMIT_EXPLANATION,
  example: { bad: withColorWrite(FIVE, '«5»'), good: withColorWrite(FIVE, '1'), device: { maxColorAttachments: 4 } },
});

const enablesArray = vuid(`${COLOR_WRITE}-pColorWriteEnables-parameter`, {
  summary: '`pColorWriteEnables` must point at `attachmentCount` values.',
  explanation: 'It must not be null or too short, unless `VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT` replaces it.',
  example: {
    bad: withColorWrite('VK_TRUE', '1', 'writes.pColorWriteEnables = «NULL»;'),
    good: withColorWrite('VK_TRUE', '1'),
  },
});

const setEnables = (count: string): string =>
  lines(`VkBool32 enables[] = {${FIVE}};`, `vkCmdSetColorWriteEnableEXT(commands, ${count}, enables);`);

const commandLimit = vuid('vkCmdSetColorWriteEnableEXT-attachmentCount-06656', {
  summary: '`vkCmdSetColorWriteEnableEXT` takes at most `maxColorAttachments` values.',
  explanation: LIMIT_EXPLANATION,
  example: { bad: setEnables('«5»'), good: setEnables('4'), device: { maxColorAttachments: 4 } },
});

function* checkLimit(use: Use, context: Context, rule: Rule, count: Field, owner: Struct | Span): Generator<Report> {
  if (count.value === undefined) return;
  yield* demand(use, context, {
    rule,
    need: { limit: 'maxColorAttachments', atLeast: count.value },
    span: placeOf(count, owner),
    state: use.colorWrite,
    cause: `\`attachmentCount\` is ${count.value}`,
    otherwise: 'use fewer attachments',
  });
}

function* checkEnables(use: Use, context: Context, state: ColorWriteState): Generator<Report> {
  const array = {
    name: 'pColorWriteEnables',
    pointer: state.enables,
    count: state.members.attachmentCount,
    owner: state,
  };
  if (!use.variant.mayBeInfeasible) {
    yield* checkLength(enablesArray, array, (attachmentCount) => proposeValues(context, state, { attachmentCount }));
  }
  if (use.whole && use.pipeline?.dynamic.complete) yield* checkNotNull(enablesArray, array);
  const off = state.enables.items.find((enable) => use.settle(enable).value === 0);
  if (!off) return;
  yield* demand(use, context, {
    rule: feature,
    need: flag('colorWriteEnable'),
    span: placeOf(off, placeOf(state.enables, state)),
    state,
    cause: '`pColorWriteEnables` turns an attachment off',
    otherwise: 'give that attachment a write mask of 0',
    fixes: () => (off.status === 'known' ? proposeValue(context, off, 'VkBool32', 1) : []),
  });
}

/** One member for each of the four dynamic states that lift the rule. It takes all four, whatever the device has. */
const REPLACING_ATTACHMENTS = ['blendEnable', 'srcColorBlendFactor', 'colorWriteMask', 'blendOverlap'];

function* checkCount(use: Use, context: Context, state: ColorWriteState): Generator<Report> {
  const { blend } = use;
  if (!blend || REPLACING_ATTACHMENTS.every((member) => use.isDynamic(member) || use.mayBeDynamic(member))) return;
  // A path on which a test found the count to be 0 may skip the code that fills the struct.
  if (!use.readsAttachments && blend.members.attachmentCount.value === undefined) return;
  const [own, expected] = [use.read(state, 'attachmentCount'), use.read(blend, 'attachmentCount')];
  const attachmentCount = expected.value;
  if (own.value === undefined || attachmentCount === undefined || own.value === attachmentCount) return;
  yield {
    rule: sameCount,
    span: placeOf(own, state),
    message: `The colour write struct's \`attachmentCount\` is ${own.value}, but the blend state's is ${attachmentCount}. They must be equal.`,
    related: [relatedTo(expected, blend, "The blend state's count.")],
    fixes: () =>
      attachmentCount <= (state.enables.capacity ?? 0) ? proposeValues(context, state, { attachmentCount }) : [],
  };
}

export const colorWrite: VuidFamily = {
  title: 'Colour write enable',
  rules: [feature, sameCount, structLimit, enablesArray, commandLimit],
  *check(use, context) {
    const { colorWrite: state, command } = use;
    if (command?.name === 'vkCmdSetColorWriteEnableEXT') {
      yield* checkLimit(use, context, commandLimit, command.attachmentCount, command.usedAt);
    }
    if (!state) return;
    yield* checkLimit(use, context, structLimit, state.members.attachmentCount, state);
    yield* checkCount(use, context, state);
    if (!use.isDynamic('colorWriteEnable')) yield* checkEnables(use, context, state);
  },
};

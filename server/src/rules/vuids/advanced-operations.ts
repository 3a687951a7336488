import { Op, isAdvancedOp } from '../../blend';
import { counted } from '../../common';
import { flag, needsAllOperations } from '../../device';
import type { Struct } from '../../pipeline';
import { demand } from '../framework/device-needs';
import { isOutsideEnum } from '../framework/enumerators';
import { ATTACHMENT, EQUATION, OPERATIONS } from '../framework/equation';
import { vuid, type Context, type VuidFamily, type Report } from '../framework/family';
import { placeOf, relatedTo, trailOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { assigning, bothOperations, withPair } from '../framework/snippets';
import type { ColorTarget, Use } from '../framework/uses';
import { memberIs, nameValue } from '../framework/words';
import type { Rule } from '../types';
import { parameterRule } from './enum-ranges';

const sameOperation = vuid(`${ATTACHMENT}-colorBlendOp-01406`, {
  summary: 'An advanced operation must be both `colorBlendOp` and `alphaBlendOp`.',
  explanation: 'An advanced operation computes colour and alpha together, so the two members cannot differ.',
  example: {
    bad: 'attachment.colorBlendOp = «VK_BLEND_OP_MULTIPLY_EXT»;',
    good: bothOperations('attachment', 'MULTIPLY_EXT'),
  },
});

function sameEverywhere(number: string, part: 'color' | 'alpha'): Rule {
  const first = bothOperations('pair[0]', 'MULTIPLY_EXT');
  return vuid(`${ATTACHMENT}-advancedBlendIndependentBlend-${number}`, {
    summary: `Without \`advancedBlendIndependentBlend\`, an advanced \`${part}BlendOp\` must be that of every attachment.`,
    explanation:
      'Such a device has one advanced operation for the whole pass. Use the same one everywhere, or draw twice.',
    example: {
      bad: withPair(first, bothOperations('pair[1]', 'SCREEN_EXT', part)),
      good: withPair(first, bothOperations('pair[1]', 'MULTIPLY_EXT')),
      device: { advancedBlendIndependentBlend: false },
    },
  });
}

const SAME_EVERYWHERE = {
  colorBlendOp: sameEverywhere('01407', 'color'),
  alphaBlendOp: sameEverywhere('01408', 'alpha'),
};

const allOperations = vuid(`${ATTACHMENT}-advancedBlendAllOperations-01409`, {
  summary: 'Most advanced operations need `advancedBlendAllOperations`.',
  explanation:
    'Without that property a device has only 15: multiply, screen, overlay, darken, lighten, colour dodge and ' +
    'burn, hard and soft light, difference, exclusion, and the four HSL modes. The Porter-Duff operations can be ' +
    'written with ordinary factors.',
  example: {
    bad: bothOperations('attachment', 'LINEARBURN_EXT', 'color'),
    good: bothOperations('attachment', 'COLORBURN_EXT'),
    device: { advancedBlendAllOperations: false },
  },
});

const attachmentLimit = vuid(`${ATTACHMENT}-colorBlendOp-01410`, {
  summary: 'A pass with advanced blending may have at most `advancedBlendMaxColorAttachments` colour attachments.',
  explanation: 'The limit may be as low as 1, and it counts every attachment of the pass, blended or not.',
  example: {
    bad: `${bothOperations('attachment', 'MULTIPLY_EXT', 'color')}\n${withPair()}`,
    good: bothOperations('attachment', 'MULTIPLY_EXT'),
    device: { advancedBlendMaxColorAttachments: 1 },
  },
});

const inEquation = vuid(`${EQUATION}-colorBlendOp-07361`, {
  summary: 'A dynamic equation cannot hold an advanced operation.',
  explanation: 'Advanced operations have a command of their own, `vkCmdSetColorBlendAdvancedEXT`.',
  example: assigning(EQUATION, 'colorBlendOp', 'VK_BLEND_OP_MULTIPLY_EXT', 'VK_BLEND_OP_MAX'),
});

/** With a dynamic `blendEnable` the operations are still the pipeline's, and any draw may turn them on. */
const mayBlend = (use: Use, { values }: ColorTarget): boolean =>
  Boolean(values.blendEnable) || use.isDynamic('blendEnable');

function* checkEquation({ struct, members, values }: ColorTarget, context: Context): Generator<Report> {
  const advanced = OPERATIONS.filter((member) => isAdvancedOp(values[member]));
  const [member] = advanced;
  if (!member) return;
  yield {
    rule: inEquation,
    span: placeOf(members[member], struct),
    message: `${memberIs(struct, member)}, but \`${EQUATION}\` takes no advanced operation. Set it with \`vkCmdSetColorBlendAdvancedEXT\`.`,
    related: trailOf(members[member]),
    fixes: () => proposeValues(context, struct, Object.fromEntries(advanced.map((name) => [name, Op.ADD]))),
  };
}

function* checkMismatch({ struct, members, values }: ColorTarget, context: Context): Generator<Report> {
  const [advanced, other] = isAdvancedOp(values.colorBlendOp) ? OPERATIONS : ([OPERATIONS[1], OPERATIONS[0]] as const);
  const [operation, otherOperation] = [values[advanced], values[other]];
  if (operation === null || otherOperation === null || operation === otherOperation) return;
  // A number outside the enum has a code of its own.
  if (isOutsideEnum(members[other], 'VkBlendOp')) return;
  yield {
    rule: sameOperation,
    span: placeOf(members[advanced], struct),
    message: `${memberIs(struct, advanced)}, but ${memberIs(struct, other)}. An advanced operation must be in both.`,
    related: [relatedTo(members[other], struct, `${memberIs(struct, other)}.`)],
    fixes: () => [
      ...proposeValues(context, struct, { [other]: operation }),
      ...proposeValues(context, struct, { [advanced]: otherOperation }),
    ],
  };
}

function* checkNeighbours(use: Use, context: Context, member: (typeof OPERATIONS)[number]): Generator<Report> {
  // As in the validation layer, a later attachment that does not blend has no say.
  const conflicting = use.targets.filter(
    (target) =>
      target.index !== undefined && target.values[member] !== null && (target.index === 0 || mayBlend(use, target)),
  );
  const advanced = conflicting.find((target) => mayBlend(use, target) && isAdvancedOp(target.values[member]));
  const other = conflicting.find(({ values }) => values[member] !== advanced?.values[member]);
  if (!advanced || !other || use.blend?.members.attachmentCount.value === undefined) return;
  const [first, second] =
    conflicting.indexOf(advanced) < conflicting.indexOf(other) ? [advanced, other] : [other, advanced];
  const firstOperation = nameValue('VkBlendOp', first.members[member]);
  yield* demand(use, context, {
    rule: SAME_EVERYWHERE[member],
    need: flag('advancedBlendIndependentBlend'),
    span: placeOf(second.members[member], second.struct),
    state: use.blend,
    cause: `In attachment ${second.index}, ${memberIs(second.struct, member)}, and in attachment ${first.index} it is ${firstOperation}`,
    otherwise: 'give all attachments one operation',
    related: [relatedTo(first.members[member], first.struct, `The operation of attachment ${first.index}.`)],
    fixes: () => {
      const operation = first.values[member] ?? Op.ADD;
      return proposeValues(context, second.struct, { colorBlendOp: operation, alphaBlendOp: operation });
    },
  });
}

/** Without the extension, its operations are no `VkBlendOp`. Hover tells of that need, so only a known lack is reported. */
function* checkExtension(use: Use, context: Context, struct: Struct, member: string): Generator<Report> {
  const need = flag('VK_EXT_blend_operation_advanced');
  const rule = parameterRule(struct, member);
  if (!rule || !isAdvancedOp(use.read(struct, member).value ?? null)) return;
  if (context.device.supports(need, use.variant).status !== 'unmet') return;
  const span = placeOf(use.read(struct, member), struct);
  yield* demand(use, context, {
    rule,
    need,
    span,
    cause: memberIs(struct, member),
    otherwise: 'use a basic operation',
  });
}

function* checkDevice(use: Use, context: Context, { struct, members, values }: ColorTarget): Generator<Report> {
  const member = 'colorBlendOp';
  if (needsAllOperations(values.colorBlendOp)) {
    yield* demand(use, context, {
      span: placeOf(members[member], struct),
      state: struct,
      related: trailOf(members[member]),
      rule: allOperations,
      need: flag('advancedBlendAllOperations'),
      cause: memberIs(struct, member),
      otherwise: 'use one of the 15 basic advanced operations',
    });
  }
}

function* checkPassSize(use: Use, context: Context, targets: ColorTarget[]): Generator<Report> {
  const target = targets.find((each) => mayBlend(use, each) && each.values.colorBlendOp === each.values.alphaBlendOp);
  const count = use.passCount.value ?? use.blend?.members.attachmentCount.value;
  if (!target || count === undefined) return;
  yield* demand(use, context, {
    rule: attachmentLimit,
    need: { limit: 'advancedBlendMaxColorAttachments', atLeast: count },
    span: placeOf(target.members.colorBlendOp, target.struct),
    state: use.blend,
    cause: `\`colorBlendOp\` is an advanced operation, in a pass with ${counted(count, 'colour attachment')}`,
    otherwise: 'draw to fewer attachments at once',
  });
}

export const advancedOperations: VuidFamily = {
  title: 'Advanced operations',
  rules: [sameOperation, ...Object.values(SAME_EVERYWHERE), allOperations, attachmentLimit, inEquation],
  *check(use, context) {
    const advanced = use.targets.filter(({ values }) => OPERATIONS.some((member) => isAdvancedOp(values[member])));
    for (const target of advanced) {
      if (target.struct.type === EQUATION) yield* checkEquation(target, context);
      else for (const member of OPERATIONS) yield* checkExtension(use, context, target.struct, member);
      if (!mayBlend(use, target)) continue;
      yield* checkMismatch(target, context);
      yield* checkDevice(use, context, target);
    }
    for (const struct of use.advanced) yield* checkExtension(use, context, struct, 'advancedBlendOp');
    if (advanced.length === 0) return;
    yield* checkPassSize(use, context, advanced);
    for (const member of OPERATIONS) yield* checkNeighbours(use, context, member);
  },
};

import { Factor, Op, isAdvancedOp } from '../../blend';
import { identityOf, type BlendState } from '../../pipeline';
import { COLOR_PART, PARTS, isEnabled, usesLogicOp } from '../framework/equation';
import type { Context, Family, Report } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import { memberIs } from '../framework/words';
import type { Rule } from '../types';

const rule: Rule = {
  code: 'factors-ignored',
  severity: 'information',
  summary: '`MIN`, `MAX`, an advanced operation or a logic operation makes meaningful factors do nothing.',
  explanation:
    'Only add, subtract and reverse subtract weigh their inputs. To fade a `MAX` by alpha, multiply in the shader. ' +
    'Factors of one and zero are taken as placeholders, and get no finding.',
  example: {
    bad: lines(
      'attachment.srcColorBlendFactor = «VK_BLEND_FACTOR_SRC_ALPHA»;',
      'attachment.colorBlendOp = VK_BLEND_OP_MAX;',
    ),
    good: lines('attachment.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;', 'attachment.colorBlendOp = VK_BLEND_OP_MAX;'),
  },
};

const weighs = (factor: number | null): boolean => factor !== null && factor > Factor.ONE;

function* checkOperations({ struct, members, values }: ColorTarget, context: Context): Generator<Report> {
  const idleParts = PARTS.filter(
    ({ op }) => values[op] === Op.MIN || values[op] === Op.MAX || isAdvancedOp(values[op]),
  );
  const idle = idleParts
    .flatMap(({ src, dst, op }) => [src, dst].map((factor) => ({ factor, op })))
    .filter(({ factor }) => weighs(values[factor]));
  const [first] = idle;
  if (!first) return;
  const ones = Object.fromEntries(idle.map(({ factor }) => [factor, Factor.ONE]));
  yield {
    rule,
    span: placeOf(members[first.factor], struct),
    message: `${memberIs(struct, first.factor)}, but ${memberIs(struct, first.op)}, which ignores the factors. Source and destination count at full strength. Weigh the source in the shader, or use \`VK_BLEND_OP_ADD\`.`,
    related: [relatedTo(members[first.op], struct, 'This operation has no factors.')],
    fixes: () => proposeValues(context, struct, ones, { title: 'Set the ignored factors to ONE', keepOthers: true }),
  };
}

function* checkLogicOp(
  { struct, members, values }: ColorTarget,
  blend: BlendState,
  context: Context,
): Generator<Report> {
  const blends = weighs(values[COLOR_PART.src]) || Boolean(values[COLOR_PART.dst]);
  if (!blends || !values.blendEnable) return;
  yield {
    rule,
    span: placeOf(blend.members.logicOpEnable, blend),
    key: `${rule.code} ${identityOf(blend)}`,
    message:
      '`logicOpEnable` turns blending off for every attachment, so the factors do nothing and translucent things are not blended. Use one of the two.',
    related: [relatedTo(members.blendEnable, struct, 'This has no effect.')],
    fixes: () => proposeValues(context, blend, { logicOpEnable: 0 }),
  };
}

export const factorsIgnored: Family = {
  rules: [rule],
  *check(use, context) {
    for (const target of use.targets.filter((candidate) => isEnabled(candidate) && !candidate.unused)) {
      if (use.blend && usesLogicOp(use)) yield* checkLogicOp(target, use.blend, context);
      else yield* checkOperations(target, context);
    }
  },
};

import { ALPHA_MASK, Factor, Op } from '../../blend';
import type { AttachmentMember, Field } from '../../pipeline';
import { COLOR_FORMATS } from '../../vulkan';
import { ALPHA_PART, COLOR_PART, activeFactors } from '../framework/equation';
import type { Context, Family, Report } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import { memberIs, nameValue, typeOf } from '../framework/words';
import { pairedAt } from '../framework/written';
import type { Rule } from '../types';

const example = (factor: string): string =>
  lines('attachment.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;', `attachment.dstColorBlendFactor = ${factor};`);

const rule: Rule = {
  code: 'near-miss',
  severity: 'information',
  summary: 'The equation is one word away from a common mode, and is no known mode itself.',
  explanation:
    'Completion offers `COLOR` beside `ALPHA` and `DST` beside `SRC`, and the wrong one often looks nearly right. ' +
    'The rule also finds premultiplied colour factors with `SRC_ALPHA` for alpha, which squares it, and an "over" ' +
    'that subtracts alpha. Factors that come from separate tables or switches get no finding.',
  example: {
    bad: example('«VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR»'),
    good: example('VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA'),
  },
};

interface Slip {
  member: AttachmentMember;
  meant: number;
  /** The member that shows what was meant. */
  witness: AttachmentMember;
  /** Where the finding goes, when that is not the wrong member. */
  at?: AttachmentMember;
  effect: string;
}

const { ONE, SRC_ALPHA, SRC_COLOR, ONE_MINUS_SRC_ALPHA, ONE_MINUS_SRC_COLOR, ONE_MINUS_DST_ALPHA } = Factor;

/** Pairs of colour factors, and the member that one changed word would turn into an "over". */
const COLOR_SLIPS: [src: number, dst: number, wrong: 'src' | 'dst', effect: string][] = [
  [SRC_ALPHA, ONE_MINUS_SRC_COLOR, 'dst', 'The background then fades by how bright the source is, not by its alpha'],
  [SRC_ALPHA, ONE_MINUS_DST_ALPHA, 'dst', 'An opaque background is then wiped out, however faint the source is'],
  [ONE, ONE_MINUS_DST_ALPHA, 'dst', 'An opaque background is then wiped out, however faint the source is'],
  [SRC_ALPHA, SRC_ALPHA, 'dst', 'A transparent source then paints black'],
  [SRC_COLOR, ONE_MINUS_SRC_ALPHA, 'src', 'The source colour is then squared, and not weighed by its alpha'],
  [ONE_MINUS_SRC_ALPHA, ONE_MINUS_SRC_ALPHA, 'src', 'An opaque source then paints black'],
];

function colorSlip({ members, values }: ColorTarget, { code }: Context): Slip | undefined {
  const { src, dst } = COLOR_PART;
  const [, , wrong, effect = ''] = COLOR_SLIPS.find((row) => row[0] === values[src] && row[1] === values[dst]) ?? [];
  if (!wrong || !pairedAt(code, members[src], members[dst])) return undefined;
  return wrong === 'src'
    ? { member: src, meant: SRC_ALPHA, witness: dst, effect }
    : { member: dst, meant: ONE_MINUS_SRC_ALPHA, witness: src, effect };
}

const isWrittenAfter = ({ write: a }: Field, { write: b }: Field): boolean => !!a && !a.shared && !!b?.shared;

function alphaSlip({ members, values }: ColorTarget): Slip | undefined {
  const { src, dst, op } = ALPHA_PART;
  const colorSource = values[COLOR_PART.src];
  if (values[COLOR_PART.dst] !== ONE_MINUS_SRC_ALPHA || (colorSource !== ONE && colorSource !== SRC_ALPHA)) return;
  if (values[op] === Op.SUBTRACT && values[dst] !== null && values[dst] !== Factor.ZERO) {
    const effect = "The destination's alpha is then taken away from the source's, which leaves holes";
    return { member: op, meant: Op.ADD, witness: COLOR_PART.op, effect };
  }
  if (colorSource !== ONE || values[src] !== SRC_ALPHA || values[dst] !== ONE_MINUS_SRC_ALPHA) return;
  if (values[op] !== Op.ADD) return;
  // A helper's alpha blending is right, and its caller changed only half of it.
  const at = isWrittenAfter(members[COLOR_PART.src], members[src]) ? COLOR_PART.src : src;
  const effect = 'Colour is taken as premultiplied, but alpha is multiplied by itself, so too little of it is stored';
  return { member: src, meant: ONE, witness: COLOR_PART.src, at, effect };
}

function storesAlpha({ values, format }: ColorTarget): boolean {
  return (
    Boolean((values.colorWriteMask ?? ALPHA_MASK) & ALPHA_MASK) && COLOR_FORMATS[format?.name ?? '']?.bits[3] !== 0
  );
}

function report({ struct, members }: ColorTarget, slip: Slip, context: Context): Report {
  const { member, meant, witness, at = member, effect } = slip;
  const meantName = nameValue(typeOf(struct, member), { status: 'known', value: meant });
  const other = at === member ? witness : member;
  return {
    rule,
    span: placeOf(members[at], struct),
    message: `${memberIs(struct, member)}, while ${memberIs(struct, witness)}. ${effect}. Did you mean ${meantName}?`,
    related: [relatedTo(members[other], struct, `${memberIs(struct, other)}.`)],
    fixes: () => proposeValues(context, struct, { [member]: meant }, { keepOthers: at !== member }),
  };
}

export const nearMiss: Family = {
  rules: [rule],
  *check(use, context) {
    for (const target of use.targets) {
      if (!activeFactors(target, use).includes(COLOR_PART.src) || target.values[COLOR_PART.op] !== Op.ADD) continue;
      const slip = colorSlip(target, context) ?? (storesAlpha(target) ? alphaSlip(target) : undefined);
      if (slip && !isPickedAlone(target, slip, context)) yield report(target, slip, context);
    }
  },
};

/** A converter's `return` gives every value of its enum in turn, beside whatever the other members are. */
function isPickedAlone({ members }: ColorTarget, { member, witness }: Slip, { code }: Context): boolean {
  return [member, witness].some((name) => {
    const found = code.expressionAt(members[name].origin?.span);
    return found?.body.parentOf(found.expression)?.kind === 'return';
  });
}

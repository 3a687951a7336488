import type { Struct, Write } from '../../pipeline';
import { renameMember } from '../../rewrite';
import { encloses, spanKey, type Span } from '../../syntax';
import { ALPHA_MEMBERS, COLOR_MEMBERS, FACTORS } from '../framework/equation';
import type { Change, Context, Family, Report } from '../framework/family';
import { propose } from '../framework/proposals';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import type { Rule } from '../types';

const example = (last: string): string =>
  lines(
    'attachment.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;',
    'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;',
    'attachment.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;',
    `attachment.${last} = VK_BLEND_FACTOR_ZERO;`,
  );

const rule: Rule = {
  code: 'member-assigned-twice',
  severity: 'warning',
  summary: 'One run of assignments or setters gives a member a value twice, and leaves out its sibling.',
  explanation:
    'A line was pasted and its name was not changed, so one value is lost and another lands in the wrong member. ' +
    'Where the sibling keeps its value from an earlier pipeline, the finding is information. Overriding a default ' +
    'after all the siblings are set gets no finding.',
  example: { bad: example('«dstColorBlendFactor»'), good: example('dstAlphaBlendFactor') },
};

/** The members that differ from each by one word, the likeliest first. */
const SIBLINGS: Record<string, string[]> = {
  srcColorBlendFactor: ['srcAlphaBlendFactor', 'dstColorBlendFactor'],
  dstColorBlendFactor: ['dstAlphaBlendFactor', 'srcColorBlendFactor'],
  srcAlphaBlendFactor: ['dstAlphaBlendFactor', 'srcColorBlendFactor'],
  dstAlphaBlendFactor: ['dstColorBlendFactor', 'srcAlphaBlendFactor'],
  colorBlendOp: ['alphaBlendOp'],
  alphaBlendOp: ['colorBlendOp'],
  srcPremultiplied: ['dstPremultiplied'],
  dstPremultiplied: ['srcPremultiplied'],
};

function isPlain({ form, compound }: Write): boolean {
  return (form === 'assignment' || form === 'setter' || form === 'designated') && !compound;
}

function leftOut(struct: Struct, member: string, run: number): string | undefined {
  const isInRun = (name: string): boolean => {
    const write = struct.members[name]?.write;
    return write?.run === run && write.form === struct.members[member]?.write?.form;
  };
  // A sibling that has a value from earlier code is left out on purpose, unless the run sets all else anew.
  const setsAllElse = (sibling: string): boolean => FACTORS.every((name) => name === sibling || isInRun(name));
  const isUnset = (sibling: string): boolean =>
    ['defaulted', 'uninitialized'].includes(struct.members[sibling]?.status ?? '');
  const isWrittenLater = (sibling: string): boolean => (struct.members[sibling]?.write?.run ?? run) > run;
  // Code that leaves all of alpha at its default, and overrides one colour member, has pasted nothing.
  const setsAlpha =
    ALPHA_MEMBERS.some(isInRun) ||
    COLOR_MEMBERS.some(
      (name) => name !== member && isInRun(name) && struct.members[name]?.write?.replaced?.run === run,
    );
  const isWanted = (sibling: string): boolean => setsAlpha || !ALPHA_MEMBERS.some((name) => name === sibling);
  return SIBLINGS[member]
    ?.filter(isWanted)
    .find((sibling) => !isInRun(sibling) && !isWrittenLater(sibling) && (isUnset(sibling) || setsAllElse(sibling)));
}

/** The sibling that was last set before an earlier pipeline was created, when both writes come after that. */
function inherited({ model }: Context, struct: Struct, member: string, first: Write): string | undefined {
  const createsBetween = ({ file, end }: Span): boolean =>
    model.pipelines.some(({ callers, usedAt }) =>
      [...callers, usedAt].some((call) => encloses({ file, start: end, end: first.span.start }, call)),
    );
  return SIBLINGS[member]?.find((sibling) => {
    const write = struct.members[sibling]?.write;
    return write?.span.file === first.span.file && createsBetween(write.span);
  });
}

function* checkMember(context: Context, struct: Struct, member: string): Generator<Report> {
  const field = struct.members[member];
  const [second, first] = [field?.write, field?.write?.replaced];
  if (!field || !second || !first || !isPlain(second) || first.form !== second.form || first.compound) return;
  // A loop or a helper that runs one line twice is no pasted line.
  if (first.run !== second.run || spanKey(first.span) === spanKey(second.span)) return;
  const unset = leftOut(struct, member, second.run);
  const sibling = unset ?? inherited(context, struct, member, first);
  const siblingField = struct.members[sibling ?? ''];
  if (!sibling || !siblingField) return;

  // People set members in the struct's order, so that tells which of the two lines has the wrong name.
  const order = Object.keys(struct.members);
  const [wrong, which] = order.indexOf(sibling) > order.indexOf(member) ? [second, 'second'] : [first, 'first'];
  // The renamed line gives the sibling its value. If that is the second, the first one's comes back to life too.
  const values = wrong === second ? [second.replacedValue, field.value] : [field.value, second.replacedValue];
  const changes = [
    { member, field, value: values[0] },
    { member: sibling, field: siblingField, value: values[1] },
  ].flatMap(({ value, ...target }): Change[] => (value === undefined ? [] : [{ struct, ...target, value }]));
  yield {
    rule,
    span: second.member ?? second.span,
    severity: unset ? undefined : 'information',
    message: `${quote(member)} is set twice here, and ${quote(sibling)} ${unset ? 'not at all, so the blend has a value that was not meant for it' : 'stays as an earlier pipeline had it'}. The ${which} was likely meant for ${quote(sibling)}.`,
    related: [{ span: first.span, message: 'This value is lost.' }],
    fixes: () => {
      if (second.replacedMisspelt) return [];
      // The slip is in these lines, whoever calls them.
      const write = { ...wrong, shared: wrong.shared === 'macro' ? wrong.shared : undefined };
      return propose(renameMember(write, sibling, context.host), `Change the ${which} ${member} to ${sibling}`, {
        changes,
      });
    },
  };
}

export const memberAssignedTwice: Family = {
  rules: [rule],
  *check(use, context) {
    const blending = use.targets.filter(({ values }) => values.blendEnable !== 0).map(({ struct }) => struct);
    for (const struct of [...blending, ...use.advanced]) {
      for (const member of Object.keys(SIBLINGS)) {
        if (!use.isDynamic(member)) yield* checkMember(context, struct, member);
      }
    }
  },
};

import type { Field } from '../../pipeline';
import type { Span } from '../../syntax';
import { FACTORS, OPERATIONS } from '../engine/equation';
import type { Context, Family, Proposal, Report } from '../engine/family';
import { lines } from '../engine/snippets';
import type { Target } from '../engine/uses';
import { quote, textOf } from '../engine/words';
import type { Rule } from '../types';
import { CHANNEL, SIDE, namesIn, oppositesOf, roleOf, type Axis, type Name } from './source-names';

const example = (last: string): string =>
  lines(
    'struct Mode { VkBlendFactor srcColor, dstColor, srcAlpha, dstAlpha; };',
    'extern Mode mode;',
    'attachment.srcColorBlendFactor = mode.srcColor;',
    'attachment.dstColorBlendFactor = mode.dstColor;',
    'attachment.srcAlphaBlendFactor = mode.srcAlpha;',
    `attachment.dstAlphaBlendFactor = ${last};`,
  );

const rule: Rule = {
  code: 'mismatched-source-name',
  severity: 'warning',
  summary: 'A member is copied from a value that is named for another member, while its neighbours match.',
  explanation:
    "Code that translates an engine's own description into Vulkan's is written by pasting lines. The rule finds a " +
    'destination that comes from a source, alpha that comes from colour, and the reverse. Taking both alpha factors ' +
    'from the colour ones is a choice, and gets no finding.',
  example: { bad: example('«mode.srcAlpha»'), good: example('mode.dstAlpha') },
};

/** A member, and the expression that it is copied from. */
interface Copy {
  member: string;
  span: Span;
  names: Name[];
}

interface Reading extends Copy {
  name: Name;
  role: number;
  matches: boolean;
}

/** `srcAlpha`, as a constant that holds `VK_BLEND_FACTOR_SRC_ALPHA`, is named for its value. */
function isNamedForValue(expression: string, { name }: Field): boolean {
  const plain = (text: string): string => text.toLowerCase().replaceAll('_', '');
  return (
    name !== undefined &&
    /^\w+$/.test(expression) &&
    plain(expression).includes(plain(name.replace('VK_BLEND_FACTOR_', '')))
  );
}

/** Where a name can be wrong: in the line that stores the value, or in the argument or variable that it came from. */
const SOURCES: ((field: Field) => Span | undefined)[] = [({ write }) => write?.value, ({ origin }) => origin?.span];

function copiesOf({ members }: Target, { host }: Context, sourceOf: (typeof SOURCES)[number]): Copy[] {
  const copies = [...FACTORS, ...OPERATIONS].flatMap((member) => {
    const span = sourceOf(members[member]);
    const expression = span ? textOf(span, host) : '';
    // In `a = b = x`, the value of `a` is not named `b`.
    const isCopy = span && !expression.includes('=') && !isNamedForValue(expression, members[member]);
    // Where a member is set twice in a row, it is the member's name that is wrong.
    const { write } = members[member];
    const isSetTwice = write && write.replaced?.run === write.run && write.replaced.form === write.form;
    return isCopy && !isSetTwice ? [{ member, span, names: namesIn(expression) }] : [];
  });
  // What all four share, as in `src.colorTargets[i].dstFactor`, says nothing about any one of them.
  const factors = copies.filter(({ member, names }) => member.endsWith('Factor') && names.length > 0);
  const isCommon = ({ text }: Name): boolean => factors.every(({ names }) => names.some((name) => name.text === text));
  return copies.map((copy) => ({ ...copy, names: copy.names.filter((name) => !isCommon(name)) }));
}

function mismatches(copies: Copy[], axis: Axis): Reading[] {
  const readings = copies.flatMap((copy): Reading[] => {
    const name = copy.names.findLast(({ text }) => roleOf(text, axis) !== undefined);
    const [role, wanted] = [roleOf(name?.text ?? '', axis), roleOf(copy.member, axis)];
    return name && role !== undefined && wanted !== undefined
      ? [{ ...copy, name, role, matches: role === wanted }]
      : [];
  });
  const [right, wrong] = [readings.filter(({ matches }) => matches), readings.filter(({ matches }) => !matches)];
  // The neighbours must show that the code has a name for each role, and uses it.
  const bothRolesMatch = new Set(right.map(({ role }) => role)).size === 2;
  return bothRolesMatch && wrong.length <= (axis === SIDE ? 2 : 1) ? wrong : [];
}

/** Offers only a name that the code already has, so that the result compiles. */
function rename({ host, file, model }: Context, { name, role, span }: Reading, axis: Axis): Proposal[] {
  const texts = [...new Set([span.file, file.path, ...model.dependencies])].map((path) => host.read(path)?.text ?? '');
  const opposite = oppositesOf(name.text, role, axis).find((candidate) =>
    texts.some((text) => new RegExp(`\\b${candidate}\\b`).test(text)),
  );
  const start = span.start + name.offset;
  const edit = { span: { file: span.file, start, end: start + name.text.length }, text: opposite ?? '' };
  return opposite ? [{ title: `Change ${name.text} to ${opposite}`, safe: false, edits: [edit] }] : [];
}

function* checkTarget(target: Target, context: Context): Generator<Report> {
  const layers = SOURCES.map((sourceOf) => copiesOf(target, context, sourceOf));
  for (const axis of [SIDE, CHANNEL]) {
    for (const reading of layers.map((copies) => mismatches(copies, axis)).find(({ length }) => length > 0) ?? []) {
      const { member, span, name, role } = reading;
      yield {
        rule,
        span,
        message: `${quote(member)} comes from ${quote(name.text)}, which is named for ${axis.labels[role]}, while its neighbours match their names. The blend is wrong wherever the two values differ. Use the value for ${axis.labels[1 - role]}.`,
        fixes: () => rename(context, reading, axis),
      };
    }
  }
}

export const mismatchedSourceName: Family = {
  rules: [rule],
  *check(use, context) {
    for (const target of use.targets) {
      if (target.values.blendEnable !== 0) yield* checkTarget(target, context);
    }
  },
};

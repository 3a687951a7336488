import type { Field, Write } from '../../pipeline';
import type { SourceHost } from '../../project';
import type { Declaration, Span } from '../../syntax';
import { hasWord, is, isAccess, type CodeToken } from '../../syntax/cursor';
import { FACTORS, OPERATIONS } from '../framework/equation';
import type { Context, Family, Proposal, Report } from '../framework/family';
import { lines } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import { quote, tokensOf } from '../framework/words';
import type { Rule } from '../types';
import { CHANNEL, SIDE, namesIn, oppositesOf, roleOf, type Axis, type Name } from './source-names';

const example = (last: string): string =>
  lines(
    'extern VkBlendFactor srcColor, dstColor, srcAlpha, dstAlpha;',
    'attachment.srcColorBlendFactor = srcColor;',
    'attachment.dstColorBlendFactor = dstColor;',
    'attachment.srcAlphaBlendFactor = srcAlpha;',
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
  example: { bad: example('«srcAlpha»'), good: example('dstAlpha') },
};

/** A member, and the expression that it is copied from. */
interface Copy {
  member: string;
  span: Span;
  run: number;
  names: Name[];
}

interface Reading extends Copy {
  name: Name;
  role: number;
  matches: boolean;
}

/** `srcAlpha`, as a constant that holds `VK_BLEND_FACTOR_SRC_ALPHA`, is named for its value. */
function isNamedForValue([only, ...others]: readonly CodeToken[], { name }: Field): boolean {
  const plain = (text: string): string => text.toLowerCase().replaceAll('_', '');
  return (
    !!name && !!only && others.length === 0 && plain(only.text).includes(plain(name.replace('VK_BLEND_FACTOR_', '')))
  );
}

/** Where a name can be wrong: in the line that stores the value, or in the argument or variable that it came from. */
const SOURCES: ((field: Field) => Span | undefined)[] = [({ write }) => write?.value, ({ origin }) => origin?.span];

/** `s.alphaBlendOp = s.colorBlendOp` says in so many words that the two are to be the same. */
function copiesOwnMember({ span, member, value }: Write, host: SourceHost): boolean {
  const compact = (place: Span): string =>
    tokensOf(place, host)
      .map(({ text }) => text)
      .join('');
  const object = member ? compact({ ...span, end: member.start }) : '';
  return [...FACTORS, ...OPERATIONS].some((name) => object !== '' && compact(value) === object + name);
}

function copiesOf({ members }: ColorTarget, { host }: Context, sourceOf: (typeof SOURCES)[number]): Copy[] {
  const copies = [...FACTORS, ...OPERATIONS].flatMap((member) => {
    const field = members[member];
    const [span, { write }] = [sourceOf(field), field];
    if (!span || !write) return [];
    const expression = tokensOf(span, host);
    // In `a = b = x`, the value of `a` is not named `b`.
    if (expression.some((token) => is(token, /=/)) || isNamedForValue(expression, field)) return [];
    // Where a member is set twice in a row, it is the member's name that is wrong.
    if (write.replaced?.run === write.run && write.replaced.form === write.form) return [];
    if (copiesOwnMember(write, host)) return [];
    return [{ member, span, run: write.run, names: namesIn(expression) }];
  });
  // What all share on the way to the value, as in `src.colorTargets[i].dstFactor`, says nothing about any one of them.
  const factors = copies.filter(({ member, names }) => member.endsWith('Factor') && names.length > 0);
  const isCommon = ({ text }: Name): boolean =>
    factors.every(({ names }) => names.some((name) => name.text === text)) &&
    !(factors.length === 2 && factors.every(({ names }) => names.at(-1)?.text === text));
  return copies.map((copy) => ({ ...copy, names: copy.names.filter((name) => !isCommon(name)) }));
}

/** The last name with a role speaks for an argument, and one argument that matches clears the call. */
function read(copy: Copy, axis: Axis): Reading[] {
  const wanted = roleOf(copy.member, axis);
  const byArgument = new Map<number, Reading>();
  for (const name of wanted === undefined ? [] : copy.names) {
    const role = roleOf(name.text, axis);
    if (role !== undefined) byArgument.set(name.argument, { ...copy, name, role, matches: role === wanted });
  }
  return [...byArgument.values()].sort((a, b) => Number(b.matches) - Number(a.matches)).slice(0, 1);
}

/** Where no name says colour, as with `srcBlend` beside `srcBlendAlpha`, the one that does not say alpha is for colour. */
function withUnmarked(copies: Copy[], marked: Reading[], context: Context): Reading[] {
  if (marked.length === 0 || marked.some(({ role }) => role === 0)) return marked;
  const unmarked = copies.flatMap((copy): Reading[] => {
    const name = marked.some(({ member }) => member === copy.member) ? undefined : copy.names.at(-1);
    return name ? [{ ...copy, name, role: 0, matches: roleOf(copy.member, CHANNEL) === 0 }] : [];
  });
  // An engine may have just one operation, so alpha's own name must exist.
  return [...marked, ...unmarked.filter((reading) => reading.matches || rename(context, reading, CHANNEL).length > 0)];
}

function mismatches(copies: Copy[], axis: Axis, context: Context): Reading[] {
  const marked = copies.flatMap((copy) => read(copy, axis));
  const readings = axis === CHANNEL ? withUnmarked(copies, marked, context) : marked;
  const right = readings.filter(({ matches }) => matches);
  const wrong = readings.filter(({ matches }) => !matches);
  if (wrong.length > (axis === SIDE ? 2 : 1)) return [];
  // The code must show that it has a name for each role: by using both, or by declaring the one that a lone pair lacks.
  const bothRolesMatch = new Set(right.map(({ role }) => role)).size === 2;
  const isLonePair = axis === SIDE && right.length === 1 && wrong.length === 1;
  return wrong.filter(
    (reading) =>
      // A branch that holds nothing but crossed copies is there to cross them.
      right.some(({ run }) => run === reading.run) &&
      (bothRolesMatch || (isLonePair && rename(context, reading, axis).length > 0)),
  );
}

/** Offers only a name that the code already has, so that the result compiles. */
function rename({ code, file }: Context, { name, role }: Reading, axis: Axis): Proposal[] {
  const body = code.bodyAt(name.span);
  const files = [...new Set([file, body?.declaration.file ?? file])];
  const declarationsOf = (text: string): Declaration[] => files.flatMap((each) => code.declarations(each, text));
  const owners = new Set(declarationsOf(name.text).map(({ owner }) => owner));
  // A member is declared beside its opposite, or is used as a member somewhere.
  const exists = (other: string): boolean =>
    declarationsOf(other).some(({ owner }) => !name.isMember || (owner && owners.has(owner))) ||
    files.some((each) => hasWord(each, other, ({ previous }) => !name.isMember || isAccess(previous)));
  const opposite = oppositesOf(name.text, role, axis).find(exists);
  const title = `Change ${name.text} to ${opposite}`;
  return opposite ? [{ title, safe: false, edits: [{ span: name.span, text: opposite }] }] : [];
}

function* checkTarget(target: ColorTarget, context: Context): Generator<Report> {
  const layers = SOURCES.map((sourceOf) => copiesOf(target, context, sourceOf));
  for (const axis of [SIDE, CHANNEL]) {
    for (const reading of layers.map((copies) => mismatches(copies, axis, context)).find(({ length }) => length > 0) ??
      []) {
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

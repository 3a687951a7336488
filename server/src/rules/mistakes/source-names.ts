/** Reads what the names in an expression say about its role: source or destination, colour or alpha. */
import { byName } from '../../common';
import { wordsOf, type Span } from '../../syntax';
import { is, isAccess, isWord, type CodeToken } from '../../syntax/cursor';

/** Two opposite roles. Each has its spellings. */
export interface Axis {
  words: readonly [readonly string[], readonly string[]];
  labels: readonly [string, string];
}

export const SIDE: Axis = {
  words: [
    ['src', 'source', 'sfactor'],
    ['dst', 'dest', 'destination', 'dfactor'],
  ],
  labels: ['the source', 'the destination'],
};

export const CHANNEL: Axis = {
  words: [
    ['color', 'colour', 'rgb'],
    ['alpha', 'a'],
  ],
  labels: ['colour', 'alpha'],
};

export interface Name {
  text: string;
  span: Span;
  /** It follows a `.` or a `->`. */
  isMember: boolean;
  /** The number of commas before it, which tells the arguments of a call apart. */
  argument: number;
}

const WORD = /[A-Z]+(?![a-z])|[A-Za-z][a-z]*/g;

/** 0 or 1, when the name has a word for just one of the two roles. */
export function roleOf(name: string, { words }: Axis): number | undefined {
  // A letter says something only at the end of a longer name, as in `src_a`.
  const own = (name.match(WORD) ?? [])
    .filter((word, index, all) => word.length > 1 || (index > 0 && index === all.length - 1))
    .map((word) => word.toLowerCase());
  const roles = [0, 1].filter((role) => words[role]?.some((word) => own.includes(word)));
  return roles.length === 1 ? roles[0] : undefined;
}

/** A name such as `Blend::SrcAlpha` or `kOneMinusSrcAlpha` tells which factor it is, and not where it should go. */
function namesAFactor({ text, previous }: CodeToken): boolean {
  return /^[A-Z][A-Z\d_]*$|^[ek][A-Z_]|(^|_)inv|Inv/.test(text) || /minus/i.test(text) || is(previous, '::');
}

/** The names of variables, members, tables and getters in an expression. Empty for one that chooses among values. */
export function namesIn(tokens: readonly CodeToken[]): Name[] {
  if (tokens.some((token) => is(token, '?'))) return [];
  let argument = 0;
  return tokens.flatMap((token) => {
    if (is(token, ',')) argument++;
    const { text, file, start, end, previous } = token;
    const isName = isWord(token) && !namesAFactor(token);
    return isName ? { text, span: { file, start, end }, isMember: isAccess(previous), argument } : [];
  });
}

function inCaseOf(model: string, word: string): string {
  if (model === model.toUpperCase()) return word.toUpperCase();
  return /^[A-Z]/.test(model) ? word.charAt(0).toUpperCase() + word.slice(1) : word;
}

/** The ways to spell a name for the other role. */
export function oppositesOf(name: string, role: number, axis: Axis): string[] {
  const { words } = axis;
  const [own = [], other = []] = role === 0 ? words : [words[1], words[0]];
  const swapped = other.map((opposite) =>
    name.replace(WORD, (word) => (own.includes(word.toLowerCase()) ? inCaseOf(word, opposite) : word)),
  );
  // Colour's name may be alpha's without that word.
  const unmarked = role === 0 ? [`${name}Alpha`, `${name}_alpha`] : [name.replace(/_?alpha/i, '')];
  return [...swapped, ...(axis === CHANNEL ? unmarked : [])].filter((opposite) => opposite !== name);
}

/** `srcColorBlendFactor`, `dest_blend_alpha` or `srcRGB`. */
export const isFactorName = byName((name): boolean => {
  const isOfBlending = wordsOf(name).some((word) => word === 'blend' || word === 'factor');
  return roleOf(name, SIDE) !== undefined && (isOfBlending || roleOf(name, CHANNEL) !== undefined);
});

/** Reads what the names in an expression say about its role: source or destination, colour or alpha. */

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
  /** From the start of the expression. */
  offset: number;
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
function namesAFactor(name: string, before: string): boolean {
  return (
    /^[A-Z][A-Z\d_]*$|^[ek][A-Z_]|one_?minus|(^|_)inv|Inv/.test(name) || /minus/i.test(name) || before.endsWith('::')
  );
}

/** The names of variables, members, tables and getters in an expression. Empty for one that chooses among values. */
export function namesIn(expression: string): Name[] {
  if (expression.includes('?')) return [];
  return [...expression.matchAll(/[A-Za-z_]\w*/g)]
    .map(({ 0: text, index: offset }) => ({
      text,
      offset,
      argument: expression.slice(0, offset).split(',').length - 1,
    }))
    .filter(({ text, offset }) => !namesAFactor(text, expression.slice(0, offset).trimEnd()));
}

function inCaseOf(model: string, word: string): string {
  if (model === model.toUpperCase()) return word.toUpperCase();
  return /^[A-Z]/.test(model) ? word.charAt(0).toUpperCase() + word.slice(1) : word;
}

/** The ways to spell a name for the other role. */
export function oppositesOf(name: string, role: number, { words }: Axis): string[] {
  const [own = [], other = []] = role === 0 ? words : [words[1], words[0]];
  return other.map((opposite) =>
    name.replace(WORD, (word) => (own.includes(word.toLowerCase()) ? inCaseOf(word, opposite) : word)),
  );
}

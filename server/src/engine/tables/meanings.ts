/** What an engine's enumerator is named for. A name never gives a value: it only casts doubt on a row. */
import { wordsOf } from '../../syntax';
import { findEnumerator } from '../../vulkan';
import type { TableKind } from './table';

/** The Vulkan values that a name may stand for, the likeliest first. Empty when it says nothing. */
export type Meaning = readonly number[];

const valuesOf = (prefix: string, ...names: string[]): Meaning =>
  names.flatMap((name) => findEnumerator(prefix + name)?.value ?? []);

const FACTOR_WORD =
  /(?<inverse>(?:one|1)minus|inver(?:se|ted)|inv)|(?<src>source|src)|(?<dst>destination|dest|dst)|(?<constant>constant|const|blend|factor|fixed)|(?<second>1|secondary|second|dual)|(?<saturate>saturated|saturate|sat)|(?<alpha>alpha)|(?<color>colou?r|col|clr|rgb)/gy;

function factorMeaning(letters: string): Meaning {
  const factors = (...names: string[]): Meaning => valuesOf('VK_BLEND_FACTOR_', ...names);
  if (letters === 'zero' || letters === 'one') return factors(letters.toUpperCase());
  const matches = [...letters.matchAll(FACTOR_WORD)];
  if (matches.map(([text]) => text).join('') !== letters) return [];
  const has = (role: string): boolean => matches.some(({ groups }) => groups?.[role] !== undefined);
  const operands = ['src', 'dst', 'constant'].filter(has);
  if (has('saturate')) return has('inverse') || has('second') || has('dst') ? [] : factors('SRC_ALPHA_SATURATE');
  const [operand] = operands;
  if (!operand || operands.length > 1 || (has('alpha') && has('color')) || (has('second') && operand !== 'src'))
    return [];
  const stem = `${has('inverse') ? 'ONE_MINUS_' : ''}${operand.toUpperCase()}${has('second') ? '1' : ''}`;
  if (has('alpha')) return factors(`${stem}_ALPHA`);
  return has('color') ? factors(`${stem}_COLOR`) : factors(`${stem}_COLOR`, `${stem}_ALPHA`);
}

/** A last `src` may have been taken off, as a word that most of the names end with. */
const OPERATIONS: [RegExp, string][] = [
  [/^add$|^srcplus(?:dst|dest)$|^(?:dst|dest)plus(?:src)?$/, 'ADD'],
  [/^sub(?:s?tract)?$|^srcminus(?:dst|dest)$/, 'SUBTRACT'],
  [
    /^(?:r|rev|reverse|inv)sub(?:s?tract)?$|^sub(?:s?tract)?rev(?:erse)?$|^(?:dst|dest)minus(?:src)?$/,
    'REVERSE_SUBTRACT',
  ],
  [/^min(?:imum)?(?:src|dst|dest)*$/, 'MIN'],
  [/^max(?:imum)?(?:src|dst|dest)*$/, 'MAX'],
];

function logicMeaning(letters: string): Meaning {
  const name = letters
    .replace(/^noop$/, 'no_op')
    .replace(/^equiv(?:alence)?$/, 'equivalent')
    .replace(/^(and|or|copy)(inverted|reverse)$/, '$1_$2');
  return valuesOf('VK_LOGIC_OP_', name.toUpperCase());
}

const MEANINGS: Record<TableKind, (letters: string) => Meaning> = {
  VkBlendFactor: factorMeaning,
  VkBlendOp: (letters) =>
    valuesOf('VK_BLEND_OP_', OPERATIONS.find(([pattern]) => pattern.test(letters.replace(/^func/, '')))?.[1] ?? ''),
  VkLogicOp: logicMeaning,
  VkColorComponentFlagBits: (letters) =>
    /^(?:r|g|b|a|red|green|blue|alpha)$/.test(letters)
      ? valuesOf('VK_COLOR_COMPONENT_', `${letters.charAt(0).toUpperCase()}_BIT`)
      : [],
};

/** Takes off the words that most of the names start with, such as `BLEND_FACTOR`. */
function withoutCommonStart(names: readonly (readonly string[])[]): (readonly string[])[] {
  const isCommon = (word: string | undefined): boolean =>
    names.filter((words) => words.length > 1 && words[0] === word).length > 0.7 * names.length;
  const common = names.map(([first]) => first).find(isCommon);
  if (common === undefined) return [...names];
  return withoutCommonStart(names.map((words) => (words[0] === common ? words.slice(1) : words)));
}

/** The names are those of one enum, or of one table's rows. */
export function meaningsOf(kind: TableKind, names: readonly string[]): Map<string, Meaning> {
  const distinct = [...new Set(names)];
  const backwards = withoutCommonStart(
    distinct.map((name) => wordsOf(name).flatMap((word) => word.split(/(?<=\D)(?=\d)/))),
  ).map((words) => words.toReversed());
  const letters = withoutCommonStart(backwards).map((words) => words.toReversed().join(''));
  return new Map(distinct.map((name, index) => [name, MEANINGS[kind](letters[index] ?? '')]));
}

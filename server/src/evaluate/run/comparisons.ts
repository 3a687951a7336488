/** Truth and order, of scalars that are already loaded. */
import { ALWAYS, NEVER, type Formula } from '../logic/formula';
import { commonNumeric, INT, wrapped } from '../logic/numeric';
import { operandNamed, truthPredicate, type LazyPredicate } from '../logic/predicate';
import { isComparable, termEquals, termIsBelow, termIsTrue } from '../logic/term-tests';
import { currentPlace, lengthOf, termOf } from '../memory/access';
import { lieApart } from '../memory/slot';
import { integerOf, numberOf, someOption, type Plain, type PointerValue, type Value } from '../memory/values';
import { floatOf, keyOfValue, numericOfValue } from './arithmetic';
import { Machine } from './machine';

const COMPARISONS: Record<string, (a: number | bigint, b: number | bigint) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const OPPOSITE: Record<string, string> = { '!=': '==', '>=': '<', '>': '<=' };

export const isComparison = (operator: string): boolean => Object.hasOwn(COMPARISONS, operator);

function ask(m: Machine, formula: Formula): Formula {
  m.budget.forks++;
  return formula;
}

const isObject = ({ kind }: Plain): boolean => kind === 'pointer' || kind === 'handle' || kind === 'closure';

/** The paths on which a value is true. `told` is how the source tests it. */
export function truthOf(m: Machine, value: Value, told?: LazyPredicate): Formula {
  return m.where(value, (plain) => {
    if (numberOf(plain) === 0) return NEVER;
    if (plain.kind === 'number' || isObject(plain)) return ALWAYS;
    if (plain.kind === 'reference' && plain.slot.type.kind === 'sequence')
      return truthOf(m, lengthOf(m, plain.slot), told);
    const term = termOf(plain);
    const formula = ask(m, termIsTrue(m.logic, term));
    m.conditions.record(formula, told);
    // A flag that was copied from a feature is still a test of that feature.
    const { name } = term.traits.truthOf ?? term;
    if (told && name) m.conditions.record(formula, () => truthPredicate(operandNamed(name)));
    return formula;
  });
}

/** `operator` is `==`, `<` or `<=`. */
function compareTerm(m: Machine, operator: string, left: Plain, right: Plain): Formula {
  const term = termOf(left);
  const [own, other] = [numericOfValue(left), numericOfValue(right)];
  const bound = numberOf(right) ?? (operator === '==' ? termOf(right).traits.standIn : undefined);
  const common = own && other && commonNumeric(own, other);
  const isWrapped =
    bound !== undefined &&
    (bound < 0 ? common?.isSigned !== true : bound >= 2 ** 31 && own?.isSigned === true && !own.enumeration);
  if (
    bound === undefined ||
    !isComparable(bound) ||
    own?.isFloat ||
    other?.isFloat ||
    (isWrapped && right.kind !== 'unknown')
  ) {
    return termIsTrue(
      m.logic,
      term.result(
        `${operator}${keyOfValue(right)} ${common?.isSigned}`,
        right.kind === 'unknown' ? right.term : undefined,
      ),
    );
  }
  if (operator === '==')
    return !own && bound === 1 && other?.isFlag ? termIsTrue(m.logic, term) : termEquals(m.logic, term, bound);
  const isSigned = own ? own.isSigned && !own.enumeration && common?.isSigned !== false : bound <= 0;
  return termIsBelow(m.logic, term, operator === '<' ? bound : bound + 1, isSigned);
}

/** Both as their common type has them. */
function comparable(left: Plain, right: Plain): [number | bigint, number | bigint] | undefined {
  const [a, b] = [numberOf(left), numberOf(right)];
  const common = commonNumeric(numericOfValue(left) ?? INT, numericOfValue(right) ?? INT);
  if (a !== undefined && b !== undefined) {
    if (common.isFloat) return [floatOf(left, common), floatOf(right, common)];
    if (a >= 0 && b >= 0) return [a, b];
  }
  const [x, y] = [integerOf(left), integerOf(right)];
  return x === undefined || y === undefined || common.isUnseen ? undefined : [wrapped(x, common), wrapped(y, common)];
}

function comparePointers(
  m: Machine,
  isEquality: boolean,
  left: PointerValue,
  right: PointerValue,
): [number, number] | undefined {
  if (left.punned === 'inside' || right.punned === 'inside') return undefined;
  const [from, to] = [currentPlace(m, left.target), currentPlace(m, right.target)];
  if (from.parent === to.parent && typeof from.key === 'number' && typeof to.key === 'number')
    return [from.key, to.key];
  if (from === to) return [0, 0];
  return isEquality && lieApart(from, to) ? [0, 1] : undefined;
}

function knownOrder(
  m: Machine,
  operator: string,
  left: Plain,
  right: Plain,
): [number | bigint, number | bigint] | undefined {
  if (isObject(left) && numberOf(right) === 0) return [1, 0];
  if (isObject(right) && numberOf(left) === 0) return [0, 1];
  if (left.kind === 'pointer' && right.kind === 'pointer')
    return comparePointers(m, operator === '==' || operator === '!=', left, right);
  if (left.kind === 'unknown' && right.kind === 'unknown')
    return left.term === right.term && !left.term.numeric?.isFloat ? [0, 0] : undefined;
  return comparable(left, right);
}

function comparePlain(m: Machine, operator: string, left: Plain, right: Plain, told?: LazyPredicate): Formula {
  const known = knownOrder(m, operator, left, right);
  if (known) return COMPARISONS[operator]?.(...known) ? ALWAYS : NEVER;
  const rank = (plain: Plain): number =>
    plain.kind !== 'unknown' ? Infinity : (plain.term.traits.standIn ?? 0) + plain.term.id;
  if (rank(left) > rank(right)) return comparePlain(m, MIRRORED[operator] ?? operator, right, left, told);
  // What is not a number is neither below nor above.
  const hasNoOrder =
    operator !== '!=' && [left, right].some((value) => value.kind === 'unknown' && numericOfValue(value)?.isFloat);
  const opposite = hasNoOrder ? undefined : OPPOSITE[operator];
  const basic = ask(m, compareTerm(m, opposite ?? operator, left, right));
  const formula = opposite ? m.logic.not(basic) : basic;
  m.conditions.record(formula, told);
  return formula;
}

export function compare(m: Machine, operator: string, left: Value, right: Value, told?: LazyPredicate): Formula {
  // The source's words fit a part of the test only if no other part is open.
  const isSplit = (a: Value, b: Value): boolean =>
    a.kind === 'choice' &&
    (someOption(b, ({ kind }) => kind === 'unknown') ||
      m.options(a).filter(({ value }) => value.kind === 'unknown').length > 1);
  const words = isSplit(left, right) || isSplit(right, left) ? undefined : told;
  return m.where(left, (a) => m.where(right, (b) => comparePlain(m, operator, a, b, words)));
}

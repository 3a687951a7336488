/** `std::vector`, `std::array`, `std::optional` and their like. */
import {
  arithmetic,
  assign,
  carriedTerm,
  compare,
  constructDefault,
  detachElements,
  elementAt,
  flagOf,
  hasDestructor,
  ingredientsOf,
  initialize,
  isAggregate,
  isFixed,
  lazyOperand,
  lengthOf,
  loadScalar,
  NOTHING,
  numberOf,
  numberValue,
  operandNamed,
  reference,
  setLength,
  takeAddress,
  Term,
  termOf,
  truthOf,
  truthPredicate,
  typeOfValue,
  unknown,
  unknownBecause,
  type Argument,
  type Call,
  type ListValue,
  type Machine,
  type Plain,
  type Predicate,
  type SequenceType,
  type Slot,
  type Value,
} from '../../evaluate/toolkit';
import { nodesIn, ownWordsOf, type Expression, type Location } from '../../syntax';

/** More equal elements than this are told as one. */
const MOST_FILLED = 64;

function setElement(m: Machine, element: Slot, given: Argument | undefined): void {
  if (given) initialize(m, element, given.value, m.store('positional', given.at, given.at));
  else constructDefault(m, element, 'zero');
}

const elementFor = (m: Machine, sequence: Slot, index: Plain): Slot => {
  const position = numberOf(index);
  return position === undefined ? m.unplaced(sequence, termOf(index)) : m.part(sequence, position);
};

function grow(m: Machine, sequence: Slot, at: Location): void {
  const { type } = sequence;
  if (type.kind === 'sequence' && type.moves && !m.reserved.has(sequence)) {
    m.journal?.save(sequence);
    (sequence.growths ??= []).push({ when: m.path, time: ++m.clock, at });
  }
}

function append(m: Machine, sequence: Slot, given: Argument | undefined, at: Location): Value {
  grow(m, sequence, at);
  const isOutsideLoop = sequence.home.since < m.loopStart;
  return m.each(isOutsideLoop ? unknown(carriedTerm('')) : lengthOf(m, sequence), (length) => {
    const element = elementFor(m, sequence, length);
    setElement(m, element, given);
    m.touch(element);
    setLength(m, sequence, arithmetic(m, '+', length, numberValue(1), at));
    return reference(element);
  });
}

/** Gives the elements from `from` up to `to` one value. */
export function fillElements(m: Machine, sequence: Slot, from: Value, to: Value, given?: Argument): void {
  m.each(from, (low) =>
    m.each(to, (high) => {
      const [first, end] = [numberOf(low), numberOf(high)];
      if (first !== undefined && end !== undefined && end - first <= MOST_FILLED) {
        for (let index = first; index < end; index++) setElement(m, m.part(sequence, index), given);
      } else if (given || (sequence.type.kind === 'sequence' && sequence.type.element.kind === 'record')) {
        const element = m.unplaced(sequence, termOf(high).plus(-1));
        element.overlaps = true;
        setElement(m, element, given);
        m.touch(element);
      }
    }),
  );
}

function clear(m: Machine, sequence: Slot): void {
  m.fill(sequence, { kind: 'blank', state: 'zero', initialization: m.initialization('empty') });
  for (const element of sequence.elements) element.writtenOn = [m.logic.without(m.writtenPaths(element), m.path)];
  m.touch(sequence);
}

function resize(m: Machine, sequence: Slot, [count, given]: readonly Argument[]): void {
  if (!count) return;
  const [before, after] = [lengthOf(m, sequence), loadScalar(m, count.value)];
  // Where the old length is unknown, so are the elements that stay.
  m.each(before, (old) => {
    if (numberOf(old) !== undefined) fillElements(m, sequence, old, after, given);
    else for (const element of sequence.elements) m.forget(element, Term.because('`resize` may replace it'), true);
  });
  setLength(m, sequence, after);
  m.touch(sequence);
}

const isCountLike = ({ syntax }: Argument): boolean =>
  syntax !== undefined &&
  nodesIn(syntax)
    .flatMap(ownWordsOf)
    .some((word) => /size|count|num|^n$/i.test(word));

/** The constructors that do not take the elements themselves. False when the list is not for one of those. */
export function constructVector(m: Machine, slot: Slot, type: SequenceType, list: ListValue): boolean {
  const { items, parenthesized } = list;
  const [first, second] = items;
  if (!first) return true;
  if (type.form === 'map') {
    for (const { value } of items) {
      const [key, entry] = value.kind === 'list' ? value.items : [];
      const index = key && m.options(loadScalar(m, key.value))[0]?.value;
      // Of two entries for one key, the first stays.
      if (index && entry && !elementFor(m, slot, index).writtenOn) setElement(m, elementFor(m, slot, index), entry);
    }
    setLength(m, slot, numberValue(items.length));
    return true;
  }
  const given = typeOfValue(m, first.value);
  if (type.form === 'optional') {
    assign(m, m.part(slot, 0), items.length === 1 && given.kind !== 'scalar' ? first.value : list);
    setLength(m, slot, numberValue(1));
    return true;
  }
  const isCount = given.kind === 'scalar' && isAggregate(type.element);
  if (first.value.kind === 'list' || (!parenthesized && !isCount && given.kind !== 'pointer')) return false;
  const isRange = given.kind === 'pointer' || (second && typeOfValue(m, second.value).kind === 'pointer');
  if (isRange && type.element.kind === 'pointer' && !parenthesized) return false;
  // One value of an unknown type may be a count, or a vector to copy.
  if (
    isRange ||
    (given.kind === 'opaque' &&
      first.syntax?.kind !== 'binary' &&
      (second
        ? first.syntax?.kind === 'call' && second.syntax?.kind === 'call' && !isCountLike(first)
        : !isCountLike(first)))
  ) {
    m.fill(
      slot,
      unknown(
        Object.assign(Term.because('it is copied from a range'), {
          ingredients: ingredientsOf(
            m,
            items.map(({ value }) => value),
          ),
        }),
      ),
    );
    if (type.form === 'view') m.letGo(loadScalar(m, first.value));
  } else resize(m, slot, items);
  return true;
}

function emplaced(m: Machine, { args, at, brackets = at }: Call): Argument | undefined {
  if (args.length === 0) return undefined;
  const items = args.map((argument) => ({ ...argument, whole: argument.at, designators: [] }));

  return { at, value: { kind: 'list', items, brackets, parenthesized: true, frame: m.frame } };
}

const isEnd = (place: Expression | undefined): boolean =>
  place?.kind === 'call' && /^c?end$/.test(ownWordsOf(place.callee).at(-1) ?? '');

function insert(m: Machine, sequence: Slot, { args: [place, given, ...more], at }: Call): Value | undefined {
  if (!place || !given || more.length > 0 || !isEnd(place.syntax)) return undefined;
  const isElements =
    given.value.kind === 'list' && sequence.type.kind === 'sequence' && !isAggregate(sequence.type.element);
  for (const each of isElements && given.value.kind === 'list' ? given.value.items : [given])
    append(m, sequence, each, at);
  return NOTHING;
}

function read(m: Machine, sequence: Slot, { name, args: [first], at }: Call): Value | undefined {
  const told = (): Predicate => truthPredicate(operandNamed(m.textAt(at)));
  const length = (): Value => lengthOf(m, sequence);
  const element = (index: Value): Value => elementAt(m, sequence, index, first?.syntax && lazyOperand(m, first.syntax));
  if (first && name === 'value_or')
    return m.branch(
      truthOf(m, length(), () => truthPredicate(operandNamed(sequence.name))),
      () => element(numberValue(0)),
      () => first.value,
    );
  if (first) return name === 'at' ? element(loadScalar(m, first.value)) : undefined;
  switch (name.toLowerCase()) {
    case 'size':
    case 'length':
    case 'count':
    case 'num':
      return m.each(length(), (size) => (size.kind === 'number' ? numberValue(size.value, m.source(at)) : size));
    case 'empty':
      return flagOf(m, compare(m, '==', length(), numberValue(0), told), at);
    case 'has_value':
      return flagOf(m, truthOf(m, length(), told), at);
    case 'data':
    case 'getdata':
    case 'begin':
    case 'cbegin':
      return takeAddress(m, reference(m.part(sequence, 0)), at);
    case 'end':
    case 'cend':
      return m.each(length(), (size) => takeAddress(m, reference(elementFor(m, sequence, size)), at));
    case 'front':
    case 'value':
      return element(numberValue(0));
    case 'back':
      return element(arithmetic(m, '-', length(), numberValue(1), at));
  }
  return undefined;
}

/** The methods that show a container, where its type is out of sight. */
const TELLING = /^(?:push_back|emplace_back|resize|data|size|empty|back|front)$/;

export function callContainer(m: Machine, sequence: Slot, call: Call): Value | undefined {
  const { name, args, at } = call;
  const { type } = sequence;
  if (type.kind !== 'sequence' && (type.kind !== 'opaque' || !TELLING.test(name))) return undefined;
  const [first] = args;
  if (type.kind === 'sequence' && type.form === 'map' && name !== 'at') {
    return /^(?:find|count|contains|size|empty|c?begin|c?end)$/.test(name)
      ? unknown(Term.because(`it is looked up in \`${sequence.name}\` at run time`))
      : undefined;
  }
  switch (name.replace(/^[A-Z]/, (letter) => letter.toLowerCase())) {
    case 'push_back':
    case 'pushBack':
    case 'push':
    case 'append':
    case 'add':
      return args.length === 1 ? append(m, sequence, first, at) : undefined;
    case 'emplace':
      if (type.kind !== 'sequence' || type.form !== 'optional') return undefined;
      clear(m, sequence);
      return append(m, sequence, emplaced(m, call), at);
    case 'emplace_back':
      return append(m, sequence, emplaced(m, call), at);
    case 'insert':
      return insert(m, sequence, call);
    case 'pop_back':
      if (hasDestructor(type)) return undefined;
      setLength(m, sequence, arithmetic(m, '-', lengthOf(m, sequence), numberValue(1), at));
      return NOTHING;
    case 'swap':
      if (type.kind === 'sequence' && isFixed(type)) return undefined;
      for (const slot of [sequence, first?.value.kind === 'reference' ? first.value.slot : sequence])
        detachElements(m, slot, unknownBecause('it was swapped'));
      return undefined;
    case 'reserve':
      m.reserved.add(sequence);
      return NOTHING;
    case 'clear':
    case 'reset':
      if (hasDestructor(type)) return undefined;
      clear(m, sequence);
      return NOTHING;
    case 'assign': {
      if (!first) return undefined;
      const list = args.length === 1 ? first : (emplaced(m, call) as Argument);
      assign(m, sequence, list.value);
      return NOTHING;
    }
    case 'resize':
      m.branch(compare(m, '>', loadScalar(m, first?.value ?? NOTHING), lengthOf(m, sequence)), () =>
        grow(m, sequence, at),
      );
      resize(m, sequence, args);
      return NOTHING;
    case 'fill':
      fillElements(m, sequence, numberValue(0), lengthOf(m, sequence), first);
      return NOTHING;
    default:
      return read(m, sequence, call);
  }
}

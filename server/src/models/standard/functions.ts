/** The functions of the C and C++ libraries that build structs. Projects wrap them under names with a prefix. */
import {
  addressOf,
  allocateOnHeap,
  arithmetic,
  assign,
  AUTO,
  blank,
  callClosure,
  callUnseen,
  cast,
  compare,
  currentPlace,
  isFunction,
  isSameType,
  lengthOf,
  listOf,
  load,
  loadScalar,
  makeTemporary,
  NEVER,
  NOTHING,
  numberOf,
  numberValue,
  pointee,
  reference,
  resolveType,
  scalarType,
  signatureOf,
  sizeOf,
  sizeOfMany,
  takeAddress,
  Term,
  test,
  unknown,
  unknownBecause,
  visibleThrough,
  type Argument,
  type Call,
  type Item,
  type Machine,
  type Plain,
  type Slot,
  type Type,
  type Value,
} from '../../evaluate/toolkit';
import { LimitError, type Declaration, type Expression, type Location, type Name } from '../../syntax';
import { callContainer, fillElements } from './containers';
import { ARRAY_LENGTH, ASSERTION } from './conventions';

const MOST_ELEMENTS = 64;
const NEVER_RETURNS =
  /^(?:abort|exit|_Exit|quick_exit|terminate|longjmp|__builtin_trap)$|(?:^|_)unreachable(?:_?msg)?$/i;

/** How many objects of a type a size in bytes stands for. */
function countIn(size: Value, type: Type): number | undefined {
  const [bytes, each] = [numberOf(size), sizeOf(type)];
  if (bytes !== undefined && each) return bytes / each;
  const [given, unit] = [size, sizeOfMany(type, 1)].map((value) => (value.kind === 'unknown' ? value.size : undefined));
  return given && unit && isSameType(given.of, unit.of) ? given.count / unit.count : undefined;
}

/** The objects that `size` bytes from `first` on cover. Undefined when that is not known. */
function extent(m: Machine, first: Slot, size: Value): Slot[] | undefined {
  const { parent, key, type, home } = first;
  const count = countIn(size, type);
  // Nothing is known of such an object that a wrong guess at its size could spoil.
  if (type.kind === 'opaque' && count === undefined)
    return size.kind === 'unknown' && !home.overlays
      ? [first.isElement && parent && key === 0 && !home.isForeign ? parent : first]
      : undefined;
  if (!parent || !first.isElement) return count === 1 ? [first] : undefined;
  if (key === 0 && count !== undefined && count === numberOf(lengthOf(m, parent))) return [parent];
  if (count === 1) return [first];
  if (typeof key !== 'number' || !count || !Number.isInteger(count) || count > MOST_ELEMENTS) return undefined;
  const length = numberOf(lengthOf(m, parent)) ?? Infinity;
  return key + count > length ? undefined : Array.from({ length: count }, (_, index) => m.part(parent, key + index));
}

/** The object that a pointer was taken to, whatever it has been cast to since. */
function startOf(m: Machine, pointer: Plain, at: Location): Slot {
  return pointer.kind === 'pointer' && pointer.punned === 'start'
    ? currentPlace(m, pointer.target)
    : pointee(m, pointer, at);
}

function forgetAround(m: Machine, first: Slot, name: string, size: Value): void {
  const [bytes, own] = [numberOf(size), sizeOf(first.type)];
  let whole = first;
  const staysInside = bytes !== undefined && own !== undefined && bytes <= own;
  while (whole.parent && !staysInside && (whole === first || whole.isElement)) whole = whole.parent;
  m.forget(whole, Term.because(`\`${name}\` writes it in a way that is not followed`));
  m.touch(whole);
}

function zeroMemory(m: Machine, { name, at }: Call, target: Argument, byte: Value, size: Argument): Value {
  return m.each(loadScalar(m, target.value), (pointer) => {
    const [first, bytes] = [startOf(m, pointer, at), loadScalar(m, size.value)];
    let objects = numberOf(byte) === 0 ? extent(m, first, bytes) : undefined;
    if (!objects) forgetAround(m, first, name, bytes);
    // A run-time number of elements: those that a loop then fills are taken to be among them.
    if (
      !objects &&
      numberOf(byte) === 0 &&
      bytes.kind === 'unknown' &&
      first.key === 0 &&
      first.parent &&
      first.isAggregate
    ) {
      objects = [m.unplaced(first.parent, bytes.term)];
      for (const element of objects) element.overlaps = true;
    }
    for (const slot of objects ?? []) {
      const length = slot.type.kind === 'sequence' && slot.type.form === 'vector' ? lengthOf(m, slot) : undefined;
      m.fill(slot, blank('bytes', m.initialization('empty')));
      if (length) m.put(m.part(slot, '#size'), length);
      m.touch(slot);
    }
    return pointer;
  });
}

function copyMemory(m: Machine, { name, at }: Call, target: Argument, source: Argument, size: Value): Value {
  return m.each(loadScalar(m, target.value), (to) =>
    m.each(loadScalar(m, source.value), (from) => {
      const [first, origin] = [startOf(m, to, at), startOf(m, from, at)];
      const [objects, sources] = [extent(m, first, size), extent(m, origin, size)];
      const flat = (slots: Slot[] = []): Slot[] =>
        slots.flatMap((slot) => {
          const length = slot.type.kind === 'sequence' ? numberOf(lengthOf(m, slot)) : undefined;
          return length === undefined || length > MOST_ELEMENTS
            ? [slot]
            : Array.from({ length }, (_, index) => m.part(slot, index));
        });
      const [targets, values] = [flat(objects), flat(sources)];
      const agree =
        targets.length > 0 &&
        targets.length === values.length &&
        targets.every(({ type }, index) => isSameType(type, values[index]?.type ?? AUTO));
      if (!agree) {
        for (const slot of visibleThrough(m, reference(origin)).slice(1)) m.escaped.add(slot);
        forgetAround(m, first, name, size);
      }
      // The two may overlap.
      const copies = agree ? values.map((slot) => (slot.isAggregate ? reference(slot) : load(m, reference(slot)))) : [];
      const order =
        origin.parent === first.parent && Number(origin.key) < Number(first.key)
          ? [...copies.keys()].reverse()
          : copies.keys();
      for (const index of order) assign(m, targets[index] as Slot, copies[index] as Value);
      return to;
    }),
  );
}

function isConstant(expression: Expression | undefined): boolean {
  if (expression?.kind === 'unary') return isConstant(expression.operand);
  if (expression?.kind === 'binary') return isConstant(expression.left) && isConstant(expression.right);
  return expression?.kind === 'number' || expression?.kind === 'string';
}

/** `assert(0)` marks a path that is never taken. A macro of a project may also take a result code, where 0 is success. */
function assume(m: Machine, name: string, { syntax }: Argument): Value {
  const hasCall = (expression: Expression): boolean =>
    expression.kind === 'call' ||
    expression.kind === 'assignment' ||
    expression.kind === 'update' ||
    ('left' in expression && (hasCall(expression.left) || hasCall(expression.right))) ||
    (expression.kind === 'unary' && hasCall(expression.operand));
  const isTest =
    syntax && (name === 'assert' || syntax.kind === 'binary' || syntax.kind === 'unary' || isConstant(syntax));
  if (!isTest || hasCall(syntax)) return NOTHING;
  const holds = test(m, syntax);
  // One that only restates earlier branches would make every later path more complex.
  if (!m.conditions.knows(holds)) return NOTHING;
  const passing = m.logic.and(m.path, holds);
  if (passing !== NEVER || isConstant(syntax)) m.path = passing;
  return NOTHING;
}

/** `first` and `last` are the two ends of one array, or `first` and a count. */
function rangeOf(m: Machine, first: Argument, last: Argument): { array: Slot; from: number; to: Value } | undefined {
  const [begin, end] = [loadScalar(m, first.value), loadScalar(m, last.value)];
  const start = begin.kind === 'pointer' ? currentPlace(m, begin.target) : undefined;
  if (!start?.parent || typeof start.key !== 'number') return undefined;
  const { parent: array, key: from } = start;
  if (end.kind !== 'pointer') return { array, from, to: arithmetic(m, '+', end, numberValue(from), last.at) };
  return { array, from, to: typeof end.target.key === 'number' ? numberValue(end.target.key) : lengthOf(m, array) };
}

function callAlgorithm(m: Machine, { name, args: [first, last, third], nameAt }: Call): Value | undefined {
  const range = first && last && third && rangeOf(m, first, last);
  if (!range) return undefined;
  const { array, from, to } = range;
  if (name.startsWith('fill')) {
    fillElements(m, array, numberValue(from), to, third);
    return NOTHING;
  }
  const [count, target] = [(numberOf(to) ?? Infinity) - from, loadScalar(m, third.value)];
  const into = target.kind === 'pointer' ? currentPlace(m, target.target) : undefined;
  if (count > MOST_ELEMENTS || into?.parent === array || (target.kind !== 'closure' && typeof into?.key !== 'number'))
    return undefined;
  for (let index = 0; index < count; index++) {
    const value = reference(m.part(array, from + index));
    if (target.kind === 'closure') callClosure(m, target, nameAt, [{ value, at: first.at }]);
    else if (into?.parent) assign(m, m.part(into.parent, Number(into.key) + index), value);
  }
  return unknownBecause(`it is the result of \`${name}\``);
}
function make(m: Machine, call: Call, { args }: Name): Value | undefined {
  const type = args?.[0]?.type && resolveType(m, args[0].type);
  if (!type) return undefined;
  if (type.kind === 'opaque') return callUnseen(m, { ...call, name: type.name.at(-1) ?? call.name, path: type.name });
  const items = type.kind === 'sequence' && type.form === 'array' ? [] : call.args;
  const list = items.map((argument) => ({ ...argument, whole: argument.at, designators: [] }));
  return allocateOnHeap(
    m,
    type,
    { kind: 'list', items: list, brackets: call.at, parenthesized: true, frame: m.frame },
    call.at,
  );
}

const itemsOf = ({ args }: Call): Item[] =>
  args.map((argument) => ({ ...argument, whole: argument.at, designators: [] }));

function callCpp(m: Machine, call: Call, written: Name): Value | undefined {
  const { name, args, at } = call;
  const [first, second] = args;
  if (name === 'make_unique' || name === 'make_shared') return make(m, call, written);
  if (!first) return undefined;
  if (name === 'fill' && args.length === 2 && first.value.kind === 'reference')
    return callContainer(m, first.value.slot, { ...call, args: args.slice(1) });
  if (/^(?:fill|fill_n|copy|copy_n|for_each)$/.test(name)) return callAlgorithm(m, call);
  if (second && (name === 'min' || name === 'max') && args.length === 2) {
    const [a, b] = [loadScalar(m, first.value), loadScalar(m, second.value)];
    if (numberOf(a) === undefined || numberOf(b) === undefined) return undefined;
    return m.branch(
      compare(m, name === 'min' ? '<' : '>', b, a),
      () => second.value,
      () => first.value,
    );
  }
  if (second && name === 'swap' && first.value.kind === 'reference' && second.value.kind === 'reference') {
    const kept = m.temporary(first.value.slot.type, NOTHING, at);
    assign(m, kept, first.value);
    assign(m, first.value.slot, second.value, m.store('assignment', at, second.at, { implied: true }));
    assign(m, second.value.slot, reference(kept), m.store('assignment', at, first.at, { implied: true }));
    return NOTHING;
  }
  if (name === 'tie') return { kind: 'list', items: itemsOf(call), brackets: at, frame: m.frame };
  if (/^(?:make_)?pair$/.test(name) && args.length === 2 && !written.args)
    return makeTemporary(m, { kind: 'opaque', name: ['std', 'pair'] }, listOf(m, args, at), at);
  if (second) return undefined;
  if (name === 'move' && first.value.kind === 'reference') m.moved.add(first.value.slot);
  if (/^(?:move|forward|as_const|cref|to_underlying)$/.test(name)) return first.value;

  if (name === 'addressof') return takeAddress(m, first.value, at);
  if (name === 'to_array') {
    const element = written.args?.[0]?.type ? resolveType(m, written.args[0].type) : AUTO;
    return makeTemporary(m, { kind: 'sequence', form: 'wrapped', element }, first.value, at);
  }
  const isAccess = /^(?:data|c?begin|c?end|empty)$/.test(name) && first.value.kind === 'reference';
  return isAccess && first.value.kind === 'reference'
    ? callContainer(m, first.value.slot, { ...call, args: [] })
    : undefined;
}

/** Undefined when the call is not one of these. */
export function callStandard(m: Machine, call: Call, written: Name): Value | undefined {
  const { name, args, path, at } = call;
  const [first, second, third] = args;
  const takesBytes = (each: Declaration): boolean =>
    !isFunction(each) || signatureOf(each, m.frame.unit).parameters[0]?.type.name.parts.join() === 'void';
  if (
    /^mem(?:set|cpy|move)$/.test(name) &&
    path.length > 1 &&
    path[0] !== 'std' &&
    !m.frame.unit.declarations(name).every(takesBytes)
  )
    return undefined;
  if (first && second && third && /(?:^|_)memset$/i.test(name))
    return zeroMemory(m, call, first, loadScalar(m, second.value), third);
  if (first && second && !third && /(?:^|_)(?:bzero|memzero)$|ZeroMemory$/.test(name))
    return zeroMemory(m, call, first, numberValue(0), second);
  if (first && second && third && /(?:^|_)mem(?:co?py|move)$/i.test(name))
    return copyMemory(m, call, first, second, loadScalar(m, third.value));
  if (/(?:^|_)(?:calloc|malloc|alloca)$/.test(name)) {
    const start: Value = name.endsWith('calloc')
      ? blank('bytes')
      : unknown(Term.because(`\`${name}\` leaves it unset`));
    const array = m.allocate({ kind: 'sequence', form: 'array', element: AUTO }, start, 'heap', '', at);
    return addressOf(m, m.part(array, 0), m.source(at));
  }
  if (/^_?(?:sig)?setjmp$/.test(name)) throw new LimitError('it uses `setjmp`');
  const [, unsigned, bits] = /^(U?)INT(32|64)_C$/.exec(name) ?? [];
  if (first && bits) return cast(m, first.value, scalarType(`${unsigned ? 'u' : ''}int${bits}_t`), first.at, at);
  if (NEVER_RETURNS.test(name)) {
    m.path = NEVER;
    return NOTHING;
  }
  if (first && ASSERTION.test(name)) return assume(m, name, first);
  const isLength = ARRAY_LENGTH.test(name) || /^s?size$/.test(name);
  if (first?.value.kind === 'reference' && !second && isLength) {
    const length = callContainer(m, first.value.slot, { ...call, name: 'size', args: [] });
    if (length) return length;
  }
  const mayBeStandard = path[0] === 'std' || (path.length === 1 && m.frame.unit.declarations(name).length === 0);
  return mayBeStandard ? callCpp(m, call, written) : undefined;
}

/** What a scalar becomes in a place of another type. */
import { BOOL, fits, FLOAT, keepsValues, UNSEEN_INTEGER, wrapped, type Numeric } from '../logic/numeric';
import { currentPlace, termOf } from '../memory/access';
import { layoutOf } from '../memory/layout';
import { Slot } from '../memory/slot';
import { externalTypeOf, isFixed, isSameType, numericOf, type Type } from '../memory/types';
import {
  integerValue,
  mapOptions,
  numberValue,
  pointerTo,
  unknown,
  unknownBecause,
  withType,
  withWrite,
  type NumberValue,
  type PointerValue,
  type UnknownValue,
  type Value,
} from '../memory/values';
import { numericOfValue } from './arithmetic';
import { Machine } from './machine';
import { hasUnseenPart } from './names/names';
import { isDerivedFrom } from './names/resolve-type';

const doesNotFit = (): Value => unknownBecause('it may not fit its type');

function convertNumber(given: NumberValue, to: Numeric): Value {
  const { value, numeric: from, origin, family, name, write } = given;
  if (from === to && !given.defaulted) return given;
  const like = (result: NumberValue): Value =>
    withWrite(Object.assign(result, result.value === value && { family, name }), write);
  if (to === BOOL) return like(numberValue(Number(value !== 0), origin, to));
  // A float constant keeps the digits that the source gives it. Arithmetic rounds them.
  if (to.isFloat) return like(numberValue(from === FLOAT && to !== FLOAT ? Math.fround(value) : value, origin, to));
  const whole = Math.trunc(from === FLOAT ? Math.fround(value) : value) || 0;
  if (given.exact === undefined && Number.isSafeInteger(whole) && fits(whole, to) && !(from.isUnseen && whole < 0))
    return like(numberValue(whole, origin, to));
  if (from.isFloat || to.isUnseen || (from.isUnseen && to.bits > 32)) return doesNotFit();
  return like(integerValue(wrapped(given.exact ?? BigInt(value), to), to, origin));
}

function convertUnknown(given: UnknownValue, type: Type): UnknownValue {
  const { term } = given;
  const [from, to] = [numericOfValue(given), numericOf(type)];
  if (!to || to.isUnseen) return type.kind === 'opaque' ? given : withType(given, type);
  const { mask = -1n } = term.traits.masked ?? {};
  const holdsAll =
    (mask >= 0n && !to.isFloat && fits(Number(mask), to)) ||
    given.oneOf?.every(({ value }) => !to.isFloat && fits(value, to));
  const keeps =
    from && !from.isUnseen
      ? keepsValues(from, to) &&
        (from.isSigned === to.isSigned || from.bits >= to.bits || !from.isSigned || !term.numeric)
      : to.bits >= 32;
  if (holdsAll || (keeps && !(to.isFloat && term.level > 0 && !from))) {
    term.numeric ??= to;
    return withType(given, type);
  }
  const converted =
    to === BOOL
      ? term.result('!!', undefined, { truthOf: term })
      : !to.isSigned && !from?.isFloat && to.bits <= 32
        ? term.masked(0, (1n << BigInt(to.bits)) - 1n)
        : term.result(`as ${to.bits} ${to.isSigned} ${to.isFloat}`);
  converted.numeric ??= to;
  return withWrite(unknown(converted, type, given.origin), given.write);
}

function firstPartOf(m: Machine, slot: Slot): Slot | undefined {
  const { type } = slot;
  const key =
    type.kind === 'sequence'
      ? isFixed(type)
        ? 0
        : undefined
      : type.kind === 'external'
        ? type.members[0]
        : layoutOf(type)?.leaves?.[0]?.path[0];
  return key === undefined ? undefined : m.part(slot, key);
}

function isUsableAs(have: Type, want: Type): boolean {
  if (have.kind === 'opaque' || isSameType(have, want)) return true;
  if (want.kind === 'opaque') return true;
  if (want.kind === 'external')
    return externalTypeOf(have)?.name === want.name || (have.kind === 'external' && (have.isPartial || want.isPartial));
  if (want.kind !== 'record') return false;
  return (
    isDerivedFrom(have, want.declaration) ||
    hasUnseenPart(have) ||
    (have.kind === 'record' && isDerivedFrom(want, have.declaration)) ||
    (have.kind === 'external' && externalTypeOf(want)?.name === have.name)
  );
}

/** The object of that type which starts where `slot` does: itself, its first part, or what it is the first part of. */
export function sameAddressAs(m: Machine, slot: Slot, type: Type): Slot | undefined {
  for (let at: Slot | undefined = slot; at; at = firstPartOf(m, at))
    if (isUsableAs(at.type, type) && (at === slot || at.type.kind !== 'opaque')) return at;
  for (let at = slot; at.parent && firstPartOf(m, at.parent) === at; at = at.parent)
    if (isSameType(at.parent.type, type)) return at.parent;
  return undefined;
}

function convertPointer(m: Machine, pointer: PointerValue, type: Type): Value {
  if (type.kind === 'scalar' && type.numeric === BOOL) return numberValue(1, pointer.origin, BOOL);
  const { target, since, origin, write } = pointer;
  if (type.kind === 'scalar')
    return withWrite(pointerTo(target, since, origin, false, pointer.punned ?? 'start'), write);
  if (type.kind !== 'pointer') return pointer;
  if (target.type.kind === 'opaque' && (type.to.kind === 'external' || type.to.kind === 'record')) {
    const array = target.parent?.type;
    if (target.parent && array?.kind === 'sequence') m.adoptType(target.parent, { ...array, element: type.to });
    else m.adoptType(target, type.to);
  }
  const isVoid = type.to.kind === 'scalar' && !type.to.numeric;
  const found = isVoid ? target : sameAddressAs(m, currentPlace(m, target), type.to);
  const punned = pointer.punned === 'inside' ? 'inside' : found ? undefined : 'start';
  return withWrite(
    pointerTo(found && found !== currentPlace(m, target) ? found : target, since, origin, type.toConst, punned),
    write,
  );
}

export function convert(m: Machine, value: Value, type: Type): Value {
  return mapOptions(value, (plain) => {
    const numeric =
      numericOf(type) ??
      (type.kind === 'opaque' && type.name.length > 0 && !type.spelling ? UNSEEN_INTEGER : undefined);
    switch (plain.kind) {
      case 'number':
        return convertNumber(
          plain,
          numeric?.isUnseen && plain.numeric.isFloat ? plain.numeric : (numeric ?? plain.numeric),
        );
      case 'blank':
        return plain.state === 'uninitialized' ? plain : numberValue(0, undefined, numeric);
      case 'unknown':
        return convertUnknown(plain, type);
      case 'pointer':
        return convertPointer(m, plain, type);
      case 'reference':
      case 'list':
        m.letGo(plain);
        return unknown(termOf(plain), type);
      default:
        return numeric === BOOL ? numberValue(1, plain.origin, BOOL) : plain;
    }
  });
}

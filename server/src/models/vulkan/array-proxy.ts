import {
  addressOf,
  lengthOf,
  mapOptions,
  numberOf,
  numberValue,
  reference,
  termOf,
  typeOfValue,
  unknown,
  type Argument,
  type MachineView,
  type Slot,
  type Type,
  type Value,
} from '../../evaluate/toolkit';

/** An `ArrayProxy` of the type that `member` points at, as the array's first element and its length. */
export function proxyOf(m: MachineView, { value, at }: Argument, element: Type): { pointer: Value; count: Value } {
  const origin = m.source(at, 'hpp');
  const spread = m.each(value, (plain) => {
    if (plain.kind === 'reference' && (plain.slot.type.kind !== 'scalar' || element.kind === 'scalar')) return plain;
    if (plain.kind === 'unknown' || (numberOf(plain) === 0 && element.kind !== 'scalar')) return plain;
    const [first] = plain.kind === 'list' ? plain.items : [];
    const isOneStruct =
      element.kind === 'external' &&
      first &&
      (first.designators.length > 0 || typeOfValue(m, first.value).kind === 'scalar');
    return reference(m.materialize(isOneStruct ? element : { kind: 'sequence', form: 'view', element }, plain, at));
  });
  const isOne = (slot: Slot): boolean => slot.type.kind !== 'sequence' && slot.type.kind !== 'opaque';
  const pointer = m.each(spread, (plain) => {
    if (plain.kind !== 'reference')
      return plain.kind === 'unknown' ? unknown(plain.term.part('data()')) : numberValue(0, origin);
    return addressOf(m, isOne(plain.slot) ? plain.slot : m.part(plain.slot, 0), origin);
  });
  const count = m.each(spread, (plain) => {
    if (plain.kind !== 'reference')
      return plain.kind === 'unknown' ? unknown(termOf(plain).part('#size')) : numberValue(0);
    return isOne(plain.slot) ? numberValue(1) : lengthOf(m, plain.slot);
  });
  return {
    pointer,
    count: mapOptions(count, (each) => (each.kind === 'number' ? numberValue(each.value, origin) : each)),
  };
}

import { BLEND_ENUMS } from './generated/blend-enums';
import { OTHER_ENUMS } from './generated/other-enums';

const ENUMS = { ...BLEND_ENUMS, ...OTHER_ENUMS };

export type EnumName = keyof typeof ENUMS;

export interface Enumerator {
  name: string;
  value: number;
  enumName: EnumName;
}

const ENUM_NAMES = Object.keys(ENUMS) as EnumName[];

export function isEnumName(name: string): name is EnumName {
  return Object.hasOwn(ENUMS, name);
}

const lists = new Map<EnumName, Enumerator[]>();
const namesByValue = new Map<EnumName, Map<number, string>>();
let byName: Map<string, Enumerator> | undefined;

/** Every name in an enum. Aliases come last. */
export function enumeratorsOf(enumName: EnumName): readonly Enumerator[] {
  let list = lists.get(enumName);
  if (!list) {
    list = Object.entries<number>(ENUMS[enumName]).map(([name, value]) => ({ name, value, enumName }));
    lists.set(enumName, list);
  }
  return list;
}

/** The C name of a value, or undefined when it is outside the enum. */
export function enumeratorName(enumName: EnumName, value: number): string | undefined {
  let names = namesByValue.get(enumName);
  if (!names) {
    names = new Map(
      enumeratorsOf(enumName)
        .map(({ name, value }) => [value, name] as const)
        .reverse(),
    );
    namesByValue.set(enumName, names);
  }
  return names.get(value);
}

export function findEnumerator(cName: string): Enumerator | undefined {
  byName ??= new Map(ENUM_NAMES.flatMap(enumeratorsOf).map((enumerator) => [enumerator.name, enumerator]));
  return byName.get(cName);
}

/** The enum behind a member's type: itself, or the bits of a flags type. */
export function enumOfType(type: string): EnumName | undefined {
  const name = type.replace(/Flags(?=[A-Z]*$)/, 'FlagBits');
  return isEnumName(name) ? name : undefined;
}

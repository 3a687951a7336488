/** The constants of the standard headers. */
import {
  BOOL,
  integerType,
  integerValue,
  isReferenceType,
  Machine,
  numberValue,
  numericOf,
  promoted,
  resolveType,
  SIZE,
  type Plain,
} from '../../evaluate/toolkit';
import type { Location, Name, TemplateArgument } from '../../syntax';

const NAMED_WIDTHS: Record<string, number> = { CHAR: 8, SCHAR: 8, SHRT: 16, INT: 32, LLONG: 64 };

/** Of `<type_traits>`, for plain arithmetic types and enums. */
function traitOf(m: Machine, { parts, args = [] }: Name): boolean | undefined {
  const [, trait] = /^std,is_(same|signed|unsigned|enum)(?:_v|,value)$/.exec(parts.join()) ?? [];
  const isPlain = ({ type }: TemplateArgument): boolean =>
    type !== undefined && !type.isConst && !isReferenceType(m, type);
  const [a, b] = trait && args.every(isPlain) ? args.map(({ type }) => type && resolveType(m, type)) : [];
  const [first, second] = [numericOf(a), numericOf(b)];
  if (a?.kind !== 'scalar' || !first || first.isUnseen || a.spelling) return undefined;
  if (trait === 'enum') return first.enumeration !== undefined;
  if (trait !== 'same') return !first.enumeration && first.isSigned === (trait === 'signed');
  if (b?.kind !== 'scalar' || !second || second.isUnseen || b.spelling) return undefined;
  // `long` and `long long` are alike, and still two types.
  return first !== second ? (first === SIZE || second === SIZE ? undefined : false) : a.name === b.name || undefined;
}

export function standardConstant(m: Machine, name: Name, at: Location): Plain | undefined {
  const { parts, args } = name;
  const trait = args && traitOf(m, name);
  if (trait !== undefined) return numberValue(Number(trait), m.source(at), BOOL);
  const [, unsigned, stem = '', bits, end] =
    /^(U?)(INT|S?CHAR|SHRT|LLONG)(8|16|32|64)?_(MAX|MIN)$/.exec(parts.join()) ?? [];
  const width = bits ? Number(bits) : NAMED_WIDTHS[stem];
  if (!width) return parts.join() === 'CHAR_BIT' ? numberValue(8, m.source(at)) : undefined;
  const top = 2n ** BigInt(unsigned ? width : width - 1);
  const value = integerValue(end === 'MAX' ? top - 1n : -top, promoted(integerType(width, !unsigned)), m.source(at));
  value.name = parts.join();
  return value;
}

/** The constants of `<stdint.h>` and `<limits.h>`. */
import { integerType, integerValue, Machine, numberValue, promoted, type Plain } from '../../evaluate/toolkit';
import type { Location, Name } from '../../syntax';

const NAMED_WIDTHS: Record<string, number> = { CHAR: 8, SCHAR: 8, SHRT: 16, INT: 32, LLONG: 64 };

export function standardConstant(m: Machine, { parts }: Name, at: Location): Plain | undefined {
  const [, unsigned, stem = '', bits, end] =
    /^(U?)(INT|S?CHAR|SHRT|LLONG)(8|16|32|64)?_(MAX|MIN)$/.exec(parts.join()) ?? [];
  const width = bits ? Number(bits) : NAMED_WIDTHS[stem];
  if (!width) return parts.join() === 'CHAR_BIT' ? numberValue(8, m.source(at)) : undefined;
  const top = 2n ** BigInt(unsigned ? width : width - 1);
  const value = integerValue(end === 'MAX' ? top - 1n : -top, promoted(integerType(width, !unsigned)), m.source(at));
  value.name = parts.join();
  return value;
}

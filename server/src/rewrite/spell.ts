import {
  enumeratorName,
  enumeratorsOf,
  enumOfType,
  hppEnumeratorName,
  hppTypeName,
  type EnumName,
  type Spelling,
} from '../vulkan';

/** The choices that source code has in writing a value. */
export interface Dialect {
  spelling: Spelling;
  /** What goes before a Vulkan-Hpp name: `vk::`, an alias, or nothing after `using namespace`. */
  namespace: string;
  /** What goes before an enumerator, where the code has its own way: `Factor::` after `using Factor = …`. */
  scopes: Partial<Record<EnumName, string>>;
  booleans: readonly [no: string, yes: string];
  /** Masks are written as `0xF`, in this case, and not by the names of their bits. */
  hexMasks?: 'upper' | 'lower';
}

export function plainDialect(spelling: Spelling): Dialect {
  const booleans = spelling === 'hpp' ? (['vk::False', 'vk::True'] as const) : (['VK_FALSE', 'VK_TRUE'] as const);
  return { spelling, namespace: 'vk::', scopes: {}, booleans };
}

/** The shortest literal that gives the same 32-bit float. */
function spellFloat(value: number): string {
  const single = Math.fround(value);
  let digits = 1;
  while (digits < 9 && Math.fround(Number(single.toPrecision(digits))) !== single) digits++;
  const text = String(Number(single.toPrecision(digits)));
  return /[.e]/.test(text) ? `${text}f` : `${text}.0f`;
}

function spellEnumerator(enumName: EnumName, value: number, dialect: Dialect): string {
  const name = enumeratorName(enumName, value);
  if (dialect.spelling === 'c') return name ?? `(${enumName})${value}`;
  const type = dialect.namespace + hppTypeName(enumName);
  if (!name) return `static_cast<${type}>(${value})`;
  return (dialect.scopes[enumName] ?? `${type}::`) + hppEnumeratorName({ name, enumName });
}

function spellMask(type: string, bitsName: EnumName, value: number, dialect: Dialect): string {
  const bits = [...new Set(enumeratorsOf(bitsName).map((bit) => bit.value))].filter((bit) => (value & bit) !== 0);
  const named = value !== 0 && bits.reduce((sum, bit) => sum + bit, 0) === value;
  const hex = `0x${dialect.hexMasks === 'lower' ? value.toString(16) : value.toString(16).toUpperCase()}`;
  if (dialect.spelling === 'c' && (!named || dialect.hexMasks)) return value === 0 ? '0' : hex;
  if (!named) return `${dialect.namespace}${hppTypeName(type)}${value === 0 ? '{}' : `(${hex})`}`;
  return bits.map((bit) => spellEnumerator(bitsName, bit, dialect)).join(' | ');
}

/** Source text for a value of a member's type, as `STRUCT_LAYOUTS` names it. A value outside its enum gets a cast. */
export function spellValue(type: string, value: number, style: Spelling | Dialect): string {
  const dialect = typeof style === 'string' ? plainDialect(style) : style;
  if (type === 'VkBool32') return dialect.booleans[value] ?? String(value);
  if (type === 'float') return spellFloat(value);
  const enumName = enumOfType(type);
  if (!enumName) return String(value);
  return enumName === type ? spellEnumerator(enumName, value, dialect) : spellMask(type, enumName, value, dialect);
}

/** Numbers, characters and strings, with the types that C gives them where `long` has 64 bits. */
import type { Expression } from '../ast';
import type { Language } from '../source-file';
import type { Location } from '../tokens';

const ESCAPE = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|u([\da-fA-F]{4})|\r?\n|([^]))/g;
const ESCAPED: Record<string, string> = { n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v', e: '\x1b' };
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:ll?|z|i64)?|(?:ll?|z)u)$/;

/** The characters between the quotes. */
export function decodeString(text: string): string {
  const raw = /^\w*R"([^(]*)\(([^]*)\)\1"$/.exec(text);
  if (raw) return raw[2] ?? '';
  return text
    .slice(text.search(/["']/) + 1, -1)
    .replace(ESCAPE, (_, hex?: string, octal?: string, wide?: string, other: string = '') =>
      (hex ?? wide ?? octal) === undefined
        ? (ESCAPED[other] ?? other)
        : String.fromCharCode(parseInt(hex ?? wide ?? octal ?? '', octal ? 8 : 16)),
    );
}

function integerTypeOf(value: bigint, suffix: string, isDecimal: boolean): string | undefined {
  const isUnsigned = suffix.includes('u');
  const mayBeUnsigned = isUnsigned || !isDecimal;
  if (!/[lzi]/.test(suffix)) {
    if (!isUnsigned && value < 2n ** 31n) return 'int';
    if (mayBeUnsigned && value < 2n ** 32n) return 'unsigned int';
  }
  if (!isUnsigned && value < 2n ** 63n) return 'long';
  return value < 2n ** 64n ? 'unsigned long' : undefined;
}

/** Undefined for one that is malformed, or has a suffix of the user's. */
export function parseNumber(text: string, at: Location): Expression | undefined {
  const written = text.replaceAll("'", '').toLowerCase();
  const [, digits, suffix = ''] = INTEGER.exec(written) ?? [];
  if (digits === undefined) {
    const value = !written.startsWith('0x') && /[.e]/.test(written) ? Number(written.replace(/[fl]$/, '')) : NaN;
    const type = written.endsWith('f') ? 'float' : 'double';
    return Number.isFinite(value) ? { kind: 'number', at, value, float: true, exact: undefined, type } : undefined;
  }
  const exact = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const [value, type] = [Number(exact), integerTypeOf(exact, suffix, !digits.startsWith('0'))];
  if (!type) return undefined;
  return { kind: 'number', at, value, float: false, exact: Number.isSafeInteger(value) ? undefined : exact, type };
}

/** Undefined for one whose value depends on the compiler. */
export function parseCharacter(text: string, at: Location, language: Language): Expression | undefined {
  const decoded = decodeString(text);
  const value = decoded.charCodeAt(0);
  const type = language === 'cpp' && text.startsWith("'") ? 'char' : 'int';
  return decoded.length === 1 && value < 128
    ? { kind: 'number', at, value, float: false, exact: undefined, type }
    : undefined;
}

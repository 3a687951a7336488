import { isAscii, isUtf8 } from 'node:buffer';
import { decodeLegacy, type Decoded } from './legacy-encoding';

/** Offsets are into the decoded text. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

const SNIFFED_BYTES = 4096;

function decodeUtf8(bytes: Buffer): Decoded {
  const text = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  return {
    text,
    byteOffsetOf: (offset) => Buffer.byteLength(text.slice(0, offset)),
    encode: (text) => Buffer.from(text),
  };
}

function decodeUtf16(bytes: Buffer, bigEndian: boolean): Decoded {
  const ordered = (units: Buffer): Buffer => (bigEndian ? Buffer.from(units).swap16() : units);
  return {
    text: ordered(bytes.subarray(0, bytes.length & ~1)).toString('utf16le'),
    byteOffsetOf: (offset) => offset * 2,
    encode: (text) => ordered(Buffer.from(text, 'utf16le')),
  };
}

const decodeBytewise = (bytes: Buffer): Decoded => (isUtf8(bytes) ? decodeUtf8(bytes) : decodeLegacy(bytes));

/** In UTF-16 with no byte order mark, source code has a zero in every other byte and next to none elsewhere. */
function unmarkedUtf16(head: Buffer): 'little' | 'big' | undefined {
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) > head.length / 64) return undefined;
  return odd > even ? 'little' : 'big';
}

function open(bytes: Buffer): { markLength: number; body: Decoded } {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  if (startsWith(0xef, 0xbb, 0xbf)) return { markLength: 3, body: decodeBytewise(bytes.subarray(3)) };
  if (startsWith(0xff, 0xfe)) return { markLength: 2, body: decodeUtf16(bytes.subarray(2), false) };
  if (startsWith(0xfe, 0xff)) return { markLength: 2, body: decodeUtf16(bytes.subarray(2), true) };
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const order = head.includes(0) ? unmarkedUtf16(head) : undefined;
  return { markLength: 0, body: order ? decodeUtf16(bytes, order === 'big') : decodeBytewise(bytes) };
}

/** Compilers take a stray NUL for a space, so it takes more than one odd byte to make a file binary. */
function isBinary(text: string): boolean {
  const head = text.slice(0, SNIFFED_BYTES);
  if (!head.includes('\0')) return false;
  const controls = [...head].filter((character) => character < ' ' && !/\s/.test(character));
  return controls.length > head.length / 50;
}

/** The text without its byte order mark, or undefined for binary data. */
export function decodeText(bytes: Buffer): string | undefined {
  const { text } = open(bytes).body;
  return isBinary(text) ? undefined : text;
}

/** Whether an ASCII word is in the bytes as it is, so that it can be found with no decoding. Not in UTF-16 or binary data. */
export function hasPlainAscii(bytes: Buffer): boolean {
  const mayBeMarked = (bytes[0] ?? 0) >= 0xfe;
  return !mayBeMarked && !bytes.subarray(0, SNIFFED_BYTES).includes(0);
}

/**
 * Applies replacements, in order and not overlapping, and leaves every other byte as it is.
 * Undefined when the file's encoding cannot hold the new text.
 */
export function patchBytes(bytes: Buffer, replacements: readonly Replacement[]): Buffer | undefined {
  const { markLength, body } = open(bytes);
  const parts: Buffer[] = [];
  let copied = 0;
  for (const { start, end, text } of replacements) {
    const inserted = body.encode(text);
    if (!inserted) return undefined;
    parts.push(bytes.subarray(copied, markLength + body.byteOffsetOf(start)), inserted);
    copied = markLength + body.byteOffsetOf(end);
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}

/** Bytes to text, and edits back into the same bytes. */
import { isUtf8 } from 'node:buffer';

/** Offsets are into the decoded text. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const HEAD_LENGTH = 4096;
const NON_ASCII = /[\x80-\uffff]+/g;
/**
 * In Shift-JIS and GBK a character can end in the byte of a backslash. At the end of a line or of a string, that would
 * hide the code after it from us, though not from the project's compiler.
 */
const WITH_TRAIL_BYTE = /[\x80-\uffff]+(?:\\(?=\r?\n|"[^"\r\n]*$))?/gm;

/** Source code starts with a byte order mark or an ASCII character, so its first two bytes say whether it is UTF-16. */
function encodingOf([first, second]: Uint8Array): Encoding {
  if (first === 0 || (first === 0xfe && second === 0xff)) return 'utf-16be';
  return second === 0 || (first === 0xff && second === 0xfe) ? 'utf-16le' : 'utf-8';
}

const isLegacy = (bytes: Uint8Array): boolean => encodingOf(bytes) === 'utf-8' && !isUtf8(bytes);

/** A byte of a legacy encoding becomes U+FFFD, which is enough, since code is ASCII in all of them. */
function decode(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  return isLegacy(bytes) ? text.replace(WITH_TRAIL_BYTE, (run) => run.replace('\\', '\ufffd')) : text;
}

/** Compilers take a stray NUL for a space, so it takes more than one odd byte to make a file binary. */
function isBinary(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  if (!head.includes('\0')) return false;
  const controls = [...head].filter((character) => character < ' ' && !/\s/.test(character));
  return controls.length > head.length / 50;
}

/** The text without its byte order mark, or undefined for binary data. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decode(bytes);
  return isBinary(text) ? undefined : text;
}

/** Whether an ASCII word is in the bytes as it is, so that it can be found with no decoding. Not in UTF-16 or binary data. */
export const hasPlainAscii = (bytes: Uint8Array): boolean =>
  encodingOf(bytes) === 'utf-8' && !bytes.subarray(0, HEAD_LENGTH).includes(0);

/** Ties the text of a file to the bytes after its mark. Each gives undefined where it cannot. */
interface ByteMap {
  /** Is asked in rising order. */
  offsetOf(offset: number): number | undefined;
  encode(replacement: Replacement): Buffer | undefined;
}

function unicodeMap(text: string, encoding: Encoding): ByteMap {
  const encode = (part: string): Buffer => {
    const bytes = Buffer.from(part, encoding === 'utf-8' ? 'utf8' : 'utf16le');
    return encoding === 'utf-16be' ? bytes.swap16() : bytes;
  };
  let [lastOffset, lastByte] = [0, 0];
  return {
    offsetOf(offset) {
      lastByte += encode(text.slice(lastOffset, offset)).length;
      lastOffset = offset;
      return lastByte;
    },
    encode: (replacement) => encode(replacement.text),
  };
}

/** Each run of other bytes between ASCII ones is one run in the text. New text may move or copy a run, but not add one. */
function legacyMap(text: string, body: Buffer): ByteMap {
  const inBytes = body.toString('latin1').match(WITH_TRAIL_BYTE) ?? [];
  const runs = [...text.matchAll(NON_ASCII)].map(({ 0: shown, index }, at) => ({
    start: index,
    end: index + shown.length,
    shown,
    bytes: inBytes[at] ?? '',
  }));
  let [passed, surplus] = [0, 0];
  return {
    offsetOf(offset) {
      for (let run = runs[passed]; run && run.start < offset; run = runs[++passed]) {
        if (run.end > offset) return undefined;
        surplus += run.bytes.length - run.shown.length;
      }
      return offset + surplus;
    },
    encode({ start, end, text: inserted }) {
      const used = new Set<object>();
      const bytesOf = (shown: string): string | undefined => {
        const alike = runs.filter((run) => run.shown === shown);
        const replaced = alike.find((run) => start <= run.start && run.end <= end && !used.has(run));
        if (replaced) used.add(replaced);
        return (replaced ?? (alike.every(({ bytes }) => bytes === alike[0]?.bytes) ? alike[0] : undefined))?.bytes;
      };
      const found = (inserted.match(NON_ASCII) ?? []).map(bytesOf);
      if (found.includes(undefined)) return undefined;
      return Buffer.from(
        inserted.replace(NON_ASCII, () => found.shift() ?? ''),
        'latin1',
      );
    },
  };
}

/**
 * Applies replacements, in order and not overlapping, and leaves every other byte as it is.
 * Undefined when the file's encoding cannot hold the new text.
 */
export function patchBytes(file: Uint8Array, replacements: readonly Replacement[]): Buffer | undefined {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const [mark = ''] = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.exec(bytes.toString('latin1', 0, 3)) ?? [];
  const body = bytes.subarray(mark.length);
  const map = isLegacy(bytes) ? legacyMap(decode(bytes), body) : unicodeMap(decode(bytes), encodingOf(bytes));
  const parts = [bytes.subarray(0, mark.length)];
  let copied = 0;
  for (const replacement of replacements) {
    const [start, end, inserted] = [
      map.offsetOf(replacement.start),
      map.offsetOf(replacement.end),
      map.encode(replacement),
    ];
    if (start === undefined || end === undefined || !inserted) return undefined;
    parts.push(body.subarray(copied, start), inserted);
    copied = end;
  }
  return Buffer.concat([...parts, body.subarray(copied)]);
}

/**
 * Text that is not Unicode throughout. Nothing marks its encoding, so we choose the one under which its non-ASCII
 * bytes look most like real text. What matters is where each character ends: the second byte of a Shift-JIS or GBK
 * character can be a backslash, which would continue a comment, and columns count characters.
 *
 * Bytes are held in "binary" strings, one byte to a character, so that regular expressions can cut them up.
 */

interface Scheme {
  /** Matches the bytes of one non-ASCII character. */
  character: RegExp;
  decode(bytes: Buffer): string;
}

const UTF8_SEQUENCE = String.raw`[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}`;
const HIGH_BYTE = String.raw`[\x80-\xff]`;

const decodeAs = (label: string, bytes: Buffer): string => new TextDecoder(label, { ignoreBOM: true }).decode(bytes);

/** Latin-1, or UTF-8 into which someone pasted some. */
const SINGLE_BYTE: Scheme = {
  character: new RegExp(`${UTF8_SEQUENCE}|${HIGH_BYTE}`, 'g'),
  decode: (bytes) => decodeAs(bytes.length > 1 ? 'utf-8' : 'windows-1252', bytes),
};

const doubleByte = (label: string, pair: string, common: RegExp): Scheme & { common: RegExp } => ({
  character: new RegExp(`${pair}|${HIGH_BYTE}`, 'g'),
  decode: (bytes) => decodeAs(label, bytes),
  common,
});

const DOUBLE_BYTE = [
  doubleByte('shift_jis', String.raw`[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]`, /^[\x81-\x9f].$/s),
  doubleByte('gbk', String.raw`[\x81-\xfe][\x40-\x7e\x80-\xfe]`, /^[\xa1-\xf7][\xa1-\xfe]$/),
];

const SAMPLED_CHARACTERS = 2000;
const isLetter = (character = ''): boolean => /[a-z]/i.test(character);

/** The share of the non-ASCII bytes that belong to characters which pass the test. */
function shareOf(binary: string, { character }: Scheme, passes: (bytes: string, at: number) => boolean): number {
  let [seen, passed, total] = [0, 0, 0];
  for (const { 0: bytes, index } of binary.matchAll(character)) {
    total += bytes.length;
    if (passes(bytes, index)) passed += bytes.length;
    if (++seen === SAMPLED_CHARACTERS) break;
  }
  return passed / total;
}

function schemeOf(binary: string): Scheme {
  // An accent or a curly quote inside a Western word, with the letter after it, also makes a valid pair.
  const isInWord = (at: number): boolean =>
    (isLetter(binary[at - 1]) || isLetter(binary[at + 2])) && binary.charCodeAt(at + 2) < 0x80;
  let best = SINGLE_BYTE;
  let bestShare = Math.max(
    0.5,
    shareOf(binary, SINGLE_BYTE, (bytes) => bytes.length > 1),
  );
  for (const scheme of DOUBLE_BYTE) {
    let previousEnd = -1;
    const share = shareOf(binary, scheme, (bytes, at) => {
      const followsAnother = at === previousEnd;
      previousEnd = at + bytes.length;
      return scheme.common.test(bytes) && (followsAnother || !isInWord(at));
    });
    if (share > bestShare) [best, bestShare] = [scheme, share];
  }
  return best;
}

export interface Decoded {
  text: string;
  byteOffsetOf(offset: number): number;
  /** Undefined for text with a non-ASCII character that the file does not already hold. */
  encode(text: string): Buffer | undefined;
}

export function decodeLegacy(bytes: Buffer): Decoded {
  const binary = bytes.toString('latin1');
  const scheme = schemeOf(binary);
  const characters = new Map<string, string>();
  const decode = (piece: string): string => {
    let character = characters.get(piece);
    if (character === undefined) characters.set(piece, (character = scheme.decode(Buffer.from(piece, 'latin1'))));
    return character;
  };
  const isByteForByte = scheme === SINGLE_BYTE && !new RegExp(UTF8_SEQUENCE).test(binary);
  return {
    text: isByteForByte ? decodeAs('windows-1252', bytes) : binary.replace(scheme.character, decode),
    byteOffsetOf(offset) {
      if (isByteForByte) return offset;
      let surplus = 0;
      for (const { 0: piece, index } of binary.matchAll(scheme.character)) {
        if (index - surplus >= offset) break;
        surplus += piece.length - decode(piece).length;
      }
      return offset + surplus;
    },
    encode(text) {
      const held = new Set(/[\x80-\uffff]/.test(text) ? binary.match(scheme.character) : []);
      const pieces = new Map([...held].map((piece) => [decode(piece), piece]));
      pieces.delete('\ufffd');
      const encoded = [...text].map((character) => (character < '\x80' ? character : pieces.get(character)));
      return encoded.includes(undefined) ? undefined : Buffer.from(encoded.join(''), 'latin1');
    },
  };
}

/** The ways in which people save a file, each with a comment in a script that the encoding is used for. */
export interface Encoding {
  name: string;
  comment: string;
  /** Not Unicode, so the comment is not read as it was written. */
  isLegacy?: true;
  encode(text: string): Buffer;
}

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

/** Node has no encoder for these, so the comment's bytes are written out. */
function legacy(name: string, comment: string, hex: string): Encoding {
  const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex').toString('latin1');
  return { name, comment, isLegacy: true, encode: (text) => Buffer.from(text.replaceAll(comment, bytes), 'latin1') };
}

export const ENCODINGS: Encoding[] = [
  { name: 'UTF-8', comment: 'größe 混合 🎨', encode: (text) => Buffer.from(text) },
  { name: 'UTF-8 with a mark', comment: 'größe 🎨', encode: (text) => Buffer.from(`\ufeff${text}`) },
  { name: 'UTF-16 LE', comment: '混合 🎨', encode: (text) => utf16(`\ufeff${text}`) },
  { name: 'UTF-16 BE', comment: '混合 🎨', encode: (text) => utf16(`\ufeff${text}`).swap16() },
  { name: 'UTF-16 LE with no mark', comment: '混合', encode: utf16 },
  { name: 'UTF-16 BE with no mark', comment: '混合', encode: (text) => utf16(text).swap16() },
  { name: 'Latin-1', comment: 'Größe für ça, déjà été', isLegacy: true, encode: (text) => Buffer.from(text, 'latin1') },
  // The last character ends in the byte of a backslash.
  legacy('Shift-JIS', 'ブレンド機能', '8375 838c 8393 8368 8b40 945c'),
  legacy('Shift-JIS, one character', '表', '955c'),
  legacy('GBK', '颜色混合', 'd1d5 c9ab bbec bacf'),
  legacy('UTF-8 with some Latin-1', '混合 é', 'e6b7b7 e59088 20 e9'),
];

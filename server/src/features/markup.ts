/** Writes hover and completion text. Whatever goes through `code` or `prose` stays text, whatever it holds. */
export interface Markup {
  /** Any text, shown as it is. */
  code(text: string): string;
  /** A sentence with code between backticks. */
  prose(text: string): string;
  /** Any text, as a link to `address` where there is one and links can be shown. */
  link(text: string, address: string | undefined): string;
  /** For our own words only, as are the rest. */
  bold(text: string): string;
  block(lines: readonly string[]): string;
  /** Lines with no gap between them. */
  lines(lines: readonly string[]): string;
}

const MAX_CODE_LENGTH = 100;

/** Without line breaks, escape sequences or marks that reorder text. */
function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ');
}

function shorten(text: string): string {
  const characters = [...oneLine(text).trim()];
  return characters.length > MAX_CODE_LENGTH
    ? `${characters.slice(0, MAX_CODE_LENGTH - 1).join('')}…`
    : characters.join('');
}

/** Markdown's own marks, and those that would make a bare address into a link. */
const MARKS = /[\\`*[\]<>&|~#$@]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/)|(?<=www)\./gi;

function markdownCode(text: string): string {
  // Only a backtick can end a code span, and C has no use for one outside a string.
  const content = shorten(text).replaceAll('`', 'ˋ');
  return content ? `\`${content}\`` : '';
}

function byBackticks(text: string, plain: (text: string) => string, code: (text: string) => string): string {
  const pieces = oneLine(text).split('`');
  // Two spans that touched would read as one with a longer fence.
  return pieces
    .map((piece, index) => (index % 2 ? code(piece) : plain(piece || ' ')))
    .join('')
    .trim();
}

export const MARKDOWN: Markup = {
  code: markdownCode,
  prose: (text) => byBackticks(text, (piece) => piece.replace(MARKS, '\\$&'), markdownCode),
  link(text, address) {
    // A parenthesis or a space in a file's name would end the link.
    const escaped = address?.replace(/[\s()<>\\]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`);
    return escaped ? `[${markdownCode(text)}](${escaped})` : markdownCode(text);
  },
  bold: (text) => `**${text}**`,
  block: (lines) => ['```text', ...lines, '```'].join('\n'),
  lines: (lines) => lines.join('  \n'),
};

/** Pictures side by side in Markdown. The keys are our own captions, and the values `data:` URIs. */
export function pictureRow(pictures: Record<string, string>): string {
  const row = (cell: (caption: string) => string): string => `| ${Object.keys(pictures).map(cell).join(' | ')} |`;
  return [
    row((caption) => `${caption}&ensp;`),
    row(() => ':--'),
    row((caption) => `![${caption}](${pictures[caption]})`),
  ].join('\n');
}

export const PLAIN_TEXT: Markup = {
  code: shorten,
  link: shorten,
  prose: (text) => byBackticks(text, (piece) => piece, shorten),
  bold: (text) => text,
  block: (lines) => lines.join('\n'),
  lines: (lines) => lines.join('\n'),
};

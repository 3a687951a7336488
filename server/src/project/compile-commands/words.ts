/** Cuts a command line or a response file into arguments. */

/** Whose rules for quotes and backslashes apply. */
export type Quoting = 'posix' | 'windows';

const POSIX_WORD = /(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|\S)+/gs;
const POSIX_QUOTED = /\\(.)|"((?:\\.|[^"\\])*)"|'([^']*)'/gs;

function splitPosix(line: string): string[] {
  return (line.replace(/\\\r?\n/g, '').match(POSIX_WORD) ?? []).map((word) =>
    word.replace(
      POSIX_QUOTED,
      (_all, escaped?: string, double?: string, single?: string) =>
        escaped ?? double?.replace(/\\(["\\$`])/g, '$1') ?? single ?? '',
    ),
  );
}

/** Backslashes are special only before a quote, where each pair stands for one and an odd one escapes the quote. */
function splitWindows(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  for (const [piece, backslashes, space] of line.matchAll(/(\\*)"|(\s+)|\\+|[^\s"\\]+/g)) {
    if (space !== undefined && !isQuoted) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (backslashes === undefined) {
      word = (word ?? '') + piece;
    } else {
      const isEscaped = backslashes.length % 2 === 1;
      word = (word ?? '') + backslashes.slice(0, backslashes.length >> 1) + (isEscaped ? '"' : '');
      if (!isEscaped) isQuoted = !isQuoted;
    }
  }
  return word === undefined ? words : [...words, word];
}

export const splitWords = (line: string, quoting: Quoting): string[] =>
  quoting === 'windows' ? splitWindows(line) : splitPosix(line);

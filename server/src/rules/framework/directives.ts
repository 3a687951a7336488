import { sideTable } from '../../common';
import { commentsOf, type SourceFile, type Span } from '../../syntax';

/** A `vkblend-ignore` or `vkblend-ignore-file` comment. */
export interface Directive {
  keyword: Span;
  codes: { code: string; span: Span }[];
  /** The line that it silences, from 0. Absent for the whole file. */
  line?: number;
}

const KEYWORD = /^([/*!\s]*)(vkblend-ignore(-file)?)(?![\w-])[ \t]*:?[ \t]*/;
/** Whatever follows the last code is the reason, for people to read. */
const CODES = /^\w[\w-]*(?:[ \t]*,[ \t]*\w[\w-]*)*/;

const cache = sideTable<SourceFile, Directive[]>();

function standsAlone(file: SourceFile, { start, end }: Span): boolean {
  const [first, last] = [file.positionAt(start), file.positionAt(end)];
  const around = file.lineText(first.line).slice(0, first.character) + file.lineText(last.line).slice(last.character);
  return around.trim() === '';
}

function readDirective(file: SourceFile, comment: Span, line: number): Directive[] {
  const text = file.text.slice(comment.start, comment.end);
  const [head, lead = '', keyword = '', wholeFile] = KEYWORD.exec(text) ?? [];
  if (!head) return [];
  const spanAt = (offset: number, length: number): Span => {
    const start = comment.start + offset;
    return { file: file.path, start, end: start + length };
  };
  const list = CODES.exec(text.slice(head.length))?.[0] ?? '';
  const codes = [...list.matchAll(/[\w-]+/g)].map(({ 0: code, index }) => ({
    code,
    span: spanAt(head.length + index, code.length),
  }));
  return [{ keyword: spanAt(lead.length, keyword.length), codes, line: wholeFile ? undefined : line }];
}

function readDirectives(file: SourceFile): Directive[] {
  // From the end, so that a comment that stands alone knows whether more comments lie between it and the code.
  const codeBelow = new Map<number, number>();
  const backwards = [...commentsOf(file)].reverse().flatMap((comment) => {
    const { line } = file.positionAt(comment.start);
    if (standsAlone(file, comment)) {
      const next = file.positionAt(comment.end).line + 1;
      codeBelow.set(line, codeBelow.get(next) ?? next);
    }
    return readDirective(file, comment, codeBelow.get(line) ?? line);
  });
  return backwards.reverse();
}

export function directivesOf(file: SourceFile): Directive[] {
  let directives = cache.get(file);
  if (!directives) cache.set(file, (directives = file.text.includes('vkblend-ignore') ? readDirectives(file) : []));
  return directives;
}

import { DirectiveReader } from './directives';
import { commentEnd, directiveEnd, literalEnd, Scanner, type LexicalKind } from '../scanner';
import type { SourceFile } from '../source-file';

const BRACE_LANDMARK = /[{}"'#]|\/[/*]/g;
const BRACKET_LANDMARK = /[()[\]{};"'#]|\/[/*]|\n(?=\w)/g;
const PLAIN_GROUP = /[^()[\]{};"'#/]*[)\]]/y;
const FUNCTION_START = /\w[\w:<>*& ]{1,200}[ *&]\w[\w:]*\([^;{}()]{0,2000}\)\s*(?:const\s*)?\{/y;
const SKIPPED_LANDMARK = /^[ \t]*#|\/[/*]|"/gm;

/** A scanner that deals with directives itself, and can leap over a bracketed group without reading its tokens. */
export class StructureScanner {
  readonly directives: DirectiveReader;
  readonly tokens: Scanner;
  /** How many braces are open. */
  depth = 0;

  constructor(file: SourceFile, start: number, end: number) {
    this.directives = new DirectiveReader(file);
    this.tokens = new Scanner(file.text, start, end);
  }

  next(): LexicalKind {
    const { tokens } = this;
    while (tokens.next() === 'directive') tokens.position = this.readDirective(tokens.start);
    return tokens.kind;
  }

  /** After a `{`. With `closingIndent`, a `}` that starts a line at that indent ends the group, whatever is open. */
  skipBraces(closingIndent?: string): void {
    const outside = this.depth++;
    this.leap(BRACE_LANDMARK, (character, at) => {
      this.depth += character === '{' ? 1 : -1;
      if (character === '}' && closingIndent !== undefined && this.indentBefore(at) === closingIndent) {
        this.depth = outside;
      }
      return this.depth === outside ? at + 1 : undefined;
    });
  }

  /** After a `(` or `[`. One that is left open ends where its declaration does. */
  skipBrackets(): void {
    // Most are plain parameter lists.
    PLAIN_GROUP.lastIndex = this.tokens.position;
    if (PLAIN_GROUP.test(this.tokens.text) && PLAIN_GROUP.lastIndex <= this.tokens.limit) {
      this.tokens.position = PLAIN_GROUP.lastIndex;
      return;
    }
    let [brackets, braces] = [1, 0];
    this.leap(BRACKET_LANDMARK, (character, at) => {
      if (character === '\n') return braces === 0 && this.startsFunction(at + 1) ? at : undefined;
      if (character === '{') braces++;
      else if (character === '}' || character === ';') {
        if (braces === 0) return at;
        braces -= character === '}' ? 1 : 0;
      } else if (braces === 0) brackets += character === '(' || character === '[' ? 1 : -1;
      return brackets === 0 ? at + 1 : undefined;
    });
  }

  /** A function's definition starts in the first column here, whatever half-typed code stands above it. */
  startsFunction(at: number): boolean {
    FUNCTION_START.lastIndex = at;
    return this.tokens.text[at - 1] === '\n' && FUNCTION_START.test(this.tokens.text);
  }

  /** What stands between the start of the line and `at`, if that is only white space. */
  indentBefore(at: number): string | undefined {
    const { text } = this.tokens;
    let start = at;
    while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
    return start === 0 || /[\r\n]/.test(text[start - 1] ?? '') ? text.slice(start, at) : undefined;
  }

  private leap(landmark: RegExp, stopAt: (character: string, at: number) => number | undefined): void {
    const { tokens } = this;
    const { text, limit } = tokens;
    for (;;) {
      landmark.lastIndex = tokens.position;
      if (!landmark.test(text) || landmark.lastIndex > limit) break;
      const at = landmark.lastIndex - 1;
      const character = text[at] ?? '';
      if (character === '/' || character === '*') tokens.position = commentEnd(text, at - 1);
      else if (character === '"' || character === "'") tokens.position = literalEnd(text, at);
      else if (character === '#') tokens.position = this.readDirective(at);
      else {
        const stop = stopAt(character, at);
        tokens.position = stop ?? at + 1;
        if (stop !== undefined) return;
      }
    }
    tokens.position = limit;
  }

  /** Gives the offset where code goes on, past any arm that is not read. */
  private readDirective(start: number): number {
    const { text } = this.tokens;
    let end = directiveEnd(text, start);
    this.directives.read(start, end, this.depth);
    while (this.directives.skipping) {
      SKIPPED_LANDMARK.lastIndex = end;
      const match = SKIPPED_LANDMARK.exec(text);
      if (!match) return text.length;
      if (match[0] === '"') end = literalEnd(text, match.index);
      else if (match[0].startsWith('/')) end = commentEnd(text, match.index);
      else {
        const hash = SKIPPED_LANDMARK.lastIndex - 1;
        end = directiveEnd(text, hash);
        this.directives.read(hash, end, this.depth);
      }
    }
    return end;
  }
}

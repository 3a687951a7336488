import { listStates, sourceNameOf, type StateEntry, type Struct, type Write } from '../pipeline';
import { fieldsOf } from '../rewrite';
import { touches, type SourceFile, type Span } from '../syntax';
import { groupEnd, is, isAssignment, tokenAfter, tokenBefore } from '../syntax/cursor';
import type { AnalyzedDocument } from './document';
import { PLAIN_TEXT } from './markup';
import { blendStructsOf } from './model-structs';
import { modeOfEntry } from './preview/preview';

export interface InlayHint {
  offset: number;
  label: string;
  kind: 'mode' | 'member';
  /** Plain text. */
  tooltip?: string;
}

export interface InlayHintOptions {
  modeNames: boolean;
  memberNames: boolean;
}

const MAX_MODES_IN_A_HINT = 3;

/** Past the rest of the statement or list element that `offset` is in, and past its semicolon or comma. */
function endOfElement(file: SourceFile, offset: number): number | undefined {
  for (let token = tokenAfter(file, offset); token; token = groupEnd(token).next) {
    if (is(token, ';', ',')) return token.end;
    // After an operator, the hint would stand where the user is about to type.
    if (is(token, '}'))
      return isAssignment(token.previous) || is(token.previous, '|') ? undefined : token.previous?.end;
  }
  return offset;
}

/** Where the code in this file that builds the entry's struct ends. */
function endOfState(file: SourceFile, { struct }: StateEntry): number | undefined {
  const fields = Object.values((struct as Struct).members);
  // What a helper writes is named where the helper is called, and at the helper only when it is nowhere else.
  const { initializer, declared } = struct;
  const holdsDeclaration = initializer?.statement && touches(initializer.statement, declared.file, declared.start);
  const isListShared = Boolean(initializer?.shared) && !holdsDeclaration;
  const spansOf = (shared: boolean): Span[] =>
    [
      isListShared === shared ? initializer?.list : undefined,
      ...fields.flatMap(({ origin, write }) => [
        write && Boolean(write.shared) === shared && write.statement ? write.span : undefined,
        !shared && write?.shared && !origin?.shared ? origin?.span : undefined,
      ]),
    ].filter((span): span is Span => span?.file === file.path);
  const own = [...spansOf(false), ...(declared.file === file.path && struct.variable ? [declared] : [])];
  const ends = (own.length > 0 ? own : spansOf(true)).map(({ end }) => end);
  return ends.length === 0 ? undefined : endOfElement(file, Math.max(...ends));
}

function modeHints({ file, model }: AnalyzedDocument): InlayHint[] {
  const byOffset = new Map<number, { names: Set<string>; lines: Set<string> }>();
  for (const entry of listStates(model)) {
    const offset = endOfState(file, entry);
    if (offset === undefined) continue;
    const { name, title } = modeOfEntry(entry);
    const { condition } = entry.variant;
    const hint = byOffset.get(offset) ?? { names: new Set(), lines: new Set() };
    hint.names.add(name);
    hint.lines.add(condition ? `${title} when ${PLAIN_TEXT.code(condition)}` : title);
    byOffset.set(offset, hint);
  }
  return [...byOffset].flatMap(([offset, { names, lines }]): InlayHint[] => {
    if (names.size === 1 && names.has('unknown')) return [];
    const label = names.size > MAX_MODES_IN_A_HINT ? `${names.size} modes` : [...names].join(' | ');
    return [{ offset, label, kind: 'mode', tooltip: [...lines].join('\n') }];
  });
}

function positionalWrite(last: Write | undefined): Write | undefined {
  let write = last;
  while (write && write.form !== 'positional' && write.form !== 'constructor') write = write.replaced;
  return write;
}

/** A comment or the value itself already names the member. */
function isNamed(file: SourceFile, { start }: Span, member: string): boolean {
  return file.lineText(file.positionAt(start).line).includes(member);
}

/** An array's first element stands for the array, and the name belongs before its braces. */
function startOfElement(file: SourceFile, offset: number, list: Span | undefined): number {
  const before = tokenBefore(file, offset);
  return list && before && before.start > list.start && is(before, '{')
    ? startOfElement(file, before.start, list)
    : offset;
}

function memberHints({ file, model }: AnalyzedDocument): InlayHint[] {
  const byOffset = new Map<number, string>();
  for (const struct of blendStructsOf(model)) {
    if (struct.initializer?.form === 'empty') continue;
    for (const [name, [field]] of fieldsOf(struct)) {
      const member = sourceNameOf(struct, name);
      const value = positionalWrite(field?.write)?.value;
      if (value?.file !== file.path || isNamed(file, value, member)) continue;
      byOffset.set(startOfElement(file, value.start, struct.initializer?.list), member);
    }
  }
  return [...byOffset].map(([offset, member]) => ({ offset, label: `${member}:`, kind: 'member' }));
}

/** The mode's name after each state, and the members' names in positional initialisers. */
export function inlayHints(doc: AnalyzedDocument, span: Span, options: InlayHintOptions): InlayHint[] {
  return [...(options.modeNames ? modeHints(doc) : []), ...(options.memberNames ? memberHints(doc) : [])]
    .filter(({ offset }) => span.start <= offset && offset <= span.end)
    .sort((a, b) => a.offset - b.offset);
}

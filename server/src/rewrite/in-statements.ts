/** Adds members beside the assignments or the Vulkan-Hpp setters that a struct already has. */
import { addTo } from '../common';
import type { Write } from '../pipeline';
import type { SourceFile, Span } from '../syntax';
import {
  codeEndBefore,
  commentsIn,
  equalsSignLike,
  freeLineEnd,
  is,
  isAccess,
  isWord,
  lineEndAt,
  newLineLike,
  pathEndingWith,
  startsLine,
  tokensIn,
} from '../syntax/cursor';
import { hppSetterName } from '../vulkan';
import { insertAt, type Edit } from './edit';
import { fieldsOf, layoutOf, spellChange, type Change } from './members';
import type { Place, Subject } from './place';
import { spellValue, type Dialect } from './spell';
import { isBareBody, statementsAfter } from './statement';

/** A write that new code can go beside, with its member's place in the declaration. */
interface Anchor {
  write: Write;
  member: Span;
  statement: Span;
  rank: number;
}

/** `object` ends in `.` or `->`. `samples` show how the file spaces its `=`. */
export function assignmentsFor(
  file: SourceFile,
  change: Change,
  object: string,
  dialect: Dialect,
  samples: readonly Span[],
): string[] {
  const { layout, value } = change;
  const assign = (head: string, text: string): string => `${head}${equalsSignLike(file, samples, head)}${text};`;
  if (typeof value === 'number' || 'code' in value) return [assign(object + layout.name, spellChange(change, dialect))];
  return value.map((element, i) => assign(`${object}${layout.name}[${i}]`, spellValue(layout.type, element, dialect)));
}

export function setterFor(change: Change, dialect: Dialect): string {
  return `${hppSetterName(change.layout.name)}(${spellChange(change, dialect)})`;
}

/** What stands between two setters of a chain, dot included. */
function chainSeparator(file: SourceFile, anchors: readonly Anchor[]): string {
  for (const { member } of anchors) {
    const dot = codeEndBefore(file, member.start) - 1;
    if (startsLine(file, dot)) return `${newLineLike(file.text, dot)}.`;
    if (startsLine(file, member.start)) return `.${newLineLike(file.text, member.start)}`;
  }
  return '.';
}

function extendChain(file: SourceFile, anchor: Anchor, before: boolean, setters: string[], separator: string): Edit {
  const { span } = anchor.write;
  const lineEnd = separator.startsWith('.') ? undefined : freeLineEnd(file, span.end);
  // A comment after the closing semicolon is about the last setter, so that one stays last.
  const rest = { start: span.end, end: lineEndAt(file.text, span.end) };
  const commented = lineEnd === undefined && commentsIn(file, rest).length > 0;
  if (before || (commented && separator !== '.')) {
    return insertAt(file.path, anchor.member.start, setters.map((setter) => setter + separator).join(''));
  }
  return insertAt(file.path, lineEnd ?? span.end, setters.map((setter) => separator + setter).join(''));
}

function addBeside(
  subject: Subject,
  anchors: Anchor[],
  anchor: Anchor,
  before: boolean,
  changes: Change[],
): Edit[] | undefined {
  const { file } = subject;
  const { write, member, statement } = anchor;
  const dialect = subject.dialectAt(write.span.start);
  const start = write.form === 'setter' ? statement.start : write.span.start;
  const path = tokensIn(file, { start, end: member.start });
  // An engine's member may be a path, such as `blend.source`, whose first steps are no part of the object.
  const steps = (layoutOf(subject.struct)[anchor.rank]?.name ?? '').split(/(?=[.[])/).length - 1;
  const skipped = path.splice(path.length - 2 * steps);
  if (skipped.some((token) => !isAccess(token) && !isWord(token))) return undefined;
  const object = path.map(({ text, end, next }) => (next && next.start > end ? `${text} ` : text)).join('');
  let statements: string[];
  if (write.form === 'setter') {
    const setters = changes.map((change) => setterFor(change, dialect));
    const oneEach =
      anchors.length > 1 && new Set(anchors.map((other) => other.statement.start)).size === anchors.length;
    if (!oneEach || pathEndingWith(path.at(-2))?.first !== path[0] || path.some((token) => is(token, '++', '--'))) {
      return [extendChain(file, anchor, before, setters, chainSeparator(file, anchors))];
    }
    statements = setters.map((setter) => `${object}${setter};`);
  } else {
    // Naming `targets[count++]` or `list.emplace_back()` again would name another struct.
    if (!isAccess(path.at(-1)) || path.some((token) => is(token, '++', '--', /^emplace/))) return undefined;
    const samples = anchors.map((other) => other.write.span);
    statements = changes.flatMap((change) => assignmentsFor(file, change, object, dialect, samples));
  }
  if (!before || isBareBody(file, statement)) return statementsAfter(file, statement, statements);
  const gap = startsLine(file, statement.start) ? newLineLike(file.text, statement.start) : ' ';
  return [insertAt(file.path, statement.start, statements.map((text) => text + gap).join(''))];
}

/** Each change goes after the last write to an earlier member, so code in declaration order stays in it. */
function addToRun(subject: Subject, anchors: Anchor[], changes: readonly Change[]): Edit[] | undefined {
  const { struct, file } = subject;
  const [first] = anchors;
  if (!first) return undefined;
  const groups = new Map<Anchor | undefined, Change[]>();
  for (const change of changes) {
    const rank = layoutOf(struct).indexOf(change.layout);
    const earlier = anchors.findLast((anchor) => anchor.rank <= rank);
    const key = earlier ?? (isBareBody(file, first.statement) ? first : undefined);
    addTo(groups, key, change);
  }
  const edits: Edit[] = [];
  for (const [anchor, group] of groups) {
    const added = addBeside(subject, anchors, anchor ?? first, !anchor, group);
    if (!added) return undefined;
    edits.push(...added);
  }
  return edits;
}

/** One place for each run of assignments or setters that the file has for the struct. */
export function statementPlaces(subject: Subject): Place[] {
  const { struct, file } = subject;
  const names = layoutOf(struct).map(({ name }) => name);
  const runs = new Map<number, Anchor[]>();
  for (const [name, fields] of fieldsOf(struct)) {
    for (const { write } of fields) {
      if (!write?.member || write.shared || write.span.file !== file.path) continue;
      // Only Vulkan-Hpp is known to have a setter for each member.
      if (write.form === 'setter' ? struct.engine : write.form !== 'assignment' || !write.statement) continue;
      const anchor = {
        write,
        member: write.member,
        statement: write.statement ?? write.span,
        rank: names.indexOf(name),
      };
      addTo(runs, write.run, anchor);
    }
  }
  return [...runs.values()].map((anchors) => {
    anchors.sort((a, b) => a.member.start - b.member.start);
    return {
      writes: anchors.map(({ write }) => write),
      initial: false,
      offset: anchors[0]?.member.start ?? 0,
      add: (changes) => addToRun(subject, anchors, changes),
    };
  });
}

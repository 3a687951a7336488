/** Adds members to a designated or positional initialiser, or to a Vulkan-Hpp constructor's arguments. */
import { addTo } from '../common';
import type { Write } from '../pipeline';
import { encloses, type SourceFile, type Span } from '../syntax';
import {
  beforeName,
  compactText,
  endsStatement,
  equalsSignLike,
  freeLineEnd,
  indentStep,
  is,
  isWord,
  itemsOf,
  newLineLike,
  pathEndingWith,
  scopeOf,
  startsLine,
  tokenBefore,
  tokensFrom,
  tokensIn,
  tokensWith,
  type CodeToken,
  type WrittenItem,
} from '../syntax/cursor';
import { enumOfType, type MemberLayout, type Spelling } from '../vulkan';
import { insertAt, replaceKeepingComments, type Edit } from './edit';
import { allFields, fieldsOf, layoutOf, spellChange, type Change } from './members';
import type { Place, Subject } from './place';
import { spellValue } from './spell';

/** Puts `texts` after `items[after]`, or first when that is -1, laid out as the items are. */
function insertItems(file: SourceFile, list: Span, items: WrittenItem[], after: number, texts: string[]): Edit[] {
  const onOwnLine = items.findLast((item) => startsLine(file, item.start));
  const oneLine = !onOwnLine || (items.length > 1 && onOwnLine === items[0]);
  const gap = oneLine ? ' ' : newLineLike(file.text, onOwnLine.start);
  const joined = texts.join(`,${gap}`);
  const previous = items[after];
  if (!previous) {
    const lineEnd = oneLine ? undefined : freeLineEnd(file, list.start + 1);
    if (lineEnd !== undefined) return [insertAt(file.path, lineEnd, `${gap}${joined},`)];
    return [insertAt(file.path, items[0]?.start ?? list.start + 1, `${joined},${gap}`)];
  }
  // Going to the end of the line leaves a trailing comment with the item that it is about.
  const lineEnd = oneLine
    ? undefined
    : freeLineEnd(file, previous.comma === undefined ? previous.end : previous.comma + 1);
  if (lineEnd === undefined) return [insertAt(file.path, previous.end, `,${gap}${joined}`)];
  if (previous.comma !== undefined) return [insertAt(file.path, lineEnd, `${gap}${joined},`)];
  return [insertAt(file.path, previous.end, ','), insertAt(file.path, lineEnd, gap + joined)];
}

function replaceItem(file: SourceFile, item: WrittenItem, value: string): Edit {
  const braced = item.designator !== undefined && !is(item.first.next?.next, '=');
  const span = { file: item.file, start: item.valueStart, end: item.end };
  return replaceKeepingComments(file, span, braced && !value.startsWith('{') ? `{${value}}` : value);
}

/** Vulkan-Hpp wraps an array in a class, which a bare list of numbers cannot initialise. */
function designatedValue(subject: Subject, list: Span, change: Change): string {
  const value = spellChange(change, subject.dialectAt(list.start));
  const { type, length } = change.layout;
  const wrapped = subject.struct.spelling === 'hpp' && Array.isArray(change.value);
  return wrapped ? `std::array<${type}, ${length}>${value}` : value;
}

function addDesignated(
  subject: Subject,
  list: Span,
  items: WrittenItem[],
  changes: readonly Change[],
): Edit[] | undefined {
  const { file, struct } = subject;
  const names = layoutOf(struct).map((member) => member.name);
  // In C, an item with no designator is for the member after the previous item's.
  let current = -1;
  const ranks = items.map((item) => (current = item.designator ? names.indexOf(item.designator) : current + 1));
  const edits: Edit[] = [];
  const additions = new Map<number, string[]>();
  for (const change of changes) {
    const rank = names.indexOf(change.layout.name);
    const value = designatedValue(subject, list, change);
    const present = items[ranks.lastIndexOf(rank)];
    if (present?.conditional) return undefined;
    if (present) {
      edits.push(replaceItem(file, present, value));
      continue;
    }
    const after = ranks.findLastIndex((other) => other < rank);
    const head = `.${change.layout.name}`;
    addTo(additions, after, head + equalsSignLike(file, items, head) + value);
  }
  for (const [after, texts] of additions) {
    const next = items[after + 1];
    if (!items[after]?.conditional) edits.push(...insertItems(file, list, items, after, texts));
    else if (next && !next.conditional) {
      const gap = newLineLike(file.text, next.start);
      edits.push(insertAt(file.path, next.start, texts.map((text) => `${text},${gap}`).join('')));
    } else if (!next && items[after].comma !== undefined) {
      const closing = file.text.slice(list.start, list.end - 1).trimEnd().length + list.start;
      const gap = newLineLike(file.text, items[after].start);
      edits.push(insertAt(file.path, closing, texts.map((text) => `${gap}${text},`).join('')));
    } else return undefined;
  }
  return edits;
}

function wasWrittenIn(write: Write | undefined, item: Span): boolean {
  return write !== undefined && (encloses(item, write.value) || wasWrittenIn(write.replaced, item));
}

/** The members in the order of the list's items, or undefined when we cannot tell which constructor it calls. */
function positionalOrder({ struct, file }: Subject, items: WrittenItem[]): readonly MemberLayout[] | undefined {
  const layout = layoutOf(struct);
  const aggregate = items[0] && tokensIn(file, items[0]).some((token) => is(token, /StructureType|STRUCTURE_TYPE/));
  if (struct.spelling === 'c' || aggregate) return layout;
  const pNext = layout.filter(({ name }) => name === 'pNext');
  const order = [...layout.filter(({ name }) => name !== 'sType' && name !== 'pNext'), ...pNext];
  const counted = order.find((member) => member.count !== undefined);
  const countItem = items[order.findIndex(({ name }) => name === counted?.count)];
  if (!counted?.count || !countItem) return order;
  // The array-proxy constructors take a count and its pointer as one argument.
  const writtenThere = (member: string): boolean => wasWrittenIn(fieldsOf(struct).get(member)?.[0]?.write, countItem);
  if (writtenThere(counted.name)) return order.filter(({ name }) => !order.some(({ count }) => count === name));
  return writtenThere(counted.count) ? order : undefined;
}

/** What a member that is skipped over has now. */
function filler(subject: Subject, list: Span, member: MemberLayout): string {
  const inC = subject.file.language === 'c';
  if (member.pointer) return inC ? 'NULL' : 'nullptr';
  const scalar =
    !member.length && (enumOfType(member.type) !== undefined || /^(VkBool32|u?int|float)/.test(member.type));
  if (!scalar) return inC ? (member.length ? '{0}' : '0') : '{}';
  const field = subject.struct.members[member.name];
  return spellValue(member.type, field?.status === 'defaulted' ? (field.value ?? 0) : 0, subject.dialectAt(list.start));
}

/** The values for `members`, up to the last one that changes. */
function positionalTail(
  subject: Subject,
  list: Span,
  members: readonly MemberLayout[],
  changes: readonly Change[],
): string[] {
  const changeOf = (member: MemberLayout): Change | undefined => changes.find(({ layout }) => layout === member);
  return members.slice(0, members.findLastIndex(changeOf) + 1).map((member) => {
    const change = changeOf(member);
    return change ? spellChange(change, subject.dialectAt(list.start)) : filler(subject, list, member);
  });
}

function addPositional(
  subject: Subject,
  list: Span,
  items: WrittenItem[],
  changes: readonly Change[],
): Edit[] | undefined {
  const { file } = subject;
  const order = positionalOrder(subject, items);
  if (!order || items.length > order.length || items.some((item) => item.conditional)) return undefined;
  if (!changes.every(({ layout }) => order.includes(layout))) return undefined;
  const edits = changes.flatMap((change) => {
    const item = items[order.indexOf(change.layout)];
    return item ? [replaceItem(file, item, spellChange(change, subject.dialectAt(item.start)))] : [];
  });
  const tail = positionalTail(subject, list, order.slice(items.length), changes);
  return tail.length === 0 ? edits : [...edits, ...insertItems(file, list, items, items.length - 1, tail)];
}

/** The type's name in `T{`, `T x{`, `T x = {` and `(T){`, given what comes before the brace. */
function typeBefore(last: CodeToken | undefined): CodeToken | undefined {
  const name = is(last, '=', ')') ? last?.previous : last;
  return name && isWord(name.previous) && !is(name.previous, 'return', 'const', 'new') ? name.previous : name;
}

/** C++ has designators only since C++20, and Vulkan-Hpp only without its constructors: the file must show them. */
export function allowsDesignators(file: SourceFile, spelling: Spelling): boolean {
  if (file.language === 'c') return true;
  for (const { previous, next } of tokensWith(file, '{')) {
    if (!is(next, '.') || !is(next?.next?.next, '=')) continue;
    const type = typeBefore(previous);
    if (spelling === 'c' || (type && scopeOf(type) === 'vk::')) return true;
  }
  return false;
}

/** Empty braces may be those of an array or of an outer struct, which zero this one with the rest. */
function isOwnList({ file, struct }: Subject, list: Span): boolean {
  const before = tokenBefore(file, list.start);
  const bare = (name: string | undefined): string | undefined => name?.replace(/^Vk|(?:EXT|KHR)$/g, '');
  if (bare(typeBefore(before)?.text) === bare(struct.type)) return true;
  if (is(before, '(') && is(before?.previous, 'push_back')) return true;
  const last = is(before, '=') ? before?.previous : before;
  const first = pathEndingWith(last)?.first;
  if (!last || !first || !`.${compactText(tokensFrom(first, last.end))}`.endsWith(`.${struct.variable}`)) return false;
  // `targets[1] = {}` is an element only when it is not a declaration.
  return !is(last, ']') || endsStatement(beforeName(first));
}

function fillEmpty(subject: Subject, list: Span, changes: readonly Change[]): Edit[] | undefined {
  const { file, struct } = subject;
  const braced = file.text[list.start] === '{';
  if (!isOwnList(subject, list) || (!braced && struct.spelling === 'c')) return undefined;
  const designated = braced && allowsDesignators(file, struct.spelling);
  const order = positionalOrder(subject, []) ?? [];
  if (!designated && !changes.every(({ layout }) => order.includes(layout))) return undefined;
  const texts = designated
    ? changes.map((change) => `.${change.layout.name} = ${designatedValue(subject, list, change)}`)
    : positionalTail(subject, list, order, changes);
  const outer = newLineLike(file.text, list.start);
  const inner = outer + indentStep(file, list.start);
  const lines = `${inner}${texts.join(`,${inner}`)}${braced ? `,${outer}` : ''}`;
  const contents = { file: list.file, start: list.start + 1, end: list.end - 1 };
  return [replaceKeepingComments(file, contents, texts.length === 1 ? texts.join('') : lines)];
}

/** Of an engine's type we know only the members that give blend state, and not the constructors. */
function fitsEngineList({ file, struct }: Subject, items: readonly WrittenItem[]): boolean {
  const names = layoutOf(struct).map(({ name }) => name);
  // C++ wants designators in order, and has no nested ones.
  const isOrdered = (name: string): boolean => file.language === 'c' || names.includes(name);
  return (
    names.every((name) => /^\w+$/.test(name)) &&
    (items.length > 0 || file.language === 'c') &&
    items.every(({ designator, first }) => designator && isOrdered(designator) && is(first.next?.next, '=', '{'))
  );
}

/** The struct's initialiser, when its brackets are in the file and belong to no one else. */
export function listPlace(subject: Subject): Place | undefined {
  const { file, struct } = subject;
  const { form, list, shared } = struct.initializer ?? {};
  if (list?.file !== file.path || shared) return undefined;
  const items = itemsOf(file, list);
  if (!items) return undefined;
  const empty = items.length === 0 || (form === 'empty' && items.length === 1 && file.text[list.start] === '{');
  if ((form === 'empty' && !empty) || (struct.engine && !fitsEngineList(subject, empty ? [] : items))) return undefined;
  const writes = allFields(struct).flatMap(({ write }) => (write && encloses(list, write.span) ? [write] : []));
  return {
    writes: empty ? [] : writes,
    initial: true,
    offset: list.start,
    add(changes) {
      if (empty) return fillEmpty(subject, list, changes);
      const add = items.some((item) => item.designator) ? addDesignated : addPositional;
      return add(subject, list, items, changes);
    },
  };
}

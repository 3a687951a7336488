import { addTo, sideTable } from '../../common';
import { GENERATED_ENUMS, type Declaration, type Outline } from './declaration';
import type { Condition, Include } from './directives';
import {
  declaratorsIn,
  enumMadeBy,
  functionNameIn,
  hasInitializer,
  looksLikeMacro,
  opensMemberInitializer,
  qualifiersBefore,
  typeDefinedBy,
  withoutAngles,
  withoutMemberMacros,
  type FunctionName,
  type HeadItem,
} from './heads';
import { SYNTAX_LIMITS } from '../limits';
import { movedOutline } from '../edits/moved-outline';
import type { SourceFile } from '../source-file';
import type { Stretch } from '../edits/stretch';
import { StructureScanner } from './structure-scanner';

interface Enclosure {
  scope: readonly string[];
  owner?: Declaration;
  isStatic: boolean;
}

/** The declaration that is being read. */
interface Pending extends Enclosure {
  head: HeadItem[];
  conditions: readonly Condition[];
}

const ACCESS_LABEL = /^(?:public|private|protected|signals|slots)$/;
/** No real declaration has this many items outside brackets; a table in an include file does. */
const LONGEST_HEAD = 2000;

const INTRODUCERS = new Set(['using', 'namespace', 'typedef', 'friend', 'static_assert']);

const isIntroducer = ({ text }: HeadItem): boolean => INTRODUCERS.has(text);
const isStaticKeyword = ({ text }: HeadItem): boolean => text === 'static';

/** Finds the declarations of a file without parsing it, and without looking inside any function. */
class OutlineBuilder {
  readonly outline: Outline;
  readonly scanner: StructureScanner;

  constructor(
    private readonly file: SourceFile,
    start: number,
    end: number,
    private readonly trustIndentation: boolean,
  ) {
    this.scanner = new StructureScanner(file, start, end);
    this.outline = {
      declarations: [],
      byName: new Map(),
      includes: this.scanner.directives.includes,
      macros: this.scanner.directives.macros,
      usedNamespaces: [],
    };
  }

  build(scope: readonly string[]): Outline {
    this.readScope({ scope, isStatic: false });
    return withNames(this.outline);
  }

  private readScope({ scope, owner, isStatic }: Enclosure): void {
    const { scanner } = this;
    const { tokens } = scanner;
    const pending: Pending = { scope, owner, isStatic, head: [], conditions: [] };
    while (scanner.next() !== 'end') {
      const item = { text: tokens.value, word: tokens.kind === 'word', start: tokens.start, end: tokens.position };
      const { head } = pending;
      const startsAnew =
        head.length > 0 && item.word && tokens.newLine && (isLoneMacro(head) || this.cutsShort(item, head));
      if (startsAnew && isLoneMacro(head)) noteGenerated(owner);
      if (startsAnew || head.length > LONGEST_HEAD) pending.head = [];
      if (pending.head.length === 0) pending.conditions = scanner.directives.conditions;
      if (item.text === '}' && scanner.depth > 0) {
        scanner.depth--;
        return;
      }
      if (!item.word && this.read(item, pending)) pending.head = [];
      else {
        item.end = tokens.position;
        pending.head.push(item);
      }
    }
  }

  /** A function's definition ends a half-typed declaration above it. */
  private cutsShort({ start }: HeadItem, head: readonly HeadItem[]): boolean {
    return /^[=([,]$/.test(head.at(-1)?.text ?? '') && this.scanner.startsFunction(start);
  }

  /** True when `item` ends the pending declaration. */
  private read(item: HeadItem, pending: Pending): boolean {
    if (item.text === ';') this.declare(withoutAngles(pending.head), pending);
    else if (item.text === '(' || item.text === '[') this.scanner.skipBrackets();
    else if (item.text === '{') return this.readBraces(item, pending);
    else if (item.text === ':') return ACCESS_LABEL.test(pending.head.at(-1)?.text ?? '');
    return item.text === ';' || item.text === '}';
  }

  private readBraces(brace: HeadItem, pending: Pending): boolean {
    const head = withoutAngles(pending.head);
    const namespace = head.findIndex(({ text }) => text === 'namespace');
    if (namespace >= 0 || head.at(-2)?.text === 'extern') {
      const named = namespace >= 0 && head[namespace - 1]?.text !== 'inline';
      const names = named ? wordsOf(head.slice(namespace + 1)) : [];
      this.enter({ scope: [...pending.scope, ...names], isStatic: pending.isStatic || (named && names.length === 0) });
      return true;
    }
    const type = typeDefinedBy(head) ?? enumMadeBy(head, this.file.text);
    if (type) {
      const name = type.name ?? `@${brace.start}`;
      const owner = this.add(type.enum ? 'enum' : 'record', name, brace, pending);
      owner.members = [];
      owner.bases = type.bases;
      const has = (pattern: RegExp): boolean => head.some(({ text }) => pattern.test(text));
      if (type.enum ? has(/^(?:class|struct)$/) : has(/^union$/)) owner.variant = type.enum ? 'scoped' : 'union';
      const inside = { scope: [...pending.scope, name], owner, isStatic: false };
      if (type.enum) this.readEnumerators(inside);
      else this.enter(inside);
      owner.end = this.scanner.tokens.position;
      return false;
    }
    const named = hasInitializer(head) || opensMemberInitializer(head) ? undefined : functionNameIn(head);
    const indent = named && this.trustIndentation ? this.scanner.indentBefore(pending.head[0]?.start ?? 0) : undefined;
    this.scanner.skipBraces(indent);
    if (!named) return head.length === 0;
    this.addFunction('function', named, pending).bodyStart = brace.start;
    return true;
  }

  private enter(enclosure: Enclosure): void {
    const { scanner } = this;
    if (scanner.depth < SYNTAX_LIMITS.nesting) {
      scanner.depth++;
      this.readScope(enclosure);
    } else {
      this.outline.tooDeep ??= { file: this.file.path, start: scanner.tokens.start, end: scanner.tokens.position };
      scanner.skipBraces();
    }
  }

  private readEnumerators({ scope, owner, isStatic }: Enclosure): void {
    const { scanner } = this;
    const { tokens } = scanner;
    let current: Declaration | undefined;
    let hasValue = false;
    const { includes } = scanner.directives;
    const included = includes.length;
    while (scanner.next() !== 'end') {
      if (includes.length > included) noteGenerated(owner);
      if (tokens.value === '}' || tokens.value === ';') break;
      hasValue = current !== undefined && (hasValue || tokens.value === '=');
      if (owner && current && !hasValue && tokens.value !== ',')
        owner.generatedFrom ??= (owner.members?.length ?? 1) - 1;
      if (tokens.value === '(') scanner.skipBrackets();
      else if (tokens.value === '{') scanner.skipBraces();
      if (tokens.value === ',') current = undefined;
      else if (current) current.end = tokens.position;
      else if (tokens.kind === 'word') {
        const item = { text: tokens.value, word: true, start: tokens.start, end: tokens.position };
        const pending = { scope, owner, isStatic, head: [item], conditions: scanner.directives.conditions };
        current = this.add('enumerator', item.text, item, pending);
      }
    }
  }

  private declare(head: HeadItem[], pending: Pending): void {
    const keyword = head.findIndex(isIntroducer);
    const introducer = keyword < 0 ? undefined : head[keyword]?.text;
    if (introducer === 'friend' || introducer === 'static_assert') return;
    if (introducer === 'using' || introducer === 'namespace') {
      this.declareAlias(head.slice(keyword), pending);
      return;
    }
    if (pending.owner) head = withoutMemberMacros(head, pending.owner.name);
    if (isLoneMacro(head) && head[0]?.text !== pending.owner?.name) noteGenerated(pending.owner);
    const named = introducer ? undefined : functionNameIn(head);
    const mayHideMembers = !named && head[2]?.word && head[1]?.word && looksLikeMacro(head[0]?.text ?? '');
    if (mayHideMembers) noteGenerated(pending.owner);
    if (named) {
      this.addFunction('prototype', named, pending);
      return;
    }
    for (const index of declaratorsIn(head)) {
      const item = head[index];
      if (item) this.add(introducer ? 'typedef' : 'variable', item.text, item, pending, qualifiersBefore(head, index));
    }
  }

  private declareAlias(head: HeadItem[], pending: Pending): void {
    const [keyword, second, third] = head;
    const last = head.at(-1);
    if (!keyword || !second || !last) return;
    if (second.text === 'namespace' || second.text === 'enum') {
      this.outline.usedNamespaces.push(wordsOf(head.slice(2)));
    } else if (third?.text === '=') {
      this.add(keyword.text === 'using' ? 'using' : 'namespace-alias', second.text, second, pending);
    } else {
      const operator = head.findIndex(({ text }) => text === 'operator');
      const name =
        operator < 0
          ? last.text
          : head
              .slice(operator)
              .map(({ text }) => text)
              .slice(0, head[operator + 1]?.text === '(' ? 2 : undefined)
              .join('');
      this.add(pending.owner ? 'using-member' : 'using', name, last, pending);
    }
  }

  private addFunction(kind: 'function' | 'prototype', named: FunctionName, pending: Pending): Declaration {
    const declaration = this.add(kind, named.name, named.item, pending, named.qualifiers);
    declaration.parametersStart = named.parameters.start;
    return declaration;
  }

  private add(
    kind: Declaration['kind'],
    name: string,
    at: HeadItem,
    { head, scope, owner, conditions, isStatic }: Pending,
    qualifiers?: readonly string[],
  ): Declaration {
    // Every member is there from the start, so that V8 sees one shape.
    const declaration: Declaration = {
      kind,
      name,
      scope: qualifiers?.length ? scope.concat(qualifiers) : scope,
      owner,
      conditions,
      file: this.file,
      start: head[0]?.start ?? at.start,
      end: Math.min(this.scanner.tokens.position, this.file.text.length),
      nameStart: at.start,
      isStatic: isStatic || head.some(isStaticKeyword),
      parametersStart: undefined,
      bodyStart: undefined,
      members: undefined,
      bases: undefined,
      variant: undefined,
      generatedFrom: undefined,
    };
    this.outline.declarations.push(declaration);
    owner?.members?.push(declaration);
    return declaration;
  }
}

function withNames(outline: Outline): Outline {
  for (const entry of outline.declarations) {
    addTo(outline.byName, entry.name, entry);
    if (entry.kind === 'enum' && entry.generatedFrom !== undefined) addTo(outline.byName, GENERATED_ENUMS, entry);
  }
  for (const entry of outline.macros) addTo(outline.byName, entry.name, entry);
  return outline;
}

function noteGenerated(owner: Declaration | undefined): void {
  if (owner) owner.generatedFrom ??= owner.members?.length;
}

function wordsOf(head: HeadItem[]): string[] {
  return head.filter(({ word }) => word).map(({ text }) => text);
}

/** `BEGIN_NAMESPACE` or `DECLARE(x)` on a line of its own, with no semicolon. */
function isLoneMacro(head: readonly HeadItem[]): boolean {
  const isCalled = head.length === 2 && head[1]?.text === '(';
  return (head.length === 1 || isCalled) && looksLikeMacro(head[0]?.text ?? '');
}

const outlines = sideTable<SourceFile, Outline>();

export function outlineOf(file: SourceFile): Outline {
  let outline = outlines.get(file);
  if (!outline) {
    const builder = new OutlineBuilder(file, 0, file.text.length, false);
    outline = builder.build([]);
    // A brace that is not closed yet must not swallow the functions below it.
    if (builder.scanner.depth > 0) {
      outline = { ...new OutlineBuilder(file, 0, file.text.length, true).build([]), isByIndentation: true };
    }
    outlines.set(file, outline);
  }
  return outline;
}

/** As `outlineOf(after)`, and mostly with no new scan. */
export function outlineAfterEdit(before: SourceFile, after: SourceFile, stretch: Stretch): Outline {
  const moved = outlines.get(after) ? undefined : movedOutline(outlineOf(before), before, after, stretch);
  if (moved) outlines.set(after, withNames(moved));
  return outlineOf(after);
}

/** For the types that a function declares in its body. */
export function outlineBetween(file: SourceFile, start: number, end: number): Outline {
  return new OutlineBuilder(file, start, end, false).build([]);
}

export function includesOf(file: SourceFile): Include[] {
  return outlineOf(file).includes;
}

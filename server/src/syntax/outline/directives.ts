import { displayText } from '../comments';
import type { SourceFile } from '../source-file';
import type { Span } from '../span';

/** One `#if` test that must hold, or fail. `#ifdef X` is the text `defined(X)`. */
export interface Condition {
  text: string;
  holds: boolean;
}

export interface Include {
  name: string;
  angled: boolean;
  span: Span;
}

/** A `#define`, or with `removes` an `#undef`. */
export interface MacroDefinition {
  kind: 'macro';
  name: string;
  file: SourceFile;
  /** From just after the name to the end of the directive. */
  start: number;
  end: number;
  conditions: readonly Condition[];
  removes: boolean;
  /** It stands under `#ifndef` of its own name, so any other definition wins. */
  fallback: boolean;
  /** It is a `#pragma push_macro` or `pop_macro`. */
  stack?: 'push' | 'pop';
  /** It stands for the whole text of a file that is included inside a declaration. */
  isInclude?: boolean;
}

export type Branching = { kind: 'if' | 'elif'; condition: Condition } | { kind: 'else' | 'endif' };

const KEYWORD = /#[ \t]*(\w*)[ \t]*/y;
const MACRO_STACK = /(push|pop)_macro\s*\(\s*"(\w+)"/y;
const NAME = /\w+/y;
const INCLUDED = /"([^"\r\n]+)"|<([^>\r\n]+)>/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** `rest` is the offset of what follows the keyword. */
function keywordAt(text: string, hash: number): { keyword: string; rest: number } {
  const match = matchAt(KEYWORD, text, hash);
  return { keyword: match?.[1] ?? '', rest: hash + (match?.[0].length ?? 0) };
}

/** The name in an `#include`, which is empty where a macro gives it. Undefined for any other directive. */
export function includedBy(text: string, start: number): string | undefined {
  const { keyword, rest } = keywordAt(text, start);
  const [, quoted, angled = ''] = matchAt(INCLUDED, text, rest) ?? [];
  return keyword === 'include' ? (quoted ?? angled) : undefined;
}

export function readBranching(text: string, start: number, end: number): Branching | undefined {
  const { keyword, rest } = keywordAt(text, start);
  if (keyword === 'else' || keyword === 'endif') return { kind: keyword };
  const [, elif, test] = /^(el)?if(def|ndef|)$/.exec(keyword) ?? [];
  if (test === undefined) return undefined;
  const tested = displayText(text.slice(rest, end))
    .replace(/(?:\\?\s)+/g, ' ')
    .trim();
  const condition = test ? { text: `defined(${tested})`, holds: test === 'def' } : { text: tested, holds: true };
  return { kind: elif ? 'elif' : 'if', condition };
}

export const isNever = ({ text, holds }: Condition): boolean => text === (holds ? '0' : '1');

interface OpenGroup {
  outer: readonly Condition[];
  failed: Condition[];
  current: Condition | undefined;
  /** The bracket depth at the `#if`. */
  depth: number;
  /** The name that an `#ifndef` tests, until something other than its `#define` follows. */
  guards?: string;
  skipped: boolean;
}

/** Follows the directives of one file in order, and keeps its macros and includes. */
export class DirectiveReader {
  readonly includes: Include[] = [];
  readonly macros: MacroDefinition[] = [];
  conditions: readonly Condition[] = [];
  /** True inside `#if 0`, and inside the later arms of a group whose first arm left a bracket open. */
  skipping = false;
  private readonly groups: OpenGroup[] = [];
  private hasStrayArm = false;

  constructor(private readonly file: SourceFile) {}

  /** What was read defines and includes nothing, and holds only whole `#if` groups. */
  get leavesNoTrace(): boolean {
    return !this.hasStrayArm && this.groups.length + this.macros.length + this.includes.length === 0;
  }

  read(start: number, end: number, depth: number): void {
    const { text } = this.file;
    const { keyword, rest } = keywordAt(text, start);
    if (keyword === 'define' || keyword === 'undef') {
      if (!this.skipping) this.readMacro(rest, end, keyword === 'undef');
    } else if (keyword === 'include' || keyword === 'import') {
      const [whole = '', quoted, angled] = matchAt(INCLUDED, text, rest) ?? [];
      const name = quoted ?? angled;
      const span = { file: this.file.path, start: rest, end: rest + whole.length };
      if (name && !this.skipping) this.includes.push({ name, angled: !quoted, span });
    } else if (keyword === 'pragma') {
      const [, stack, name] = matchAt(MACRO_STACK, text, rest) ?? [];
      const { file, conditions } = this;
      const rule = { removes: false, fallback: false, stack: stack === 'push' ? ('push' as const) : ('pop' as const) };
      if (name && !this.skipping) this.macros.push({ kind: 'macro', name, file, start: end, end, conditions, ...rule });
    } else {
      const branching = readBranching(text, start, end);
      if (branching) this.branch(branching, depth);
      this.skipping = this.groups.some((group) => group.skipped);
    }
  }

  private readMacro(at: number, end: number, removes: boolean): void {
    const name = matchAt(NAME, this.file.text, at)?.[0];
    if (!name) return;
    const group = this.groups.at(-1);
    const fallback = !removes && group?.guards === name;
    if (group && fallback) this.conditions = group.outer;
    if (group) group.guards = undefined;
    const { file, conditions } = this;
    this.macros.push({
      kind: 'macro',
      name,
      file,
      start: at + name.length,
      end,
      conditions,
      removes,
      fallback,
      stack: undefined,
    });
  }

  private branch(branching: Branching, depth: number): void {
    if (branching.kind === 'if') {
      const { text, holds } = branching.condition;
      const guards = (holds ? /^! ?defined[ (]+(\w+)[ )]*$/ : /^defined\((\w+)\)$/).exec(text)?.[1];
      this.groups.push({ outer: this.conditions, failed: [], current: undefined, depth, guards, skipped: false });
    }
    const group = this.groups.at(-1);
    this.hasStrayArm ||= !group;
    if (!group) return;
    if (branching.kind === 'endif') {
      this.groups.pop();
      this.conditions = group.outer;
      return;
    }
    if (group.current) {
      group.failed.push({ text: group.current.text, holds: !group.current.holds });
      group.guards = undefined;
    }
    group.current = 'condition' in branching ? branching.condition : undefined;
    const own = group.current ? [...group.failed, group.current] : group.failed;
    group.skipped = depth !== group.depth || own.some(isNever);
    this.conditions = [...group.outer, ...own];
  }
}

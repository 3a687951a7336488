/** A shader's text as runs of tokens between directives, with its `#if` groups nested. */
import { sideTable } from '../../common';
import { lex, Scanner, type SourceFile, type Token } from '../../syntax';
import { NotUnderstood, SHADER_LIMITS } from '../limits';
import { depthChange } from './cursor';

export interface Directive {
  kind: 'directive';
  keyword: string;
  /** What follows the keyword. */
  tokens: Token[];
  end: number;
}

export interface Group {
  kind: 'group';
  arms: { directive: Directive; parts: Part[] }[];
}

export type Part = Directive | Group | { kind: 'run'; tokens: Token[] };

const outlines = sideTable<SourceFile, Part[]>();

function readParts(source: SourceFile): Part[] {
  const top: Part[] = [];
  const open: Group[] = [];
  const current = (): Part[] => open.at(-1)?.arms.at(-1)?.parts ?? top;
  let from = 0;
  const addRun = (end: number): void => {
    const tokens = lex(source, from, end);
    if (tokens.length > 0) current().push({ kind: 'run', tokens });
  };
  const scanner = new Scanner(source.text);
  for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
    if (kind !== 'directive') continue;
    addRun(scanner.start);
    from = scanner.position;
    const [first, ...tokens] = lex(source, scanner.start + 1, from, true);
    const directive: Directive = { kind, keyword: first?.text ?? '', tokens, end: from };
    if (['if', 'ifdef', 'ifndef'].includes(directive.keyword)) {
      const group: Group = { kind: 'group', arms: [{ directive, parts: [] }] };
      current().push(group);
      if (open.push(group) > SHADER_LIMITS.nesting) throw new NotUnderstood('its `#if` groups nest too deeply');
    } else if (directive.keyword === 'elif' || directive.keyword === 'else')
      open.at(-1)?.arms.push({ directive, parts: [] });
    else if (directive.keyword === 'endif') open.pop();
    else current().push(directive);
  }
  addRun(source.text.length);
  return top;
}

export function outlineOf(source: SourceFile): Part[] {
  let parts = outlines.get(source);
  if (!parts) outlines.set(source, (parts = readParts(source)));
  return parts;
}

/** All the tokens outside directives, in every arm. */
export function tokensIn(parts: readonly Part[]): Token[] {
  return parts.flatMap((part) =>
    part.kind === 'run' ? part.tokens : part.kind === 'group' ? part.arms.flatMap((arm) => tokensIn(arm.parts)) : [],
  );
}

const IGNORED = new Set(['extension', 'pragma', 'line', 'warning']);
const BEARS_ON_INTERFACE = /^(?:main|gl_Position|sv_target\d*|case|default)$/i;

function isSelfContained(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth < 0 || BEARS_ON_INTERFACE.test(token.text) || (depth === 0 && token.text === 'out')) return false;
  }
  const last = tokens.at(-1)?.text;
  return depth === 0 && (last === ';' || last === '}') && tokens[0]?.text !== 'else';
}

const plainGroups = sideTable<Group, boolean>();

/**
 * Its arms are whole statements or declarations that define no macro and no output. They can stay side by side in one
 * reading, where any other group needs a reading for each arm.
 */
export function isPlain(group: Group): boolean {
  const isPlainArm = (parts: readonly Part[]): boolean =>
    parts.every((part) =>
      part.kind === 'directive' ? IGNORED.has(part.keyword) : part.kind === 'run' || isPlain(part),
    ) &&
    (tokensIn(parts).length === 0 || isSelfContained(tokensIn(parts)));
  let answer = plainGroups.get(group);
  if (answer === undefined) plainGroups.set(group, (answer = group.arms.every(({ parts }) => isPlainArm(parts))));
  return answer;
}

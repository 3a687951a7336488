import { isNever, type Condition } from '../outline/directives';
import { checkNesting } from '../limits';
import type { Token } from '../tokens';

export interface Arm {
  /** Absent for `#else`. */
  conditions?: readonly Condition[];
  marker: Token;
  tokens: Token[];
}

export type PickArm = (arms: Arm[]) => Arm | undefined;

export interface Group {
  arms: Arm[];
  /** The index after its `#endif`. */
  end: number;
}

/** The `#if` group whose marker is at `start`. */
export function groupAt(tokens: Token[], start: number): Group {
  const arms: Arm[] = [];
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.kind === 'endif' && --depth === 0) return { arms, end: index + 1 };
    if (token.kind === 'if' || index === start) depth++;
    if (depth === 1 && (token.kind === 'if' || token.kind === 'elif' || token.kind === 'else')) {
      arms.push({ conditions: token.kind === 'else' ? undefined : token.conditions, marker: token, tokens: [] });
    } else {
      arms.at(-1)?.tokens.push(token);
    }
  }
  return { arms, end: tokens.length };
}

function isBalanced(tokens: Token[]): boolean {
  let depth = 0;
  for (const { kind, text } of tokens) {
    if (kind !== 'punctuation') continue;
    if ('([{'.includes(text)) depth++;
    else if (')]}'.includes(text) && --depth < 0) return false;
  }
  return depth === 0;
}

/** Each arm is a run of whole statements. */
export function holdsStatements({ arms }: Group): boolean {
  return arms.every(({ tokens }) => {
    const last = tokens.findLast(({ text }) => text !== '#');
    return !last || (/^[;}:]$/.test(last.text) && tokens[0]?.text !== 'else');
  });
}

function isPartOfStatement({ arms }: Group): boolean {
  const structural = /^(?:;|if|else|for|while|do|switch|case)$/;
  return arms.every(({ tokens }) => !tokens.some(({ text }) => structural.test(text)));
}

/**
 * Leaves only the `#if` groups that can be read as branches. Of one that cuts across the code's own structure, such as
 * two forms of an `if (…) {` line, only the arm stays that `pick` picks.
 */
export function keepReadableGroups(tokens: Token[], pick: PickArm = ([first]) => first, depth = 0): Token[] {
  checkNesting(depth);
  if (!tokens.some(({ text }) => text === '#')) return tokens;
  const kept: Token[] = [];
  for (let index = 0; index < tokens.length;) {
    const token = tokens[index] as Token;
    if (token.text !== '#' || token.kind === 'endif' || token.kind === 'punctuation') {
      if (token.text !== '#') kept.push(token);
      index++;
      continue;
    }
    const group = groupAt(tokens, index);
    index = group.end;
    // Its `#if` lies before the text that we are reading, which is then in the first arm.
    if (token.kind !== 'if') continue;
    group.arms = group.arms
      .filter(({ conditions }) => !conditions?.some(isNever))
      .map((arm) => ({ ...arm, tokens: keepReadableGroups(arm.tokens, pick, depth + 1) }));
    const [first] = group.arms;
    const readable =
      group.arms.every((arm) => isBalanced(arm.tokens)) && (holdsStatements(group) || isPartOfStatement(group));
    if (!first?.conditions || !readable) {
      const arm = first?.conditions ? pick(group.arms) : first;
      for (const item of arm?.tokens ?? []) kept.push(item);
    } else if (group.arms.some((arm) => arm.tokens.length > 0)) {
      for (const arm of group.arms) {
        kept.push(arm === first ? { ...arm.marker, kind: 'if' } : arm.marker);
        for (const item of arm.tokens) kept.push(item);
      }
      kept.push({ ...token, kind: 'endif' });
    }
  }
  return kept;
}

/** The tokens as they are when every `#if` takes its first arm. */
export function firstArms(tokens: Token[]): Token[] {
  const start = tokens.findIndex(({ kind }) => kind === 'if');
  if (start < 0) return tokens;
  const { arms, end } = groupAt(tokens, start);
  return firstArms([...tokens.slice(0, start), ...(arms[0]?.tokens ?? []), ...tokens.slice(end)]);
}

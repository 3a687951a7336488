/** The patterns of `exclude`: those of .gitignore, with `{a,b}` and either slash, and without `!`. */
import ignore from 'ignore';
import { withSlashes } from '../project';

const LONGEST_PATTERN = 1000;
const MOST_ALTERNATIVES = 256;
const INNERMOST_BRACES = /^(.*?)\{([^{},]*,[^{}]*)\}(.*)$/s;

/** It stops once there are too many. */
function alternativesOf(pattern: string): string[] {
  const done: string[] = [];
  const pending = [pattern];
  for (let next = pending.pop(); next !== undefined && done.length <= MOST_ALTERNATIVES; next = pending.pop()) {
    const [, before, choices, after] = INNERMOST_BRACES.exec(next) ?? [];
    if (choices === undefined) done.push(next);
    else pending.push(...choices.split(',').map((choice) => `${before}${choice}${after}`));
  }
  return done;
}

/** A sentence that says why a pattern cannot be used. */
export function patternFault(pattern: string): string | undefined {
  if (pattern.length > LONGEST_PATTERN) return `A pattern may have at most ${LONGEST_PATTERN} characters.`;
  if (pattern.startsWith('!')) return '"exclude" has no "!" patterns. Exclude less instead.';
  if (/^(?:\.\.|[a-z]:)[\\/]/i.test(pattern))
    return 'A pattern starts from the folder of this file, and cannot leave it.';
  if (alternativesOf(pattern).length > MOST_ALTERNATIVES)
    return `A pattern may have at most ${MOST_ALTERNATIVES} alternatives.`;
  return undefined;
}

const asGitPattern = (pattern: string): string =>
  withSlashes(pattern.normalize())
    .replace(/^\.\//, '/')
    .replace(/(?<=.)\/+$/, '')
    .replace(/^[#!]/, '\\$&');

/** The test takes a path below the configuration's folder, with forward slashes. */
export function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true });
  matcher.add(patterns.flatMap(alternativesOf).map(asGitPattern));
  return (path) => path !== '' && matcher.ignores(path.normalize());
}

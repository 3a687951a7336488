import ignore, { type Ignore } from 'ignore';
import { dirname, join } from 'node:path';
import { statOf } from './disk';
import { readText } from './file-store';
import { foldersUpFrom, pathBelow } from './paths';

/** The ignore files that apply in one folder, innermost first. */
export type IgnoreRules = readonly { folder: string; patterns: Ignore }[];

function rulesFrom(folder: string, name: string): IgnoreRules {
  try {
    const patterns = ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true });
    return [{ folder, patterns: patterns.add(readText(join(folder, name)).text) }];
  } catch {
    // As for git, an ignore file that cannot be read ignores nothing.
    return [];
  }
}

export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(pathBelow(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules inside `folder`, given those of its parent. A repository inside another starts afresh. */
export function rulesInside(folder: string, outer: IgnoreRules, holds: (name: string) => boolean): IgnoreRules {
  const inherited = holds('.git') ? rulesFrom(folder, '.git/info/exclude') : outer;
  return holds('.gitignore') ? [...rulesFrom(folder, '.gitignore'), ...inherited] : inherited;
}

/** What the folders above `folder` ignore, up to the top of its repository, or else up to `root`. */
export function rulesAbove(folder: string, root: string): IgnoreRules {
  const holds = (parent: string, name: string): boolean => statOf(join(parent, name)) !== undefined;
  const parents = [...foldersUpFrom(dirname(folder))];
  const repository = parents.findIndex((parent) => holds(parent, '.git'));
  let rules: IgnoreRules = [];
  for (const parent of parents.slice(0, (repository < 0 ? parents.indexOf(root) : repository) + 1).reverse()) {
    rules = rulesInside(parent, rules, (name) => holds(parent, name));
  }
  // Whoever names an ignored folder wants what is in it.
  return isIgnored(rules, folder, true) ? [] : rules;
}

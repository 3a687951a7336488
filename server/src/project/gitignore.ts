import ignore, { type Ignore } from 'ignore';
import type { FileStore } from './file-store';
import { dirname, foldersUpFrom, isInside, join, pathBelow } from './paths';

/** The ignore files that apply in one folder, innermost first. */
export type IgnoreRules = readonly { folder: string; patterns: Ignore }[];

function rulesFrom(files: FileStore, folder: string, name: string): IgnoreRules {
  try {
    const patterns = ignore({ ignorecase: files.system.ignoresCase, allowRelativePaths: true });
    return [{ folder, patterns: patterns.add(files.readText(join(folder, name))) }];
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
export function rulesInside(
  files: FileStore,
  folder: string,
  outer: IgnoreRules,
  holds: (name: string) => boolean,
): IgnoreRules {
  const inherited = holds('.git') ? rulesFrom(files, folder, '.git/info/exclude') : outer;
  return holds('.gitignore') ? [...rulesFrom(files, folder, '.gitignore'), ...inherited] : inherited;
}

/** What the folders above `folder` ignore, up to the top of its repository, or else up to `root`. */
export function rulesAbove(files: FileStore, folder: string, root: string): IgnoreRules {
  const holds = (parent: string, name: string): boolean => files.system.status(join(parent, name)) !== undefined;
  const parents = [...foldersUpFrom(dirname(folder))];
  const repository = parents.findIndex((parent) => holds(parent, '.git'));
  let rules: IgnoreRules = [];
  for (const parent of parents.slice(0, (repository < 0 ? parents.indexOf(root) : repository) + 1).reverse()) {
    rules = rulesInside(files, parent, rules, (name) => holds(parent, name));
  }
  // Whoever names an ignored folder wants what is in it.
  return isIgnored(rules, folder, true) ? [] : rules;
}

/** Whether a walk of `root` passes over the file, or a folder on the way to it. */
export function isIgnoredFile(files: FileStore, path: string, root: string): boolean {
  let rules = rulesAbove(files, root, root);
  for (const folder of [...foldersUpFrom(dirname(path))].filter((each) => isInside(root, each)).reverse()) {
    if (folder !== root && isIgnored(rules, folder, true)) return true;
    rules = rulesInside(files, folder, rules, (name) => files.system.status(join(folder, name)) !== undefined);
  }
  return isIgnored(rules, path, false);
}

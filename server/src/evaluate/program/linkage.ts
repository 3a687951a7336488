/** Finds the file that defines what another only declares, as a linker would. */
import { areEqual } from '../../common';
import { isHeaderName, query, type Project } from '../../project';
import { outlineOf, type Declaration, type SourceFile } from '../../syntax';

/** A name that more files than this mention is not worth a search of them all. */
const MOST_SEARCHED_FILES = 200;

const endsWith = (whole: readonly string[], tail: readonly string[]): boolean =>
  tail.length <= whole.length && areEqual(whole.slice(whole.length - tail.length), tail);

/** `using namespace` lets a definition leave out the outer parts of its scope. */
export const isSameScope = (a: readonly string[], b: readonly string[]): boolean =>
  a.at(-1) === b.at(-1) && (endsWith(a, b) || endsWith(b, a));

/** What tells a symbol from others, as the key of a query. */
const keyOf = ({ kind, name, scope }: Declaration): string =>
  JSON.stringify([kind === 'variable' ? 'variable' : 'function', name, scope]);

function defines(file: SourceFile, kind: string, name: string, scope: readonly string[]): boolean {
  return (outlineOf(file).byName.get(name) ?? []).some(
    (each) =>
      each.kind !== 'macro' && each.kind === kind && !each.isStatic && !each.owner && isSameScope(each.scope, scope),
  );
}

const definersOf = query((project, key): readonly string[] => {
  const [kind, name, scope] = JSON.parse(key) as [string, string, string[]];
  const [word = name] = /[A-Za-z_]\w*/.exec(name) ?? [];
  const inScope = new Set(scope.length > 0 ? project.filesMentioning(scope.at(-1) ?? '') : undefined);
  const candidates = project
    .filesMentioning(word)
    .filter((path) => !isHeaderName(path) && (scope.length === 0 || inScope.has(path)));
  if (candidates.length > MOST_SEARCHED_FILES) return [];
  return candidates.filter((path) => {
    const file = project.read(path);
    return file !== undefined && defines(file, kind, name, scope);
  });
}, areEqual);

const definesSymbol = query((project, key): boolean => {
  const [path, symbol] = JSON.parse(key) as [string, string];
  const file = project.read(path);
  return file !== undefined && defines(file, ...(JSON.parse(symbol) as [string, string, string[]]));
});

const ENTRY_POINTS = ['main', 'WinMain', 'wWinMain', 'wmain'];

const isProgram = query((project, path): boolean => {
  const file = project.read(path);
  return file !== undefined && ENTRY_POINTS.some((name) => defines(file, 'function', name, []));
});

/** False when the two source files cannot be parts of one program. */
export function mayBeLinked(project: Project, a: string, b: string): boolean {
  return a === b || !isProgram(project, a) || !isProgram(project, b);
}

/** Those that pass, unless none does. */
function preferring(paths: readonly string[], passes: (path: string) => boolean): readonly string[] {
  const passing = paths.length > 1 ? paths.filter(passes) : paths;
  return passing.length > 0 ? passing : paths;
}

/**
 * The one source file that defines a function or a variable for the code in `user`, if that is certain. `includes`
 * tells whether a file includes the one that has the declaration.
 */
export function definerOf(
  project: Project,
  declared: Declaration,
  user: string,
  includes: (path: string) => boolean,
): string | undefined {
  if (declared.isStatic && !declared.owner) return undefined;
  const [symbol, header] = [keyOf(declared), declared.file.path];
  const isOther = (path: string): boolean => path !== user && mayBeLinked(project, path, user);
  const companion = project
    .hostFor(user)
    .companions(header)
    .find((path) => isOther(path) && definesSymbol(project, JSON.stringify([path, symbol])));
  if (companion !== undefined || !project.isComplete()) return companion;
  const all = definersOf(project, symbol).filter(isOther);
  // A method's definition cannot do without its class.
  const inSight = declared.owner ? all.filter(includes) : preferring(all, includes);
  const [only, ...others] = preferring(inSight, (path) => project.sharesTarget(path, user));
  return others.length === 0 ? only : undefined;
}

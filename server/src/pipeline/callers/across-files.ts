/** The callers that a function has in other files, for the whole project at once. */
import { addTo, isSameData } from '../../common';
import { declarationOf, isSameScope, mayBeLinked, rootNameOf, type RootName } from '../../evaluate';
import { declarationsAround, isHeaderName, isVulkanHeaderText, laggingQuery, query, type Project } from '../../project';
import { outlineOf, type Declaration, type SourceFile } from '../../syntax';
import { offsetsOfWord } from '../../syntax/words';
import { Ascent, CALLER_LIMITS, type Step } from './ascent';
import { blendFilesOf } from './files';
import { callersIn, directRootsOf, rootsIn } from './in-file';
import { evaluateBlendRoot, type EvaluatedRoot } from './roots';

/** A method's name that more files than this have is taken for a call only in those that also name its class. */
const MOST_NAMESAKES = 24;

/** A function that runs open code of another file. It is plain data, and the same after most edits. */
interface Caller {
  root: RootName;
  isCaller: boolean;
  leads: readonly string[];
  below: readonly string[];
}

export interface CallerPlan {
  callers: readonly Caller[];
  cutOff: readonly RootName[];
}

const namesakesIn = (file: SourceFile, { name }: Declaration): Declaration[] =>
  (outlineOf(file).byName.get(name) ?? []).filter((entry) => entry.kind !== 'macro');

function isClassIn(file: SourceFile, name: string | undefined): boolean {
  return (outlineOf(file).byName.get(name ?? '') ?? []).some(({ kind }) => kind === 'record');
}

/** Whether code in another file can name it. */
function isExported(declaration: Declaration): boolean {
  const { file, scope, isStatic, owner, name } = declaration;
  if (isHeaderName(file.path)) return true;
  const isDeclaredStatic = namesakesIn(file, declaration).some(
    (each) => each.isStatic && isSameScope(each.scope, scope),
  );
  return !isStatic && !isDeclaredStatic && !owner && name !== 'main' && !isClassIn(file, scope.at(-1));
}

function otherFilesNaming(project: Project, { file, name, scope }: Declaration): string[] {
  const paths = project.filesMentioning(name).filter((path) => path !== file.path);
  if (paths.length <= MOST_NAMESAKES || scope.length === 0) return paths;
  const inScope = new Set(project.filesMentioning(scope.at(-1) ?? ''));
  return paths.filter((path) => inScope.has(path));
}

/** The evaluator decides which function a call means. This only spares it the files in which none can mean this one. */
function usersOf(project: Project, used: Declaration): Declaration[] {
  const isOtherDefinition = (each: Declaration): boolean =>
    each.kind === used.kind && each.kind === 'function' && each.scope.length === 0 && used.scope.length === 0;
  return (isExported(used) ? otherFilesNaming(project, used) : []).flatMap((path) => {
    const file = project.read(path);
    if (!file || !mayBeLinked(project, path, used.file.path) || namesakesIn(file, used).some(isOtherDefinition))
      return [];
    if (used.kind === 'function') return callersIn(file, used);
    return declarationsAround(file, offsetsOfWord(file, used.name)).filter(({ kind }) => kind === 'function');
  });
}

/** A file's functions are evaluated only if another file may call one of them. */
const hasOutsideUsers = query((project, path): boolean => {
  const file = project.read(path);
  if (!file) return false;
  const candidates = new Set(directRootsOf(file, project.hostFor(path)).map(({ declaration }) => declaration));
  for (const each of candidates) {
    if (usersOf(project, each).length > 0) return true;
    if (each.kind === 'function') for (const caller of callersIn(file, each)) candidates.add(caller);
  }
  return false;
});

const mayExport = query((project, path): boolean => {
  const file = project.read(path);
  const isCode = ({ kind }: Declaration): boolean => kind === 'function' || kind === 'variable';
  if (!file || isVulkanHeaderText(file.text)) return false;
  return outlineOf(file).declarations.some((each) => isCode(each) && isExported(each));
});

function openExportsOf(project: Project, path: string): Step[] {
  const file = mayExport(project, path) && hasOutsideUsers(project, path) ? project.read(path) : undefined;
  return file ? rootsIn(file, project.hostFor(path)).open.filter(({ root }) => isExported(root.declaration)) : [];
}

function planCallers(project: Project): CallerPlan {
  const files = blendFilesOf(project);
  const starts = files.flatMap((path) => openExportsOf(project, path));
  const [isStart, isBlendFile] = [new Set(starts.map(({ root }) => root)), new Set(files)];
  const known = ({ file }: Declaration): ReadonlyMap<Declaration, EvaluatedRoot> | undefined =>
    isBlendFile.has(file.path) ? rootsIn(file, project.hostFor(file.path)).roots : undefined;
  const { reached, cutOff } = new Ascent(starts, {
    callersOf(callee) {
      const own = known(callee)?.get(callee);
      const isWalkedInFile =
        callee.kind !== 'function' || (own !== undefined && isStart.has(own) && isHeaderName(callee.file.path));
      return [...(isWalkedInFile ? [] : callersIn(callee.file, callee)), ...usersOf(project, callee)];
    },
    hostOf: ({ file }) => project.hostFor(file.path),
    known: (declaration) => known(declaration)?.get(declaration),
    budget: CALLER_LIMITS.inProject,
  });
  const callers = [...reached].map(([declaration, { root, below }]): Caller => {
    return { root: rootNameOf(declaration), isCaller: root.isCaller, leads: root.leads, below: [...below] };
  });
  return { callers, cutOff: cutOff.map(rootNameOf) };
}

const planOf = laggingQuery(planCallers, isSameData);

const plansByFile = query((project): ReadonlyMap<string, Caller[]> => {
  const byFile = new Map<string, Caller[]>();
  for (const caller of planOf(project).callers) {
    for (const path of new Set([caller.root.path, ...caller.below])) addTo(byFile, path, caller);
  }
  return byFile;
});

/** The part of the plan that is in a file, or runs its code. */
export const planFor = query((project, path): CallerPlan => {
  if (!project.isSettled()) return { callers: [], cutOff: [] };
  const cutOff = planOf(project).cutOff.filter((root) => root.path === path);
  return { callers: plansByFile(project).get(path) ?? [], cutOff };
}, isSameData);

/** Does the work that `planFor` would otherwise make its first user wait for. */
export function preparePlan(project: Project): void {
  planOf(project);
}

export function evaluatePlanned(project: Project, { root, isCaller, leads }: Caller): EvaluatedRoot[] {
  const host = project.hostFor(root.path);
  const declaration = declarationOf(host, root);
  return declaration ? [evaluateBlendRoot({ declaration, isCaller, leads }, host)] : [];
}

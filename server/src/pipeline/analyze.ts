import { declarationOf, pathsIn, prepare, type Unit } from '../evaluate';
import { isHeaderName, type Project, type SourceHost } from '../project';
import { identifiersOf, nameSpanOf, outlineOf, SYNTAX_LIMITS, type Declaration, type SourceFile } from '../syntax';
import { evaluatePlanned, planFor } from './callers/across-files';
import { blendFilesOf, HAS_BLEND_STATE } from './callers/files';
import { rootsIn } from './callers/in-file';
import type { EvaluatedRoot } from './callers/roots';
import { filesWithSwapchain } from './composite-alpha';
import { mergeRoots } from './merge';
import type { FileModel, LimitNote } from './model';
import { tieOf } from './shaders/tie';
import { withStoredValues } from './stored/complete';
import { BLENDING } from './topics';

function limitsOfFile({ includes: { cut }, outline: { tooDeep } }: Unit): LimitNote[] {
  return [
    ...(cut ? [{ span: cut.span, message: `Not all of this header was read: ${cut.limit}.` }] : []),
    ...(tooDeep
      ? [{ span: tooDeep, message: `This was not checked: it nests more than ${SYNTAX_LIMITS.nesting} levels deep.` }]
      : []),
  ];
}

const noteOn = (declaration: Declaration, predicate: string): LimitNote => ({
  span: nameSpanOf(declaration),
  message: `\`${declaration.name}\` ${predicate}.`,
});

/** A header's types, macros and constants are used with no call, so all that includes it is looked at. */
function usersOfHeader(header: SourceFile, project: Project): EvaluatedRoot[] {
  if (!isHeaderName(header.path) || !project.isSettled()) return [];
  const { declarations, macros } = outlineOf(header);
  const names = [...declarations, ...macros].map(({ name }) => name);
  const usesHeader = ({ hasLookedUp, declaration, result }: EvaluatedRoot): boolean => {
    const wordsRun = [declaration, ...(result?.followed ?? [])].map(identifiersOf);
    return names.some(hasLookedUp) || macros.some(({ name }) => wordsRun.some((words) => words.has(name)));
  };
  const includers = [...project.base.allIncluders(header.path)].filter((path) => mayHaveBlendState(path, project.base));
  return includers.flatMap((path) => {
    const [file, host] = [project.read(path), project.hostFor(path)];
    if (!file || file === header || !prepare(file, host, BLENDING).program.main.has(header)) return [];
    const callers = planFor(project.base, path).callers.filter(({ root }) => root.path === path);
    return [
      ...rootsIn(file, host).roots.values(),
      ...callers.flatMap((caller) => evaluatePlanned(project, caller)),
    ].filter(usesHeader);
  });
}

function modelOf(
  file: SourceFile,
  main: Unit,
  roots: readonly EvaluatedRoot[],
  cutOff: readonly Declaration[],
): FileModel {
  const isOwn = ({ declaration }: EvaluatedRoot): boolean => declaration.file === file;
  const own = roots.filter(isOwn).sort((a, b) => a.declaration.start - b.declaration.start);
  const model = mergeRoots(
    file.path,
    [...own, ...roots.filter((root) => !isOwn(root))].flatMap(({ result }) => result ?? []),
  );
  const limits = [
    ...(own.length > 0 || HAS_BLEND_STATE.passes(file.text) ? limitsOfFile(main) : []),
    ...own.flatMap(({ declaration, limit, isCaller }) =>
      limit && !isCaller ? noteOn(declaration, `was not checked: ${limit}`) : [],
    ),
    ...cutOff.map((declaration) => noteOn(declaration, 'was not checked with its callers: they are too many')),
    ...model.limits,
  ];
  const units = new Set([...(roots.length > 0 ? [main] : []), ...roots.flatMap((root) => root.units)]);
  const { project } = main.host;
  const pipelines = model.pipelines.map((pipeline) => ({
    ...withStoredValues(pipeline, project),
    shader: tieOf(pipeline, project),
  }));
  return { ...model, pipelines, limits, dependencies: pathsIn(units).filter((path) => path !== file.path) };
}

export interface AnalysisOptions {
  /** False leaves out a header's users, for a caller that goes on to look at them all. */
  withUsers?: boolean;
}

/** The blend state that a file builds, and that code in other files builds with its help. */
export function analyzeFile(file: SourceFile, host: SourceHost, { withUsers = true }: AnalysisOptions = {}): FileModel {
  const { project } = host;
  const { main } = prepare(file, host, BLENDING).program;
  const { roots, cutOff } = rootsIn(file, host);
  // Who calls whom is taken to be the same after a supposed edit.
  const plan = planFor(project.base, file.path);
  const others = [
    ...(withUsers ? usersOfHeader(file, project) : []),
    ...plan.callers.flatMap((caller) => evaluatePlanned(project, caller)),
  ];
  const all = new Map([...roots, ...others.map((root) => [root.declaration, root] as const)]);
  const skipped = [...cutOff, ...plan.cutOff.flatMap((root) => declarationOf(host, root) ?? [])];
  return modelOf(file, main, [...all.values()], skipped);
}

/** False only when the file's model is empty. It parses nothing but the files that lead to blend state. */
export function mayHaveBlendState(path: string, project: Project): boolean {
  return (
    blendFilesOf(project).includes(path) ||
    filesWithSwapchain(project).includes(path) ||
    project.filesMentioning('vkCmdBindShadersEXT').includes(path) ||
    planFor(project, path).callers.length > 0
  );
}

/** The result of evaluating a declaration, kept across the edits that do not bear on it, in any file. */
import { areEqual } from '../../common';
import { anyChangedSince, type Fact, type Project, type SourceHost } from '../../project';
import { outlineOf, type Revision, type Declaration, type Include, type SourceFile } from '../../syntax';
import type { Setting } from '../run/machine';
import { moved } from './moved';
import { keepParsed } from './parsed';
import { Program } from './program';
import { Relevance, type Topic } from './relevance';
import { revisionBetween } from './revisions';
import { Trace } from './trace';
import { Unit } from './unit';

/** Names a declaration in a way that outlasts the edits to its file. */
export interface RootName {
  path: string;
  name: string;
  /** Its place among the file's declarations of that name. */
  ordinal: number;
}

export function rootNameOf(declaration: Declaration): RootName {
  const { file, name } = declaration;
  return { path: file.path, name, ordinal: outlineOf(file).byName.get(name)?.indexOf(declaration) ?? -1 };
}

export function declarationOf(host: SourceHost, { path, name, ordinal }: RootName): Declaration | undefined {
  const file = host.read(path);
  const entry = file && outlineOf(file).byName.get(name)?.[ordinal];
  return entry?.kind === 'macro' ? undefined : entry;
}

export interface Kept<Result> {
  readonly result: Result;
  readonly units: readonly Unit[];
  readonly trace: Trace;
}

interface Evaluated<Result> extends Kept<Result> {
  declaration: Declaration;
  files: readonly SourceFile[];
  relevance: Relevance;
  /** The answers that it got from the project, and when they were last known to hold. */
  answers: readonly Fact[];
  at: number;
}

const isSameInclude = (a: Include, b: Include): boolean => a.name === b.name && a.angled === b.angled;

function revisionOf(project: Project, before: SourceFile, after: SourceFile | undefined): Revision | undefined {
  const revision = after?.path === before.path ? revisionBetween(project, before, after) : undefined;
  if (!revision || !areEqual(outlineOf(before).includes, outlineOf(revision.after).includes, isSameInclude))
    return undefined;
  keepParsed(revision);
  return revision;
}

/** Undefined stands for a change that is not local. */
function changesBetween(old: Unit, now: Unit): (Revision | undefined)[] {
  if (old === now) return [];
  const [before, after] = [
    [old.file, ...old.includes.headers],
    [now.file, ...now.includes.headers],
  ];
  if (before.length !== after.length) return [undefined];
  return before.flatMap((file, index) =>
    file === after[index] ? [] : [revisionOf(now.host.project, file, after[index])],
  );
}

/** The files of an evaluation as they are now. Reading them makes the running query depend on them. */
function currentSources(
  { units, files }: Pick<Evaluated<unknown>, 'units' | 'files'>,
  host: SourceHost,
): [Unit[], SourceFile[]] {
  const current = (file: SourceFile): SourceFile => host.read(file.path) ?? file;
  return [units.map((unit) => Unit.of(current(unit.file), unit.host, unit.vocabulary)), files.map(current)];
}

function revive<Result>(
  last: Evaluated<Result>,
  host: SourceHost,
  relevance: Relevance,
): Evaluated<Result> | undefined {
  const { project } = host;
  const [units, files] = project.unrecorded(() => currentSources(last, host));
  const changes = new Set([
    ...last.units.flatMap((old, index) => changesBetween(old, units[index] as Unit)),
    ...last.files.flatMap((old, index) => (old === files[index] ? [] : [revisionOf(project, old, files[index])])),
  ]);
  const revisions = [...changes].filter((revision) => revision !== undefined);
  const holds =
    revisions.length === changes.size &&
    relevance.agreesWith(last.relevance, revisions) &&
    revisions.every((revision) => last.trace.survives(revision, last.declaration)) &&
    !anyChangedSince(last.answers, last.at);
  if (!holds) return undefined;
  const { declaration, result } = moved({ declaration: last.declaration, result: last.result }, revisions);
  return { ...last, declaration, result, units, files, relevance, at: project.revision };
}

/** How a kind of result is made. The result is plain data, in which there may be spans and declarations. */
export interface Evaluation<Result> {
  topic: Topic;
  run(setting: Setting, declaration: Declaration): Result;
}

/** What `run` gives for a declaration. Functions with the names in `leads` count as about the topic. */
export function evaluateKept<Result>(
  evaluation: Evaluation<Result>,
  host: SourceHost,
  root: Declaration,
  leads: readonly string[] = [],
): Kept<Result> {
  const { project } = host;
  const { topic } = evaluation;
  const name = rootNameOf(root);
  const anew = (declaration: Declaration, relevance: Relevance): Evaluated<Result> => {
    const [trace, answers] = [new Trace(), new Set<Fact>()];
    const program = new Program(declaration.file, host, topic.library, trace);
    const setting = { program, topic, relevance: relevance.with(leads) };
    const result = project.recording(answers, () => trace.record(() => evaluation.run(setting, declaration)));
    const [units, files] = [[...trace.units], [...trace.files]];
    trace.units.clear();
    trace.files.clear();
    return { result, declaration, units, files, trace, relevance, answers: [...answers], at: project.revision };
  };
  const compute = (last: Evaluated<Result> | undefined): Evaluated<Result> | undefined => {
    const declaration = declarationOf(host, name);
    if (!declaration) return undefined;
    const relevance = Relevance.of(Unit.of(declaration.file, host, topic.library), topic);
    const revived = last && revive(last, host, relevance);
    const now = revived?.declaration === declaration ? revived : anew(declaration, relevance);
    currentSources(now, host);
    project.dependOn(now.answers);
    return now;
  };
  const kept = project
    .memo<Evaluated<Result> | undefined>(evaluation, JSON.stringify([name, leads, host.id]), compute)
    .get();
  // A text that the project does not have is evaluated each time.
  return kept?.declaration === root ? kept : anew(root, Relevance.of(Unit.of(root.file, host, topic.library), topic));
}

/** The result of evaluating a declaration, kept across the edits that do not bear on it, in any file. */
import { areEqual, checkpoint } from '../../common';
import { anyChangedSince, type Fact, type Project, type SourceHost } from '../../project';
import { outlineOf, type Revision, type Declaration, type Include, type SourceFile } from '../../syntax';
import type { Setting } from '../run/machine';
import { moved } from './moved';
import { keepParsed } from './parsed';
import { Program } from './program';
import type { Reach } from './reach';
import { Relevance, type Topic } from './relevance';
import { revisionBetween } from './revisions';
import { declarationOf, rootNameOf } from './root-name';
import { namesEditedBy, Trace } from './trace';
import { Unit } from './unit';

export interface Kept<Result> {
  readonly result: Result;
  readonly units: readonly Unit[];
  /** Whether it has met this name, if only in code that it did not run. */
  hasLookedUp(name: string): boolean;
}

interface Evaluated<Result> extends Omit<Kept<Result>, 'hasLookedUp'> {
  declaration: Declaration;
  trace: Trace;
  reaches: readonly Reach[];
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

/** The units of an evaluation as they are now. Reading them makes the running query depend on them. */
function currentUnits(units: readonly Unit[], host: SourceHost): Unit[] {
  return units.map(({ file, host: own, vocabulary }) => Unit.of(host.read(file.path) ?? file, own, vocabulary));
}

function revive<Result>(
  last: Evaluated<Result>,
  host: SourceHost,
  topic: Topic,
  relevance: Relevance,
): Evaluated<Result> | undefined {
  const { project } = host;
  const units = project.unrecorded(() => currentUnits(last.units, host));
  const changes = new Set(last.units.flatMap((old, index) => changesBetween(old, units[index] as Unit)));
  const revisions = [...changes].filter((revision) => revision !== undefined);
  const mayHold =
    revisions.length === changes.size &&
    relevance.agreesWith(last.relevance, revisions) &&
    revisions.every((revision) => last.trace.survives(revision, last.declaration));
  if (!mayHold) return undefined;
  const edited = [...new Set(revisions.flatMap(namesEditedBy))];
  const reaches = last.reaches.map((reach) => reach.after(edited, units, topic.library));
  if (!reaches.every((reach) => reach !== undefined) || anyChangedSince(last.answers, last.at)) return undefined;
  const { declaration, result } = moved({ declaration: last.declaration, result: last.result }, revisions);
  return { ...last, declaration, result, units, reaches, relevance, at: project.revision };
}

/** How a kind of result is made. The result is plain data, in which there may be spans and declarations. */
export interface Evaluation<Result> {
  topic: Topic;
  run(setting: Setting, declaration: Declaration, question: string): Result;
}

export interface EvaluationOptions {
  /** Functions with these names count as about the topic. */
  leads?: readonly string[];
  /** For an evaluation that has several results for one declaration. */
  question?: string;
}

/** What `run` gives for a declaration. */
export function evaluateKept<Result>(
  evaluation: Evaluation<Result>,
  host: SourceHost,
  root: Declaration,
  { leads = [], question = '' }: EvaluationOptions = {},
): Kept<Result> {
  const { project } = host;
  const { topic } = evaluation;
  const name = rootNameOf(root);
  const anew = (declaration: Declaration, relevance: Relevance): Evaluated<Result> => {
    const [trace, answers] = [new Trace(), new Set<Fact>()];
    const program = new Program(declaration.file, host, topic.library, trace);
    const setting = { program, topic, relevance: relevance.with(leads) };
    const result = project.recording(answers, () => trace.record(() => evaluation.run(setting, declaration, question)));
    const [units, reaches] = [[...trace.units], [...trace.reaches]];
    trace.units.clear();
    trace.reaches.clear();
    return { result, declaration, units, reaches, trace, relevance, answers: [...answers], at: project.revision };
  };
  const compute = (last: Evaluated<Result> | undefined): Evaluated<Result> | undefined => {
    checkpoint();
    const declaration = declarationOf(host, name);
    if (!declaration) return undefined;
    const relevance = Relevance.of(Unit.of(declaration.file, host, topic.library), topic);
    const revived = last && revive(last, host, topic, relevance);
    const now = revived?.declaration === declaration ? revived : anew(declaration, relevance);
    currentUnits(now.units, host);
    project.dependOn(now.answers);
    return now;
  };
  const kept = project
    .memo<Evaluated<Result> | undefined>(evaluation, JSON.stringify([name, leads, question, host.id]), compute)
    .get();
  // A text that the project does not have is evaluated each time.
  const { result, units, trace, reaches } =
    kept?.declaration === root ? kept : anew(root, Relevance.of(Unit.of(root.file, host, topic.library), topic));
  return {
    result,
    units,
    hasLookedUp: (word) => trace.hasLookedUp(word) || reaches.some((each) => each.hasWord(word)),
  };
}

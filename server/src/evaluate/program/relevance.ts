/** Finds the code that matters from its text alone, so that the rest is never parsed. */
import { sideTable } from '../../common';
import {
  AnchoredPattern,
  maskComments,
  outlineOf,
  textOf,
  type Declaration,
  type Revision,
  type SourceFile,
} from '../../syntax';
import type { Library } from '../library';
import type { Type } from '../memory/types';
import type { Unit } from './unit';

/** What an analysis is about. */
export interface Topic {
  library: Library;
  /** Code that has this in it is evaluated. */
  subject: AnchoredPattern;
  /** A function that has this in it is worth more effort when it is called. */
  context: RegExp;
  /** The name of a function that may be about the subject, though its declaration does not show it. */
  hint: RegExp;
  /** Its values are made by small helpers, so a long function or a loop is run only if it is handed one or gives one. */
  isShallow?: boolean;
  /** The types of the handles whose making is worth following. */
  handles?: readonly string[];
  /** Whether the analysis reads structs, or arrays, of this Vulkan type. */
  reads(type: string): boolean;
  /** The project's own types that it reads too. Their objects are then listed with the library's structs. */
  tracks?(type: Type): boolean;
}

const isCode = ({ kind }: Declaration): boolean => kind !== 'record' && kind !== 'enum' && kind !== 'enumerator';
const withoutComments = (text: string): string => (text.includes('/') ? maskComments(text) : text);

/** The declarations that have a match in them, outside comments. `declarations` is in the order of the source. */
function holding<Item extends { start: number; end: number }>(
  file: SourceFile,
  declarations: readonly Item[],
  pattern: AnchoredPattern,
): Item[] {
  const offsets = pattern.offsetsIn(file);
  let next = 0;
  return declarations.filter(({ start, end }) => {
    while ((offsets[next] ?? Infinity) < start) next++;
    return (offsets[next] ?? Infinity) < end && pattern.test(withoutComments(file.text.slice(start, end)));
  });
}

interface Names {
  /** Of types, variables and macros. */
  data: string[];
  functions: string[];
  /** The declarations that have the topic's subject in them. */
  found: Declaration[];
}

const NO_NAMES: Names = { data: [], functions: [], found: [] };
/** An engine's topic is made anew after an edit to its back end, and a header must not keep the old ones. */
const namesByFile = sideTable<SourceFile, WeakMap<Topic, Names>>();

/** The names in a file that stand for something about the topic. */
function namesIn(file: SourceFile, topic: Topic): Names {
  const cache = namesByFile.get(file) ?? new WeakMap<Topic, Names>();
  namesByFile.set(file, cache);
  let names = cache.get(topic);
  if (names) return names;
  if (topic.subject.offsetsIn(file).length === 0) {
    cache.set(topic, NO_NAMES);
    return NO_NAMES;
  }
  const { declarations, macros: definedMacros } = outlineOf(file);
  const found = holding(file, declarations.filter(isCode), topic.subject);
  const macros = holding(file, definedMacros, topic.subject);
  const isFunction = ({ kind }: Declaration): boolean => kind === 'function' || kind === 'prototype';
  // A name such as `init` would make half of a program's functions its callers.
  const showsTopic = ({ start, bodyStart, end }: Declaration): boolean =>
    topic.subject.test(withoutComments(file.text.slice(start, bodyStart ?? end)));
  const hinted = declarations.filter((each) => isFunction(each) && topic.hint.test(each.name));
  names = {
    found,
    data: [...found.filter((each) => !isFunction(each) && (!each.owner || topic.hint.test(each.name))), ...macros].map(
      ({ name }) => name,
    ),
    functions: [...found.filter((each) => isFunction(each) && showsTopic(each)), ...hinted].map(({ name }) => name),
  };
  cache.set(topic, names);
  return names;
}

export interface Root {
  declaration: Declaration;
  /** It only calls code that is about the topic. */
  isCaller: boolean;
}

/** The names by which other files can use what a header makes of the topic. */
export function topicNamesIn(header: SourceFile, topic: Topic): string[] {
  const { data, functions } = namesIn(header, topic);
  return [...new Set([...data, ...functions])];
}

type Verdict = 'central' | 'context' | undefined;

/** What is the same for every evaluation in one unit. */
interface Survey {
  topic: Topic;
  roots: Root[];
  /** The same for two versions of a unit whose unchanged code gets the same verdicts. */
  stamp: string;
  names: AnchoredPattern;
  verdicts: Map<Declaration, Verdict>;
}

function survey({ file, outline, includes }: Unit, topic: Topic): Survey {
  const [own, included] = [namesIn(file, topic), includes.headers.map((each) => namesIn(each, topic))];
  const data = [own, ...included].flatMap((names) => names.data);
  const functions = included.flatMap((names) => names.functions);
  const candidates = outline.declarations.filter(
    ({ kind }) => kind === 'function' || kind === 'variable' || kind === 'prototype',
  );
  const direct = new Set([
    ...own.found,
    ...(data.length > 0 ? holding(file, candidates, AnchoredPattern.ofWords(data)) : []),
  ]);
  const bodies = candidates.flatMap((declaration) =>
    declaration.kind === 'function'
      ? { declaration, start: declaration.parametersStart ?? 0, end: declaration.end }
      : [],
  );
  const calling = functions.length > 0 ? holding(file, bodies, AnchoredPattern.ofWords(functions, '\\s*[(<]')) : [];
  const callers = new Set(calling.map(({ declaration }) => declaration));
  const roots = candidates
    .filter((each) => direct.has(each) || callers.has(each))
    .map((declaration) => ({ declaration, isCaller: !direct.has(declaration) }));
  const names = [...data, ...functions, ...own.functions];
  const verdicts = new Map(roots.map(({ declaration }): [Declaration, Verdict] => [declaration, 'central']));
  return { topic, roots, stamp: names.join(), names: AnchoredPattern.ofWords(names), verdicts };
}

const relevances = sideTable<Unit, WeakMap<Topic, Relevance>>();

export class Relevance {
  private constructor(
    private readonly survey: Survey,
    private readonly leads: ReadonlySet<string> = new Set(),
  ) {}

  static of(unit: Unit, topic: Topic): Relevance {
    const byTopic = relevances.get(unit) ?? new WeakMap<Topic, Relevance>();
    relevances.set(unit, byTopic);
    let relevance = byTopic.get(topic);
    if (!relevance) byTopic.set(topic, (relevance = new Relevance(survey(unit, topic))));
    return relevance;
  }

  /** The functions and variables of the unit's own file that are about the topic, or call a header's that is. */
  get roots(): Root[] {
    return this.survey.roots;
  }

  /** The functions of these names count as central too, in whichever file they are. */
  with(leads: readonly string[]): Relevance {
    return new Relevance(this.survey, new Set(leads));
  }

  /** Whether it says what the earlier one did of all that the edits leave alone. */
  agreesWith(earlier: Relevance, revisions: readonly Revision[]): boolean {
    const agreesOn = ([old, now]: [Declaration, Declaration]): boolean =>
      earlier.verdictOn(old) === this.verdictOn(now);
    return earlier.survey.stamp === this.survey.stamp && revisions.every(({ spared }) => spared.every(agreesOn));
  }

  /** Whether a function or a type is about the topic, or names something that is. */
  isCentral(declaration: Declaration): boolean {
    return this.verdictOn(declaration) === 'central';
  }

  /** As `isCentral`, or it has the topic's context. */
  matters(declaration: Declaration): boolean {
    return this.verdictOn(declaration) !== undefined;
  }

  mattersIn(text: string): boolean {
    return this.judge(text) !== undefined || [...this.leads].some((name) => text.includes(name));
  }

  private verdictOn(declaration: Declaration): Verdict {
    const { verdicts } = this.survey;
    if (declaration.kind !== 'record' && this.leads.has(declaration.name)) return 'central';
    if (!verdicts.has(declaration)) verdicts.set(declaration, this.judge(textOf(declaration)));
    return verdicts.get(declaration);
  }

  private judge(text: string): Verdict {
    const { topic, names } = this.survey;
    const verdictOn = (code: string): Verdict =>
      topic.subject.test(code) || names.test(code) ? 'central' : topic.context.test(code) ? 'context' : undefined;
    return verdictOn(text) && verdictOn(withoutComments(text));
  }
}

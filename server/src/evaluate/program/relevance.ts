/** Finds the code that matters from its text alone, so that the rest is never parsed. */
import { maskComments, outlineOf, textOf, type Declaration, type SourceFile } from '../../syntax';
import type { Unit } from './unit';

/** What an analysis is about. Neither pattern has flags. */
export interface Topic {
  /** Code that has this in it is evaluated. */
  subject: RegExp;
  /** A function that has this in it is worth more effort when it is called. */
  context: RegExp;
  /** The name of a function that may be about the subject, though its declaration does not show it. */
  hint: RegExp;
  /** Whether the analysis reads structs, or arrays, of this Vulkan type. */
  reads(type: string): boolean;
}

/** A function this short may only pass on what its own callers give it. */
const WRAPPER_LENGTH = 1500;
const MOST_CALLER_LEVELS = 3;

const isCode = ({ kind }: Declaration): boolean => kind !== 'record' && kind !== 'enum' && kind !== 'enumerator';
const wordsPattern = (names: Iterable<string>, after = '\\b'): RegExp =>
  new RegExp(`\\b(?:${[...names].filter((name) => /^\w+$/.test(name)).join('|') || '(?!)'})${after}`);

/** The declarations that have a match in them. `declarations` is in the order of the source. */
function holding<Item extends { start: number; end: number }>(
  file: SourceFile,
  declarations: readonly Item[],
  pattern: RegExp,
): Item[] {
  const search = new RegExp(pattern.source, 'g');
  let next = -1;
  return declarations.filter(({ start, end }) => {
    if (next < start) {
      search.lastIndex = start;
      next = search.exec(file.text)?.index ?? Infinity;
    }
    return next < end && pattern.test(maskComments(file.text.slice(start, end)));
  });
}

interface Names {
  /** Of types, variables and macros. */
  data: string[];
  functions: string[];
}

const NO_NAMES: Names = { data: [], functions: [] };
const namesByTopic = new WeakMap<Topic, WeakMap<SourceFile, Names>>();

/** The names in a file that stand for something about the topic. */
function namesIn(file: SourceFile, topic: Topic): Names {
  const cache = namesByTopic.get(topic) ?? new WeakMap<SourceFile, Names>();
  namesByTopic.set(topic, cache);
  let names = cache.get(file);
  if (!names && !topic.subject.test(file.text)) cache.set(file, (names = NO_NAMES));
  if (names) return names;
  const { declarations, byName } = outlineOf(file);
  const found = holding(file, declarations.filter(isCode), topic.subject);
  const macros = [...byName.values()]
    .flat()
    .filter((entry) => entry.kind === 'macro' && topic.subject.test(textOf(entry)));
  const isFunction = ({ kind }: Declaration): boolean => kind === 'function' || kind === 'prototype';
  // A name such as `init` would make half of a program's functions its callers.
  const showsTopic = ({ start, bodyStart, end }: Declaration): boolean =>
    topic.subject.test(file.text.slice(start, bodyStart ?? end));
  const hinted = declarations.filter((each) => isFunction(each) && topic.hint.test(each.name));
  names = {
    data: [...found.filter((each) => !isFunction(each)), ...macros].map(({ name }) => name),
    functions: [...found.filter((each) => isFunction(each) && showsTopic(each)), ...hinted].map(({ name }) => name),
  };
  cache.set(file, names);
  return names;
}

export interface Root {
  declaration: Declaration;
  /** It only calls code that is about the topic. */
  isCaller: boolean;
}

export class Relevance {
  /** The functions and variables of the unit's own file to evaluate, in the order of the source. */
  readonly roots: Root[];
  private readonly names: RegExp;
  private readonly verdicts = new Map<Declaration, boolean>();

  constructor(
    { file, outline, includes }: Unit,
    private readonly topic: Topic,
  ) {
    const all = [...includes.headers, file].map((each) => namesIn(each, topic));
    const data = new Set(all.flatMap((names) => names.data));
    const functions = new Set(all.flatMap((names) => names.functions));
    const candidates = outline.declarations.filter(({ kind }) => /^(?:function|variable|prototype)$/.test(kind));
    const direct = new Set(
      holding(file, candidates, new RegExp(`${topic.subject.source}|${wordsPattern(data).source}`)),
    );
    const found = new Set(direct);
    let callees = [...functions, ...[...direct].filter(({ kind }) => kind === 'function').map(({ name }) => name)];
    for (let level = 0; level < MOST_CALLER_LEVELS && callees.length > 0; level++) {
      for (const name of callees) functions.add(name);
      const rest = candidates.filter((each) => !found.has(each) && each.kind !== 'prototype');
      const callers = holding(file, rest, wordsPattern(new Set(callees), '\\s*[(<]'));
      for (const caller of callers) found.add(caller);
      callees = callers.filter(({ start, end }) => end - start < WRAPPER_LENGTH).map(({ name }) => name);
    }
    this.roots = candidates
      .filter((each) => found.has(each))
      .map((declaration) => ({ declaration, isCaller: !direct.has(declaration) }));
    this.names = wordsPattern(new Set([...data, ...functions]));
  }

  /** Whether a function or a type is about the topic, or names something that is. */
  matters(declaration: Declaration): boolean {
    let verdict = this.verdicts.get(declaration);
    if (verdict === undefined) this.verdicts.set(declaration, (verdict = this.mattersIn(textOf(declaration))));
    return verdict;
  }

  /** As `matters`, and not only by its context. */
  isCentral(declaration: Declaration): boolean {
    const text = textOf(declaration);
    return this.matters(declaration) && (this.topic.subject.test(text) || this.names.test(text));
  }

  mattersIn(text: string): boolean {
    return this.topic.subject.test(text) || this.topic.context.test(text) || this.names.test(text);
  }
}

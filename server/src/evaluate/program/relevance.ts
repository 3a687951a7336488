/** Finds the code that matters from its text alone, so that the rest is never parsed. */
import { sideTable, type SideTable } from '../../common';
import { maskComments, outlineOf, textOf, type Declaration, type SourceFile } from '../../syntax';
import type { Library } from '../library';
import type { Type } from '../memory/types';
import { AnchoredPattern } from './text-search';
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
const namesByTopic = new Map<Topic, SideTable<SourceFile, Names>>();

/** The names in a file that stand for something about the topic. */
function namesIn(file: SourceFile, topic: Topic): Names {
  const cache = namesByTopic.get(topic) ?? sideTable<SourceFile, Names>();
  namesByTopic.set(topic, cache);
  let names = cache.get(file);
  if (names) return names;
  if (topic.subject.offsetsIn(file).length === 0) {
    cache.set(file, NO_NAMES);
    return NO_NAMES;
  }
  const { declarations, macros: definedMacros } = outlineOf(file);
  const found = holding(file, declarations.filter(isCode), topic.subject);
  const macros = holding(file, definedMacros, topic.subject);
  const isFunction = ({ kind }: Declaration): boolean => kind === 'function' || kind === 'prototype';
  // A name such as `init` would make half of a program's functions its callers.
  const showsTopic = ({ start, bodyStart, end }: Declaration): boolean =>
    topic.subject.test(file.text.slice(start, bodyStart ?? end));
  const hinted = declarations.filter((each) => isFunction(each) && topic.hint.test(each.name));
  names = {
    found,
    data: [...found.filter((each) => !isFunction(each) && (!each.owner || topic.hint.test(each.name))), ...macros].map(
      ({ name }) => name,
    ),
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
  /** The functions and variables of the unit's own file that are about the topic, or call a header's that is. */
  readonly roots: Root[];
  /** The same for two versions of a file whose unchanged code gets the same verdicts. */
  stamp: string;
  private readonly candidates: Declaration[];
  private readonly names: AnchoredPattern;
  private readonly verdicts = new Map<Declaration, 'central' | 'context' | undefined>();

  constructor(
    private readonly unit: Unit,
    private readonly topic: Topic,
  ) {
    const { file, outline, includes } = unit;
    const [own, included] = [namesIn(file, topic), includes.headers.map((each) => namesIn(each, topic))];
    const data = [own, ...included].flatMap((names) => names.data);
    const functions = included.flatMap((names) => names.functions);
    this.candidates = outline.declarations.filter(
      ({ kind }) => kind === 'function' || kind === 'variable' || kind === 'prototype',
    );
    const direct = new Set([
      ...own.found,
      ...(data.length > 0 ? holding(file, this.candidates, AnchoredPattern.ofWords(data)) : []),
    ]);
    const names = [...data, ...functions, ...own.functions];
    this.stamp = names.join();
    const callers = new Set(this.callersOf(functions));
    this.roots = this.candidates
      .filter((each) => direct.has(each) || callers.has(each))
      .map((declaration) => ({ declaration, isCaller: !direct.has(declaration) }));
    this.names = AnchoredPattern.ofWords(names);
    for (const { declaration } of this.roots) this.markCentral(declaration);
  }

  /** The functions of the file that call one of these. From now on they are followed too. */
  callersOf(names: readonly string[]): Declaration[] {
    if (names.length === 0) return [];
    const functions = this.candidates.filter(({ kind }) => kind === 'function');
    const bodies = functions.map((declaration) => ({
      declaration,
      start: declaration.parametersStart ?? 0,
      end: declaration.end,
    }));
    const callers = holding(this.unit.file, bodies, AnchoredPattern.ofWords(names, '\\s*[(<]')).map(
      ({ declaration }) => declaration,
    );
    for (const caller of callers) this.markCentral(caller);
    return callers;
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
    return this.judge(text) !== undefined;
  }

  private markCentral(declaration: Declaration): void {
    this.verdicts.set(declaration, 'central');
    this.stamp += ` ${declaration.name}`;
  }

  private verdictOn(declaration: Declaration): 'central' | 'context' | undefined {
    if (!this.verdicts.has(declaration)) this.verdicts.set(declaration, this.judge(textOf(declaration)));
    return this.verdicts.get(declaration);
  }

  private judge(text: string): 'central' | 'context' | undefined {
    if (this.topic.subject.test(text) || this.names.test(text)) return 'central';
    return this.topic.context.test(text) ? 'context' : undefined;
  }
}

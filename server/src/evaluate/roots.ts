/** Evaluates one function or variable of a file by itself, knowing nothing of its callers. */
import type { SourceHost } from '../project';
import {
  LimitError,
  maskComments,
  nameSpanOf,
  specifiersOf,
  textOf,
  type Declaration,
  type FunctionSyntax,
  type SourceFile,
} from '../syntax';
import { ALWAYS, NEVER, TOO_MANY_PATHS } from './logic/formula';
import { Term } from './logic/term';
import { AUTO } from './memory/types';
import { unknown } from './memory/values';
import type { Observer } from './observer';
import { functionOf } from './program/parsed';
import { Relevance, type Topic } from './program/relevance';
import { Program } from './program/program';
import type { Effort } from './run/budget';
import { declaresObject, initialGlobal } from './run/names/globals';
import { invoke } from './run/calls/invoke';
import { Machine, type Setting } from './run/machine';
import { buildsWith } from './run/preprocessor';
import { atDeclaration, contextOf, findType, recordType } from './run/names/resolve-type';
import { bindTemplateArguments } from './run/names/templates';
import type { MachineView } from './view';

/** A result, or the clause that says which limit was met. */
export interface Outcome<Result> {
  result?: Result;
  limit?: string;
}

export function prepare(file: SourceFile, host: SourceHost, topic: Topic): Setting {
  const program = new Program(file, host, topic.library);
  return { program, topic, relevance: Relevance.of(program.main, topic) };
}

function runFunction(m: Machine, declaration: Declaration, given?: FunctionSyntax): void {
  const unit = m.setting.program.main;
  const { owner, scope } = declaration;
  const syntax = given ?? functionOf(declaration, unit);
  const { isQualified } = specifiersOf(declaration);
  const found = owner
    ? recordType(m, owner, unit)
    : isQualified
      ? atDeclaration(m, declaration, unit, () => findType(m, { parts: scope.slice(-1) }))
      : undefined;
  const record = found?.kind === 'record' ? found : undefined;
  const term = new Term('', (name) => `it comes from the member \`${name}\``);
  const self =
    owner || isQualified ? m.allocate(record ?? AUTO, unknown(term), 'self', '', nameSpanOf(declaration)) : undefined;
  const frame = m.newFrame({ ...contextOf(record?.declaration ?? declaration, unit, self), owner: record });
  frame.declaration = declaration;
  bindTemplateArguments(m, frame.scope, syntax.templateParameters);
  invoke(m, { syntax, frame, constructs: declaration.name === record?.declaration.name ? record : undefined });
}

function evaluateOnce<Result>(
  m: Machine,
  declaration: Declaration,
  finish: () => Result,
  syntax?: FunctionSyntax,
): Outcome<Result> {
  try {
    // Only an `#if` inside it can agree or disagree with those around it.
    const builds = maskComments(textOf(declaration)).includes('#') ? buildsWith(m, declaration) : ALWAYS;
    // Code that the configuration turns off is still read, so that it has a hover.
    m.start = m.path = builds === NEVER ? ALWAYS : builds;
    if (declaration.kind === 'function') runFunction(m, declaration, syntax);
    else if (declaresObject(m, declaration)) initialGlobal(m, declaration, m.setting.program.main);
    return { result: finish() };
  } catch (error) {
    if (error instanceof LimitError) return { limit: error.message };
    if (error instanceof RangeError && /call stack/.test(error.message)) return { limit: 'it nests too deep' };
    throw error;
  }
}

/** Tries each effort in turn, for as long as there are too many paths. `finish` reads the memory at the end, within the same limits. `syntax` runs in the place of the function's own. */
export function evaluateRoot<Watcher extends Observer, Result>(
  setting: Setting,
  declaration: Declaration,
  efforts: readonly Effort[],
  makeObserver: () => Watcher,
  finish: (m: MachineView, observer: Watcher) => Result,
  syntax?: FunctionSyntax,
): Outcome<Result> {
  let outcome: Outcome<Result> = {};
  for (const effort of efforts) {
    const observer = makeObserver();
    const m = new Machine(setting, observer, effort, makeObserver);
    outcome = evaluateOnce(m, declaration, () => finish(m, observer), syntax);
    if (outcome.limit !== TOO_MANY_PATHS) break;
  }
  return outcome;
}

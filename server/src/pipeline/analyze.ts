import { evaluateRoot, Machine, prepare, type Root, type Setting, type SourceHost } from '../evaluate';
import { nameSpanOf, spanKey, SYNTAX_LIMITS, type SourceFile } from '../syntax';
import { findUnchained } from './loose';
import { mergeRoots, type RootResult } from './merge';
import type { FileModel, LimitNote } from './model';
import { BlendObserver } from './observer';
import { spanOf } from './places';
import { BLENDING, mentionsBlendState } from './topics';

function analyzeRoot(setting: Setting, { declaration, isCaller }: Root): RootResult {
  const observer = new BlendObserver();
  const m = new Machine(setting, observer);
  const result: RootResult = {
    declaration,
    pipelines: [],
    commands: [],
    loose: [],
    unchained: [],
    followed: new Set(),
    storesInCalls: new Set(),
    limits: [],
  };
  const limit = evaluateRoot(m, declaration, () => {
    const loose = observer.loose.finish(m, observer.usedSlots);
    Object.assign(result, {
      loose,
      unchained: findUnchained(m, declaration),
      pipelines: observer.pipelines,
      commands: observer.commands,
    });
    result.followed = m.followed;
    result.storesInCalls = new Set([...m.storesInCalls].map(({ value }) => spanKey(value)));
    const inCalls = m.limits.map(({ span, limit }) => ({
      span: spanOf(span),
      message: `This call was not followed to its end: ${limit}.`,
    }));
    result.limits = [...observer.limits, ...inCalls];
  });
  // What a mere caller would have added is context: the functions that it calls are still checked by themselves.
  if (limit && !isCaller) {
    result.limits.push({
      span: nameSpanOf(declaration),
      message: `\`${declaration.name}\` was not checked: ${limit}.`,
    });
  }
  return result;
}

function limitsOfFile({ program: { main } }: Setting): LimitNote[] {
  const { cut } = main.includes;
  const { tooDeep } = main.outline;
  return [
    ...(cut ? [{ span: cut.span, message: `Not all of this header was read: ${cut.limit}.` }] : []),
    ...(tooDeep
      ? [{ span: tooDeep, message: `This was not checked: it nests more than ${SYNTAX_LIMITS.nesting} levels deep.` }]
      : []),
  ];
}

/** The blend state that a file builds. */
export function analyzeFile(file: SourceFile, host: SourceHost): FileModel {
  if (!mentionsBlendState(file.text)) return { ...mergeRoots(file.path, []), dependencies: [] };
  const setting = prepare(file, host, BLENDING);
  const results = setting.relevance.roots.map((root) => analyzeRoot(setting, root));
  const model = mergeRoots(file.path, results);
  return { ...model, limits: [...limitsOfFile(setting), ...model.limits], dependencies: setting.program.dependencies };
}

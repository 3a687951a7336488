import { evaluateRoot, prepare, type Machine, type Setting, type SourceHost } from '../evaluate';
import { nameSpanOf, spanKey, SYNTAX_LIMITS, type Declaration, type SourceFile } from '../syntax';
import { findUnchained } from './loose';
import { mergeRoots, type RootResult } from './merge';
import type { FileModel, LimitNote } from './model';
import { BlendObserver } from './observer';
import { spanOf } from './places';
import { BLENDING, mentionsBlendState } from './topics';

function collect(m: Machine, observer: BlendObserver, declaration: Declaration): RootResult {
  const inCalls = m.limits.map(({ span, limit }) => ({
    span: spanOf(span),
    message: `This call was not followed to its end: ${limit}.`,
  }));
  return {
    declaration,
    loose: observer.loose.finish(m, observer.usedSlots),
    unchained: findUnchained(m, declaration),
    pipelines: observer.pipelines,
    commands: observer.commands,
    followed: m.followed,
    storesInCalls: new Set([...m.storesInCalls].map(({ value }) => spanKey(value))),
    limits: [...observer.limits, ...inCalls],
  };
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
  const [results, limits]: [RootResult[], LimitNote[]] = [[], limitsOfFile(setting)];
  for (const root of setting.relevance.roots) {
    const { declaration, isCaller } = root;
    const { result, limit } = evaluateRoot(
      setting,
      root,
      () => new BlendObserver(),
      (m, observer) => collect(m, observer, declaration),
    );
    if (result) results.push(result);
    else if (!isCaller)
      limits.push({ span: nameSpanOf(declaration), message: `\`${declaration.name}\` was not checked: ${limit}.` });
  }
  const model = mergeRoots(file.path, results);
  return { ...model, limits: [...limits, ...model.limits], dependencies: setting.program.dependencies };
}

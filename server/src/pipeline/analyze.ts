import {
  evaluateRoot,
  prepare,
  type Effort,
  type MachineView,
  type Outcome,
  type Root,
  type Setting,
  type SourceHost,
} from '../evaluate';
import { nameSpanOf, SYNTAX_LIMITS, textOf, type Declaration, type SourceFile } from '../syntax';
import type { KeptRoots } from './kept-roots';
import { findUnchained } from './loose';
import { mergeRoots, structsOfUse, type RootResult } from './merge';
import type { Command, FileModel, LimitNote, Pipeline, Struct } from './model';
import { BlendObserver } from './observer';
import { spanOf } from './places';
import { BLENDING, mentionsBlendState } from './topics';

const EFFORTS: Effort[] = [
  { share: 0.15, isCoarse: false },
  { share: 1, isCoarse: true },
];
/** A mere caller only adds context. The functions that it calls are also checked by themselves. */
const CALLER_EFFORTS: Effort[] = [{ share: 0.03, isCoarse: false }];
const CALLER_LEVELS = 2;

function collect(m: MachineView, observer: BlendObserver, declaration: Declaration): RootResult {
  const inCalls = m.budget.limits.map(({ span, limit }) => ({
    span: spanOf(span),
    message: `This call was not followed to its end: ${limit}.`,
  }));
  return {
    declaration,
    loose: observer.loose.finish(m, observer.usedSlots),
    unchained: findUnchained(m, declaration),
    pipelines: observer.pipelines,
    commands: observer.commands,
    followed: m.calls.followed,
    storesInCalls: [...new Set([...m.calls.stores].map(({ value }) => value))].map(spanOf),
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

/** A caller may know more: it may give an argument, or go on with what was filled. */
function isOpen({ pipelines, commands, loose }: RootResult): boolean {
  const isUnknown = ({ members }: Struct): boolean => Object.values(members).some(({ status }) => status === 'unknown');
  const hasGap = ({ blend, variant }: Pipeline): boolean => {
    const [state] = blend.items;
    const pointers = [blend, state?.attachments];
    const structs = state ? [state, ...state.attachments.items] : [];
    return (
      variant.condition !== undefined || pointers.some((each) => each?.status === 'unknown') || structs.some(isUnknown)
    );
  };
  const hasUnknown = (command: Command): boolean =>
    'values' in command && (command.values.status === 'unknown' || structsOfUse(command).some(isUnknown));
  return loose.length > 0 || pipelines.some(hasGap) || commands.some(hasUnknown);
}

/** The callers that also create a render pass, which tells the attachments' number and formats. */
function withRenderPass({ program, relevance }: Setting, results: readonly RootResult[]): Declaration[] {
  const { outline, file } = program.main;
  const lacking = results.filter(({ pipelines }) =>
    pipelines.some(({ renderPass }) => renderPass.status === 'unknown'),
  );
  if (lacking.length === 0 || !file.text.includes('RenderPassCreateInfo')) return [];
  const callers = relevance.callersOf(lacking.map(({ declaration }) => declaration.name));
  if (callers.length === 0) return [];
  const creators = outline.declarations.filter(
    (each) => each.kind === 'function' && textOf(each).includes('RenderPassCreateInfo'),
  );
  return callers.filter((caller) =>
    creators.some((creator) => creator === caller || textOf(caller).includes(creator.name)),
  );
}

/** The blend state that a file builds. With `kept`, only the functions that an edit bears on are evaluated again. */
export function analyzeFile(file: SourceFile, host: SourceHost, kept?: KeptRoots): FileModel {
  if (!mentionsBlendState(file.text)) return { ...mergeRoots(file.path, []), dependencies: [] };
  const session = kept?.open(file, host);
  const setting = session?.setting ?? prepare(file, host, BLENDING);
  const [results, limits]: [RootResult[], LimitNote[]] = [[], limitsOfFile(setting)];
  const seen = new Set<Declaration>();
  const evaluate = (root: Root): RootResult[] => {
    const { declaration, isCaller } = root;
    if (seen.has(declaration)) return [];
    seen.add(declaration);
    const finish = (m: MachineView, observer: BlendObserver): RootResult => collect(m, observer, declaration);
    const efforts = isCaller ? CALLER_EFFORTS : EFFORTS;
    const run = (): Outcome<RootResult> =>
      evaluateRoot(setting, declaration, efforts, () => new BlendObserver(), finish);
    const { result, limit } = session?.outcomeOf(root, run) ?? run();
    if (limit && !isCaller)
      limits.push({ span: nameSpanOf(declaration), message: `\`${declaration.name}\` was not checked: ${limit}.` });
    return result ? [result] : [];
  };

  let { roots } = setting.relevance;
  for (let level = 0; level <= CALLER_LEVELS; level++) {
    const found = roots.flatMap(evaluate);
    results.push(...found);
    const open = found.filter((result) => result.declaration.kind === 'function' && isOpen(result));
    const callers = setting.relevance.callersOf(open.map(({ declaration }) => declaration.name));
    roots = [...callers, ...(level === 0 ? withRenderPass(setting, found) : [])].map((declaration) => ({
      declaration,
      isCaller: true,
    }));
  }
  const model = mergeRoots(
    file.path,
    results.sort((a, b) => a.declaration.start - b.declaration.start),
  );
  return {
    ...model,
    limits: [...limits, ...model.limits],
    dependencies: session?.close() ?? setting.program.dependencies,
  };
}

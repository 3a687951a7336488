/** The functions and variables of one file that have a part in blend state, with no help from other files' callers. */
import { checkpoint } from '../../common';
import { prepare } from '../../evaluate';
import { declarationsAround, type SourceHost } from '../../project';
import type { Declaration, SourceFile } from '../../syntax';
import { offsetsOfCalls, offsetsOfWord } from '../../syntax/words';
import { BLENDING, mentionsBlendState } from '../topics';
import { Ascent, CALLER_LIMITS, stepFrom, type Step } from './ascent';
import { evaluateBlendRoot, type EvaluatedRoot } from './roots';

export interface FileRoots {
  roots: ReadonlyMap<Declaration, EvaluatedRoot>;
  open: readonly Step[];
  cutOff: readonly Declaration[];
}

const RENDER_PASS_TYPES = [
  'VkRenderPassCreateInfo',
  'VkRenderPassCreateInfo2',
  'RenderPassCreateInfo',
  'RenderPassCreateInfo2',
];

export const callersIn = (file: SourceFile, { name }: Declaration): Declaration[] =>
  declarationsAround(file, offsetsOfCalls(file, name)).filter(({ kind }) => kind === 'function');

/** The callers that also create a render pass, which tells the attachments' number and formats. */
function withRenderPass(file: SourceFile, roots: readonly EvaluatedRoot[]): Map<Declaration, string[]> {
  const found = new Map<Declaration, string[]>();
  const lacking = roots.filter(({ result }) =>
    result?.pipelines.some(({ renderPass }) => renderPass.status === 'unknown'),
  );
  if (lacking.length === 0) return found;
  const creators = RENDER_PASS_TYPES.flatMap((type) => declarationsAround(file, offsetsOfWord(file, type)));
  const creating = new Set([...creators, ...creators.flatMap((creator) => callersIn(file, creator))]);
  for (const { declaration } of creators.length > 0 ? lacking : []) {
    for (const caller of callersIn(file, declaration).filter((each) => creating.has(each))) {
      found.set(caller, [...new Set([...(found.get(caller) ?? []), declaration.name])].sort());
    }
  }
  return found;
}

/** Other APIs have members of the same names, so the file or one of its headers must show that they are Vulkan's. */
export function directRootsOf(file: SourceFile, host: SourceHost): { declaration: Declaration; isCaller: boolean }[] {
  const { program, relevance } = prepare(file, host, BLENDING);
  const isVulkans = (each: SourceFile): boolean =>
    BLENDING.subject.offsetsIn(each).length > 0 && mentionsBlendState(each.text);
  const { roots } = relevance;
  const isWanted = roots.length > 0 && (mentionsBlendState(file.text) || program.main.includes.headers.some(isVulkans));
  return isWanted ? roots : [];
}

function evaluateFile(file: SourceFile, host: SourceHost): FileRoots {
  const roots = new Map<Declaration, EvaluatedRoot>();
  for (const root of directRootsOf(file, host)) {
    checkpoint();
    roots.set(root.declaration, evaluateBlendRoot({ ...root, leads: [] }, host));
  }
  const direct = [...roots.values()];
  const ascent = new Ascent(
    direct.flatMap((root) => stepFrom(root) ?? []),
    {
      callersOf: (callee) => (callee.kind === 'function' ? callersIn(file, callee) : []),
      hostOf: () => host,
      known: (declaration) => roots.get(declaration),
      budget: CALLER_LIMITS.inFile,
    },
  );
  for (const [declaration, { root }] of ascent.reached) roots.set(declaration, root);
  for (const [declaration, leads] of withRenderPass(file, direct)) {
    if (!roots.has(declaration))
      roots.set(declaration, evaluateBlendRoot({ declaration, isCaller: true, leads }, host));
  }
  return { roots, open: [...ascent.steps.values()], cutOff: ascent.cutOff };
}

export function rootsIn(file: SourceFile, host: SourceHost): FileRoots {
  const { path } = file;
  if (host.read(path) !== file) return evaluateFile(file, host);
  const compute = (): FileRoots => evaluateFile(host.read(path) ?? file, host);
  return host.project.memo(rootsIn, `${host.id} ${path}`, compute).get();
}

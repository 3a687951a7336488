/** How the window system treats the alpha of a swapchain's images. */
import { evaluateKept, Lookup, type Evaluation } from '../evaluate';
import { LIBRARY } from '../models';
import { declarationsAround, isVulkansOwn, Project, query, type SourceHost } from '../project';
import {
  lastNameOf,
  nodesIn,
  offsetsOfWord,
  SourceFile,
  withinLimits,
  type Expression,
  type FunctionSyntax,
  type Span,
  type SyntaxNode,
} from '../syntax';
import { enumeratorName } from '../vulkan';
import { spanOf } from './read/places';
import { BLENDING } from './topics';

export interface CompositeAlpha {
  span: Span;
  value: number | undefined;
}

const MEMBER = 'compositeAlpha';

function valuesIn(node: SyntaxNode): Expression[] {
  if (node.kind === 'assignment')
    return node.target.kind === 'member' && lastNameOf(node.target) === MEMBER ? [node.value] : [];
  return node.kind === 'list'
    ? node.items
        .filter(({ designators }) => designators.some((each) => 'member' in each && each.member === MEMBER))
        .map(({ value }) => value)
    : [];
}

const isOfConstants = (value: Expression): boolean =>
  nodesIn(value).every(
    (node) => node.kind !== 'call' && (node.kind !== 'name' || LIBRARY.isConstantName(node.name.parts)),
  );

const IN_FUNCTION: Evaluation<CompositeAlpha[]> = {
  topic: BLENDING,
  run(setting, holder) {
    const lookup = new Lookup(setting, holder);
    const values = withinLimits(() => nodesIn((lookup.function as FunctionSyntax).body).flatMap(valuesIn)) ?? [];
    return values.map((value) => ({
      span: spanOf(value.at),
      value: values.length === 1 && isOfConstants(value) ? lookup.constant(value)?.value : undefined,
    }));
  },
};

/** The values that a file's functions give the member. One is known if it is a constant, and its function's only one. */
export function compositeAlphasIn(file: SourceFile, host: SourceHost): CompositeAlpha[] {
  const holders = declarationsAround(file, offsetsOfWord(file, MEMBER)).filter(({ kind }) => kind === 'function');
  return holders.flatMap((holder) => evaluateKept(IN_FUNCTION, host, holder).result);
}

export const filesWithSwapchain = (project: Project): readonly string[] => project.filesMentioning(MEMBER);

/** The name of the one value that the project's swapchains have, if it is certain. */
export const compositeAlphaOf = query((project): string | undefined => {
  const files = project.isSettled() ? filesWithSwapchain(project).flatMap((path) => project.read(path) ?? []) : [];
  const [only, other] = new Set(
    files
      .filter((file) => !isVulkansOwn(file))
      .flatMap((file) => compositeAlphasIn(file, project.hostFor(file.path)))
      .map(({ value }) => value)
      .map((value) => value ?? -1),
  );
  return only === undefined || other !== undefined ? undefined : enumeratorName('VkCompositeAlphaFlagBitsKHR', only);
});

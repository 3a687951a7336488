/** Values that each pass of a loop takes from a source of its own. */
import { encloses, nodesIn, type Expression, type SyntaxNode } from '../../syntax';
import { rootOf, uncast } from '../../syntax/tree';
import type { Body, Located } from './code';

const isLoop = ({ kind }: SyntaxNode): boolean => kind === 'loop' || kind === 'range-for';

const rootNameOf = (expression: Expression): string => rootOf(expression)?.name.parts.join('::') ?? '';

/** The names that a loop's head moves on. */
function countersOf(loop: SyntaxNode): string[] {
  if (loop.kind === 'range-for') return [loop.variable.name];
  return (loop.kind === 'loop' && loop.step ? nodesIn(loop.step) : []).flatMap((step) =>
    step.kind === 'update' ? rootNameOf(step.operand) : step.kind === 'assignment' ? rootNameOf(step.target) : [],
  );
}

/** The variable that an assignment writes to, and those that it stands for. */
function destinationsOf(body: Body, target: Expression): Set<string> {
  const names = new Set<string>();
  for (let root = rootOf(target); root && !names.has(rootNameOf(root));) {
    names.add(rootNameOf(root));
    const initializer = body.variableOf(root)?.initializer;
    const alias = initializer && uncast(initializer);
    root = alias && rootOf(alias.kind === 'unary' ? alias.operand : alias);
  }
  return names;
}

/**
 * It is made from the counter or the element of the innermost loop around it, directly or through that loop's locals.
 * The element that is being filled is no such source.
 */
export function dependsOnPass({ body, expression }: Located): boolean {
  const ancestors = body.ancestorsOf(expression);
  const loop = ancestors.find(isLoop);
  if (!loop) return false;
  const assignment = ancestors.find((node) => node.kind === 'assignment');
  const filled = assignment ? destinationsOf(body, assignment.target) : new Set<string>();
  const varying = new Set(countersOf(loop).filter((name) => !filled.has(name)));
  const isVarying = (value: Expression): boolean =>
    nodesIn(value, (node) => node.kind !== 'index' || !filled.has(rootNameOf(node))).some(
      (node) => node.kind === 'name' && varying.has(rootNameOf(node)),
    );
  const locals = body.all('variables').flatMap(({ at, variables }) => (encloses(loop.at, at) ? variables : []));
  for (const { name, initializer } of locals) if (initializer && isVarying(initializer)) varying.add(name);
  return isVarying(expression);
}

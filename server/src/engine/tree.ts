/** What the reading of an engine needs of syntax trees, beyond searching them. */
import {
  nodesIn,
  type ExpressionOf,
  type FunctionSyntax,
  type Location,
  type SyntaxNode,
  type Variable,
} from '../syntax';
import { lastNameOf } from '../syntax/tree';

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isNode = (value: object): value is SyntaxNode => 'kind' in value && 'at' in value;
/** A place and a preprocessor condition lead out of the tree, to macros and files. */
const isBranch = (key: string, value: unknown): value is object =>
  isObject(value) && key !== 'conditions' && !('start' in value);

/** A copy of `tree`, with a replacement for each node for which `replace` gives one. */
export function rebuilt<Tree extends object>(tree: Tree, replace: (node: SyntaxNode) => SyntaxNode | undefined): Tree {
  const replacement = isNode(tree) ? replace(tree) : undefined;
  if (replacement) return replacement as Tree;
  if (Array.isArray(tree)) return tree.map((item: unknown) => (isObject(item) ? rebuilt(item, replace) : item)) as Tree;
  const copy = { ...tree };
  for (const key in copy) {
    const value = copy[key];
    if (isBranch(key, value)) copy[key] = rebuilt(value, replace);
  }
  return copy;
}

export function declaredBy(node: SyntaxNode): readonly Variable[] {
  if (node.kind === 'variables' || node.kind === 'types') return node.variables;
  if (node.kind === 'lambda') return node.function.parameters;
  return node.kind === 'range-for' ? [node.variable] : [];
}

/** The parameters and locals of a function, and of the lambdas in it. */
export function variablesOf({ parameters, body }: FunctionSyntax): Variable[] {
  const variables = [...parameters];
  for (const node of nodesIn(body)) variables.push(...declaredBy(node));
  return variables;
}

export function designatorsOf(node: SyntaxNode): string[] {
  const designators = node.kind === 'list' ? node.items.flatMap((item) => item.designators) : [];
  return designators.flatMap((each) => ('member' in each ? each.member : []));
}

/** The last parts of its names, its members and designators, and the types that it declares or constructs. */
export function mentionsOf(root: SyntaxNode): string[] {
  return nodesIn(root).flatMap((node) => {
    const types = node.kind === 'construct' ? [node.type] : declaredBy(node).map(({ type }) => type);
    return [lastNameOf(node) ?? [], designatorsOf(node), types.flatMap(({ name }) => name.parts.slice(-1))].flat();
  });
}

export function nameExpression(name: string, at: Location): ExpressionOf<'name'> {
  return { kind: 'name', at, name: { parts: [name] } };
}

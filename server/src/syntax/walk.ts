/** The structure of the tree, for code that looks at every node. */
import type { Expression, Statement, Variable } from './ast';

export type SyntaxNode = Expression | Statement;

const present = (...nodes: (SyntaxNode | undefined)[]): SyntaxNode[] => nodes.filter((node) => node !== undefined);
const initializers = (variables: readonly Variable[]): SyntaxNode[] =>
  variables.map(({ initializer }) => initializer).filter((node) => node !== undefined);
const NO_NODES: readonly SyntaxNode[] = [];

/** The expressions and statements directly inside a node, in the order of the source. */
export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  switch (node.kind) {
    case 'list':
      return node.items.map(({ value }) => value);
    case 'call':
      return [node.callee, ...node.args];
    case 'lambda':
      return [...node.copies.flatMap(({ value }) => value ?? []), node.function.body];
    case 'member':
      return [node.object];
    case 'index':
      return [node.object, node.index];
    case 'unary':
    case 'update':
    case 'cast':
    case 'sizeof':
      return present(node.operand);
    case 'binary':
      return [node.left, node.right];
    case 'assignment':
      return [node.target, node.value];
    case 'conditional':
    case 'if':
      return present(node.test, node.then, node.otherwise);
    case 'construct':
    case 'new':
      return present(node.list);
    case 'block':
      return node.statements;
    case 'expression':
      return [node.expression];
    case 'variables':
    case 'types':
      return initializers(node.variables);
    case 'switch':
      return [node.subject, node.body];
    case 'case':
      return present(node.value, node.upTo);
    case 'loop':
      return node.testsFirst ? present(node.test, node.step, node.body) : present(node.body, node.test);
    case 'range-for':
      return [node.range, node.body];
    case 'try':
      return [node.body, ...node.handlers.map(({ body }) => body)];
    case 'throw':
    case 'return':
      return present(node.value);
    case 'number':
    case 'string':
    case 'name':
    case 'preprocessor':
    case 'broken':
    case 'break':
    case 'continue':
    case 'goto':
    case 'label':
      return NO_NODES;
  }
}

/** The node and all inside it, each before its children. `enters` may leave the inside of a node out. */
export function nodesIn(root: SyntaxNode, enters?: (node: SyntaxNode) => boolean): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  const visit = (node: SyntaxNode): void => {
    found.push(node);
    if (enters?.(node) !== false) childrenOf(node).forEach(visit);
  };
  visit(root);
  return found;
}

export function someNode(node: SyntaxNode, test: (node: SyntaxNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** The identifiers that a node itself has, without those of its children. */
export function ownWordsOf(node: SyntaxNode): readonly string[] {
  if (node.kind === 'name' || node.kind === 'member') return node.name.parts;
  if (node.kind === 'broken') return node.names;
  if (node.kind === 'cast' || node.kind === 'construct' || node.kind === 'new') return node.type.name.parts;
  if (node.kind === 'variables') return node.variables.flatMap(({ type, name }) => [...type.name.parts, name]);
  if (node.kind !== 'list') return [];
  return node.items.flatMap(({ designators }) => designators.flatMap((each) => ('member' in each ? each.member : [])));
}

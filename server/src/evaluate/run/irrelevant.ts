/** Most of a pipeline's code fills structs that have no bearing on the topic. Those values are never worked out. */
import { ownWordsOf, someNode, type Expression, type SyntaxNode } from '../../syntax';
import { unknownBecause, type Value } from '../memory/values';
import type { Machine } from './machine';

export const notWorkedOut = (): Value => unknownBecause('it is part of a struct that has no bearing on blending');

/** It changes no variable, points at none, and has no part in the topic. */
export function canSkip(m: Machine, expression: Expression): boolean {
  const bears = (node: SyntaxNode): boolean => {
    if (node.kind === 'call') {
      const { callee, args, at } = node;
      const path = callee.kind === 'name' || callee.kind === 'member' ? callee.name.parts : [];
      return (
        !m.library.traitsOf({ name: path.at(-1) ?? '', path, nameAt: at, at, args: [] }).readsOnly &&
        (args.length > 0 || callee.kind !== 'member')
      );
    }
    if (node.kind === 'unary') return node.operator === '&';
    return (
      ['assignment', 'update', 'lambda', 'broken', 'new'].includes(node.kind) ||
      ownWordsOf(node).some((word) => word === 'pNext' || m.setting.topic.subject.test(word))
    );
  };
  return expression.kind !== 'number' && !someNode(expression, bears);
}

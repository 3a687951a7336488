/** Whether rewriting a value can change more than the member that it was written for. */
import type { Field } from '../../pipeline';
import { lastNameOf, someNode, spanKey, type SyntaxNode } from '../../syntax';
import { Body, Code } from './code';

/** `x.m = y.m` and `x.m |= …` keep the value in the member that it is meant for. */
function staysInMember(read: SyntaxNode, member: string, body: Body): boolean {
  const parent = body.parentOf(read);
  return (
    parent?.kind === 'assignment' &&
    lastNameOf(parent.target) === member &&
    body.parentOf(parent)?.kind === 'expression'
  );
}

export function hasOneReader({ origin, write }: Field, code: Code): boolean {
  const body = origin && code.bodyAt(origin.span);
  if (!origin || !body) return true;
  // A macro that uses its argument twice gives two nodes one place.
  const [node, twin] = body.nodes.filter(
    (each) =>
      spanKey(each.at) === spanKey(origin.span) &&
      spanKey(body.parentOf(each)?.at ?? origin.span) !== spanKey(origin.span),
  );
  if (twin) return false;
  const stores = node ? body.ancestorsOf(node).filter(({ kind }) => kind === 'assignment') : [];
  const isPassedOn = stores.length > 1 || stores.some((store) => body.parentOf(store)?.kind !== 'expression');
  if (isPassedOn || (node && someNode(node, ({ kind }) => kind === 'assignment' || kind === 'update'))) return false;
  const name = write?.member && code.textAt(write.member);
  return !name || body.all('member').every((each) => lastNameOf(each) !== name || staysInMember(each, name, body));
}

/** Members, calls and indexes after an operand. Reading them here leaves tree-sitter short texts that recur. */
import type { Expression } from '../ast';
import { checkNesting } from '../limits';
import { parseOperand } from './operands';
import type { TokenRun } from './token-run';
import type { Location } from '../tokens';
import type { Parsed } from './types';

const NAMED_CAST = /^(?:static|reinterpret|const)_cast$/;

export function callOf(at: Location, callee: Expression, args: Expression[], brackets: Location): Expression {
  const name = callee.kind === 'name' ? callee.name : undefined;
  const type = name?.args && NAMED_CAST.test(name.parts.at(-1) ?? '') ? name.args[0]?.type : undefined;
  return type && args[0] ? { kind: 'cast', at, type, operand: args[0] } : { kind: 'call', at, callee, args, brackets };
}

function parseSuffix(run: TokenRun, start: number, object: Expression, index: number): Parsed<Expression> | undefined {
  const text = run.text(index);
  if (text === '.' || text === '->') {
    const member = run.isWord(index + 1) ? parseOperand(run, index + 1) : undefined;
    if (member?.syntax.kind !== 'name') return undefined;
    const { name, at: nameAt } = member.syntax;
    const at = run.locate(start, member.end);
    return { syntax: { kind: 'member', at, object, arrow: text === '->', name, nameAt }, end: member.end };
  }
  if ((text !== '(' && text !== '[') || run.partner(index) < 0) return undefined;
  const end = run.after(index);
  const at = run.locate(start, end);
  const items = run.inside(index).splitAtCommas().map(run.context.expression);
  const [first] = items;
  if (run.text(end - 2) === ',' || (text === '[' && items.length !== 1) || items.some(isBroken)) {
    return { syntax: { kind: 'broken', at, names: run.slice(start, end).names }, end };
  }
  const syntax: Expression =
    text === '[' && first
      ? { kind: 'index', at, object, index: first }
      : callOf(at, object, items, run.locate(index, end));
  return { syntax, end };
}

const isBroken = ({ kind }: Expression): boolean => kind === 'broken';

/** `operand` begins at `start`. */
export function withSuffixes(run: TokenRun, start: number, operand: Parsed<Expression>): Parsed<Expression> {
  for (let whole = operand, depth = 0; ; depth++) {
    const longer = parseSuffix(run, start, whole.syntax, whole.end);
    if (!longer) return whole;
    checkNesting(depth);
    whole = longer;
  }
}

/** `#if` is a branch: a macro that no file in sight defines may come from the compiler's command line. */
import {
  parseDirectiveExpression,
  withDefinedCalls,
  type Condition,
  type Declaration,
  type Expression,
  type Span,
} from '../../syntax';
import { ALWAYS, NEVER, type Formula } from '../logic/formula';
import { integerType } from '../logic/numeric';
import { Term } from '../logic/term';
import { either, integerValue, numberValue, unknown, type Value } from '../memory/values';
import { directivesAt } from '../program/macros';
import { arithmetic, unaryArithmetic } from './arithmetic';
import { compare, isComparison, truthOf } from './comparisons';
import type { Machine } from './machine';
import { predicateOf } from './predicates';

const MOST_DEPTH = 3;
const parsed = new WeakMap<Condition, Expression>();

class DirectiveTest {
  constructor(
    private readonly m: Machine,
    private readonly condition: Condition,
    private readonly at: Span,
    private readonly depth: number,
  ) {}

  holds(): Formula {
    const { m, condition } = this;
    let expression = parsed.get(condition);
    if (!expression) parsed.set(condition, (expression = parseDirectiveExpression(condition.text)));
    const formula = m.on(ALWAYS, () => truthOf(m, this.value(expression, this.depth)));
    const [syntax, text] = [expression, withDefinedCalls(condition.text)];
    const textOf = ({ at }: Expression): string => text.slice(at.start, at.end);
    m.conditions.record(formula, () => predicateOf(syntax, { textOf, valueOf: () => undefined }));
    return condition.holds ? formula : m.logic.not(formula);
  }

  private external(name: string): Value {
    const key = `#${name}`;
    let term = this.m.symbols.terms.get(key);
    if (!term) this.m.symbols.terms.set(key, (term = new Term(name, () => `it depends on \`${name}\``)));
    return unknown(term);
  }

  private defined(name: string): Formula {
    const { m } = this;
    if (name === '__cplusplus' && !/\.h$/i.test(m.frame.unit.file.path)) {
      return m.frame.unit.file.language === 'cpp' ? ALWAYS : NEVER;
    }
    let formula = truthOf(m, this.external(`defined(${name})`));
    if (this.depth >= MOST_DEPTH) return formula;
    for (const { conditions, removes, file, start } of directivesAt(m.frame.unit, name, this.at)) {
      // A `#define` under this very test comes after it.
      if (conditions.includes(this.condition)) continue;
      const active = allHold(m, conditions, { file: file.path, start, end: start }, this.depth + 1);
      formula = removes ? m.logic.without(formula, active) : m.logic.or(formula, active);
    }
    return formula;
  }

  private macro(name: string, depth: number): Value {
    const [only, ...others] = directivesAt(this.m.frame.unit, name, this.at);
    const isFirm = only && others.length === 0 && only.conditions.length === 0 && !only.fallback && depth < MOST_DEPTH;
    if (!isFirm) return this.external(name);
    return only.removes ? numberValue(0) : this.value(parseDirectiveExpression(only), depth + 1);
  }

  private value(expression: Expression, depth: number): Value {
    const { m } = this;
    const flag = (formula: Formula): Value => either(formula, numberValue(1), numberValue(0));
    if (expression.kind === 'number')
      return integerValue(
        expression.exact ?? BigInt(Math.trunc(expression.value)),
        integerType(64, !expression.type?.startsWith('unsigned')),
      );
    if (expression.kind === 'name') return this.macro(expression.name.parts.join(), depth);
    if (expression.kind === 'call' && expression.callee.kind === 'name') {
      const [name] = expression.args;
      if (expression.callee.name.parts[0] === 'defined' && name?.kind === 'name') {
        return flag(this.defined(name.name.parts.join()));
      }
    }
    if (expression.kind === 'unary') {
      const operand = this.value(expression.operand, depth);
      return expression.operator === '!'
        ? flag(m.logic.not(truthOf(m, operand)))
        : unaryArithmetic(m, expression.operator, operand, expression.at);
    }
    if (expression.kind !== 'binary') return this.external(`${this.condition.text} ${expression.at.start}`);
    const { operator, at } = expression;
    const [left, right] = [this.value(expression.left, depth), this.value(expression.right, depth)];
    if (operator === '&&') return flag(m.logic.and(truthOf(m, left), truthOf(m, right)));
    if (operator === '||') return flag(m.logic.or(truthOf(m, left), truthOf(m, right)));
    return isComparison(operator) ? flag(compare(m, operator, left, right)) : arithmetic(m, operator, left, right, at);
  }
}

export function allHold(m: Machine, conditions: readonly Condition[], at: Span, depth = 0): Formula {
  m.outsideContacts += conditions.length;
  return conditions.reduce((all, condition) => {
    const holds = m.symbols.directives.get(condition) ?? new DirectiveTest(m, condition, at, depth).holds();
    m.symbols.directives.set(condition, holds);
    return m.logic.and(all, holds);
  }, ALWAYS);
}

/** The builds that have a declaration. */
export function buildsWith(m: Machine, { conditions, file, start }: Declaration): Formula {
  return allHold(m, conditions, { file: file.path, start, end: start });
}

/** Runs `act` on the declaration that each build has. Where none is left, the last one stands in. */
export function inEachBuild(
  m: Machine,
  declarations: readonly Declaration[],
  act: (declaration: Declaration) => Value,
): Value {
  const first = declarations[0] as Declaration;
  if (declarations.length === 1) return act(first);
  return m.branch(
    buildsWith(m, first),
    () => act(first),
    () => inEachBuild(m, declarations.slice(1), act),
  );
}

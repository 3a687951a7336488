/** Gets values out of a run: a call that no source can have stands in the tree, and an observer answers it. */
import {
  evaluateRoot,
  type Argument,
  type Call,
  type Effort,
  type MachineView,
  type Observer,
  type Outcome,
  type Setting,
  type Understood,
} from '../evaluate';
import type { Declaration, Expression, FunctionSyntax, Statement } from '../syntax';
import { nameExpression } from './tree';

const PROBE = '#probe';

export const EFFORTS: Effort[] = [
  { share: 0.15, isCoarse: false },
  { share: 0.5, isCoarse: true },
];

/** It has the value of `expression`. */
export function probing(expression: Expression): Expression {
  const { at } = expression;
  return { kind: 'call', at, brackets: at, callee: nameExpression(PROBE, at), args: [expression] };
}

export const statementOf = (expression: Expression): Statement => ({
  kind: 'expression',
  at: expression.at,
  expression,
});

class ProbeObserver<Seen> implements Observer {
  readonly seen: Seen[] = [];

  constructor(private readonly look: (m: MachineView, argument: Argument) => Seen) {}

  called(m: MachineView, { name, args: [argument] }: Call): Understood | undefined {
    if (name !== PROBE || !argument) return undefined;
    this.seen.push(this.look(m, argument));
    return { result: argument.value };
  }

  escaping(): void {}
}

/** Runs `syntax` in the place of a function, and gives what `look` makes of each value that passes a probe. */
export function runProbes<Seen>(
  setting: Setting,
  declaration: Declaration,
  syntax: FunctionSyntax,
  look: (m: MachineView, argument: Argument) => Seen,
): Outcome<Seen[]> {
  return evaluateRoot(
    setting,
    declaration,
    EFFORTS,
    () => new ProbeObserver(look),
    (_, { seen }) => seen,
    syntax,
  );
}

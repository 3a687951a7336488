/** Lambdas. */
import type { LambdaExpression, Location } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';
import { NEVER } from '../logic/formula';
import { Term } from '../logic/term';
import { AUTO } from '../memory/types';
import { NOTHING, reference, unknown, type Argument, type Closure, type Value } from '../memory/values';
import { forgetNamed } from './escape';
import { evaluate } from './expressions';
import { Scope } from './frame';
import { initialize } from './initialize';
import { invoke, isRunning } from './invoke';
import type { Machine } from './machine';
import { localValue } from './names';
import { typeOfValue } from './resolve-type';

export function makeClosure(m: Machine, syntax: LambdaExpression): Closure {
  const scope = new Scope(m.frame.scope);
  for (const { name, value, byReference } of syntax.copies) {
    const given = value ? evaluate(m, value) : localValue(m, { parts: [name] });
    if (given && byReference) scope.variables.set(name, given);
    if (!given || byReference) continue;
    const slot = m.allocate(
      value ? AUTO : typeOfValue(m, given),
      NOTHING,
      'heap',
      name,
      given.kind === 'reference' && !value ? given.slot.home.at : syntax.at,
    );
    slot.home.born = m.path;
    initialize(m, slot, given);
    scope.variables.set(name, reference(slot));
  }
  const closure: Closure = { kind: 'closure', syntax, scope, frame: m.frame, use: { called: false, path: m.path } };
  (m.frame.scope.closures ??= []).push(closure);
  return closure;
}

/** Without `args`, its parameters are unknown. */
export function callClosure(m: Machine, closure: Closure, at?: Location, args?: readonly Argument[]): Value {
  closure.use.called = true;
  const frame = m.newFrame(closure.frame, new Scope(closure.scope));
  if (m.depth > EVALUATION_LIMITS.callDepth || isRunning(m, closure.syntax)) {
    m.inFrame(frame, () => forgetNamed(m, closure.syntax.names));
    return unknown(Term.because('it comes from a lambda that calls itself'));
  }
  Object.assign(frame, { calledAt: at, lambda: closure.syntax });
  return invoke(m, { syntax: closure.syntax.function, frame, args });
}

/** Code out of sight has it, and may call it or not. */
export function mayCall(m: Machine, closure: Closure): void {
  const text = m.textAt(closure.syntax.at);
  if (!m.setting.relevance.mattersIn(text)) {
    closure.use.called = true;
    m.inFrame(m.newFrame(closure.frame, closure.scope), () => forgetNamed(m, closure.syntax.names));
    return;
  }
  const before = m.path;
  const runs = m.logic.within(Term.because('a callback may run'), 1, Infinity);
  m.unlikelyPaths.push(m.logic.not(runs));
  m.branch(runs, () => void callClosure(m, closure));
  m.path = before;
}

/** A lambda that is only stored may still build blend state. What it captured is alive until its scope ends. */
export function runUncalled(m: Machine, { closures = [] }: Scope): void {
  for (const closure of closures) {
    const { use, syntax, frame } = closure;
    const isReturned = frame.returns.some(({ value }) => value.kind === 'closure' && value.syntax === syntax);
    if (use.called || use.path === NEVER || (isReturned && frame.calledAt)) continue;
    if (m.setting.topic.subject.test(m.textAt(syntax.at))) m.on(use.path, () => mayCall(m, closure));
  }
}

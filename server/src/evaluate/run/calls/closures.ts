/** Lambdas. */
import type { LambdaExpression, Location } from '../../../syntax';
import { EVALUATION_LIMITS } from '../../limits';
import { NEVER } from '../../logic/formula';
import { operandNamed, truthPredicate } from '../../logic/predicate';
import { Term } from '../../logic/term';
import { termIsTrue } from '../../logic/term-tests';
import { reachable } from '../../memory/access';
import { AUTO } from '../../memory/types';
import { NOTHING, reference, unknown, type Argument, type Closure, type Value } from '../../memory/values';
import { changesInFunction } from '../unseen/changes';
import { forgetGlobals, forgetNamed, forgetThrough, noteEscaped, visibleThrough } from '../unseen/escape';
import { evaluate } from '../expressions';
import { repeat } from '../control/fixed-point';
import { Scope } from '../frame';
import { initialize } from '../objects/initialize';
import { invoke, isRunning } from './invoke';
import type { Machine } from '../machine';
import { localValue } from '../names/names';
import { reachOf } from '../../program/reach';
import { typeOfValue } from '../names/resolve-type';

export function makeClosure(m: Machine, syntax: LambdaExpression): Closure {
  const scope = new Scope(m.frame.scope);
  for (const { name, value, byReference } of syntax.copies) {
    if (name === 'this') continue;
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
  const { self } = m.frame;
  const copy =
    self && syntax.copies.some(({ name }) => name === 'this')
      ? m.allocate(self.type, NOTHING, 'heap', '', syntax.at)
      : undefined;
  if (self && copy) initialize(m, copy, reference(self));
  const closure: Closure = {
    kind: 'closure',
    syntax,
    scope,
    frame: m.frame,
    self: copy ?? self,
    use: { called: false, path: m.path },
  };
  (m.frame.scope.closures ??= []).push(closure);
  return closure;
}

/** Without `args`, its parameters are unknown. */
export function callClosure(m: Machine, closure: Closure, at?: Location, args?: readonly Argument[]): Value {
  closure.use.called = true;
  const frame = m.newFrame({ ...closure.frame, self: closure.self }, new Scope(closure.scope));
  if (m.depth > EVALUATION_LIMITS.callDepth || isRunning(m, closure.syntax)) {
    m.inFrame(frame, () => forgetNamed(m, closure.syntax.names));
    return unknown(Term.because('it comes from a lambda that calls itself'));
  }
  Object.assign(frame, { calledAt: at, lambda: closure.syntax });
  return invoke(m, { syntax: closure.syntax.function, frame, args });
}

/** A copy of a lambda has its own copies of what that captured. */
export function copyClosure(m: Machine, closure: Closure): Closure {
  const scope = new Scope(closure.scope.parent);
  for (const [name, value] of closure.scope.variables) {
    const isOwn =
      value.kind === 'reference' && closure.syntax.copies.some((each) => each.name === name && !each.byReference);
    const slot = isOwn ? m.allocate(value.slot.type, NOTHING, 'heap', name, value.slot.home.at) : undefined;
    if (slot) initialize(m, slot, value);
    scope.variables.set(name, slot ? reference(slot) : value);
  }
  return { ...closure, scope };
}

/** What it may change of the variables around it, and all that those lead to. */
function changedBy(m: Machine, { syntax, scope, self }: Closure): Value[] {
  return syntax.names.flatMap((name) => {
    const member = name === 'this' ? self : self?.parts?.get(name);
    const value = scope.find(({ variables }) => variables.get(name)) ?? (member && reference(member));
    if (!value) return [];
    const isChanged =
      value.kind !== 'reference' || changesInFunction(m, syntax.function, name, value.slot.type).length > 0;
    return isChanged
      ? [value]
      : reachable(m, value, () => true)
          .slice(1)
          .map((slot) => reference(slot));
  });
}

/** Code out of sight has it, and may call it any number of times. With `isKept`, it may also do so later. */
export function mayCall(m: Machine, closure: Closure, isKept = false): void {
  const reason = 'a lambda that is handed to other code may change it';
  closure.use.called = true;
  if (m.setting.relevance.mattersIn(m.textAt(closure.syntax.at))) {
    const before = m.path;
    const runs = termIsTrue(m.logic, Term.because('a callback may run'));
    m.unlikelyPaths.push(m.logic.not(runs));
    m.conditions.record(runs, () => truthPredicate(operandNamed('callback')));
    m.branch(runs, () => repeat(m, () => void callClosure(m, closure)));
    m.path = before;
    if (isKept)
      noteEscaped(
        m,
        changedBy(m, closure).flatMap((value) => (value.kind === 'reference' ? value.slot : [])),
      );
    return;
  }
  for (const value of changedBy(m, closure)) {
    m.observer.escaping(m, visibleThrough(m, value));
    const changed = forgetThrough(m, value, reason);
    if (isKept) noteEscaped(m, changed);
  }
  const calls = closure.syntax.names.flatMap((name) =>
    closure.frame.unit.declarations(name).filter(({ kind }) => kind === 'function'),
  );
  for (const callee of calls) m.callbacks.add(callee);
  forgetGlobals(
    m,
    (name) => closure.syntax.names.includes(name) || calls.some((callee) => reachOf(m, callee).names(name)),
    reason,
  );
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

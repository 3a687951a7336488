/** Calls a function that is declared in sight: picks the overload, finds its body, and does as the policy says. */
import type { Declaration, Name } from '../../syntax';
import { NEVER } from '../logic/formula';
import type { RecordType, Type } from '../memory/types';
import { NOTHING, type Value } from '../memory/values';
import type { Call, Parameter } from '../observer';
import { functionOf } from '../program/parsed';
import type { Unit } from '../program/unit';
import { isBuiltHere, isWorthFinding, noteAbandoned, planCall, type CallPlan, type ResolvedCall } from './call-policy';
import { Scope } from './frame';
import { invoke, translated } from './invoke';
import type { Machine } from './machine';
import { applyUnderstood } from './observed';
import { findBodies, pickOverload, type Overload } from './overloads';
import { inEachBuild } from './preprocessor';
import { atDeclaration, contextOf, resolveType } from './resolve-type';
import { bindTemplateArguments } from './templates';
import { callUnseen } from './unseen';

/** A call, and the declarations of that name in the unit or class that has them. */
export interface Candidates {
  call: Call;
  declarations: readonly Declaration[];
  unit: Unit;
  owner?: RecordType;
  /** With its template arguments. */
  written?: Name;
  /** Of a conversion operator, which has its type in its name. */
  returns?: Type;
}

const headOf = ({ file, start, bodyStart, end }: Declaration): string => file.text.slice(start, bodyStart ?? end);

function mayBeOverridden(declaration: Declaration, { self, path }: Call): boolean {
  const isVirtual = /\b(?:virtual|override)\b/.test(headOf(declaration)) && !/\bfinal\b/.test(headOf(declaration));
  return isVirtual && path.length === 1 && self !== undefined && !isBuiltHere(self);
}

function runBodies(
  m: Machine,
  target: Candidates,
  { signature }: Overload,
  bodies: [Declaration, ...Declaration[]],
  unit: Unit,
): Value {
  const { call, owner, written } = target;
  return inEachBuild(m, bodies, (declaration) => {
    const syntax = functionOf(declaration, unit);
    const frame = m.newFrame(contextOf(owner?.declaration ?? declaration, unit, call.self), new Scope(owner?.bindings));
    frame.declaration = declaration;
    frame.calledAt = call.nameAt;
    if (target.returns) frame.returnType = { type: target.returns, isReference: false };
    bindTemplateArguments(m, frame.scope, syntax.templateParameters, written);
    const constructs = declaration.name === owner?.declaration.name ? owner : undefined;
    const result = invoke(m, { syntax, frame, args: call.args, signature, constructs });
    m.calls.followed.add(declaration);
    return result;
  });
}

function parametersOf(m: Machine, { declared, signature }: ResolvedCall, unit: Unit): Parameter[] {
  return atDeclaration(m, declared, unit, () =>
    signature.parameters.map(({ type }) => ({
      type: resolveType(m, type),
      isReference: type.isReference,
      isConst: type.isConst,
    })),
  );
}

/** What it wrote until it was given up stays, so `skip` must forget all that it could reach. */
function tryCall(m: Machine, plan: CallPlan & { kind: 'try' }, run: () => Value): Value | undefined {
  const { path, widenedAt } = m;
  const result = m.budget.attempt(plan.allowance, run);
  m.widenedAt = widenedAt;
  // The paths on which a plain function fails have no bearing on the topic.
  if (!result || (plan.purpose === 'result' && m.path !== NEVER)) m.path = path;
  return result;
}

function carryOut(m: Machine, resolved: ResolvedCall, body: Declaration, run: () => Value): Value {
  const { call, signature, returns } = resolved;
  const skip = (limit?: string): Value => callUnseen(m, call, { signature, returns, body, limit });
  const plan = planCall(m, resolved, body);
  if (plan.kind === 'run') return run();
  if (plan.kind === 'skip') {
    if (plan.limit) m.budget.limits.push({ span: m.callers[0] ?? call.nameAt, limit: plan.limit });
    return skip(plan.limit);
  }
  const result = tryCall(m, plan, run);
  if (result) return result;
  if (plan.purpose === 'result') noteAbandoned(m, call, body);
  const skipped = skip();
  return plan.purpose === 'translation' ? translated(m, body, call.args) : skipped;
}

export function callDeclared(m: Machine, target: Candidates): Value {
  const { call, declarations, owner, unit } = target;
  const overload = pickOverload(m, declarations, call.args, unit);
  if (!overload) return callUnseen(m, call);
  const { signature } = overload;
  const [declared] = overload.declarations;
  if (/noreturn/i.test(headOf(declared))) {
    m.path = NEVER;
    return NOTHING;
  }
  const syntax = signature.returns;
  const returns = syntax && atDeclaration(m, declared, unit, () => resolveType(m, syntax));
  const resolved = { call, declared, signature, returns, owner };
  const understood = m.observer.calling?.(m, call, parametersOf(m, resolved, unit));
  if (understood) return applyUnderstood(m, call, understood);
  const takesAll = !signature.variadic || call.args.length <= signature.parameters.length;
  const isCertain = takesAll && !mayBeOverridden(declared, call);
  const found = isCertain ? findBodies(m, overload, unit, () => isWorthFinding(m, resolved)) : undefined;
  const [body, ...others] = found?.bodies ?? [];
  if (!found || !body) return callUnseen(m, call, { signature, returns });
  return carryOut(m, resolved, body, () => runBodies(m, target, overload, [body, ...others], found.unit));
}

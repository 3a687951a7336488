/** Calls a function that is declared in sight: picks the overload, finds its body, and does as the policy says. */
import { specifiersOf, type Declaration, type Name } from '../../../syntax';
import { NEVER } from '../../logic/formula';
import { ingredientsOf } from '../../memory/ingredients';
import type { RecordType } from '../../memory/types';
import { NOTHING, type Plain, type UnknownValue, type Value } from '../../memory/values';
import type { Call, Parameter } from '../../observer';
import { functionOf } from '../../program/parsed';
import type { Unit } from '../../program/unit';
import { runOrRecall } from './call-cache';
import { isBuiltHere, isWorthFinding, noteAbandoned, planCall, type CallPlan, type ResolvedCall } from './call-policy';
import { forgetGlobals } from '../unseen/escape';
import { Scope } from '../frame';
import { invoke, translated } from './invoke';
import type { Machine } from '../machine';
import { applyUnderstood } from './observed';
import { findBodies, pickOverload, type Overload } from './overloads';
import { inEachBuild } from '../preprocessor';
import { reachOf } from '../../program/reach';
import { atDeclaration, contextOf, resolveType } from '../names/resolve-type';
import { bindTemplateArguments, pickSpecializations } from '../names/templates';
import { callUnseen } from '../unseen/unseen';

const MOST_CANDIDATES = 32;

/** A call, and the declarations of that name in the unit or class that has them. */
export interface Candidates {
  call: Call;
  declarations: readonly Declaration[];
  unit: Unit;
  owner?: RecordType;
  /** With its template arguments. */
  written?: Name;

  /** Whether the object is const, where that is known. */
  isConst?: boolean;
}

function mayBeOverridden(declaration: Declaration, { self, path }: Call): boolean {
  const { isVirtual, isFinal } = specifiersOf(declaration);
  return isVirtual && !isFinal && path.length === 1 && self !== undefined && !isBuiltHere(self);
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
    const frame = m.newFrame(
      { ...contextOf(owner?.declaration ?? declaration, unit, call.self), owner },
      new Scope(owner?.bindings),
    );
    frame.declaration = declaration;
    frame.calledAt = call.nameAt;

    bindTemplateArguments(m, frame.scope, syntax.templateParameters, written);
    const constructs = declaration.name === owner?.declaration.name ? owner : undefined;
    frame.isDefaultConstructor = constructs !== undefined && call.args.length === 0;
    const result = invoke(m, { syntax, frame, args: call.args, signature, constructs });
    m.calls.noteFollowed(declaration);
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
  const { path, loopStart } = m;
  const result = m.budget.attempt(plan.allowance, run);
  m.loopStart = loopStart;
  // The paths on which a plain function fails have no bearing on the topic.
  if (!result || (plan.purpose === 'result' && m.path !== NEVER)) m.path = path;
  return result;
}

/** The way from an argument to the result may lead through code out of sight, where its trace is lost. */
function madeFromArguments(m: Machine, result: Value, { args }: Call): Value {
  const isOpen = (value: Plain): value is UnknownValue =>
    value.kind === 'unknown' && !value.term.numeric && !value.term.heldIn;
  const open =
    args.length > 0
      ? m
          .options(result)
          .map(({ value }) =>
            value.kind === 'reference' && value.slot.home.kind === 'temporary'
              ? (m.only(value.slot.value) ?? value)
              : value,
          )
          .filter(isOpen)
      : [];
  const given = args.map((each) => each.value);
  const fromArguments = open.length > 0 ? ingredientsOf(m, given) : undefined;
  const isTraced = ({ term }: UnknownValue): boolean =>
    term.ingredients?.some(({ at }) => fromArguments?.some((each) => each.at === at)) ?? false;
  for (const value of open) if (!isTraced(value)) value.term.ingredients = ingredientsOf(m, [value, ...given]);
  return result;
}

function carryOut(m: Machine, resolved: ResolvedCall, body: Declaration, run: () => Value): Value {
  const { call, signature, returns } = resolved;
  const skip = (limit?: string): Value => callUnseen(m, call, { signature, returns, body, limit });
  const plan = planCall(m, resolved, body);
  if (plan.kind === 'run') return returns?.kind === 'opaque' ? madeFromArguments(m, run(), call) : run();
  if (plan.kind === 'skip') {
    if (plan.limit) m.budget.limits.push({ span: m.callers[0] ?? call.nameAt, limit: plan.limit });
    return skip(plan.limit);
  }
  const result = tryCall(m, plan, run);
  if (result) return plan.purpose === 'translation' ? result : madeFromArguments(m, result, call);
  if (plan.purpose === 'result') noteAbandoned(m, call, body);
  const skipped = skip();
  return plan.purpose === 'translation' ? translated(m, { declaration: body, self: call.self }, call.args) : skipped;
}

/** It is one of these, so it may change what any of them names. */
export function callAnyOf(m: Machine, call: Call, declarations: readonly Declaration[]): Value {
  const bodies = declarations.filter(({ kind }) => kind === 'function').slice(0, MOST_CANDIDATES);
  const result = callUnseen(m, call);
  forgetGlobals(m, (name) => bodies.some((body) => reachOf(m, body).names(name)), `\`${call.name}\` may change it`);
  return result;
}

export function callDeclared(m: Machine, target: Candidates): Value {
  const { call, owner, unit, written } = target;
  const namesTemplate = written?.args && written.argsAt === written.parts.length - 1;
  const declarations = target.declarations.filter((each) => !namesTemplate || specifiersOf(each).isTemplate);
  const overload = pickOverload(m, declarations, call.args, unit, target.isConst);
  if (!overload) return callAnyOf(m, call, declarations);
  const { signature } = overload;
  const [declared] = overload.declarations;
  if (overload.declarations.some((each) => specifiersOf(each).isNoReturn)) {
    m.path = NEVER;
    return NOTHING;
  }
  const syntax = signature.returns;
  const returns = syntax && atDeclaration(m, declared, unit, () => resolveType(m, syntax));
  const resolved = { call, declared, signature, returns, owner };
  const understood = m.observer.calling?.(m, call, parametersOf(m, resolved, unit), returns);
  if (understood) return applyUnderstood(m, call, understood);
  const takesAll = !signature.variadic || call.args.length <= signature.parameters.length;
  const isCertain = takesAll && !mayBeOverridden(declared, call);
  const found = isCertain ? findBodies(m, overload, unit, () => isWorthFinding(m, resolved)) : undefined;
  const [body, ...others] = found ? pickSpecializations(m, found.bodies, target.written, found.unit) : [];
  // Constraints that are not read decide between templates with the same parameters.
  const isAmbiguous = others.some((other) => other.conditions === body?.conditions && other.file === body.file);
  if (!found || !body || isAmbiguous || specifiersOf(body).hasHandlers) {
    const isInSight = !takesAll || Boolean(found?.bodies.length);
    return isInSight ? callAnyOf(m, call, declarations) : callUnseen(m, call, { signature, returns });
  }
  const run = (): Value => runBodies(m, target, overload, [body, ...others], found.unit);
  return carryOut(m, resolved, body, others.length > 0 ? run : () => runOrRecall(m, resolved, body, run));
}

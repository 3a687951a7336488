/** Decides whether a function that is in sight is worth running, and runs it. */
import { textOf, type Declaration, type Name, type Signature } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';
import { NEVER } from '../logic/formula';
import type { Slot } from '../memory/slot';
import { hasWholeLayout, type RecordType, type Type } from '../memory/types';
import { NOTHING, someOption, type Argument, type Value } from '../memory/values';
import type { Call } from '../observer';
import { functionOf } from '../program/parsed';
import type { Unit } from '../program/unit';
import { namesReachedBy, visibleThrough } from './escape';
import { Scope } from './frame';
import { invoke, isRunning, translated } from './invoke';
import type { Allowance, Machine } from './machine';
import { findBodies, pickOverload, type Overload } from './overloads';
import { inEachBuild } from './preprocessor';
import { atDeclaration, contextOf, resolveType } from './resolve-type';
import { bindTemplateArguments } from './templates';
import { callUnseen } from './unseen';

/** A function that is not about the topic is tried for its result when it is this short, and given up if it is costly. */
const SHORT_FUNCTION = 1200;
const FOR_A_PLAIN_CALL: Allowance = { steps: 400, questions: 4 };
const FOR_CONTEXT: Allowance = { steps: 4000, questions: 16 };
/** A function that asks this much about its arguments translates a run-time value. */
const FOR_A_TRANSLATION: Allowance = { steps: Infinity, questions: 8 };

/** A call, and the declarations of that name in the unit or class that has them. */
export interface Target {
  call: Call;
  declarations: readonly Declaration[];
  unit: Unit;
  owner?: RecordType;
  /** With its template arguments. */
  written?: Name;
  /** Of a conversion operator, which has its type in its name. */
  returns?: Type;
}

function holdsInterest(m: Machine, slot: Slot): boolean {
  if (m.isOfInterest(slot)) return true;
  if (slot.parts) for (const part of slot.parts.values()) if (holdsInterest(m, part)) return true;
  return false;
}

function carriesInterest(m: Machine, { args }: Call): boolean {
  const isOrHolds = ({ value }: Argument): boolean =>
    value.kind === 'pointer'
      ? holdsInterest(m, value.target)
      : value.kind === 'reference' && holdsInterest(m, value.slot);
  const leadsTo = ({ value }: Argument): boolean => visibleThrough(m, value).some((slot) => holdsInterest(m, slot));
  return args.some(isOrHolds) || args.some(leadsTo);
}

function touchesInterest(m: Machine, { self }: Call, body: Declaration): boolean {
  if (!self) return false;
  const names = namesReachedBy(m, body);
  const members = [...(self.parts?.values() ?? [])];
  return m.isOfInterest(self) || members.some((part) => holdsInterest(m, part) && names(String(part.key)));
}

const headOf = ({ file, start, bodyStart, end }: Declaration): string => file.text.slice(start, bodyStart ?? end);

/** An object that the code was seen to build, and so is of just its declared class. */
const isBuiltHere = (self: Slot | undefined): boolean =>
  self !== undefined && !someOption(self.value, ({ kind }) => kind === 'unknown');

function mayBeOverridden(declaration: Declaration, { self, path }: Call): boolean {
  const isVirtual = /\b(?:virtual|override)\b/.test(headOf(declaration)) && !/\bfinal\b/.test(headOf(declaration));
  return isVirtual && path.length === 1 && self !== undefined && !isBuiltHere(self);
}

/** Whether running a function that is not about the topic could tell anything. */
function mayTell(m: Machine, call: Call, { parameters }: Signature, returns: Type | undefined): boolean {
  if (returns?.kind === 'vulkan' && !hasWholeLayout(returns)) return false;
  const isUnseenType = returns?.kind === 'opaque' && returns.name.length > 0;
  const fillsLocal = ({ value }: Argument, index: number): boolean => {
    const { isReference = false, isConst = true, pointers = 0 } = parameters[index]?.type ?? {};
    const isOurs = ({ home, type }: Slot): boolean =>
      home.kind === 'local' && type.kind !== 'opaque' && type.kind !== 'pointer';
    return !isConst && (isReference || pointers > 0) && visibleThrough(m, value).some(isOurs);
  };
  const takesLambda = call.args.some(({ value }) => value.kind === 'closure');
  const isUsed = m.frame.statement?.expression?.at !== call.at && !isUnseenType;
  return isUsed || isBuiltHere(call.self) || takesLambda || call.args.some(fillsLocal);
}

function runBodies(
  m: Machine,
  target: Target,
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
    m.followed.add(declaration);
    return result;
  });
}

export function callDeclared(m: Machine, target: Target): Value {
  const { call, declarations, owner } = target;
  const overload = pickOverload(m, declarations, call.args, target.unit);
  if (!overload) return callUnseen(m, call);
  const { signature } = overload;
  const [declared] = overload.declarations;
  if (/noreturn/i.test(headOf(declared))) {
    m.path = NEVER;
    return NOTHING;
  }
  const { relevance, topic } = m.setting;
  const syntax = signature.returns;
  const returns = syntax && atDeclaration(m, declared, target.unit, () => resolveType(m, syntax));
  const isWanted = (): boolean =>
    relevance.matters(declared) ||
    topic.hint.test(declared.name) ||
    (returns?.kind === 'record' && relevance.matters(returns.declaration)) ||
    carriesInterest(m, call) ||
    (owner !== undefined && isBuiltHere(call.self) && relevance.matters(owner.declaration));
  const takesAll = !signature.variadic || call.args.length <= signature.parameters.length;
  const found =
    takesAll && !mayBeOverridden(declared, call) ? findBodies(m, overload, target.unit, isWanted) : undefined;
  const [body, ...others] = found?.bodies ?? [];
  if (!found || !body) return callUnseen(m, call, { signature, returns });
  const skip = (limit?: string): Value => callUnseen(m, call, { signature, returns, body, limit });
  if (isRunning(m, body)) return skip();
  const run = (): Value => runBodies(m, target, overload, [body, ...others], found.unit);

  const hasState = carriesInterest(m, call) || touchesInterest(m, call, body);

  if (m.depth >= EVALUATION_LIMITS.callDepth) {
    const limit = `its calls nest more than ${EVALUATION_LIMITS.callDepth} deep`;
    m.limits.push({ span: m.callers[0] ?? call.nameAt, limit });
    return skip(limit);
  }
  if (!hasState && !relevance.matters(body)) {
    const before = m.path;
    const isWorthTrying =
      body.end - body.start < SHORT_FUNCTION && !m.costly.has(body) && mayTell(m, call, signature, returns);
    const result = isWorthTrying ? m.attempt(FOR_A_PLAIN_CALL, run) : undefined;
    if (isWorthTrying && !result && !isBuiltHere(call.self) && call.args.every(({ value }) => value.kind !== 'number'))
      m.costly.add(body);
    // The paths on which it fails have no bearing on the topic.
    if (m.path !== NEVER) m.path = before;
    return result ?? skip();
  }
  const translates =
    !hasState && returns?.kind === 'scalar' && returns.spelling !== undefined && returns.name !== 'VkResult';
  if (!translates && (hasState || relevance.isCentral(body))) return run();
  if (!translates) {
    const isElaborate = body.end - body.start > 2 * SHORT_FUNCTION && /\b(?:for|while)\s*\(/.test(textOf(body));
    return (isElaborate ? undefined : m.attempt(FOR_CONTEXT, run)) ?? skip();
  }
  const result = m.attempt(FOR_A_TRANSLATION, run);
  if (!result) skip();
  return result ?? translated(m, body, call.args);
}

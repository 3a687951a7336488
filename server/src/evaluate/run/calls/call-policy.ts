/** Decides whether a function that is in sight is worth running. Either way the values are true; they differ in how much is known. */
import { hasMoreTokensThan, identifiersOf, type Declaration, type Signature } from '../../../syntax';
import { EVALUATION_LIMITS } from '../../limits';
import { BOOL } from '../../logic/numeric';
import { load } from '../../memory/access';
import type { Slot } from '../../memory/slot';
import type { RecordType, Type } from '../../memory/types';
import { someOption, type Argument } from '../../memory/values';
import type { Call } from '../../observer';
import type { Allowance } from '../budget';
import { visibleThrough } from '../unseen/escape';
import { isRunning } from './invoke';
import type { Machine } from '../machine';
import { reachOf } from '../../program/reach';

/** A function that is not about the topic is tried for its result when it has no more tokens than this, and given up if it is costly. */
const SHORT_FUNCTION = 300;
const MOST_SHALLOW_DEPTH = 4;
const FOR_A_PLAIN_CALL: Allowance = { steps: 600, forks: 6 };
const FOR_CONTEXT: Allowance = { steps: 4000, forks: 16 };
/** A function that asks this much about its arguments translates a run-time value. */
const FOR_A_TRANSLATION: Allowance = { steps: Infinity, forks: 96 };

function holdsTracked(m: Machine, slot: Slot): boolean {
  if (m.isTracked(slot)) return true;
  if (slot.parts) for (const part of slot.parts.values()) if (holdsTracked(m, part)) return true;
  return false;
}

function passesTracked(m: Machine, { args }: Call): boolean {
  const isOrHolds = ({ value }: Argument): boolean =>
    value.kind === 'pointer'
      ? holdsTracked(m, value.target)
      : value.kind === 'reference' && holdsTracked(m, value.slot);
  const leadsTo = ({ value }: Argument): boolean => visibleThrough(m, value).some((slot) => holdsTracked(m, slot));
  return args.some(isOrHolds) || args.some(leadsTo);
}

function touchesTracked(m: Machine, { self }: Call, body: Declaration): boolean {
  if (!self) return false;
  const reach = reachOf(m, body);
  const members = [...(self.parts?.values() ?? [])];
  return m.isTracked(self) || members.some((part) => holdsTracked(m, part) && reach.names(String(part.key)));
}

/** An object that the code was seen to build, and so is of just its declared class. */
export const isBuiltHere = (self: Slot | undefined): boolean =>
  self !== undefined && !someOption(self.value, ({ kind }) => kind === 'unknown');

/** Whether running a function that is not about the topic could tell anything. */
function mayTell(m: Machine, call: Call, { parameters }: Signature, returns: Type | undefined): boolean {
  if (returns?.kind === 'external' && returns.isPartial) return false;
  const isUnseenType = returns?.kind === 'opaque' && returns.name.length > 0;
  const fillsLocal = ({ value }: Argument, index: number): boolean => {
    const { isReference = false, isConst = true, pointers = 0 } = parameters[index]?.type ?? {};
    const isOurs = ({ home, type }: Slot): boolean =>
      home.kind === 'local' && type.kind !== 'opaque' && type.kind !== 'pointer';
    return !isConst && (isReference || pointers > 0) && visibleThrough(m, value).some(isOurs);
  };
  const takesLambda = call.args.some(({ value }) => value.kind === 'closure');
  const isUsed = m.frame.statement?.expression?.at !== call.at && !isUnseenType;
  const writesShared = !call.self && m.changedGlobals.size + m.escaped.size > 0;
  return isUsed || writesShared || isBuiltHere(call.self) || takesLambda || call.args.some(fillsLocal);
}

/** A function that a call was resolved to. */
export interface ResolvedCall {
  call: Call;
  declared: Declaration;
  signature: Signature;
  returns: Type | undefined;
  owner: RecordType | undefined;
}

export type CallPlan =
  | { kind: 'run' }
  | { kind: 'skip'; limit?: string }
  /** `purpose` is `result` for a function that has no bearing on the topic but what it returns. */
  | { kind: 'try'; allowance: Allowance; purpose: 'result' | 'context' | 'translation' };

/** Its result is, or holds, something that the topic's structs refer to. */
function givesContext({ setting: { topic } }: Machine, returns: Type | undefined): boolean {
  const words =
    returns?.kind === 'record' && !hasMoreTokensThan(returns.declaration, SHORT_FUNCTION)
      ? identifiersOf(returns.declaration)
      : new Set(returns?.kind === 'opaque' ? returns.name : []);
  return topic.handles?.some((name) => words.has(name)) ?? false;
}

/** Whether to look for its body in other files. */
export function isWorthFinding(m: Machine, { call, declared, returns, owner }: ResolvedCall): boolean {
  const { relevance, topic } = m.setting;
  const isUsed = m.frame.statement?.expression?.at !== call.at;
  const givesNumber =
    returns?.kind === 'scalar' && returns.numeric !== undefined && !returns.numeric.isFloat && returns.numeric !== BOOL;
  const isGivenNumbers = call.args.every(({ value }) => load(m, value).kind === 'number');
  return (
    (isUsed && givesNumber && (returns.spelling !== undefined || (isGivenNumbers && !call.self))) ||
    relevance.matters(declared) ||
    topic.hint.test(declared.name) ||
    (returns?.kind === 'record' && relevance.matters(returns.declaration)) ||
    givesContext(m, returns) ||
    passesTracked(m, call) ||
    (owner !== undefined && isBuiltHere(call.self) && relevance.matters(owner.declaration))
  );
}

export function planCall(m: Machine, { call, signature, returns }: ResolvedCall, body: Declaration): CallPlan {
  const { relevance, topic } = m.setting;
  if (isRunning(m, body)) return { kind: 'skip' };
  if (m.depth >= EVALUATION_LIMITS.callDepth) {
    return { kind: 'skip', limit: `its calls nest more than ${EVALUATION_LIMITS.callDepth} deep` };
  }
  if (passesTracked(m, call) || touchesTracked(m, call, body)) {
    // A large object may hold a tracked one, and be handed to half of the program.
    if (!topic.isShallow || relevance.matters(body)) return { kind: 'run' };
    return hasMoreTokensThan(body, SHORT_FUNCTION)
      ? { kind: 'skip' }
      : { kind: 'try', allowance: FOR_A_PLAIN_CALL, purpose: 'context' };
  }
  if (!relevance.matters(body)) {
    const isWorthTrying =
      !hasMoreTokensThan(body, SHORT_FUNCTION) && !m.calls.abandoned.has(body) && mayTell(m, call, signature, returns);
    return isWorthTrying ? { kind: 'try', allowance: FOR_A_PLAIN_CALL, purpose: 'result' } : { kind: 'skip' };
  }
  if (returns?.kind === 'scalar' && returns.spelling !== undefined) {
    return { kind: 'try', allowance: FOR_A_TRANSLATION, purpose: 'translation' };
  }
  const hasLoop = (): boolean => ['for', 'while'].some((word) => identifiersOf(body).has(word));
  if (topic.isShallow && !(returns && topic.tracks?.(returns)) && returns?.kind !== 'record') {
    const isTold = call.args.some(({ value }) => load(m, value).kind === 'number');
    const isLong = hasMoreTokensThan(body, (isTold ? 4 : 1) * SHORT_FUNCTION);
    if (isLong || identifiersOf(body).has('for') || m.depth > MOST_SHALLOW_DEPTH) return { kind: 'skip' };
  }
  if (relevance.isCentral(body)) return { kind: 'run' };
  const isElaborate = hasMoreTokensThan(body, 2 * SHORT_FUNCTION) && hasLoop();
  return isElaborate ? { kind: 'skip' } : { kind: 'try', allowance: FOR_CONTEXT, purpose: 'context' };
}

/** One that was too costly with nothing known will be so again. */
export function noteAbandoned(m: Machine, { args, self }: Call, body: Declaration): void {
  if (!isBuiltHere(self) && args.every(({ value }) => value.kind !== 'number')) m.calls.abandoned.add(body);
}

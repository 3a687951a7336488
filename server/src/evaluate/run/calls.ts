/** Finds out what a call is, and whether to follow it. */
import { looksLikeMacro, textOf, type CallExpression, type Declaration, type Name } from '../../syntax';
import { callContainer } from '../library/containers';
import { callChain, callSetter } from '../library/hpp';
import { callStandard } from '../library/standard';
import { EVALUATION_LIMITS } from '../limits';
import { NEVER } from '../logic/formula';
import { load, objectFor } from '../memory/access';
import type { Slot } from '../memory/slot';
import { typeOfPart, type RecordType } from '../memory/types';
import { NOTHING, reference, type Plain, type Value } from '../memory/values';
import type { Call } from '../observer';
import { functionOf } from '../program/parsed';
import type { Unit } from '../program/unit';
import { callClosure } from './closures';
import { makeTemporary } from './declare';
import { namesReachedBy, visibleThrough } from './escape';
import { evaluate, evaluateObject } from './expressions';
import { bindTemplateArguments, invoke, isRunning } from './invoke';
import { findDeclarations, isFunction } from './lookup';
import type { Machine } from './machine';
import { findMembers, hasUnseenPart, localValue, memberOf } from './names';
import { findBodies, pickOverload } from './overloads';
import { inEachBuild } from './preprocessor';
import { atDeclaration, contextOf, findType, resolveType } from './resolve-type';
import { callUnseen, type Callee } from './unseen';

/** A function this short is followed for its result, while such calls stay within their own budget. */
const SHORT_FUNCTION = 1200;
const OPTIONAL_STEPS = 20_000;
const OPTIONAL_DEPTH = 8;

const holdsInterest = (m: Machine, slot: Slot): boolean => [...slot.tree()].some((part) => m.isOfInterest(part));

function carriesInterest(m: Machine, { args }: Call): boolean {
  return args.some(({ value }) => visibleThrough(m, value).some((slot) => holdsInterest(m, slot)));
}

function isNeeded(m: Machine, call: Call, body: Declaration): boolean {
  if (m.setting.relevance.matters(body) || carriesInterest(m, call)) return true;
  const members = [...(call.self?.parts?.values() ?? [])].filter((part) => holdsInterest(m, part));
  const names = namesReachedBy(body);
  return (call.self !== undefined && m.isOfInterest(call.self)) || members.some(({ key }) => names(String(key)));
}

/** A subclass that is out of sight may override it. */
function mayBeOverridden(declaration: Declaration, self: Slot | undefined): boolean {
  const head = declaration.file.text.slice(declaration.start, declaration.bodyStart ?? declaration.end);
  return self?.value.kind === 'unknown' && /\b(?:virtual|override)\b/.test(head) && !/\bfinal\b/.test(head);
}

/** `owner` is the class whose members `declarations` are. */
export function callDeclared(
  m: Machine,
  call: Call,
  declarations: readonly Declaration[],
  declaredIn: Unit,
  owner?: RecordType,
  written?: Name,
): Value {
  const overload = pickOverload(m, declarations, call.args, declaredIn);
  if (!overload) return callUnseen(m, call);
  const {
    signature,
    declarations: [declared],
  } = overload;
  const { relevance, topic } = m.setting;
  if (/noreturn/i.test(declared.file.text.slice(declared.start, declared.bodyStart ?? declared.end))) {
    m.path = NEVER;
    return NOTHING;
  }
  const isWanted = (): boolean =>
    relevance.matters(declared) ||
    topic.hint.test(declared.name) ||
    carriesInterest(m, call) ||
    (call.self !== undefined &&
      owner !== undefined &&
      call.self.value.kind !== 'unknown' &&
      relevance.matters(owner.declaration));
  const isVirtual = call.path.length === 1 && mayBeOverridden(declared, call.self);
  const {
    bodies: [body, ...others],
    unit,
  } = isVirtual ? { bodies: [], unit: declaredIn } : findBodies(m, overload, declaredIn, isWanted);
  const skip = (callee: Callee): Value => {
    const syntax = signature.returns;
    const returns = syntax && atDeclaration(m, declared, declaredIn, () => resolveType(m, syntax));
    return callUnseen(m, call, { signature, returns, ...callee });
  };
  if (!body || (signature.variadic && call.args.length > signature.parameters.length)) return skip({});
  const needed = isNeeded(m, call, body);
  const isCheap = textOf(body).length < SHORT_FUNCTION && m.optionalSteps < OPTIONAL_STEPS && m.depth < OPTIONAL_DEPTH;
  if ((!needed && !isCheap) || isRunning(m, body)) return skip({ body });
  if (m.depth >= EVALUATION_LIMITS.callDepth) {
    const limit = `its calls nest more than ${EVALUATION_LIMITS.callDepth} deep`;
    m.limits.push({ span: m.callers[0] ?? call.nameAt, limit });
    return skip({ body, limit });
  }

  const before = m.steps;
  const result = inEachBuild(m, [body, ...others], (declaration) => {
    const syntax = functionOf(declaration, unit);
    const frame = m.newFrame({ ...contextOf(owner?.declaration ?? declaration, unit), self: call.self });
    Object.assign(frame, { declaration, calledAt: call.nameAt });
    bindTemplateArguments(m, frame, syntax, written);
    m.followed.add(declaration);
    const constructs = declaration.name === owner?.declaration.name ? owner : undefined;
    return invoke(m, { syntax, frame, args: call.args, signature, constructs });
  });
  if (!needed) m.optionalSteps += m.steps - before;
  return result;
}

function callValue(m: Machine, callee: Value, call: Call): Value {
  return m.each(load(m, callee), (plain) => {
    if (plain.kind === 'closure') return callClosure(m, plain, call.nameAt, call.args);
    if (plain.kind === 'reference' && plain.slot.type.kind === 'record') {
      return callMethod(m, plain, { ...call, name: 'operator(' }, { parts: [] });
    }
    return callUnseen(m, call);
  });
}

function callMethod(m: Machine, object: Plain, unbound: Call, written: Name): Value {
  const { name, args, nameAt } = unbound;
  const loaded = object.kind === 'reference' && name === 'get' && args.length === 0 ? load(m, object) : object;
  // Of a smart pointer, or a unique handle.
  if (name === 'get' && (loaded.kind === 'pointer' || loaded.kind === 'handle')) return loaded;
  if (name === 'get' && object.kind === 'reference' && object.slot.type.kind === 'pointer') return loaded;
  const self = objectFor(m, object, unbound.at);
  const call = { ...unbound, self };
  const found = findMembers(self.type, name);
  const methods = found?.members.filter(isFunction) ?? [];
  if (found?.owner.kind === 'record' && methods.length > 0)
    return callDeclared(m, call, methods, found.unit, found.owner, written);
  if (typeOfPart(self.type, name) && self.type.kind === 'record')
    return callValue(m, memberOf(m, self, name, nameAt), unbound);
  return (
    callSetter(m, self, call) ??
    callChain(m, self, call, written) ??
    callContainer(m, self, call) ??
    callUnseen(m, call)
  );
}

function callNamed(m: Machine, call: Call, name: Name, expression: CallExpression): Value {
  const { self, unit } = m.frame;
  const local = localValue(m, name);
  if (local) return callValue(m, local, call);
  if (/^vk[A-Z]/.test(call.name)) {
    const understood = m.observer.called(m, call);
    if (understood) return understood;
  }
  const isMember =
    self &&
    name.parts.length === 1 &&
    findMembers(self.type, call.name)?.members.some((each) => each.kind === 'variable' || isFunction(each));
  if (isMember && call.name !== m.frame.enclosing.at(-1)) return callMethod(m, reference(self), call, name);
  const standard = callStandard(m, call, name);
  if (standard) return standard;
  const functions = findDeclarations(
    m.frame,
    name.parts,
    (each) => isFunction(each) && each.name !== each.scope.at(-1),
  );
  const [first] = functions;
  if (first) {
    const owner = first.scope.length > 0 ? findType(m, { parts: [...first.scope] }) : undefined;
    if (owner?.kind !== 'record') return callDeclared(m, call, functions, unit, undefined, name);
    return callDeclared(
      m,
      { ...call, self: functions.some(({ isStatic }) => isStatic) ? undefined : self },
      functions,
      unit,
      owner,
      name,
    );
  }
  const type = findType(m, name);
  if (type) {
    const items = call.args.map((argument) => ({ ...argument, whole: argument.at, designators: [] }));
    const list: Value = { kind: 'list', items, brackets: expression.brackets, parenthesized: true, frame: m.frame };
    return type.kind === 'opaque' && items.length > 1
      ? callUnseen(m, { ...call, path: type.name })
      : makeTemporary(m, type, list, call.at);
  }
  if (findDeclarations(m.frame, name.parts, ({ kind }) => kind === 'variable').length > 0) {
    return callValue(m, evaluate(m, expression.callee), call);
  }
  const mayBeMethod = self && name.parts.length === 1 && !/^vk[A-Z]/.test(call.name) && !looksLikeMacro(call.name);
  const setter = mayBeMethod && self.type.kind === 'record' ? callSetter(m, self, call) : undefined;
  return setter ?? callUnseen(m, mayBeMethod && hasUnseenPart(self.type) ? { ...call, self } : call);
}

export function evaluateCall(m: Machine, expression: CallExpression): Value {
  const { callee, at } = expression;
  const object = callee.kind === 'member' ? evaluateObject(m, callee) : undefined;
  const args = expression.args.map((syntax) => ({ value: evaluate(m, syntax), at: syntax.at, syntax }));
  if (m.path === NEVER) return NOTHING;
  // `(*table.vkCreateGraphicsPipelines)(…)` is named as any other call is.
  const named = callee.kind === 'unary' && callee.operator === '*' ? callee.operand : callee;
  const path = named.kind === 'name' || named.kind === 'member' ? named.name.parts : ['a function pointer'];
  const call = { name: path.at(-1) ?? '', path, nameAt: named.kind === 'member' ? named.nameAt : named.at, at, args };
  if (callee.kind === 'name') return callNamed(m, call, callee.name, expression);
  if (object && callee.kind === 'member') return m.each(object, (plain) => callMethod(m, plain, call, callee.name));
  return callValue(m, evaluate(m, named), call);
}

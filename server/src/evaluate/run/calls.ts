/** Finds out what a call is: a lambda, a method, a function, a constructor, or something of a library. */
import { looksLikeMacro, type CallExpression, type Name } from '../../syntax';
import { NEVER } from '../logic/formula';
import { load, objectFor } from '../memory/access';
import type { Slot } from '../memory/slot';
import { typeOfPart } from '../memory/types';
import { NOTHING, reference, type Plain, type Value } from '../memory/values';
import type { Call } from '../observer';
import { callClosure } from './closures';
import { makeTemporary } from './declare';
import { callDeclared } from './declared-calls';
import { evaluate, evaluateObject } from './expressions';
import { listOf } from './lists';
import { findDeclarations, isFunction } from './lookup';
import type { Machine } from './machine';
import { findMembers, hasUnseenPart, localValue, memberOf } from './names';
import { tellObserver } from './observed';
import { callOperator } from './overloaded-operators';
import { findType } from './resolve-type';
import { callUnseen } from './unseen';

function onObject({ name, path, nameAt, at, args }: Call, self: Slot | undefined): Call {
  return { name, path, nameAt, at, args, self };
}

function callValue(m: Machine, callee: Value, call: Call): Value {
  return m.each(load(m, callee), (plain) => {
    if (plain.kind === 'closure') return callClosure(m, plain, call.nameAt, call.args);
    if (plain.kind === 'handle' && plain.functions) return callDeclared(m, { call, ...plain.functions });
    return callOperator(m, plain, '(', call.args, call.at) ?? callUnseen(m, call);
  });
}

function callMethod(m: Machine, object: Plain, unbound: Call, written: Name): Value {
  const { name, args, nameAt } = unbound;
  const loaded = object.kind === 'reference' && name === 'get' && args.length === 0 ? load(m, object) : object;
  // Of a smart pointer, or a unique handle.
  if (name === 'get' && (loaded.kind === 'pointer' || loaded.kind === 'handle')) return loaded;
  if (name === 'get' && object.kind === 'reference' && object.slot.type.kind === 'pointer') return loaded;
  const self = objectFor(m, object, unbound.at);
  const call = onObject(unbound, self);
  const found = findMembers(self.type, name);
  const methods = found?.members.filter(isFunction) ?? [];
  if (found?.owner.kind === 'record' && methods.length > 0)
    return callDeclared(m, { call, declarations: methods, unit: found.unit, owner: found.owner, written });
  if (typeOfPart(self.type, name) && self.type.kind === 'record')
    return callValue(m, memberOf(m, self, name, nameAt), unbound);
  return m.library.callMethod(m, self, call, written) ?? callUnseen(m, call);
}

function callNamed(m: Machine, call: Call, name: Name, expression: CallExpression): Value {
  const { self, unit } = m.frame;
  const local = localValue(m, name);
  if (local) return callValue(m, local, call);
  if (m.library.isEntryPoint(call.name)) {
    const understood = tellObserver(m, call);
    if (understood) return understood;
  }
  const isMember =
    self &&
    name.parts.length === 1 &&
    findMembers(self.type, call.name)?.members.some((each) => each.kind === 'variable' || isFunction(each));
  if (isMember && call.name !== m.frame.enclosing.at(-1)) return callMethod(m, reference(self), call, name);
  const standard = m.library.callFunction(m, call, name);
  if (standard) return standard;
  const functions = findDeclarations(
    m.frame,
    name.parts,
    (each) => isFunction(each) && each.name !== each.scope.at(-1),
  );
  const [first] = functions;
  if (first) {
    const owner = first.scope.length > 0 ? findType(m, { parts: [...first.scope] }) : undefined;
    if (owner?.kind !== 'record')
      return callDeclared(m, { call, declarations: functions, unit, owner: undefined, written: name });
    const isStatic = functions.some((each) => each.isStatic);
    return callDeclared(m, {
      call: isStatic ? call : onObject(call, self),
      declarations: functions,
      unit,
      owner,
      written: name,
    });
  }
  const type = findType(m, name);
  if (type) {
    const list = listOf(m, call.args, expression.brackets);
    return type.kind === 'opaque' && call.args.length > 1
      ? callUnseen(m, { ...call, path: type.name })
      : makeTemporary(m, type, list, call.at);
  }
  if (findDeclarations(m.frame, name.parts, ({ kind }) => kind === 'variable').length > 0) {
    return callValue(m, evaluate(m, expression.callee), call);
  }
  const mayBeMethod =
    self && name.parts.length === 1 && !m.library.isEntryPoint(call.name) && !looksLikeMacro(call.name);
  const setter = mayBeMethod && self.type.kind === 'record' ? m.library.callMethod(m, self, call, name) : undefined;
  return setter ?? callUnseen(m, mayBeMethod && hasUnseenPart(self.type) ? onObject(call, self) : call);
}

export function evaluateCall(m: Machine, expression: CallExpression): Value {
  const { callee, at } = expression;
  const object = callee.kind === 'member' ? evaluateObject(m, callee) : undefined;
  const args = expression.args.map((syntax) => ({ value: evaluate(m, syntax), at: syntax.at, syntax }));
  if (m.path === NEVER) return NOTHING;
  // `(*table.vkCreateGraphicsPipelines)(…)` is named as any other call is.
  const named = callee.kind === 'unary' && callee.operator === '*' ? callee.operand : callee;
  const path = named.kind === 'name' || named.kind === 'member' ? named.name.parts : ['a function pointer'];
  const call = {
    name: path.at(-1) ?? '',
    path,
    nameAt: named.kind === 'member' ? named.nameAt : named.at,
    at,
    args,
    self: undefined,
  };
  if (callee.kind === 'name') return callNamed(m, call, callee.name, expression);
  if (object && callee.kind === 'member') return m.each(object, (plain) => callMethod(m, plain, call, callee.name));
  return callValue(m, evaluate(m, named), call);
}

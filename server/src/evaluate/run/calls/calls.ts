/** Finds out what a call is: a lambda, a method, a function, a constructor, or something of a library. */
import { looksLikeMacro, specifiersOf, type CallExpression, type Declaration, type Name } from '../../../syntax';
import { NEVER } from '../../logic/formula';
import { load, objectFor } from '../../memory/access';
import type { Slot } from '../../memory/slot';
import { typeOfPart, type RecordType, type Type } from '../../memory/types';
import { NOTHING, reference, type Plain, type Value } from '../../memory/values';
import type { Call } from '../../observer';
import { signatureOf } from '../../program/parsed';
import { keyOfValue } from '../arithmetic';
import { callClosure } from './closures';
import { makeTemporary } from '../objects/declare';
import { callAnyOf, callDeclared } from './declared-calls';
import { evaluate, evaluateObject } from '../expressions';
import type { Frame } from '../frame';
import { listOf } from '../objects/lists';
import { findDeclarations, frameFor, isFunction } from '../names/lookup';
import type { Machine } from '../machine';
import { classesWith, findMembers, hasUnseenPart, localValue, memberOf } from '../names/names';
import { tellObserver } from './observed';
import { callOperator } from './overloaded-operators';
import { findType, templateAround, typeOfValue } from '../names/resolve-type';
import { callUnseen } from '../unseen/unseen';

function onObject({ name, path, nameAt, at, args, brackets }: Call, self: Slot | undefined): Call {
  return { name, path, nameAt, at, args, brackets, self };
}

function callValue(m: Machine, callee: Value, call: Call): Value {
  return m.each(load(m, callee), (plain) => {
    if (plain.kind === 'closure') return callClosure(m, plain, call.nameAt, call.args);
    if (plain.kind === 'handle' && plain.functions) return callDeclared(m, { call, ...plain.functions });
    const result = callOperator(m, plain, '(', call.args, call.at);
    if (result) return result;
    // It may be any function whose address was taken, and each pointer gives results of its own.
    const target = { ...call, path: [...call.path.slice(0, -1), keyOfValue(plain), call.name] };
    return callAnyOf(m, plain.kind === 'reference' ? { ...target, self: plain.slot } : target, [
      ...m.symbols.addressTaken,
    ]);
  });
}

/** The class whose constructor or destructor is running on an object. Meanwhile the object is of that class. */
function classUnderConstruction(m: Machine, self: Slot): RecordType | undefined {
  for (let frame: Frame | undefined = m.frame; frame; frame = frame.caller) {
    const { owner, declaration } = frame;
    if (frame.self === self && owner && declaration?.name.replace('~', '') === owner.declaration.name) return owner;
  }
  return undefined;
}

/** The class in which a call finds its method, when several of the object's classes have one of that name. */
function classOfCall(m: Machine, self: Slot, call: Call, { parts }: Name, seenAs: Type | undefined): Type | undefined {
  const classes = classesWith(self.type, call.name);
  if (classes.length <= 1) return self.type;
  if (parts.length > 1) return findType(m, { parts: parts.slice(0, -1) });
  const methodsIn = (type: Type): Declaration[] => findMembers(type, call.name)?.members ?? [];
  const signatures = classes.flatMap((each) =>
    methodsIn(each).map((method) => (isFunction(method) ? signatureOf(method, each.unit) : undefined)),
  );
  const [original] = methodsIn(classes.at(-1) as Type);
  const overrides =
    signatures.length === classes.length &&
    original &&
    specifiersOf(original).isVirtual &&
    signatures.every((each) => each?.parameters.length === call.args.length && each.isConst === signatures[0]?.isConst);
  if (overrides) return classUnderConstruction(m, self) ?? self.type;
  const methods = seenAs ? methodsIn(seenAs) : [];
  const isPlain = methods.every((method) => isFunction(method) && !specifiersOf(method).isVirtual);
  return isPlain || seenAs === self.type ? (methods.every(isFunction) ? seenAs : undefined) : undefined;
}

function isConstObjectAt(m: Machine, self: Slot, seenAs: Type | undefined): boolean | undefined {
  const { declaration, unit } = m.frame;
  if (self.home.isConst || !seenAs) return self.home.isConst || undefined;
  return self === m.frame.self && declaration ? signatureOf(declaration, unit).isConst : false;
}

/** `seenAs` is the object's type as the caller declares it, where that is known. */
function callMethod(m: Machine, object: Plain, unbound: Call, written: Name, seenAs?: Type): Value {
  const { name, args, nameAt } = unbound;
  m.outsideContacts++;
  const loaded = object.kind === 'reference' && name === 'get' && args.length === 0 ? load(m, object) : object;
  // Of a smart pointer, or a unique handle.
  if (name === 'get' && (loaded.kind === 'pointer' || loaded.kind === 'handle')) return loaded;
  if (name === 'get' && object.kind === 'reference' && object.slot.type.kind === 'pointer') return loaded;
  const self = objectFor(m, object, unbound.at);
  const call = onObject(unbound, self);
  const type = classOfCall(m, self, call, written, seenAs);
  if (!type)
    return callAnyOf(
      m,
      call,
      classesWith(self.type, name).flatMap((each) => findMembers(each, name)?.members ?? []),
    );
  const found = findMembers(type, name);
  const methods = found?.members.filter(isFunction) ?? [];
  if (found?.owner.kind === 'record' && methods.length > 0)
    return callDeclared(m, {
      call,
      declarations: methods,
      unit: found.unit,
      owner: found.owner,
      written,
      isConst: isConstObjectAt(m, self, seenAs),
    });
  if (typeOfPart(self.type, name) && self.type.kind === 'record')
    return callValue(m, memberOf(m, self, name, nameAt), unbound);
  return m.library.callMethod(m, self, call, written) ?? callUnseen(m, call);
}

function callNamed(m: Machine, call: Call, name: Name, expression: CallExpression): Value {
  const { self, unit, owner: ownClass } = m.frame;
  const local = localValue(m, name);
  if (local) return callValue(m, local, call);
  if (m.library.isEntryPoint(call.name)) {
    const understood = tellObserver(m, call);
    if (understood) return understood;
  }
  const isMember =
    self &&
    name.parts.length === 1 &&
    !name.isGlobal &&
    findMembers(ownClass ?? self.type, call.name)?.members.some((each) => each.kind === 'variable' || isFunction(each));
  if (isMember && call.name !== m.frame.enclosing.at(-1)) return callMethod(m, reference(self), call, name, ownClass);
  const holder = templateAround(m, name) ?? (name.parts.length === 1 && !self ? ownClass : undefined);
  const statics = holder && findMembers(holder, call.name);
  if (statics?.owner.kind === 'record' && statics.members.every((each) => isFunction(each) && each.isStatic)) {
    return callDeclared(m, {
      call,
      declarations: statics.members,
      unit: statics.unit,
      owner: statics.owner,
      written: name.argsAt === name.parts.length - 1 ? name : undefined,
    });
  }
  const standard = m.library.callFunction(m, call, name);
  if (standard) return standard;
  const functions = findDeclarations(
    frameFor(m, name),
    name.parts,
    (each) => isFunction(each) && each.name !== each.scope.at(-1),
  );
  const [first] = functions;
  // A call also finds the functions in the namespaces of its arguments' types.
  const namespaces =
    name.parts.length > 1 || !first
      ? []
      : call.args
          .map(({ value }) => typeOfValue(m, value))
          .flatMap((type) =>
            (type.kind === 'record' || type.kind === 'scalar') && type.declaration ? type.declaration.scope.join() : [],
          );
  if (namespaces.some(Boolean))
    functions.push(
      ...unit
        .declarations(call.name)
        .filter(
          (each) =>
            isFunction(each) && !each.owner && !functions.includes(each) && namespaces.includes(each.scope.join()),
        ),
    );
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
  // A macro that renames a function does so in its declaration too, which the outline has as it is written.
  const written =
    expression.callee.at.definedAt && !expression.callee.at.inMacro ? m.textAt(expression.callee.at) : call.name;
  const renamed = written === call.name ? [] : findDeclarations(m.frame, [written], isFunction);
  if (renamed.length > 0) return callDeclared(m, { call: { ...call, name: written }, declarations: renamed, unit });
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

const isOwnVariable = (m: Machine, slot: Slot): boolean =>
  slot.home.kind === 'global' || (m.frame.scope.find(({ objects }) => objects.includes(slot) || undefined) ?? false);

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
    brackets: expression.brackets,
    self: undefined,
  };
  if (callee.kind === 'name') return callNamed(m, call, callee.name, expression);
  if (object && callee.kind === 'member') {
    const written = callee.object.kind === 'name' ? callee.object.name.parts.join() : undefined;
    const seenAs = (plain: Plain): Type | undefined => {
      if (written === 'this') return m.frame.owner;
      const slot = plain.kind === 'reference' && !callee.arrow ? plain.slot : undefined;
      const isDeclaredSo =
        slot &&
        !slot.parent &&
        (slot.home.kind === 'temporary'
          ? callee.object.kind !== 'name' && callee.object.kind !== 'cast'
          : slot.home.name === written && isOwnVariable(m, slot));
      return isDeclaredSo ? slot.type : undefined;
    };
    return m.each(object, (plain) => callMethod(m, plain, call, callee.name, seenAs(plain)));
  }
  return callValue(m, evaluate(m, named), call);
}

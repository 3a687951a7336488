/** What a name or a member stands for. */
import { addTo, sideTable } from '../../../common';
import {
  identifiersOf,
  isAnonymousMember,
  nameSpanOf,
  specifiersOf,
  type Declaration,
  type Location,
  type Name,
} from '../../../syntax';
import { Term } from '../../logic/term';
import { addressOf, loadScalar, pointee } from '../../memory/access';
import type { Slot } from '../../memory/slot';
import { AUTO, typeOfPart, type RecordType, type Type } from '../../memory/types';
import { reference, unknown, unknownBecause, withOrigin, type Value } from '../../memory/values';
import { isSameScope } from '../../program/linkage';
import type { Unit } from '../../program/unit';
import { isConstant, isOwnVariable } from '../calls/call-cache';
import { generatedEnumerator } from './enumerators';
import { Scope } from '../frame';
import { declaresObject, globalValue } from './globals';
import { findDeclarations, frameFor, isFunction } from './lookup';
import type { Machine } from '../machine';
import { inEachBuild } from '../preprocessor';
import { pathToMember, templateAround } from './resolve-type';

const CONSTANT_NAME = /^(?:[A-Z]|[ke][A-Z])/;

const memberTables = sideTable<Declaration, Map<string, Declaration[]>>();

function membersByName(record: Declaration): Map<string, Declaration[]> {
  let table = memberTables.get(record);
  if (table) return table;
  memberTables.set(record, (table = new Map()));
  for (const member of record.members ?? []) {
    const isPlainEnum = member.kind === 'enum' && member.variant !== 'scoped';
    for (const each of isPlainEnum ? (member.members ?? []) : [member]) addTo(table, each.name, each);
    if (isAnonymousMember(member))
      for (const inner of [...membersByName(member).values()].flat()) addTo(table, inner.name, inner);
  }
  return table;
}

/** The members of that name, in the nearest class that has any. */
export function findMembers(type: Type, name: string): { members: Declaration[]; unit: Unit; owner: Type } | undefined {
  if (type.kind !== 'record') return undefined;
  const members = membersByName(type.declaration).get(name);
  if (members) return { members, unit: type.unit, owner: type };
  for (const base of type.bases) {
    const found = findMembers(base, name);
    if (found) return found;
  }
  return undefined;
}

/** Each class among a type and its bases that has a member of this name, the most derived first. */
export function classesWith(type: Type, name: string): RecordType[] {
  if (type.kind !== 'record') return [];
  const classes = membersByName(type.declaration).has(name) ? [type] : [];
  for (const base of type.bases) classes.push(...classesWith(base, name));
  return classes;
}

export function hasUnseenPart(type: Type): boolean {
  return type.kind === 'opaque' || (type.kind === 'record' && type.bases.some(hasUnseenPart));
}

function isValue(m: Machine, declaration: Declaration): boolean {
  if (declaration.kind === 'enumerator') return true;
  return declaresObject(m, declaration) && (!declaration.owner || Boolean(declaration.isStatic));
}

const hasValue = (declaration: Declaration): boolean =>
  declaration.kind === 'enumerator' || specifiersOf(declaration).hasInitializer;

function declaredValue(
  m: Machine,
  found: Declaration[],
  unit: Unit,
  at: Location,
  bindings?: Scope,
): Value | undefined {
  const declared = found.at(0);
  if (!declared) return undefined;
  const namespaceOf = ({ scope, owner }: Declaration): string =>
    (owner?.kind === 'enum' ? scope.slice(0, -1) : scope).join();
  if (
    found.length > 1 &&
    found.some((each) => hasValue(each) && hasValue(declared) && namespaceOf(each) !== namespaceOf(declared))
  )
    return unknownBecause(`several scopes have a \`${declared.name}\``);
  const definitionsIn = (where: Unit): Declaration[] =>
    where
      .declarations(declared.name)
      .filter(
        (each) =>
          isSameScope(declared.scope, each.scope) &&
          declaresObject(m, each) &&
          hasValue(each) &&
          (each === declared || !each.owner),
      );
  let defined = found.filter(hasValue);
  if (defined.length === 0) defined = definitionsIn(unit);
  const isWorthFinding = (): boolean => m.setting.relevance.matters(declared) || identifiersOf(declared).has('const');
  const other = defined.length === 0 && isWorthFinding() ? m.setting.program.definerOf(declared) : undefined;
  if (other) [unit, defined] = [other, definitionsIn(other)];
  return inEachBuild(m, defined.length > 0 ? defined : [declared], (declaration) => {
    const value = globalValue(m, declaration, unit, bindings);
    if (value.kind === 'number') return withOrigin(value, m.source(at, 'c', nameSpanOf(declaration)));
    return value.kind === 'reference' && !value.slot.isAggregate ? reference(value.slot, m.source(at)) : value;
  });
}

function staticMemberOf(m: Machine, type: Type, name: string, at: Location): Value | undefined {
  const found = findMembers(type, name);
  const values = found?.members.filter((each) => isValue(m, each)) ?? [];
  return (
    found && declaredValue(m, values, found.unit, at, found.owner.kind === 'record' ? found.owner.bindings : undefined)
  );
}

function generatedValue(m: Machine, name: Name, at: Location): Value | undefined {
  const value = generatedEnumerator(m, name);
  return value?.kind === 'number' ? withOrigin(value, m.source(at)) : value;
}

export function memberOf(m: Machine, object: Slot, name: string, at: Location): Value {
  m.outsideContacts++;
  const found = findMembers(object.type, name);
  const ofClass = found && staticMemberOf(m, object.type, name, at);
  if (ofClass) return ofClass;
  if (
    found &&
    object.type.kind === 'record' &&
    object.type.bases.length > 0 &&
    classesWith(object.type, name).length > 1
  ) {
    const hidden = m.allocate(
      AUTO,
      unknownBecause(`\`${name}\` is a member of several of its classes`),
      'heap',
      name,
      at,
    );
    hidden.home.isForeign = true;
    return reference(hidden);
  }
  // The result of a Vulkan-Hpp create call has its handle in `value`.
  if (name === 'value' && object.type.kind === 'opaque' && m.only(object.value)?.kind === 'handle')
    return reference(object);
  const isNested = found && found.members[0]?.owner?.name.startsWith('@') && !typeOfPart(object.type, name);
  const path = isNested && pathToMember(object.type, name);
  const part = path ? path.reduce((whole, key) => m.part(whole, key), object) : m.part(object, name);
  if (object.home.kind === 'self' && !object.parent)
    part.declaredAt ??= found?.members[0] ? nameSpanOf(found.members[0]) : at;
  if (m.isTracked(object)) m.budget.progress++;
  if (part.type.kind !== 'pointer' || !part.type.isReference) return reference(part);
  return m.each(loadScalar(m, reference(part)), (pointer) => reference(pointee(m, pointer, at)));
}

function undeclared(m: Machine, { parts }: Name, at: Location): Value {
  const last = parts.at(-1) ?? '';
  const written = parts.length === 1 ? last : parts.join('::');
  const { self } = m.frame;
  if (CONSTANT_NAME.test(last) && (parts.length > 1 || !self || !/^[A-Z][a-z]/.test(last))) {
    const term = m.symbols.constantOutOfSight(written);
    if (!m.library.isConstantName(parts)) term.ingredients ??= [{ symbol: last, at }];
    return unknown(term, undefined, m.source(at));
  }
  if (self && parts.length === 1 && hasUnseenPart(self.type)) return memberOf(m, self, last, at);
  let value = m.symbols.globals.get(written);
  if (!value) {
    const term = new Term(written, (name) => `it comes from \`${name}\`, which is declared out of sight`);
    term.ingredients = [{ symbol: last, at }];
    m.symbols.globals.set(written, (value = reference(m.allocate(AUTO, unknown(term), 'global', written, at))));
  }
  return value;
}

export function localValue(m: Machine, { parts, isGlobal }: Name): Value | undefined {
  return parts.length === 1 && !isGlobal ? m.frame.scope.variable(parts[0] as string) : undefined;
}

function functionNamed(m: Machine, { parts }: Name): Value | undefined {
  const declarations = findDeclarations(m.frame, parts, (each) => isFunction(each) && !each.owner);
  for (const each of declarations) m.symbols.addressTaken.add(each);
  return declarations.length > 0 ? { kind: 'handle', functions: { declarations, unit: m.frame.unit } } : undefined;
}

export function valueOfName(m: Machine, name: Name, at: Location): Value {
  const local = localValue(m, name);
  const value = local ?? valueOutsideFunction(m, name, at);
  if (!(local ? isOwnVariable(value) : isConstant(value))) m.outsideContacts++;
  return value;
}

function valueOutsideFunction(m: Machine, name: Name, at: Location): Value {
  const { parts, isGlobal } = name;
  const last = parts.at(-1) ?? '';
  const { self, unit, owner } = m.frame;
  const known = m.library.builtInConstant(m, last, at);
  if (known) return known;
  if (self && last === 'this') return addressOf(m, self);
  const holder = templateAround(m, name) ?? (parts.length === 1 && !isGlobal ? owner : undefined);
  const ofClass = holder && staticMemberOf(m, holder, last, at);
  if (ofClass) return ofClass;
  if (holder && parts.length > 1 && !self) return unknownBecause('it depends on the arguments of a template');
  const isOfSelf =
    self &&
    !isGlobal &&
    (parts.length === 1 || classesWith(self.type, last).some(({ declaration }) => declaration.name === parts.at(-2)));
  const seen = parts.length === 1 && owner ? owner : self?.type;
  const mayBeDependent = owner?.bindings && parts.length === 1 && (findMembers(owner, last)?.owner ?? owner) !== owner;
  if (mayBeDependent && findDeclarations(m.frame, parts, (each) => isValue(m, each) && !each.owner).length > 0)
    return unknownBecause('it may be a member of a base class, or not');
  if (isOfSelf && seen && (findMembers(seen, last) ?? typeOfPart(seen, last))) return memberOf(m, self, last, at);
  const found = findDeclarations(frameFor(m, name), parts, (each) => isValue(m, each));
  if (name.args && (found.length > 0 || parts[0] === 'std'))
    return m.library.undeclaredConstant(m, name, at) ?? unknownBecause('it depends on the arguments of a template');
  if (last === '__COUNTER__' || last === '__LINE__') return unknownBecause('the preprocessor counts it');
  return (
    declaredValue(m, found, unit, at) ??
    m.library.undeclaredConstant(m, name, at) ??
    functionNamed(m, name) ??
    generatedValue(m, name, at) ??
    undeclared(m, name, at)
  );
}

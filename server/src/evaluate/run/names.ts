/** What a name or a member stands for. */
import { addTo, sideTable } from '../../common';
import { isBuiltInType, nameSpanOf, type Declaration, type Location, type Name } from '../../syntax';
import { Term } from '../logic/term';
import { addressOf, loadScalar, pointee } from '../memory/access';
import type { Slot } from '../memory/slot';
import { AUTO, typeOfPart, type Type } from '../memory/types';
import { reference, unknown, withOrigin, type Value } from '../memory/values';
import type { Unit } from '../program/unit';
import { declaresObject, globalValue } from './globals';
import { endsWith, findDeclarations, isFunction } from './lookup';
import type { Machine } from './machine';
import { inEachBuild } from './preprocessor';

const CONSTANT_NAME = /^(?:[A-Z]|[ke][A-Z])/;

const memberTables = sideTable<Declaration, Map<string, Declaration[]>>();

function membersByName(record: Declaration): Map<string, Declaration[]> {
  let table = memberTables.get(record);
  if (table) return table;
  memberTables.set(record, (table = new Map()));
  for (const member of record.members ?? []) {
    const isPlainEnum = member.kind === 'enum' && member.variant !== 'scoped';
    for (const each of isPlainEnum ? (member.members ?? []) : [member]) addTo(table, each.name, each);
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

export function hasUnseenPart(type: Type): boolean {
  return type.kind === 'opaque' || (type.kind === 'record' && type.bases.some(hasUnseenPart));
}

function isValue(declaration: Declaration): boolean {
  if (declaration.kind === 'enumerator') return true;
  return declaresObject(declaration) && (!declaration.owner || Boolean(declaration.isStatic));
}

function declaredValue(m: Machine, found: Declaration[], unit: Unit, at: Location): Value | undefined {
  const declared = found.at(0);
  if (!declared) return undefined;
  const hasValue = ({ file, nameStart, end }: Declaration): boolean => /[=({]/.test(file.text.slice(nameStart, end));
  let defined = found.filter((each) => each.kind === 'enumerator' || hasValue(each));
  if (defined.length === 0 && m.setting.relevance.matters(declared)) {
    for (const file of m.setting.program.companionsOf(declared.file)) {
      unit = m.setting.program.unitOf(file);
      const isIt = (each: Declaration): boolean => each.file === file && endsWith(declared.scope, each.scope);
      defined = unit.declarations(declared.name).filter((each) => isIt(each) && declaresObject(each) && hasValue(each));
    }
  }
  const [first = declared, ...others] = defined;
  return inEachBuild(m, [first, ...others], (declaration) => {
    const value = globalValue(m, declaration, unit);
    if (value.kind === 'number') return withOrigin(value, m.source(at, 'c', nameSpanOf(declaration)));
    return value.kind === 'reference' && !value.slot.isAggregate ? reference(value.slot, m.source(at)) : value;
  });
}

export function memberOf(m: Machine, object: Slot, name: string, at: Location): Value {
  const found = findMembers(object.type, name);
  if (found?.members.some(isValue))
    return declaredValue(m, found.members.filter(isValue), found.unit, at) ?? reference(object);
  // The result of a Vulkan-Hpp create call has its handle in `value`.
  if (name === 'value' && object.type.kind === 'opaque' && m.only(object.value)?.kind === 'handle')
    return reference(object);
  const part = m.part(object, name);
  if (object.home.kind === 'self' && !object.parent)
    part.declaredAt ??= found?.members[0] ? nameSpanOf(found.members[0]) : at;
  if (m.isTracked(object)) m.budget.progress++;
  if (part.type.kind !== 'pointer' || !part.type.isReference) return reference(part);
  return m.each(loadScalar(m, reference(part)), (pointer) => reference(pointee(m, pointer, at)));
}

function undeclared(m: Machine, { parts }: Name, at: Location): Value {
  const [written, last = ''] = [parts.join('::'), parts.at(-1)];
  const { self } = m.frame;
  if (CONSTANT_NAME.test(last) && (parts.length > 1 || !self || !/^[A-Z][a-z]/.test(last))) {
    return unknown(m.symbols.constantOutOfSight(written), undefined, m.source(at));
  }
  if (self && parts.length === 1 && hasUnseenPart(self.type)) return memberOf(m, self, last, at);
  let value = m.symbols.globals.get(written);
  if (!value) {
    const term = new Term(written, (name) => `it comes from \`${name}\`, which is declared out of sight`);
    m.symbols.globals.set(written, (value = reference(m.allocate(AUTO, unknown(term), 'global', written, at))));
  }
  return value;
}

export function localValue(m: Machine, { parts }: Name): Value | undefined {
  return parts.length === 1 ? m.frame.scope.find(({ variables }) => variables.get(parts[0] as string)) : undefined;
}

/** The name, if it is that of a global array of numbers or of Vulkan's enumerators. */
export function tableOfScalars(m: Machine, name: Name): string | undefined {
  const [table] = localValue(m, name) ? [] : findDeclarations(m.frame, name.parts, isValue);
  if (!table) return undefined;
  const { text } = table.file;
  const element = /(\w+)\s+(?:const\s+)?$/.exec(text.slice(table.start, table.nameStart))?.[1] ?? '';
  const isScalar =
    isBuiltInType(element) ||
    /^u?int\d+(?:_t)?$/i.test(element) ||
    m.library.builtInType(m, { parts: [element] })?.kind === 'scalar';
  return isScalar && /^\w+\s*\[[^\]]*\]\s*=/.test(text.slice(table.nameStart, table.nameStart + 200))
    ? table.name
    : undefined;
}

function functionNamed(m: Machine, { parts }: Name): Value | undefined {
  const declarations = findDeclarations(m.frame, parts, (each) => isFunction(each) && !each.owner);
  return declarations.length > 0 ? { kind: 'handle', functions: { declarations, unit: m.frame.unit } } : undefined;
}

export function valueOfName(m: Machine, name: Name, at: Location): Value {
  const { parts } = name;
  const last = parts.at(-1) ?? '';
  const { self, unit } = m.frame;
  const known = localValue(m, name) ?? m.library.builtInConstant(m, last, at);
  if (known) return known;
  if (self && parts.length === 1) {
    if (last === 'this') return addressOf(m, self);
    if (findMembers(self.type, last) ?? typeOfPart(self.type, last)) return memberOf(m, self, last, at);
  }
  return (
    declaredValue(m, findDeclarations(m.frame, parts, isValue), unit, at) ??
    m.library.undeclaredConstant(m, name, at) ??
    functionNamed(m, name) ??
    undeclared(m, name, at)
  );
}

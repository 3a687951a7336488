/** From a type as it is written to what it is. */
import { addTo, areEqual } from '../../../common';
import {
  identifiersOf,
  isAnonymousMember,
  isBuiltInType,
  templateParametersIn,
  type Declaration,
  type Expression,
  type Name,
  type TypeSyntax,
  type Variable,
} from '../../../syntax';
import { BOOL, INT, numericNamed, UNSEEN_INTEGER } from '../../logic/numeric';
import { loadScalar } from '../../memory/access';
import type { MemoryView } from '../../memory/memory';
import type { Slot } from '../../memory/slot';
import {
  AUTO,
  isAnonymous,
  numericOf,
  scalarType,
  typeOfPart,
  type RecordType,
  type ScalarType,
  type Type,
} from '../../memory/types';
import { numberOf, type Value } from '../../memory/values';
import { aliasOf, titleOf, variableOf } from '../../program/parsed';
import type { Unit } from '../../program/unit';
import { evaluate } from '../expressions';
import { withoutEffects } from '../control/fixed-point';
import { Scope, type Context } from '../frame';
import { findDeclarations, frameFor } from './lookup';
import type { Machine } from '../machine';
import { bindTemplateArguments, pickSpecializations } from './templates';

const TYPE_KINDS = ['record', 'enum', 'typedef', 'using'];
const MOST_ALIASES = 16;

export function constantOf(m: Machine, expression: Expression | undefined): number | undefined {
  return expression && numberOf(loadScalar(m, evaluate(m, expression)));
}

export function contextOf({ scope, name, kind }: Declaration, unit: Unit, self?: Slot): Context {
  return { unit, enclosing: kind === 'record' ? [...scope, name] : scope, self };
}

/** Runs `act` where a declaration stands. One that is local to the current function also sees its other names. */
export function atDeclaration<Result>(m: Machine, declaration: Declaration, unit: Unit, act: () => Result): Result {
  const scope = m.frame.scope.isPlain
    ? undefined
    : m.frame.scope.find((each) => (each.declarations?.includes(declaration) ? each : undefined));
  const context = scope ? m.frame : contextOf(declaration, unit);
  return m.inFrame(m.newFrame(context, scope), act);
}

const isField = (member: Declaration): boolean =>
  member.kind === 'variable' ? !member.isStatic : isAnonymousMember(member);

/** The members that lead to a data member: itself, after any anonymous structs and unions around it. */
export function pathToMember(type: Type, name: string): string[] | undefined {
  if (type.kind !== 'record') return undefined;
  for (const field of type.fields) {
    const inner = isAnonymous(field) ? pathToMember(type.memberType(field.name) ?? AUTO, name) : undefined;
    if (inner || field.name === name) return [field.name, ...(inner ?? [])];
  }
  return type.bases.map((base) => pathToMember(base, name)).find(Boolean);
}

export function isDerivedFrom(type: Type, base: Declaration): boolean {
  return type.kind === 'record' && (type.declaration === base || type.bases.some((each) => isDerivedFrom(each, base)));
}

function typeOfField(m: Machine, { type: syntax, bits }: Variable): Type {
  const type = resolveType(m, syntax);
  if (isReferenceType(m, syntax)) return { kind: 'pointer', to: type, toConst: syntax.isConst, isReference: true };
  if (!bits) return type;
  const [width, unit] = [constantOf(m, bits), numericOf(type)];
  if (unit === BOOL && width) return { kind: 'scalar', name: 'bool', numeric: BOOL, unit };
  // Whether such a field has a sign is not known, so only what fits either way is kept.
  if (type.kind !== 'scalar' || !unit || !width)
    return {
      kind: 'scalar',
      name: 'int',
      numeric: { bits: Math.min(7, (width ?? 2) - 1), isSigned: false, isUnseen: true },
    };
  const isPlainEnum =
    type.family !== undefined ||
    (type.declaration !== undefined && type.declaration.variant !== 'scoped' && unit.bits === 32);
  return {
    ...type,
    unit,
    numeric: { bits: width, isSigned: unit.isSigned && !isPlainEnum, enumeration: unit.enumeration },
  };
}

export function enumType(m: Machine, declaration: Declaration, unit: Unit): ScalarType {
  let type = m.symbols.enums.get(declaration);
  if (!type) {
    m.symbols.enums.set(declaration, (type = { kind: 'scalar', name: 'enum', declaration }));
    const [base] = declaration.bases?.length ? titleOf(declaration, unit).bases : [];
    const given =
      base && (numericOf(atDeclaration(m, declaration, unit, () => resolveType(m, base))) ?? UNSEEN_INTEGER);
    type.numeric = { ...(given ?? INT), enumeration: declaration };
  }
  return type;
}

export function recordType(
  m: Machine,
  declaration: Declaration,
  unit: Unit,
  written?: Name,
  outer?: Scope,
): RecordType {
  const bindings = written?.args ? new Scope() : outer;
  const given =
    bindings && written?.args ? bindTemplateArguments(m, bindings, templateParametersIn(declaration), written) : '';
  const key = `${declaration.nameStart} ${given}`;
  const ofFile = m.symbols.records.get(declaration.file) ?? new Map<string, RecordType>();
  m.symbols.records.set(declaration.file, ofFile);
  const known = ofFile.get(key);
  if (known) return known;
  const types = new Map<string, Type | undefined>();
  const ownType = (name: string): Type | undefined => {
    const member = type.fields.find((each) => each.name === name);
    if (member && isAnonymous(member)) return recordType(m, member, unit, undefined, bindings);
    const variable = member && variableOf(member, unit);
    if (!variable) return member && AUTO;
    const resolve = (): Type => typeOfField(m, variable);
    return bindings
      ? m.inFrame(m.newFrame(contextOf(declaration, unit), bindings), resolve)
      : atDeclaration(m, declaration, unit, resolve);
  };
  const type: RecordType = {
    kind: 'record',
    declaration,
    unit,
    bases: [],
    bindings,
    fields: declaration.members?.filter(isField) ?? [],
    memberType(name) {
      if (!types.has(name)) {
        types.set(name, undefined);
        types.set(name, ownType(name) ?? type.bases.map((base) => typeOfPart(base, name)).find(Boolean));
      }
      return types.get(name);
    },
  };
  ofFile.set(key, type);
  const resolveBases = (): Type[] =>
    titleOf(declaration, unit).bases.map((base) => (base ? resolveType(m, base) : AUTO));
  const bases = !declaration.bases?.length
    ? []
    : bindings
      ? m.inFrame(m.newFrame(contextOf(declaration, unit), bindings), resolveBases)
      : atDeclaration(m, declaration, unit, resolveBases);
  type.bases = bases.filter((base) => !isDerivedFrom(base, declaration));
  return type;
}

function declaredType(m: Machine, name: Name, depth: number): Type | undefined {
  const { parts } = name;
  const { unit } = m.frame;
  const holder = templateAround(m, name);
  if (holder) return holder.kind === 'record' ? typeInside(m, holder, parts.at(-1) ?? '', depth) : AUTO;
  const all = findDeclarations(frameFor(m, name), parts, ({ kind }) => TYPE_KINDS.includes(kind));
  const found = all.length > 1 && name.args ? pickSpecializations(m, all, name, unit) : all;
  if (found.length === 0) return all.length > 0 ? { kind: 'opaque', name: parts } : undefined;
  if (differByBuild(found)) return { kind: 'opaque', name: parts };
  // A struct with no name is called by its offset, which another file may have too.
  const near = found.filter(
    ({ name: own, file }) => !own.startsWith('@') || found.length === 1 || file === m.frame.declaration?.file,
  );
  const declaration =
    near.length === 1 ? near[0] : TYPE_KINDS.map((kind) => near.find((each) => each.kind === kind)).find(Boolean);
  if (!declaration || depth > MOST_ALIASES) return undefined;
  if (declaration.kind === 'record') return recordType(m, declaration, unit, name);
  if (declaration.kind === 'enum') return enumType(m, declaration, unit);
  const syntax = aliasOf(declaration, unit);
  const bindings = name.args && declaration.kind === 'using' ? new Scope() : undefined;
  if (bindings) bindTemplateArguments(m, bindings, templateParametersIn(declaration), name);
  const resolve = (): Type | undefined => {
    m.frame.declaration = declaration;
    return syntax && resolveType(m, syntax, depth + 1);
  };
  const isOwnMember = m.frame.owner?.bindings && declaration.owner === m.frame.owner.declaration;
  const scope = bindings ?? (isOwnMember ? m.frame.owner?.bindings : undefined);
  const type = scope
    ? m.inFrame(m.newFrame(contextOf(declaration, unit), scope), resolve)
    : atDeclaration(m, declaration, unit, resolve);
  return type?.kind === 'scalar' && !type.declaration && !type.spelling ? { ...type, alias: declaration } : type;
}

/** Typedefs of one name for different types, between which `#if` decides. */
function differByBuild(found: readonly Declaration[]): boolean {
  const [first, ...others] = found.filter(({ kind }) => kind === 'typedef' || kind === 'using');
  const wordsOf = (alias: Declaration): string => [...identifiersOf(alias)].join();
  return (
    first !== undefined && first.conditions.length > 0 && others.some((other) => wordsOf(other) !== wordsOf(first))
  );
}

/** The class in `Traits<T>::name` or `T::name`, where its arguments bear on what the name is. */
export function templateAround(m: Machine, name: Name): Type | undefined {
  const { parts, args, argsAt } = name;
  if (parts.length < 2) return undefined;
  if (args && argsAt === parts.length - 2 && parts[0] !== 'std' && !m.library.spellingOf(parts))
    return findType(m, { ...name, parts: parts.slice(0, -1) });
  return parts.length === 2 ? m.frame.scope.find(({ types }) => types?.get(parts[0] ?? '')) : undefined;
}

function typeInside(m: Machine, holder: RecordType, name: string, depth: number): Type | undefined {
  const frame = m.newFrame({ ...contextOf(holder.declaration, holder.unit), owner: holder }, holder.bindings);
  const member = holder.declaration.members?.find((each) => each.name === name && TYPE_KINDS.includes(each.kind));
  if (!member || depth > MOST_ALIASES) return AUTO;
  if (member.kind === 'record') return { kind: 'opaque', name: [name] };
  const syntax = member.kind === 'enum' ? undefined : aliasOf(member, holder.unit);
  return syntax ? m.inFrame(frame, () => resolveType(m, syntax, depth + 1)) : enumType(m, member, holder.unit);
}

/** Also by way of a typedef, a template argument or `decltype`. */
export function isReferenceType(m: Machine, syntax: TypeSyntax, depth = 0): boolean {
  const { name, of, isReference, pointers, followsOperand } = syntax;
  if (isReference || pointers > 0 || depth > MOST_ALIASES) return isReference;
  if (of?.kind === 'name' && !followsOperand)
    return m.frame.scope.find(({ references }) => references?.has(of.name.parts.join()) || undefined) ?? false;
  if (of) return Boolean(followsOperand) && withoutEffects(m, () => evaluate(m, of)).kind === 'reference';
  const last = name.parts.at(-1) ?? '';
  if (isBuiltInType(last)) return false;
  if (m.frame.scope.find(({ references }) => references?.has(last) || undefined)) return true;
  if (name.parts[0] === 'std') return /^add_[lr]value_reference/.test(last) || last === 'reference';
  const alias = findDeclarations(m.frame, name.parts, ({ kind }) => kind === 'typedef' || kind === 'using').at(0);
  const target = alias && aliasOf(alias, m.frame.unit);
  return target !== undefined && target.name.parts.at(-1) !== last && isReferenceType(m, target, depth + 1);
}

/** Undefined when the name is not known to be a type. */
export function findType(m: Machine, name: Name, depth = 0): Type | undefined {
  const { scope, unit, enclosing, owner, declaration } = m.frame;
  if (name.args || name.isGlobal || depth > 0 || owner?.bindings || !scope.isPlain) return lookUpType(m, name, depth);
  const { parts } = name;
  const last = parts.at(-1) ?? '';
  const file = declaration?.file;
  for (const known of m.symbols.types.get(last) ?? []) {
    if (
      known.unit === unit &&
      known.file === file &&
      areEqual(known.parts, parts) &&
      areEqual(known.enclosing, enclosing)
    )
      return known.type;
  }
  const type = lookUpType(m, name, depth);
  addTo(m.symbols.types, last, { parts, unit, enclosing, file, type });
  return type;
}

function lookUpType(m: Machine, name: Name, depth: number): Type | undefined {
  const { parts } = name;
  const last = parts.at(-1) ?? '';
  if (last === 'auto') return AUTO;
  if (isBuiltInType(last) || (last.endsWith('_t') && numericNamed(last))) return scalarType(last);
  const argument = parts.length === 1 ? m.frame.scope.find(({ types }) => types?.get(last)) : undefined;
  return (
    argument ?? m.library.builtInType(m, name) ?? declaredType(m, name, depth) ?? m.library.undeclaredType(m, name)
  );
}

export function typeOfValue(m: MemoryView, value: Value): Type {
  const plain = value.kind === 'choice' ? m.options(value)[0]?.value : value;
  switch (plain?.kind) {
    case 'reference':
      return plain.slot.type;
    case 'pointer':
      return { kind: 'pointer', to: plain.target.type, toConst: plain.toConst };
    case 'unknown':
      return plain.type ?? AUTO;
    case 'number': {
      const { numeric, family } = plain;
      const name = family ?? (numeric.isFloat ? 'float' : numeric === BOOL ? 'bool' : 'int');
      return { kind: 'scalar', name, numeric, declaration: numeric.enumeration };
    }
    default:
      return AUTO;
  }
}

export function resolveType(m: Machine, syntax: TypeSyntax, depth = 0): Type {
  let type = syntax.of
    ? typeOfValue(
        m,
        withoutEffects(m, () => evaluate(m, syntax.of as Expression)),
      )
    : (findType(m, syntax.name, depth) ?? {
        kind: 'opaque',
        name: syntax.name.parts,
        spelling: m.library.spellingOf(syntax.name.parts),
      });
  if (syntax.pointers === 0 && syntax.dimensions.length === 0) return type;
  const addDimensions = (): void => {
    for (const size of syntax.dimensions.toReversed())
      type = { kind: 'sequence', form: 'array', element: type, length: constantOf(m, size) };
  };
  if (syntax.pointsAtArray) addDimensions();
  for (let level = 0; level < syntax.pointers; level++)
    type = { kind: 'pointer', to: type, toConst: syntax.isConst && level === 0 };
  if (!syntax.pointsAtArray) addDimensions();
  return type;
}

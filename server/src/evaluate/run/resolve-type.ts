/** From a type as it is written to what it is. */
import { isBuiltInType, namedType, templateParametersIn, type Declaration, type Expression, type Name, type TypeSyntax } from '../../syntax';
import { loadScalar } from '../memory/access';
import type { MemoryView } from '../memory/memory';
import type { Slot } from '../memory/slot';
import { AUTO, typeOfPart, type RecordType, type Type } from '../memory/types';
import { numberOf, type Value } from '../memory/values';
import { aliasOf, variableOf } from '../program/parsed';
import type { Unit } from '../program/unit';
import { evaluate } from './expressions';
import { Scope, type Context } from './frame';
import { findDeclarations } from './lookup';
import type { Machine } from './machine';
import { bindTemplateArguments } from './templates';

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
  const scope = m.frame.scope.find((each) => (each.declarations?.includes(declaration) ? each : undefined));
  const context = scope ? m.frame : contextOf(declaration, unit);
  return m.inFrame(m.newFrame(context, scope), act);
}

const isDataMember = ({ kind, isStatic }: Declaration): boolean => kind === 'variable' && !isStatic;

export function dataMembers({ declaration }: RecordType): Declaration[] {
  return declaration.members?.filter(isDataMember) ?? [];
}

export function isDerivedFrom(type: Type, base: Declaration): boolean {
  return type.kind === 'record' && (type.declaration === base || type.bases.some((each) => isDerivedFrom(each, base)));
}

export function recordType(m: Machine, declaration: Declaration, unit: Unit, written?: Name): RecordType {
  const bindings = written?.args && new Scope();
  const given = bindings ? bindTemplateArguments(m, bindings, templateParametersIn(declaration), written) : '';
  const key = `${declaration.nameStart} ${given}`;
  const ofFile = m.symbols.records.get(declaration.file) ?? new Map<string, RecordType>();
  m.symbols.records.set(declaration.file, ofFile);
  const known = ofFile.get(key);
  if (known) return known;
  const types = new Map<string, Type | undefined>();
  const ownType = (name: string): Type | undefined => {
    const member = declaration.members?.find((each) => each.name === name && isDataMember(each));
    const syntax = member && variableOf(member, unit)?.type;
    if (!syntax) return member && AUTO;
    const resolve = (): Type => resolveType(m, syntax);
    const to = bindings
      ? m.inFrame(m.newFrame(contextOf(declaration, unit), bindings), resolve)
      : atDeclaration(m, declaration, unit, resolve);
    return syntax.isReference ? { kind: 'pointer', to, toConst: syntax.isConst, isReference: true } : to;
  };
  const type: RecordType = {
    kind: 'record',
    declaration,
    unit,
    bases: [],
    bindings,
    memberType(name) {
      if (!types.has(name)) {
        types.set(name, undefined);
        types.set(name, ownType(name) ?? type.bases.map((base) => typeOfPart(base, name)).find(Boolean));
      }
      return types.get(name);
    },
  };
  ofFile.set(key, type);
  const bases = (declaration.bases ?? []).map((parts) =>
    atDeclaration(m, declaration, unit, () => resolveType(m, namedType({ parts }))),
  );
  type.bases = bases.filter((base) => !isDerivedFrom(base, declaration));
  return type;
}

function declaredType(m: Machine, name: Name, depth: number): Type | undefined {
  const { parts } = name;
  const { unit } = m.frame;
  const found = findDeclarations(m.frame, parts, ({ kind }) => TYPE_KINDS.includes(kind));
  if (found.length === 0) return undefined;
  // A struct with no name is called by its offset, which another file may have too.
  const near = found.filter(
    ({ name: own, file }) => !own.startsWith('@') || found.length === 1 || file === m.frame.declaration?.file,
  );
  const declaration =
    near.length === 1 ? near[0] : TYPE_KINDS.map((kind) => near.find((each) => each.kind === kind)).find(Boolean);
  if (!declaration || depth > MOST_ALIASES) return undefined;
  if (declaration.kind === 'record') return recordType(m, declaration, unit, name);
  if (declaration.kind === 'enum') return { kind: 'scalar', name: 'enum', declaration };
  const syntax = aliasOf(declaration, unit);
  return (
    syntax &&
    atDeclaration(m, declaration, unit, () => {
      m.frame.declaration = declaration;
      return resolveType(m, syntax, depth + 1);
    })
  );
}

/** Undefined when the name is not known to be a type. */
export function findType(m: Machine, name: Name, depth = 0): Type | undefined {
  const { parts } = name;
  const last = parts.at(-1) ?? '';
  if (last === 'auto') return AUTO;
  if (isBuiltInType(last) || /^(?:u?int\d+_t|size_t)$/.test(last)) return { kind: 'scalar', name: last };
  const argument = parts.length === 1 ? m.frame.scope.find(({ types }) => types?.get(last)) : undefined;
  return (
    argument ?? m.library.builtInType(m, name) ?? declaredType(m, name, depth) ?? m.library.undeclaredType(m, name)
  );
}

export function typeOfValue(m: MemoryView, value: Value): Type {
  const plain = m.options(value)[0]?.value;
  switch (plain?.kind) {
    case 'reference':
      return plain.slot.type;
    case 'pointer':
      return { kind: 'pointer', to: plain.target.type, toConst: plain.toConst };
    case 'unknown':
      return plain.type ?? AUTO;
    case 'number':
      return { kind: 'scalar', name: plain.family ?? (plain.float ? 'float' : 'int') };
    default:
      return AUTO;
  }
}

export function resolveType(m: Machine, syntax: TypeSyntax, depth = 0): Type {
  let type = syntax.of
    ? typeOfValue(m, evaluate(m, syntax.of))
    : (findType(m, syntax.name, depth) ?? {
        kind: 'opaque',
        name: syntax.name.parts,
        spelling: m.library.spellingOf(syntax.name.parts),
      });
  for (let level = 0; level < syntax.pointers; level++) {
    type = { kind: 'pointer', to: type, toConst: syntax.isConst && level === 0 };
  }
  for (let index = syntax.dimensions.length - 1; index >= 0; index--) {
    type = { kind: 'sequence', form: 'array', element: type, length: constantOf(m, syntax.dimensions[index]) };
  }
  return type;
}

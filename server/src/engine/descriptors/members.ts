/** The scalar members of an engine's type, and the values that each can have. */
import { Lookup, type RecordType, type Type } from '../../evaluate';
import { nodesIn, type Declaration, type Expression, type Location, type Variable } from '../../syntax';
import { enumeratorsOf, enumOfType, type Spelling } from '../../vulkan';

/** A value of a member. */
export interface Constant {
  value: number;
  /** The name with the scopes that it needs, outermost first. Absent for a plain number. */
  name?: readonly string[];
}

export interface Member {
  /** `blend.src` or `src[0]`. Empty for a packed value, which is its own only member. */
  name: string;
  path: readonly (string | number)[];
  declaration?: Declaration;
  kind: 'flag' | 'enum' | 'integer';
  /** Set when it has one of Vulkan's own types. */
  vulkan?: { type: string; spelling: Spelling };
  /** A class stands around the value, as `BitField<Factor, 4>` does. */
  isWrapped: boolean;
  /** Its enumerators. An integer has those of its default value's enum, if any. */
  constants: readonly Constant[];
}

export const PACKED: Member = { name: '', path: [], kind: 'integer', isWrapped: false, constants: [] };

const MOST_DEPTH = 4;
const FLAGS = [0, 1].map((value) => ({ value }));

/** The same for one type, whichever file sees it. */
export const keyOfType = ({ file, nameStart }: Declaration): string => `${file.path}:${nameStart}`;

function constantsOf(declaration: Declaration, lookup: Lookup): Constant[] {
  return (declaration.members ?? []).flatMap((member) => {
    const value = lookup.enumeratorValue(member);
    const scope = declaration.variant === 'scoped' ? member.scope : member.scope.slice(0, -1);
    return value === undefined ? [] : [{ value, name: [...scope, member.name] }];
  });
}

function scalarOf(
  type: Type,
  variable: Variable,
  lookup: Lookup,
): Pick<Member, 'kind' | 'constants' | 'vulkan'> | undefined {
  if (type.kind !== 'scalar' || /float|double/.test(type.name)) return undefined;
  if (type.declaration) return { kind: 'enum', constants: constantsOf(type.declaration, lookup) };
  const vulkan = type.spelling && { type: type.name, spelling: type.spelling };
  const [first] = variable.initializer ? nodesIn(variable.initializer).filter(({ kind }) => kind === 'name') : [];
  const isFlag = [type.name, ...variable.type.name.parts].some((name) => /bool/i.test(name));
  if (isFlag) return { kind: 'flag', constants: FLAGS, vulkan };
  const family = enumOfType(type.name);
  if (family) return { kind: 'enum', vulkan, constants: enumeratorsOf(family).map(({ value }) => ({ value })) };
  const owner = first?.kind === 'name' ? lookup.declarations(first.name, 'enumerator')[0]?.owner : undefined;
  return { kind: 'integer', constants: owner ? constantsOf(owner, lookup) : [] };
}

const isData = ({ kind, isStatic }: Declaration): boolean => kind === 'variable' && !isStatic;

/** A template with one data member and an operator is taken to stand for the enum or the flag among its arguments. */
function wrappedType(type: Type, { type: syntax }: Variable, lookup: Lookup): Type | undefined {
  const members = type.kind === 'record' && syntax.name.args ? (type.declaration.members ?? []) : [];
  if (members.filter(isData).length !== 1 || !members.some(({ name }) => name.startsWith('operator'))) return undefined;
  const scalars = (syntax.name.args ?? []).flatMap((each) => {
    const argument = each.type && lookup.type(each.type);
    // Before `enum class`, an enum got a scope from a struct around it.
    const [inner, other] =
      argument?.kind === 'record' ? (argument.declaration.members ?? []).filter(({ kind }) => kind === 'enum') : [];
    const scalar = inner && !other ? lookup.enumType(inner) : argument;
    return scalar?.kind === 'scalar' ? [scalar] : [];
  });
  return scalars.find(({ declaration, name }) => declaration ?? name === 'bool') ?? scalars.at(-1);
}

/** With those of its bases, and of the structs and unions in it that have no name. */
export function dataMembersOf(record: Declaration, lookup: Lookup): Declaration[] {
  const { bases } = lookup.recordType(record);
  const own = record.members ?? [];
  const isAnonymous = (each: Declaration): boolean =>
    each.kind === 'record' &&
    each.name.startsWith('@') &&
    !own.some((member) => isData(member) && lookup.at(member).variable?.type.name.parts.includes(each.name));
  return [
    ...bases.flatMap((base) => (base.kind === 'record' ? dataMembersOf(base.declaration, lookup) : [])),
    ...own.flatMap((each) => (isData(each) ? [each] : isAnonymous(each) ? dataMembersOf(each, lookup) : [])),
  ];
}

/** In the order of their declarations. An array stands for its first element. */
export function membersOf(
  record: RecordType,
  lookup: Lookup,
  isWanted: (member: Declaration) => boolean,
  around: Member['path'] = [],
): Member[] {
  if (around.length > MOST_DEPTH) return [];
  return dataMembersOf(record.declaration, lookup).flatMap((declaration) => {
    const here = isWanted(declaration) ? lookup.at(declaration) : undefined;
    const variable = here?.variable;
    const declared = variable && (record.memberType(declaration.name) ?? here.type(variable.type));
    if (!here || !variable || !declared) return [];
    const isArray = declared.kind === 'sequence' && (declared.form === 'array' || declared.form === 'wrapped');
    const [type, path] = isArray
      ? [declared.element, [...around, declaration.name, 0]]
      : [declared, [...around, declaration.name]];
    const wrapped = wrappedType(type, variable, here);
    if (type.kind === 'record' && !wrapped) return isArray ? [] : membersOf(type, lookup, isWanted, path);
    const scalar = scalarOf(wrapped ?? type, variable, here);
    const name = path
      .map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
      .join('')
      .slice(1);
    return scalar ? [{ ...scalar, name, path, declaration, isWrapped: wrapped !== undefined }] : [];
  });
}

export function accessTo({ path }: Member, object: Expression, at: Location): Expression {
  return path.reduce<Expression>(
    (whole, key) =>
      typeof key === 'number'
        ? { kind: 'index', at, object: whole, index: { kind: 'number', at, value: key, float: false } }
        : { kind: 'member', at, object: whole, arrow: false, name: { parts: [key] }, nameAt: at },
    object,
  );
}

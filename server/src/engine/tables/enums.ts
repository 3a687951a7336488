/** Translations that rest on an enum's numbers: an array's index, a cast, and enumerators defined as Vulkan's. */
import { Lookup } from '../../evaluate';
import {
  nameSpanOf,
  nodesIn,
  type Declaration,
  type Expression,
  type SyntaxNode,
  type TypeSyntax,
  type Variable,
} from '../../syntax';
import { enumeratorName } from '../../vulkan';
import { lastNameOf, uncast } from '../../syntax/tree';
import { variablesOf } from '../tree';
import type { TableReader } from './reader';
import type { Found } from './switches';
import { TABLE_KINDS, type TableKind } from './table';

const onlyOne = <Item>(items: readonly (Item | undefined)[]): Item | undefined => {
  const distinct = new Set(items.filter((item) => item !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
};

/** The enum that every method of this name returns. */
function enumOfGetter(callee: Expression, lookup: Lookup): Declaration | undefined {
  const getters = callee.kind === 'member' ? lookup.membersNamed(lastNameOf(callee) ?? '') : [];
  const enums = getters.map((getter) => {
    const here = lookup.at(getter);
    const returns = getter.kind === 'variable' ? undefined : here.signature.returns;
    const [only, other] = returns?.name.parts[0] === 'auto' ? (here.function?.body.statements ?? []) : [];
    const member =
      only?.kind === 'return' && !other && only.value?.kind === 'name' ? lastNameOf(only.value) : undefined;
    const type =
      member && getter.owner ? lookup.recordType(getter.owner).memberType(member) : returns && here.type(returns);
    return type?.kind === 'scalar' ? type.declaration : undefined;
  });
  return enums.includes(undefined) ? undefined : onlyOne(enums);
}

/** The enum that a variable or a member is declared as. A member is known by its name, if that has one type. */
function enumOfValue(written: Expression, variables: readonly Variable[], lookup: Lookup): Declaration | undefined {
  const expression = uncast(written);
  if (expression.kind === 'call' && expression.args.length === 1 && expression.args[0]) {
    const isConversion = /underlying|^u?int\d*(?:_t)?$|^size_t$|^[us]\d+$/i.test(lastNameOf(expression.callee) ?? '');
    return isConversion ? enumOfValue(expression.args[0], variables, lookup) : undefined;
  }
  if (expression.kind === 'call' && expression.args.length === 0) return enumOfGetter(expression.callee, lookup);
  const name = lastNameOf(expression);
  if (name === undefined) return undefined;
  const named = expression.kind === 'name' ? variables.filter((each) => each.name === name) : [];
  // `const auto index = static_cast<size_t>(factor);`
  const [local, namesake] = named;
  if (local?.initializer && local.type.isConst && !namesake) {
    const source = enumOfValue(
      local.initializer,
      variables.filter((each) => each !== local),
      lookup,
    );
    if (source) return source;
  }
  const types =
    expression.kind === 'name'
      ? named.map(({ type }) => lookup.type(type))
      : lookup.membersNamed(name).map(({ owner }) => owner && lookup.recordType(owner).memberType(name));
  const enums = types.map((type) => (type?.kind === 'scalar' ? type.declaration : undefined));
  return enums.includes(undefined) ? undefined : onlyOne(enums);
}

/** The enum whose last enumerator gives an array its length, as in `table[Factor::Count]`. */
export function enumOfLength({ dimensions, name }: TypeSyntax, reader: TableReader): Declaration | undefined {
  const length = dimensions[0] ?? name.args?.[1]?.value;
  const nodes = length ? nodesIn(length) : [];
  const isShifted = nodes.some((node) => node.kind === 'binary' && node.operator !== '+');
  return isShifted ? undefined : onlyOne(nodes.map((node) => (node.kind === 'name' ? reader.enumOf(node) : undefined)));
}

/** The index of `array[i]` or `array.at(i)`. */
function indexesInto(array: string, node: SyntaxNode): Expression[] {
  if (node.kind === 'index') return lastNameOf(node.object) === array ? [node.index] : [];
  if (node.kind !== 'call' || node.callee.kind !== 'member') return [];
  return lastNameOf(node.callee) === 'at' && lastNameOf(node.callee.object) === array ? node.args : [];
}

/** The enum that these functions index an array with. */
export function enumOfIndex(array: string, users: readonly Lookup[]): Declaration | undefined {
  return onlyOne(
    users.flatMap((lookup) => {
      const syntax = lookup.function;
      if (!syntax) return [];
      const indexes = nodesIn(syntax.body)
        .filter(({ kind }) => kind === 'index' || kind === 'call')
        .flatMap((node) => indexesInto(array, node));
      const variables = indexes.length > 0 ? variablesOf(syntax) : [];
      return indexes.map((index) => enumOfValue(index, variables, lookup));
    }),
  );
}

function castOf(node: SyntaxNode): { kind: TableKind; operand: Expression } | undefined {
  const [name, operand] =
    node.kind === 'cast'
      ? [node.type.name, node.operand]
      : node.kind === 'call' && node.callee.kind === 'name' && node.args.length === 1
        ? [node.callee.name, node.args[0]]
        : [];
  const written = name && (name.parts[0] === 'vk' ? `Vk${name.parts.at(-1)}` : name.parts.at(-1));
  const kind = TABLE_KINDS.find((each) => each === written);
  return kind && operand && { kind, operand };
}

/** A cast in a branch may serve only the enumerators that the code has not dealt with before. */
export function castTables(reader: TableReader): Found[] {
  const syntax = reader.lookup.function;
  if (!syntax) return [];
  const nodes = nodesIn(syntax.body, ({ kind }) => kind !== 'switch' && kind !== 'conditional');
  const tested = new Set(
    nodesIn(syntax.body).flatMap((node) => {
      const value = node.kind === 'case' ? node.value : node.kind === 'binary' ? node.right : undefined;
      return (value && lastNameOf(value) !== undefined && reader.enumOf(value)) || [];
    }),
  );
  const casts = new Map<Declaration, TableKind>();
  for (const { kind, operand } of nodes.flatMap((node) => castOf(node) ?? [])) {
    const declaration = enumOfValue(operand, variablesOf(syntax), reader.lookup);
    if (declaration && !tested.has(declaration) && kind !== 'VkColorComponentFlagBits') casts.set(declaration, kind);
  }
  return [...casts].map(([declaration, kind]) => {
    const source = reader.engineEnum(declaration);
    const rows = source.enumerators.map(({ value, ...key }) => ({
      key,
      cells: value !== undefined && enumeratorName(kind, value) ? [{ kind, value, span: key.span }] : [],
    }));
    return { form: 'cast', source, rows };
  });
}

export function enumTable(declaration: Declaration, reader: TableReader): Found {
  const rows = (declaration.members ?? []).map((member) => {
    const value = reader.lookup.enumeratorSyntax(member);
    return { key: { name: member.name, span: nameSpanOf(member) }, cells: value ? reader.cells(value) : [] };
  });
  return { form: 'pairs', rows };
}

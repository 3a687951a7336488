/** Tables that are written as data: arrays, lists of pairs, and entries that are added one by one. */
import {
  nodesIn,
  type Declaration,
  type Expression,
  type ListExpression,
  type ListItem,
  type SyntaxNode,
} from '../../syntax';
import { uncast } from '../../syntax/tree';
import type { TableReader } from './reader';
import type { Found } from './switches';
import type { Row } from './table';

/** The items in the brackets of `{a, b}`, `Pair{a, b}` or `make_pair(a, b)`. */
function partsOf(expression: Expression): Expression[] | undefined {
  if (expression.kind === 'call') return expression.args;
  const list = expression.kind === 'construct' ? expression.list : expression;
  return list.kind === 'list' ? list.items.map(({ value }) => value) : undefined;
}

function rowOf({ designators: [designator], value }: ListItem, reader: TableReader): Row {
  const parts = partsOf(value) ?? [value];
  const cells = parts.flatMap((part) => reader.cells(part));
  const named = designator && 'index' in designator ? [designator.index] : parts.length > 1 ? parts : [];
  return { key: named.map((part) => reader.key(part)).find(Boolean), cells };
}

/** `indexEnum` is asked only for an array whose rows have no names. */
export function listTable(
  list: ListExpression,
  reader: TableReader,
  indexEnum: () => Declaration | undefined,
): Found | undefined {
  const [first] = list.items;
  // `std::array` has two pairs of braces.
  if (first?.value.kind === 'list' && list.items.length === 1) return listTable(first.value, reader, indexEnum);
  if (list.items.some(({ designators }) => designators.some((each) => 'member' in each))) return undefined;
  const rows = list.items.map((item) => rowOf(item, reader));
  const filled = rows.filter(({ cells }) => cells.length > 0);
  if (filled.length <= rows.length / 2) return undefined;
  const isPlain = list.items.every(({ designators, value }) => !designators[0] && value.kind !== 'conditional');
  if (!isPlain || filled.every(({ key }) => key)) return { form: 'pairs', rows };
  const declaration = indexEnum();
  const source = declaration && reader.engineEnum(declaration);
  const keyAt = (index: number): Row['key'] => source?.enumerators.find(({ value }) => value === index);
  return { form: 'array', source, rows: rows.map(({ cells }, index) => ({ cells, key: keyAt(index) })) };
}

/** `table[A] = V`, `table.emplace(A, V)` and `table.insert({A, V})`. */
function entryOf(expression: Expression): [key: Expression, value: Expression] | undefined {
  if (expression.kind === 'assignment') {
    const target = uncast(expression.target);
    return target.kind === 'index' && !expression.operator ? [target.index, expression.value] : undefined;
  }
  if (expression.kind !== 'call') return undefined;
  const [only, second] = expression.args;
  const [key, value, ...rest] = (only && !second && partsOf(only)) || expression.args;
  return key && value && rest.length === 0 ? [key, value] : undefined;
}

export function entryTable(whole: SyntaxNode, reader: TableReader): Found {
  const rows = nodesIn(whole).flatMap((node): Row[] => {
    const entry = node.kind === 'expression' ? entryOf(node.expression) : undefined;
    const cells = entry ? reader.cells(entry[1]) : [];
    const key = entry && cells.length > 0 && reader.enumOf(entry[0]) ? reader.key(entry[0]) : undefined;
    return key ? [{ key, cells }] : [];
  });
  return { form: 'pairs', rows };
}

/** Finds the tables of a file, and of a project. */
import { addTo } from '../../common';
import { Lookup } from '../../evaluate';
import { spanOf } from '../../pipeline';
import { isVulkansOwn, laggingQuery, query, type Project } from '../../project';
import {
  AnchoredPattern,
  nameSpanOf,
  nodesIn,
  withinLimits,
  type Declaration,
  type Span,
  type Variable,
} from '../../syntax';
import { declarationsWith, Lookups } from '../lookups';
import { declaredBy } from '../tree';
import { castTables, enumOfIndex, enumOfLength, enumTable } from './enums';
import { entryTable, listTable } from './lists';
import { TableReader } from './reader';
import { branchingTables, type Found } from './switches';
import type { Row, Table, TableKind } from './table';

/** Fewer rows are a choice between modes, such as `premultiplied ? ONE : SRC_ALPHA`. */
const FEWEST_ROWS = 3;

/** A table names its type, or else a value that few fixed states have. */
const TABLE_WORDS = [
  ...['VkBlendFactor', 'VkBlendOp', 'VkLogicOp', 'VK_BLEND_FACTOR_DST_COLOR', 'VK_BLEND_FACTOR_SRC_COLOR'],
  ...['VK_BLEND_OP_SUBTRACT', 'VK_LOGIC_OP_XOR', 'eSrcColor', 'eDstColor', 'eSubtract', 'eXor'],
];
const TABLE_SIGN = AnchoredPattern.ofWords(TABLE_WORDS);
/** A mask's table has each channel behind a test. */
const MASK_SIGN = new AnchoredPattern(/(?:\?|\|=)\s*[\w:(]*(?:VK_COLOR_COMPONENT_R_BIT|ColorComponentFlagBits::eR)/, [
  'COMPONENT_R_BIT',
  'Bits::eR',
]);

/** One table for each of Vulkan's enums that the rows give. */
function tablesFrom(found: Found | undefined, name: string, span: Span): Table[] {
  if (!found) return [];
  const byKind = new Map<TableKind, Row[]>();
  for (const row of found.rows) if (row.cells[0]) addTo(byKind, row.cells[0].kind, row);
  const isMixed = found.rows.some(({ cells }) => cells.some(({ kind }) => kind !== cells[0]?.kind));
  return [...byKind].flatMap(([enumName, rows]) => {
    const values = new Set(rows.map(({ cells }) => cells[0]?.value));
    const isTable = !isMixed && values.size >= FEWEST_ROWS && (byKind.size === 1 || found.form === 'pairs');
    return isTable ? [{ ...found, name, span, enumName, rows: byKind.size === 1 ? found.rows : rows }] : [];
  });
}

function variableTables(variable: Variable, reader: TableReader, users: () => Lookup[]): Table[] {
  const { name, type, initializer, at } = variable;
  const list = initializer?.kind === 'construct' ? initializer.list : initializer;
  if (list?.kind !== 'list' || (type.dimensions.length === 0 && !type.name.args && type.name.parts[0] !== 'auto')) {
    return [];
  }
  const indexEnum = (): Declaration | undefined => enumOfIndex(name, users()) ?? enumOfLength(type, reader);
  return tablesFrom(listTable(list, reader, indexEnum), name, spanOf(at));
}

function tablesAt(declaration: Declaration, lookups: Lookups): Table[] {
  const lookup = lookups.at(declaration);
  const reader = new TableReader(lookup);
  const [{ name, kind }, span] = [declaration, nameSpanOf(declaration)];
  if (kind === 'enum') return tablesFrom(enumTable(declaration, reader), name, span);
  if (lookup.variable) {
    const isUser = ({ file }: Declaration): boolean =>
      file === declaration.file || lookups.project.allIncluders(declaration.file.path).has(file.path);
    const users = (): Lookup[] =>
      lookups.project
        .users(name)
        .filter(isUser)
        .map((user) => lookups.at(user));
    return variableTables(lookup.variable, reader, users);
  }
  const body = lookup.function?.body;
  if (!body) return [];
  return [
    ...[...branchingTables(body, reader), entryTable(body, reader), ...castTables(reader)].flatMap((found) =>
      tablesFrom(found, name, span),
    ),
    ...nodesIn(body)
      .flatMap(declaredBy)
      .flatMap((variable) => variableTables(variable, reader, () => [lookup])),
  ];
}

export const tablesIn = query((project, path: string): Table[] => {
  const file = project.read(path);
  if (!file || isVulkansOwn(file)) return [];
  const lookups = new Lookups(project);
  const holders = new Set([TABLE_SIGN, MASK_SIGN].flatMap((sign) => declarationsWith(file, sign)));
  return [...holders]
    .filter(({ kind }) => kind === 'function' || kind === 'variable' || kind === 'enum')
    .flatMap((declaration) => withinLimits(() => tablesAt(declaration, lookups)) ?? []);
});

/** The tables of factors, operations and logic operations. */
export const tablesOf = laggingQuery((project): Table[] => {
  const paths = new Set(TABLE_WORDS.flatMap((word) => project.filesMentioning(word)));
  return [...paths].sort().flatMap((path) => tablesIn(project, path));
});

export interface Given {
  table: Table;
  key?: string;
  value: number;
  span: Span;
}

/** Where the project's tables give such a value. A row that is not implemented gives none. */
export function rowsGiving(project: Project, enumName: TableKind, test: (value: number) => boolean): Given[] {
  return tablesOf(project)
    .filter((table) => table.enumName === enumName)
    .flatMap((table) =>
      table.rows.flatMap(({ key, cells, isGuarded }) =>
        cells.flatMap(({ value, span }) => (!isGuarded && test(value) ? [{ table, key: key?.name, value, span }] : [])),
      ),
    );
}

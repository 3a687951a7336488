import { isDualSourceFactor } from '../../blend';
import { alphaTwinOf, complementOf, type Cell, type Table } from '../../engine';
import { findEnumerator } from '../../vulkan';
import type { Report } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import type { Rule } from '../types';
import { changeCell, nameOfValue, type NamedRow, type Reading } from './rows';

const example = (last: string): string =>
  lines(
    'enum class Factor { Zero, One, SrcAlpha, InvSrcAlpha, DestColor, InvDestColor };',
    'VkBlendFactor toVulkan(Factor factor) {',
    '  switch (factor) {',
    '  case Factor::Zero: return VK_BLEND_FACTOR_ZERO;',
    '  case Factor::One: return VK_BLEND_FACTOR_ONE;',
    '  case Factor::SrcAlpha: return VK_BLEND_FACTOR_SRC_ALPHA;',
    '  case Factor::InvSrcAlpha: return VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;',
    '  case Factor::DestColor: return VK_BLEND_FACTOR_DST_COLOR;',
    `  case Factor::InvDestColor: return ${last};`,
    '  }',
    '  return VK_BLEND_FACTOR_ZERO;',
    '}',
  );

export const wrongRow: Rule = {
  code: 'table-row-wrong',
  severity: 'warning',
  summary: "A row of a table from an engine's enum gives another value than it stands for.",
  explanation:
    'The row is legal, so no layer reports it, and only the states that use it blend wrongly. The rule trusts an ' +
    "enumerator's name once most rows agree with theirs, and never a comment. Where rows have no names, it looks for a " +
    'value that stands twice while its sibling is missing. A second column for alpha, padding, and a row that first ' +
    'asserts or reports that it is not implemented get no finding.',
  example: {
    standalone: true,
    bad: example('«VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA»'),
    good: example('VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR'),
  },
};

const factor = (name: string): number => findEnumerator(`VK_BLEND_FACTOR_${name}`)?.value ?? NaN;

function report(table: Table, cell: Cell, wanted: number, fault: string, rest: Partial<Report> = {}): Report {
  const [given, right] = [cell.value, wanted].map((value) => quote(nameOfValue(table, value)));
  return {
    rule: wrongRow,
    span: cell.span,
    message: `${fault.replace('%', () => given ?? '')}. Each state that uses this row blends wrongly. Use ${right}.`,
    fixes: () => changeCell(table, cell, wanted),
    ...rest,
  };
}

/** A table for devices without dual-source blending gives something else for each such factor. */
function isFallback({ named, isFactors }: Reading, { meaning }: NamedRow): boolean {
  const dual = named.filter((each) => each.meaning.some(isDualSourceFactor));
  const givesNone = dual.every(({ row }) => !row.cells.some(({ value }) => isDualSourceFactor(value)));
  return isFactors && meaning.some(isDualSourceFactor) && givesNone;
}

/** APIs differ on which way round "subtract" is, so two rows that swap the two may be meant. */
function isSwappedSubtraction({ table, named }: Reading, { name }: NamedRow): boolean {
  const wrong = named.filter(({ agrees }) => !agrees).map(({ row }) => nameOfValue(table, row.cells[0]?.value ?? -1));
  return /sub/i.test(name) && wrong.length === 2 && wrong.every((each) => each.endsWith('SUBTRACT'));
}

function* againstNames(reading: Reading): Generator<Report> {
  const { table } = reading;
  for (const each of reading.named) {
    const { row, name, meaning, agrees } = each;
    const [[cell], [wanted]] = [row.cells, meaning];
    if (agrees || !cell || wanted === undefined || row.isGuarded || isFallback(reading, each)) continue;
    const mayBeMeant = row.isShared === true || isSwappedSubtraction(reading, each);
    yield report(table, cell, wanted, `${quote(name)} becomes %, while the other rows give what their names say`, {
      severity: mayBeMeant ? 'information' : undefined,
      related: row.key && [{ span: row.key.span, message: 'The row stands for this enumerator.' }],
    });
  }
}

/** A table that has nearly each factor once shows its own slip, with no names. */
function* againstSiblings(table: Table): Generator<Report> {
  const cells = table.rows.flatMap(({ cells, isGuarded, isShared }) =>
    isGuarded || isShared ? [] : cells.slice(0, 1),
  );
  const column = cells.filter(({ value }) => complementOf(value) !== undefined);
  const given = new Set(table.rows.flatMap((row) => row.cells.map(({ value }) => value)));
  const [again, ...others] = column.filter(
    (cell, index) => column.findIndex(({ value }) => value === cell.value) < index,
  );
  if (!again || others.length > 0 || column.length < 6) return;
  const twins = column.filter(({ value }) => value === again.value);
  const liesBeside = (cell: Cell, value: number | undefined): boolean =>
    [-1, 1].some((step) => cells[cells.indexOf(cell) + step]?.value === value);
  const own = new Set(column.map(({ value }) => value));
  const missing = column.flatMap(({ value }) => complementOf(value) ?? []).filter((value) => !own.has(value));
  if (missing.length === 0 && again.value === factor('SRC_ALPHA') && column.length > 8) {
    if (!given.has(factor('SRC_ALPHA_SATURATE'))) missing.push(factor('SRC_ALPHA_SATURATE'));
  }
  const [wanted] = missing;
  const odd = twins.filter((cell) => !liesBeside(cell, complementOf(cell.value)));
  const cell = odd.length === 1 ? odd[0] : twins.find((each) => liesBeside(each, complementOf(wanted ?? -1)));
  const other = twins.find((each) => each !== cell);
  if (wanted === undefined || missing.length > 1 || !cell || !other) return;
  const fault = `% stands twice in ${quote(table.name)}, and ${quote(nameOfValue(table, wanted))} is missing`;
  yield report(table, cell, wanted, fault, {
    related: [{ span: other.span, message: 'The other row with this value.' }],
  });
}

/** How many there are of the operations that every API has. */
const OPERATION_COUNTS: Partial<Record<Table['enumName'], number>> = { VkBlendOp: 5, VkLogicOp: 16 };

/** A table with a row for each operation, in which one stands twice, lacks another. */
function* againstCount(table: Table): Generator<Report> {
  const all = Array.from({ length: OPERATION_COUNTS[table.enumName] ?? 0 }, (_, value) => value);
  const cells = table.rows.flatMap(({ cells, isGuarded, isShared }) => (isGuarded || isShared ? [] : cells));
  if (cells.length !== all.length || table.rows.length !== all.length) return;
  const [wanted, ...others] = all.filter((value) => cells.every((cell) => cell.value !== value));
  const twins = cells.filter((cell) => cells.some((other) => other !== cell && other.value === cell.value));
  // Most enums have Vulkan's order, and else the later row is the pasted one.
  const cell = twins.find((each) => each === cells[wanted ?? -1]) ?? twins.at(-1);
  const other = twins.find((each) => each !== cell);
  if (wanted === undefined || others.length > 0 || !cell || !other) return;
  const fault = `% stands twice in ${quote(table.name)}, and ${quote(nameOfValue(table, wanted))} is missing`;
  yield report(table, cell, wanted, fault, {
    severity: 'information',
    related: [{ span: other.span, message: 'The other row with this value.' }],
  });
}

function* againstFirstColumn(table: Table): Generator<Report> {
  const pairs = table.rows.flatMap(({ cells: [colour, alpha, third] }) =>
    colour && alpha && !third ? [{ colour, alpha }] : [],
  );
  const odd = pairs.filter(({ colour, alpha }) => alphaTwinOf(colour.value) !== alphaTwinOf(alpha.value));
  if (pairs.length < 8 || odd.length > pairs.length / 4) return;
  for (const { colour, alpha } of odd) {
    const isSuspect = table.rows.filter(({ cells }) => cells[0]?.value === colour.value).length > 1;
    const fault = `The second column has % beside ${quote(nameOfValue(table, colour.value))}, while the other rows have the same factor for alpha`;
    if (!isSuspect) yield report(table, alpha, alphaTwinOf(colour.value), fault);
  }
}

export function* wrongRows(reading: Reading): Generator<Report> {
  const { table, isFactors, isNamedForValues } = reading;
  const found = [
    ...(isNamedForValues ? againstNames(reading) : isFactors ? againstSiblings(table) : againstCount(table)),
  ];
  yield* found;
  const isReported = ({ span }: Report): boolean =>
    table.rows.some(({ cells }) => cells[1]?.span === span && found.some((each) => each.span === cells[0]?.span));
  if (isFactors) yield* [...againstFirstColumn(table)].filter((each) => !isReported(each));
}

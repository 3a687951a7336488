import type { Table } from '../../engine';
import type { Context, Proposal, Report } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import type { Rule } from '../types';
import { separatorBetween } from './layout';
import { editOf, nameOfValue, spell, type Reading } from './rows';

const example = (...rows: string[]): string =>
  lines(
    'enum Factor { ZERO, ONE, SRC_COLOR, INV_SRC_COLOR, SRC_ALPHA, INV_SRC_ALPHA };',
    'const VkBlendFactor FACTORS[] = {',
    ...['VK_BLEND_FACTOR_ZERO', 'VK_BLEND_FACTOR_ONE', 'VK_BLEND_FACTOR_SRC_COLOR', ...rows].map((row) => `  ${row},`),
    '  VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,',
    '};',
    'VkBlendFactor toVulkan(Factor factor) { return FACTORS[factor]; }',
  );

export const outOfStep: Rule = {
  code: 'table-out-of-step',
  severity: 'warning',
  summary: "An array or a cast does not follow the order of the engine's enum, or the array is shorter than it.",
  explanation:
    'An enumerator that is added to the enum and not to the array moves every row after it, and the last one reads ' +
    'past the end. The enum is the one that the array is indexed with, or that gives it its length.',
  example: {
    standalone: true,
    bad: example('«VK_BLEND_FACTOR_SRC_ALPHA»'),
    good: example('VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR', 'VK_BLEND_FACTOR_SRC_ALPHA'),
  },
};

/** Writes the array anew from the first wrong row on. Each row keeps its comment only if it keeps its place. */
function realign({ table, meanings }: Reading, from: number, context: Context): Proposal[] {
  const enumerators = table.source?.enumerators ?? [];
  const meaningAt = (index: number): number | undefined =>
    meanings.get(enumerators.find(({ value }) => value === index)?.name ?? '')?.[0];
  const wanted: number[] = [];
  for (let value = meaningAt(from); value !== undefined; value = meaningAt(from + wanted.length)) wanted.push(value);
  const cells = table.rows.map(({ cells: [cell, second] }) => (second || !cell?.spelling ? undefined : cell));
  const rest = cells.slice(from);
  const [before, last] = [cells.at(-2), cells.at(-1)];
  if (rest.includes(undefined) || wanted.length < rest.length || !before || !last) return [];
  const edits = rest.flatMap((cell, index) =>
    cell && cell.value !== wanted[index] ? editOf(table, cell, wanted[index] ?? 0) : [],
  );
  const separator = `,${separatorBetween(before.span, last.span, context.host)}`;
  const added = wanted.slice(rest.length).map((value) => separator + spell(table, value));
  const own = edits.find(({ span }) => span === last.span);
  if (own) own.text += added.join('');
  else if (added.length > 0) edits.push({ span: { ...last.span, start: last.span.end }, text: added.join('') });
  return [{ title: `Put the rows in the order of ${table.source?.name}`, safe: false, edits }];
}

const subjectOf = ({ form, name }: Table): string => (form === 'cast' ? `The cast in ${quote(name)}` : quote(name));

/** Several rows give what other rows are named for. */
function slipped(reading: Reading, context: Context): Report | undefined {
  const { table, named, meanings } = reading;
  const wrong = named.filter(({ agrees }) => !agrees);
  const meant = new Set([...meanings.values()].flat());
  const misplaced = wrong.filter(({ row }) => row.cells.some(({ value }) => meant.has(value)));
  const hasOwnRows = misplaced.every(
    ({ row }) => !named.some((each) => each.agrees && each.row.cells[0]?.value === row.cells[0]?.value),
  );
  const isSlip =
    misplaced.length >= 2 && misplaced.length > wrong.length / 2 && (hasOwnRows || !reading.isNamedForValues);
  const [first] = wrong;
  const [cell] = first?.row.cells ?? [];
  // A cast whose names do not start as Vulkan's do may be of a value that the code has adjusted.
  if (!first || !cell || !isSlip || (table.form === 'cast' && !named[0]?.agrees)) return undefined;
  const others = wrong.length === 2 ? 'one more row is' : `${wrong.length - 1} more rows are`;
  return {
    rule: outOfStep,
    span: cell.span,
    message: `${subjectOf(table)} is out of step with ${quote(table.source?.name ?? '')}: ${quote(first.name)} becomes ${quote(nameOfValue(table, cell.value))}, and ${others} wrong. Give both the same order.`,
    related: wrong
      .slice(1)
      .flatMap(({ row, name }) =>
        row.cells.slice(0, 1).map(({ span }) => ({ span, message: `This is the row of ${quote(name)}.` })),
      ),
    fixes: () => realign(reading, table.rows.indexOf(first.row), context),
  };
}

function tooShort(reading: Reading, context: Context): Report | undefined {
  const { table, meanings } = reading;
  const [beyond] = (table.source?.enumerators ?? []).filter(
    ({ name, value }) => value !== undefined && value >= table.rows.length && meanings.get(name)?.length,
  );
  if (!beyond || table.form !== 'array' || !reading.isNamedForValues) return undefined;
  return {
    rule: outOfStep,
    span: table.span,
    message: `${quote(table.name)} has ${table.rows.length} rows, and so none for ${quote(beyond.name)}, which is ${beyond.value}. Add the missing rows.`,
    related: [{ span: beyond.span, message: 'This enumerator has no row.' }],
    fixes: () => realign(reading, table.rows.length, context),
  };
}

/** Only the first is a reason to leave the single rows alone. */
export function checkOrder(reading: Reading, context: Context): { slip?: Report; shortfall?: Report } {
  if (reading.table.form !== 'array' && reading.table.form !== 'cast') return {};
  const slip = slipped(reading, context);
  return slip ? { slip } : { shortfall: tooShort(reading, context) };
}

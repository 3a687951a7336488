import type { Table } from '../../engine';
import type { Span } from '../../syntax';
import type { Context, Proposal, Report } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote, textOf } from '../framework/words';
import type { Rule } from '../types';
import { separatorBetween } from './layout';
import { nameOfValue, spell, type Reading } from './rows';

const withCases = (name: string, ...cases: string[]): string =>
  lines(
    'enum class Op { Add, Subtract, ReverseSubtract, Min, Max };',
    `VkBlendOp ${name}(Op op) {`,
    '  VkBlendOp result = VK_BLEND_OP_ADD;',
    '  switch (op) {',
    '  case Op::Add: result = VK_BLEND_OP_ADD; break;',
    '  case Op::Subtract: result = VK_BLEND_OP_SUBTRACT; break;',
    ...cases.map((each) => `  ${each}`),
    '  case Op::Max: result = VK_BLEND_OP_MAX; break;',
    '  default: break;',
    '  }',
    '  return result;',
    '}',
  );

const REVERSE = 'case Op::ReverseSubtract: result = VK_BLEND_OP_REVERSE_SUBTRACT; break;';
const MIN = 'case Op::Min: result = VK_BLEND_OP_MIN; break;';

export const missingCase: Rule = {
  code: 'table-case-missing',
  severity: 'warning',
  summary: "A `switch` that translates an engine's enum has no `case` for an enumerator that Vulkan has too.",
  explanation:
    'A `default` keeps the compiler from warning, so the enumerator ends in an assertion or in the wrong value. If it ' +
    'is left out on purpose, give it a `case` that says so.',
  example: { standalone: true, bad: withCases('«toVulkan»', MIN), good: withCases('toVulkan', REVERSE, MIN) },
};

export const missingBreak: Rule = {
  code: 'table-break-missing',
  severity: 'warning',
  summary: 'A `case` of a translation stores its value and runs on into the next, which replaces it.',
  explanation: 'The enumerator then gives the value of the row below it.',
  example: {
    standalone: true,
    bad: withCases('toVulkan', REVERSE, 'case Op::Min: «result = VK_BLEND_OP_MIN;»'),
    good: withCases('toVulkan', REVERSE, MIN),
  },
};

interface Absent {
  name: string;
  span: Span;
  wanted: number;
}

/** Puts each new `case` before a row that starts its own arm, and writes it as that row is written. */
function addCases(table: Table, absent: readonly Absent[], { host }: Context): Proposal[] {
  const plain = table.rows.filter(({ isShared, isGuarded, cells }) => !isShared && !isGuarded && cells[0]?.spelling);
  const [before, model] = plain.slice(-2);
  const [key, cell, arm] = [model?.key, model?.cells[0], model?.arm];
  if (!before?.key || !key || !cell || !arm || !model || model.cells.length > 1) return [];
  const between = (start: number, end: number): string => textOf({ file: arm.file, start, end }, host);
  const nameStart = key.span.end - key.name.length;
  if (between(nameStart, key.span.end) !== key.name) return [];
  const cases = absent.map(
    ({ name, wanted }) =>
      between(arm.start, nameStart) +
      name +
      between(key.span.end, cell.span.start) +
      spell(table, wanted, false) +
      between(cell.span.end, arm.end),
  );
  const separator = separatorBetween(before.key.span, key.span, host);
  const text = cases.map((each) => each + separator).join('');
  const title = absent.length === 1 ? `Add a case for ${absent[0]?.name}` : `Add the ${absent.length} missing cases`;
  return [{ title, safe: false, edits: [{ span: { ...arm, end: arm.start }, text }] }];
}

/** `siblings` are the file's tables: one for source factors and one for destination factors may share an enum. */
export function* missingCases(reading: Reading, siblings: readonly Table[], context: Context): Generator<Report> {
  const { table, meanings, named } = reading;
  const { source, otherwise } = table;
  if (!source || !otherwise || otherwise.isComputed || !reading.isNamedForValues) return;
  const elsewhere = siblings.filter((each) => each.source?.name === source.name).flatMap(({ rows }) => rows);
  const handled = new Set([...otherwise.names, ...elsewhere.flatMap(({ key }) => key?.name ?? [])]);
  const numbers = new Set(source.enumerators.filter(({ name }) => handled.has(name)).map(({ value }) => value));
  const absent = source.enumerators.flatMap(({ value, ...key }) => {
    const meaning = meanings.get(key.name) ?? [];
    const isGiven = numbers.has(value) || otherwise.cells.some((cell) => meaning.includes(cell.value));
    return value === undefined || isGiven || meaning[0] === undefined ? [] : [{ ...key, wanted: meaning[0] }];
  });
  const [first] = absent;
  if (!first || absent.length > named.length / 3) return;
  const more = absent.length > 1 ? `, nor for ${absent.length - 1} more` : '';
  yield {
    rule: missingCase,
    span: table.span,
    key: `${missingCase.code} ${table.span.file} ${table.span.start} ${source.name}`,
    message: `${quote(table.name)} has no \`case\` for ${quote(first.name)}${more}, though Vulkan has ${quote(nameOfValue(table, first.wanted))}. Add the row, or a \`case\` that says why not.`,
    related: absent.map(({ span }) => ({ span, message: 'This enumerator is not translated.' })),
    fixes: () => addCases(table, absent, context),
  };
}

export function* missingBreaks({ rows }: Table): Generator<Report> {
  for (const { key, fallsThroughAt: span } of rows) {
    if (!span) continue;
    yield {
      rule: missingBreak,
      span,
      message: `${key ? quote(key.name) : 'This row'} runs on into the next \`case\`, and gets its value. Add a \`break\`.`,
      fixes: () => [
        { title: 'Add break', safe: false, edits: [{ span: { ...span, start: span.end }, text: ' break;' }] },
      ],
    };
  }
}

/** The changes between two versions, for a terminal and for Markdown. */
import { maskLetters, RGBA_MASK } from '../blend';
import type { Change, Difference, Fact } from '../features/state-diff';
import { lineOf, type ListedRow } from './list-rows';
import { markdownCode, markdownTable } from './list-table';
import { printable, styled, type Style } from './terminal';

type RowChange = Change<ListedRow>;

const STYLES: Record<RowChange['kind'], Style> = { added: 'green', removed: 'red', changed: 'yellow', renamed: 'dim' };

function factText(member: string, fact: Fact): string {
  if (fact === null) return 'unknown';
  if (typeof fact === 'object') {
    const values = fact.map((each) => factText(member, each)).join(', ');
    return member === 'blendConstants' ? `(${values})` : `one of ${values}`;
  }
  if (member === 'colorWriteMask' && typeof fact === 'number' && fact <= RGBA_MASK) return maskLetters(fact) || '0';
  return String(fact).replace(/^VK_(?:BLEND_(?:FACTOR|OP|OVERLAP)|LOGIC_OP|FORMAT)_/, '');
}

const differenceText = ({ member, before, after }: Difference): string =>
  `${member}: ${factText(member, before)} → ${factText(member, after)}`;

const rowOf = ({ before, after }: RowChange): ListedRow => (after ?? before) as ListedRow;
const modesOf = ({ before, after }: RowChange): string =>
  [...new Set([before?.mode, after?.mode])].filter(Boolean).join(' → ');

function detailsOf({ kind, before, differences }: RowChange): string[] {
  return kind === 'renamed' ? [`was ${before?.entry.name}`] : differences.map(differenceText);
}

function summaryOf(changes: readonly RowChange[]): string {
  const counts = Object.keys(STYLES).flatMap((kind) => {
    const count = changes.filter((change) => change.kind === kind).length;
    return count > 0 ? `${count} ${kind}` : [];
  });
  const alike = changes.every(({ kind }) => kind === 'renamed');
  if (!alike) return `Blend states: ${counts.join(', ')}.`;
  return `The two versions blend alike${counts.map((count) => ` (${count})`).join('')}.`;
}

export function changesAsText(changes: readonly RowChange[]): string {
  const lines = changes.flatMap((change) => {
    const row = rowOf(change);
    const head = `${printable(lineOf(row))}: ${printable(row.entry.name)} (${modesOf(change)})`;
    return [
      `${styled(STYLES[change.kind], change.kind.padEnd(7))} ${head}`,
      ...detailsOf(change).map((detail) => `          ${printable(detail)}`),
    ];
  });
  return [...lines, ...(lines.length > 0 ? [''] : []), styled('bold', summaryOf(changes))].join('\n');
}

export function changesAsMarkdown(changes: readonly RowChange[]): string {
  const rows = changes.map((change) => [
    change.kind,
    markdownCode(rowOf(change).entry.name),
    modesOf(change),
    detailsOf(change).map(markdownCode).join('<br>'),
    markdownCode(lineOf(rowOf(change))),
  ]);
  const table = rows.length > 0 ? [markdownTable(['Change', 'Name', 'Mode', 'Members', 'Place'], rows)] : [];
  return [summaryOf(changes), ...table].join('\n\n');
}

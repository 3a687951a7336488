/** Tables for a terminal and for Markdown. Every cell may hold users' text. */
import { printable, styled, widthOf } from './terminal';

export function textTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [head, ...rows].map((cells) => cells.map(printable));
  const widths = head.map((_, column) =>
    lines.reduce((most, cells) => Math.max(most, widthOf(cells[column] ?? '')), 0),
  );
  const [first = '', ...others] = lines.map((cells) =>
    cells
      .map((cell, column) => cell + ' '.repeat((widths[column] ?? 0) - widthOf(cell)))
      .join('  ')
      .trimEnd(),
  );
  return [styled('dim', first), ...others].join('\n');
}

/** In a table's cell, a bar ends even a code span. A backslash of the text must not use up the bar's own. */
export function markdownCode(text: string): string {
  const content = printable(text).replaceAll('`', 'ˋ').replaceAll('\\|', '\\ |').replaceAll('|', '\\|');
  return content && `\`${content}\``;
}

/** The cells are Markdown already. */
export function markdownTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

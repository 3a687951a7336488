import type { Severity } from '../rules';
import { summaryOf, type Diagnostic, type Report } from './report';
import { nameOfPlace } from './run';
import { printable, styled, widthOf, type Style } from './terminal';

const SEVERITY_STYLES: Record<Severity, Style> = { error: 'red', warning: 'yellow', information: 'blue', hint: 'cyan' };

/** How much of a long line is shown before, in and after the underlined part. */
const SHOWN = { before: 80, inside: 100, after: 40 };

function codeFrame({ line, column, endLine, endColumn, sourceLine, severity }: Diagnostic): string[] {
  const start = column - 1;
  const end = Math.min(endLine === line ? endColumn - 1 : sourceLine.trimEnd().length, start + SHOWN.inside);
  const [from, to] = [Math.max(0, start - SHOWN.before), end + SHOWN.after];
  const before = (from > 0 ? '…' : '') + printable(sourceLine.slice(from, start));
  const inside = printable(sourceLine.slice(start, end));
  const after = printable(sourceLine.slice(Math.max(start, end), to)) + (to < sourceLine.length ? '…' : '');
  const carets = styled(SEVERITY_STYLES[severity], '^'.repeat(Math.max(1, widthOf(inside))));
  const gutter = (label: string): string => styled('dim', `${label.padStart(5)} |`);
  return [
    `${gutter(String(line))} ${before}${inside}${after}`,
    `${gutter(' '.repeat(String(line).length))} ${' '.repeat(widthOf(before))}${carets}`,
  ];
}

function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, code, related, fixes } = diagnostic;
  const place = styled('bold', printable(nameOfPlace(diagnostic)));
  const remark = (label: string, text: string): string => `      ${styled('cyan', `${label}:`)} ${printable(text)}`;
  const fix = fixes.find(({ safe }) => safe) ?? fixes[0];
  return [
    `${place}: ${styled(SEVERITY_STYLES[severity], severity)}: ${printable(message)} ${styled('dim', `[${code}]`)}`,
    ...codeFrame(diagnostic),
    ...related.map((other) => remark('see', `${nameOfPlace(other)}: ${other.message}`)),
    ...(fix ? [remark(fix.safe ? 'safe fix' : 'fix', fix.title)] : []),
  ].join('\n');
}

export function formatText(report: Report): string {
  const fixed = (report.fixedFiles ?? []).map((file) => `${styled('green', 'Fixed')} ${printable(file)}`);
  const ending = [...fixed, styled('bold', summaryOf(report))].join('\n');
  return [...report.diagnostics.map(formatDiagnostic), ending].join('\n\n');
}

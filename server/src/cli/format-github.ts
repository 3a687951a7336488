import type { Severity } from '../rules';
import { summaryOf, type Diagnostic, type Report } from './report';
import { nameOfPlace } from './run';
import { printable } from './terminal';

const COMMANDS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};

const escapeData = (text: string): string =>
  printable(text.replaceAll('%', '%25').replaceAll('\r', '%0D').replaceAll('\n', '%0A'));

const escapeProperty = (text: string): string => escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

function workflowCommand(name: string, properties: Record<string, string | number>, message: string): string {
  const list = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  return `::${name} ${list.join(',')}::${escapeData(message)}`;
}

function annotationOf(diagnostic: Diagnostic): string {
  const { file, line, column, endLine, endColumn, code, severity, message, related } = diagnostic;
  // GitHub takes columns only for a range on one line.
  const columns = line === endLine ? { col: column, endColumn } : undefined;
  const text = [message, ...related.map((other) => `${nameOfPlace(other)}: ${other.message}`)].join('\n');
  return workflowCommand(COMMANDS[severity], { file, line, endLine, ...columns, title: code }, text);
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub(report: Report): string {
  return [
    ...report.diagnostics.map(annotationOf),
    ...report.failures.map(({ file, message }) => workflowCommand('error', { file, title: 'vkblend' }, message)),
    summaryOf(report),
  ].join('\n');
}

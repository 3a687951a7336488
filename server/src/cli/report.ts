import { counted } from '../common';
import type { Finding, Fix, Severity } from '../rules';
import type { Failure, Place, Run } from './run';

export interface ReportedFix {
  title: string;
  safe: boolean;
  /** Empty for a fix that would have to create the configuration file. */
  edits: (Place & { text: string })[];
}

/** A finding that no longer needs its files. */
export interface Diagnostic extends Place {
  code: string;
  severity: Severity;
  message: string;
  related: (Place & { message: string })[];
  fixes: ReportedFix[];
  /** The line where it starts. */
  sourceLine: string;
  /** It has a safe fix, in files that `--fix` may change. */
  mendable: boolean;
}

export interface Report {
  diagnostics: Diagnostic[];
  failures: Failure[];
  checkedFiles: number;
  /** With `--fix`. */
  fixedFiles?: string[];
}

export const isAlarm = ({ severity }: Diagnostic): boolean => severity === 'error' || severity === 'warning';

function describeFix({ title, safe, edits, configure }: Fix, path: string, run: Run): ReportedFix {
  const configured = configure ? run.workspace.configEdit(path, configure) : { edits: [] };
  const all = 'edits' in configured ? [...edits, ...configured.edits] : [];
  return { title, safe, edits: all.map(({ span, text }) => ({ ...run.placeOf(span), text })) };
}

/** `path` is the file whose check gave the finding. */
export function describeFinding(
  { code, severity, message, span, related, fixes }: Finding,
  path: string,
  run: Run,
): Diagnostic {
  const place = run.placeOf(span);
  return {
    ...place,
    code,
    severity,
    message,
    related: related.map((other) => ({ ...run.placeOf(other.span), message: other.message })),
    fixes: fixes.map((fix) => describeFix(fix, path, run)),
    sourceLine: run.workspace.read(span.file)?.lineText(place.line - 1) ?? '',
    mendable: fixes.some(({ safe, edits }) => safe && edits.every((edit) => run.owns(edit.span.file))),
  };
}

/** The run's last line. */
export function summaryOf({ diagnostics, failures, checkedFiles, fixedFiles }: Report): string {
  if (checkedFiles === 0 && failures.length === 0) return 'There are no C or C++ files to check.';
  const countOf = (...severities: Severity[]): number =>
    diagnostics.filter(({ severity }) => severities.includes(severity)).length;
  const counts = { error: countOf('error'), warning: countOf('warning'), note: countOf('information', 'hint') };
  const found = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
  const fixable = diagnostics.filter(({ mendable }) => mendable).length;
  const sentences = [
    fixedFiles && `Fixed ${counted(fixedFiles.length, 'file')}.`,
    failures.length > 0 && `Failed on ${counted(failures.length, 'path')}.`,
    checkedFiles > 0 && `Checked ${counted(checkedFiles, 'file')}: ${found.join(', ') || 'no problems'}.`,
    fixable > 0 && !fixedFiles && `--fix can mend ${fixable}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

import { addTo } from '../common';
import { FileError } from '../project';
import { SEVERITIES, type Finding } from '../rules';
import type { CheckCommand } from './arguments';
import { EXIT, type ExitCode } from './exit';
import { formatGithub } from './format-github';
import { formatJson } from './format-json';
import { formatSarif } from './format-sarif';
import { formatText } from './format-text';
import { describeFinding, isAlarm, summaryOf, type Diagnostic, type Report } from './report';
import { Run } from './run';
import { complain, print, printWorkflowCommands } from './terminal';

const FORMATTERS: Record<CheckCommand['format'], (report: Report) => string> = {
  text: formatText,
  json: formatJson,
  sarif: formatSarif,
  github: formatGithub,
};

const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

const byPlace = (a: Diagnostic, b: Diagnostic): number =>
  compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(a.code, b.code);

/** Each file that uses a header finds the header's faults. They are reported once, at their gravest. */
class Diagnostics {
  private readonly byFault = new Map<string, Diagnostic[]>();

  add(ofOneFile: readonly Diagnostic[]): void {
    const groups = new Map<string, Diagnostic[]>();
    for (const diagnostic of ofOneFile) {
      const { file, line, column, endLine, endColumn, code } = diagnostic;
      const key = [file, line, column, endLine, endColumn, code].join('\0');
      addTo(groups, key, diagnostic);
    }
    const rankOf = (group: Diagnostic[] = []): number => Math.min(...group.map((d) => SEVERITIES.indexOf(d.severity)));
    for (const [key, group] of groups) if (rankOf(group) < rankOf(this.byFault.get(key))) this.byFault.set(key, group);
  }

  sorted(): Diagnostic[] {
    return [...this.byFault.values()].flat().sort(byPlace);
  }
}

function fixFile(run: Run, path: string, fixed: Set<string>): void {
  for (const edits of run.workspace.fix(path, (file) => run.owns(file))) {
    try {
      run.workspace.save(edits);
      fixed.add(run.nameOf(edits.file.path));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      run.fail(error.path, `cannot be fixed: ${error.message}`);
    }
  }
}

function withoutExcluded(run: Run): string[] {
  return run.files.filter((path) => {
    const excluded = run.isNamed(path) && run.workspace.isExcluded(path);
    if (excluded) run.note(`${run.nameOf(path)} was skipped: the configuration excludes it.`);
    return !excluded;
  });
}

export async function check(command: CheckCommand): Promise<ExitCode> {
  const { format, fix } = command;
  const run = new Run(command);
  const files = withoutExcluded(run);
  // All fixes come first, since one in a header moves and mends the findings of other files.
  const fixed = new Set<string>();
  const fixing = fix ? await run.forEachBlendFile('Fixing', files, (path) => fixFile(run, path, fixed)) : undefined;

  const diagnostics = new Diagnostics();
  const causes = new Set<string>();
  const isNew = ({ sharedCause }: Finding, path: string): boolean => {
    const key = `${run.workspace.configFor(path).path} ${sharedCause}`;
    return sharedCause === undefined || causes.size < causes.add(key).size;
  };
  const checking = await run.forEachBlendFile('Checking', fixing?.visited ?? files, (path) =>
    diagnostics.add(
      run.workspace
        .check(path)
        .filter((finding) => isNew(finding, path))
        .map((finding) => describeFinding(finding, path, run)),
    ),
  );

  const report: Report = {
    diagnostics: diagnostics.sorted(),
    failures: run.failures,
    checkedFiles: (fixing ?? checking).read,
    fixedFiles: fix ? [...fixed].sort() : undefined,
  };
  run.reportTroubles();
  (format === 'github' ? printWorkflowCommands : print)(FORMATTERS[format](report));
  if ((format === 'json' || format === 'sarif') && process.stderr.isTTY) complain(summaryOf(report));
  if (report.failures.length > 0) return EXIT.failed;
  return report.diagnostics.some(isAlarm) ? EXIT.found : EXIT.clean;
}

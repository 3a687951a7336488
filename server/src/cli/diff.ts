import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { diffStates, type Change } from '../features/state-diff';
import { normalizePath } from '../project';
import { UsageError, type DiffCommand } from './arguments';
import { changesAsMarkdown, changesAsText } from './diff-text';
import { EXIT, type ExitCode } from './exit';
import { readRows, rowAsJson, type ListedRow } from './list-rows';
import { Run, type Failure } from './run';
import { print, printableJson } from './terminal';

function requireFolder(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory())
    throw new UsageError(`${path}: ${stats ? 'diff compares two folders' : 'no such folder'}.`);
}

/** Each version is a workspace of its own, with its own configuration. */
async function readVersion(
  folder: string,
  compileCommands?: string,
): Promise<{ rows: ListedRow[]; failures: Failure[] }> {
  const run = new Run({ paths: ['.'], compileCommands }, normalizePath(resolve(folder)));
  const rows = await readRows(run);
  run.reportTroubles();
  return { rows, failures: run.failures.map((failure) => ({ ...failure, file: join(folder, failure.file) })) };
}

function changeAsJson({ kind, before, after, differences }: Change<ListedRow>): object {
  return {
    kind,
    name: (after ?? before)?.entry.name,
    before: before ? rowAsJson(before) : null,
    after: after ? rowAsJson(after) : null,
    differences,
  };
}

export async function diff({ before, after, format, compileCommands }: DiffCommand): Promise<ExitCode> {
  [before, after].forEach(requireFolder);
  const [old, now] = [await readVersion(before, compileCommands), await readVersion(after, compileCommands)];
  const changes = diffStates(old.rows, now.rows);
  const failures = [...old.failures, ...now.failures];
  if (format === 'json') print(printableJson({ version: 1, changes: changes.map(changeAsJson), failures }));
  else print(format === 'markdown' ? changesAsMarkdown(changes) : changesAsText(changes));
  if (failures.length > 0) return EXIT.failed;
  return changes.every(({ kind }) => kind === 'renamed') ? EXIT.clean : EXIT.found;
}

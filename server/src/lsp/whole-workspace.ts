/** The requests that go through every source file. They run in the background, a file at a time. */
import { basename } from 'node:path';
import { DiagnosticSeverity } from 'vscode-languageserver-types';
import { isRecord } from '../common';

import { listedStates } from '../features/listed-states';
import { FileError } from '../project';
import type { Checker } from './checker';
import { pathOf } from './documents';
import { cancelledError } from './errors';
import { optional } from './params';
import { CHECK_WORKSPACE, type CheckSummary, type ListedState } from './protocol';
import type { Session } from './session';

const REPORT_INTERVAL_MS = 50;

interface Job {
  session: Session;
  checker: Checker;
  params: unknown;
  signal: AbortSignal;
}

function allSources({ session, checker }: Job): Promise<string[]> {
  const { workspace, documents } = session;
  return checker.inBackground(undefined, () => {
    workspace.refresh();
    const { files, errors } = workspace.sourceFiles();
    for (const { path, message } of errors) session.warn(`Skipped ${path}: ${message}.`);
    return [...new Set([...documents.paths().filter((path) => documents.holdsCode(path)), ...files])];
  });
}

/** Returns how many files were visited before any cancellation. */
async function visitAll(
  { session, checker, params, signal }: Job,
  title: string,
  paths: readonly string[],
  visit: (path: string) => void,
): Promise<number> {
  const token = isRecord(params) ? params['workDoneToken'] : undefined;
  const report = (value: object): void => void (token === undefined || session.notify('$/progress', { token, value }));
  report({ kind: 'begin', title, percentage: 0, cancellable: true });
  let visited = 0;
  let reportedAt = -Infinity;
  for (const path of paths) {
    if (performance.now() - reportedAt > REPORT_INTERVAL_MS) {
      report({ kind: 'report', percentage: Math.floor((100 * visited) / paths.length), message: basename(path) });
      reportedAt = performance.now();
    }
    await checker.inBackground(path, () => signal.aborted || visit(path));
    if (signal.aborted) break;
    visited++;
  }
  report({ kind: 'end' });
  return visited;
}

async function checkWorkspace(job: Job): Promise<CheckSummary> {
  const { checker } = job;
  const paths = await allSources(job);
  checker.keep(paths);
  const files = await visitAll(job, 'Checking blend state', paths, (path) => checker.checkNow(path));
  const severities = checker.problems.all().map(({ severity }) => severity);
  const errors = severities.filter((severity) => severity === DiagnosticSeverity.Error).length;
  const warnings = severities.filter((severity) => severity === DiagnosticSeverity.Warning).length;
  return { files, errors, warnings, notes: severities.length - errors - warnings, cancelled: files < paths.length };
}

function statesIn({ session, params }: Job, path: string, listed: ReadonlySet<string>): ListedState[] {
  const { workspace } = session;
  try {
    if (session.skipped.has(path) || !workspace.mentionsBlendState(path)) return [];
    const summaries = listedStates(workspace.analyze(path), {
      swatches: isRecord(params) && params['swatches'] === true,
      isListed: (other) => listed.has(other),
    });
    return summaries.map(({ span, ...summary }) => ({ ...summary, location: session.locate(span) }));
  } catch (error) {
    if (error instanceof FileError) session.warn(`Skipped ${path}: ${error.message}.`);
    else session.logFailure(`Reading ${path}`, error);
    return [];
  }
}

async function listAllStates(job: Job): Promise<ListedState[]> {
  const paths = await allSources(job);
  const listed = new Set(paths);
  const states = new Map<string, ListedState>();
  const visited = await visitAll(job, 'Finding blend states', paths, (path) => {
    for (const state of statesIn(job, path, listed)) states.set(JSON.stringify(state), state);
  });
  if (visited < paths.length) throw cancelledError();
  return [...states.values()];
}

export function registerWorkspaceRequests(session: Session, checker: Checker): void {
  session.onCustom(CHECK_WORKSPACE, (params, signal) => checkWorkspace({ session, checker, params, signal }));
  session.onCustom('vulkanBlend/listStates', (params, signal) => {
    const uri = optional(params ?? {}, 'uri', 'string');
    const job = { session, checker, params, signal };
    return uri === undefined ? listAllStates(job) : statesIn(job, pathOf(uri), new Set());
  });
}

/** The requests that go through every source file. Other messages are still served while they run. */
import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  DiagnosticSeverity,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressParams,
} from 'vscode-languageserver/node';
import { isRecord } from '../common';
import { summarizeStates } from '../features/state-list';
import { FileError } from '../workspace';
import type { Checker } from './checker';
import { pathOf } from './documents';
import { optional } from './params';
import type { CheckSummary, ListedState } from './protocol';
import type { Session } from './session';

/** How long the work may hold the event loop, in milliseconds. */
const SLICE = 10;

function allSources({ workspace, documents, connection }: Session): string[] {
  workspace.refresh();
  const { files, errors } = workspace.sourceFiles();
  for (const { path, message } of errors) connection.console.warn(`Skipped ${path}: ${message}.`);
  return [...new Set([...documents.paths().filter((path) => documents.holdsCode(path)), ...files])];
}

/** Returns how many files were visited before any cancellation. */
async function visitAll(
  { connection }: Session,
  job: { title: string; params: unknown; token: CancellationToken },
  paths: readonly string[],
  visit: (path: string) => void,
): Promise<number> {
  const { workDoneToken }: WorkDoneProgressParams = isRecord(job.params) ? job.params : {};
  const progress = connection.window.attachWorkDoneProgress(workDoneToken);
  progress.begin(job.title, 0, undefined, true);
  let visited = 0;
  let sliceStart = -Infinity;
  for (const path of paths) {
    if (performance.now() - sliceStart > SLICE) {
      progress.report((100 * visited) / paths.length, basename(path));
      // A cancellation needs one turn to be read, and one to be decoded.
      await nextTurn();
      await nextTurn();
      sliceStart = performance.now();
    }
    if (job.token.isCancellationRequested) break;
    visit(path);
    visited++;
  }
  progress.done();
  return visited;
}

async function checkWorkspace(
  session: Session,
  checker: Checker,
  params: unknown,
  token: CancellationToken,
): Promise<CheckSummary> {
  const paths = allSources(session);
  checker.keep(paths);
  const files = await visitAll(session, { title: 'Checking blend state', params, token }, paths, (path) =>
    checker.checkNow(path),
  );
  const severities = checker.problems.all().map(({ severity }) => severity);
  const errors = severities.filter((severity) => severity === DiagnosticSeverity.Error).length;
  const warnings = severities.filter((severity) => severity === DiagnosticSeverity.Warning).length;
  return { files, errors, warnings, notes: severities.length - errors - warnings, cancelled: files < paths.length };
}

async function listStates(session: Session, params: unknown, token: CancellationToken): Promise<ListedState[]> {
  const { workspace } = session;
  const only = optional(params ?? {}, 'uri', 'string');
  const paths = only === undefined ? allSources(session) : [pathOf(only)];
  const states = new Map<string, ListedState>();
  const visited = await visitAll(session, { title: 'Finding blend states', params, token }, paths, (path) => {
    try {
      if (!workspace.mentionsBlendState(path)) return;
      for (const { span, ...summary } of summarizeStates(workspace.analyze(path).model)) {
        const state = { ...summary, location: session.locate(span) };
        states.set(JSON.stringify(state), state);
      }
    } catch (error) {
      if (error instanceof FileError) session.connection.console.warn(`Skipped ${path}: ${error.message}.`);
      else session.logFailure(`Reading ${path}`, error);
    }
  });
  if (visited < paths.length) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The search was cancelled.');
  return [...states.values()];
}

export function registerWorkspaceRequests(session: Session, checker: Checker): void {
  session.onCustom('vulkanBlend/checkWorkspace', (params, token) => checkWorkspace(session, checker, params, token));
  session.onCustom('vulkanBlend/listStates', (params, token) => listStates(session, params, token));
}

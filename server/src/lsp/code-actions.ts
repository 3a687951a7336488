import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver-types';
import { presetActions } from '../features/code-actions';
import { FileError } from '../project';
import { suppressionFixes, type Finding, type Fix } from '../rules';
import type { WorkspaceDocument } from '../service';
import { spanKey, type Span } from '../syntax';
import { pathOf } from './documents';
import { toConfigEdit, toWorkspaceEdit } from './edits';
import { ERROR, RequestError } from './errors';
import { documentUri, optional, required } from './params';
import { toDiagnostic, type Problems } from './problems';
import { EDIT_CONFIGURATION_COMMAND, FIX_ALL_KIND, type EditResult } from './protocol';
import { spanIn, type Session } from './session';

/** An action whose edit is costly, and so is worked out only once the user picks it, where the client allows. */
interface Deferred {
  title: string;
  kind: string;
  edit(): EditResult;
}

/** Also those that another file's analysis found here. They are asked for anew, so that their fixes are current. */
function findingsIn({ workspace }: Session, problems: Problems, path: string): Finding[] {
  const findings = new Map<string, Finding>();
  for (const source of new Set([path, ...problems.sourcesFor(path)])) {
    try {
      for (const finding of workspace.check(source)) {
        const key = `${finding.code} ${spanKey(finding.span)}`;
        if (finding.span.file === path && !findings.has(key)) findings.set(key, finding);
      }
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
  }
  return [...findings.values()];
}

/** Real fixes first, then the ways to silence a finding. Two findings that one edit mends share one action. */
function quickFixes(session: Session, { file, host }: WorkspaceDocument, findings: Finding[]): CodeAction[] {
  const actions = new Map<string, CodeAction>();
  const add = (finding: Finding, { title, edits, configure }: Fix, isPreferred: boolean): void => {
    const result = configure
      ? toConfigEdit(session, file.path, configure, edits)
      : { edit: toWorkspaceEdit(session, edits) };
    if ('refused' in result) return;
    const key = JSON.stringify([title, result.edit]);
    const action = actions.get(key) ?? {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [],
      isPreferred: session.client.preferredActions ? isPreferred : undefined,
      ...(configure && session.client.savesConfiguration
        ? { command: { title, command: EDIT_CONFIGURATION_COMMAND, arguments: [result.edit] } }
        : { edit: result.edit }),
    };
    action.diagnostics?.push(toDiagnostic(session, finding));
    actions.set(key, action);
  };
  for (const finding of findings) finding.fixes.forEach((fix, rank) => add(finding, fix, rank === 0 && !fix.configure));
  for (const finding of findings) suppressionFixes(finding, host).forEach((fix) => add(finding, fix, false));
  return [...actions.values()];
}

function fixAll(session: Session, path: string): Deferred[] {
  const { workspace } = session;
  const isSafeHere = ({ safe, edits }: Fix): boolean => safe && edits.every(({ span }) => span.file === path);
  if (!workspace.check(path).some(({ fixes }) => fixes.some(isSafeHere))) return [];
  const edit = (): EditResult => {
    const edits = workspace.fix(path, (file) => file === path).flatMap((fixed) => fixed.edits);
    return { edit: toWorkspaceEdit(session, edits) };
  };
  return [{ title: 'Fix all blend problems that have a safe fix', kind: FIX_ALL_KIND, edit }];
}

function presets(session: Session, document: WorkspaceDocument, span: Span): Deferred[] {
  return presetActions(document, span.start).map(({ title, rewrite }) => ({
    title,
    kind: CodeActionKind.RefactorRewrite,
    edit() {
      const result = rewrite();
      return 'refused' in result ? result : { edit: toWorkspaceEdit(session, result.edits) };
    },
  }));
}

function deferredActions(
  session: Session,
  document: WorkspaceDocument,
  range: Range,
  wants: (kind: string) => boolean,
): Deferred[] {
  const { settings } = session;
  const { file } = document;
  return [
    ...(settings.codeActions.presets && wants(CodeActionKind.RefactorRewrite)
      ? presets(session, document, spanIn(file, range))
      : []),
    ...(settings.diagnostics.enable && wants(FIX_ALL_KIND) ? fixAll(session, file.path) : []),
  ];
}

function listActions(session: Session, problems: Problems, params: unknown): CodeAction[] {
  const [uri, range] = [documentUri(params), required(params, 'range', 'range')];
  const context = required(params, 'context', 'object');
  const only = optional(context, 'only', 'list of strings');
  const diagnostics = optional(context, 'diagnostics', 'list of objects') ?? [];
  const document = session.client.codeActions ? session.analyze(uri) : undefined;
  if (!document) return [];
  const { file } = document;
  const wants = (kind: string): boolean =>
    only?.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`)) ?? true;
  const { start, end } = spanIn(file, range);
  // Some clients send the cursor as the range, and the whole line's diagnostics as the context.
  const named = diagnostics.map((given) => ({
    code: given['code'],
    ...spanIn(file, required(given, 'range', 'range')),
  }));
  const isAsked = ({ code, span }: Finding): boolean =>
    (span.start <= end && start <= span.end) ||
    named.some((other) => other.code === code && other.start === span.start);
  const wantsFixes = session.settings.diagnostics.enable && wants(CodeActionKind.QuickFix);
  const findings = wantsFixes ? findingsIn(session, problems, file.path).filter(isAsked) : [];
  const actions = quickFixes(session, document, findings);
  // On an error, nine presets would bury its fix.
  const isOnError = findings.some(({ severity }) => severity === 'error');
  const offers = (kind: string): boolean => wants(kind) && !(isOnError && kind === CodeActionKind.RefactorRewrite);

  for (const { title, kind, edit } of deferredActions(session, document, range, offers)) {
    if (session.client.resolvesCodeActions && !(kind === FIX_ALL_KIND && only)) {
      actions.push({ title, kind, data: { uri, range, version: session.documents.versionOf(file.path) } });
      continue;
    }
    const result = edit();
    if ('edit' in result) actions.push({ title, kind, edit: result.edit });
  }
  return actions;
}

function resolveAction(session: Session, params: unknown): CodeAction {
  required(params, 'title', 'string');
  const action = params as CodeAction;
  if (action.edit || action.command) return action;
  const uri = required(action.data, 'uri', 'string');
  const range = required(action.data, 'range', 'range');
  const isCurrent = required(action, 'data', 'object')['version'] === session.documents.versionOf(pathOf(uri));
  const document = isCurrent ? session.analyze(uri) : undefined;
  const candidates = document ? deferredActions(session, document, range, (kind) => kind === action.kind) : [];
  const result = candidates.find(({ title }) => title === action.title)?.edit();
  if (!result) throw new RequestError(ERROR.contentModified, 'The document has changed.');
  if ('refused' in result) throw new RequestError(ERROR.failed, result.refused);
  return { ...action, edit: result.edit };
}

export function registerCodeActions(session: Session, problems: Problems): void {
  session.onRequest('textDocument/codeAction', (params) => listActions(session, problems, params));
  session.onRequest('codeAction/resolve', (params) => resolveAction(session, params));
}

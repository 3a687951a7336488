import type { DraftEffects, PanelRequirement, PanelStates } from '../blend/panel-state';
import { alsoChangedBy, applyDraft } from '../features/workbench/apply';
import { stateWithId } from '../features/workbench/ids';
import { completeDraft, readDraft, type Draft } from '../features/workbench/input';
import { draftRequirements, panelStates } from '../features/workbench/states';
import { printState } from '../rewrite';
import { pathOf } from './documents';
import { toWorkspaceEdit } from './edits';
import { invalidParams, optional, required } from './params';
import type { EditResult } from './protocol';
import type { Session } from './session';

function draftIn(params: unknown): Draft {
  const result = readDraft(required(params, 'settings', 'object'));
  if ('problem' in result) throw invalidParams(result.problem);
  return result.draft;
}

function states(session: Session, params: unknown): PanelStates {
  const uri = required(params, 'uri', 'string');
  const position = optional(params, 'position', 'position');
  const id = optional(params, 'id', 'string');
  const version = session.documents.versionOf(pathOf(uri)) ?? null;
  const document = session.analyze(uri);
  if (!document) return { uri, version, states: [], statesInFile: 0, preview: {} };
  const offset = position && document.file.offsetAt(position);
  return { uri, version, ...panelStates(document, { id, offset }, (span) => session.locate(span)) };
}

function apply(session: Session, params: unknown): EditResult {
  const uri = required(params, 'uri', 'string');
  const version = required(params, 'version', 'integer');
  const id = required(params, 'id', 'string');
  const draft = draftIn(params);
  const current = session.documents.versionOf(pathOf(uri));
  if (current === undefined) return { refused: 'The file is not open.' };
  if (current !== version) return { refused: 'The file has changed since this draft was made.' };
  const document = session.analyze(uri);
  const state = document && stateWithId(document.model, id);
  if (!document || !state) return { refused: 'The file no longer has this state.' };
  const rewrite = applyDraft(document, state.entry, draft);
  return 'refused' in rewrite ? rewrite : { edit: toWorkspaceEdit(session, rewrite.edits) };
}

function requirements(session: Session, params: unknown): PanelRequirement[] {
  const id = required(params, 'id', 'string');
  const draft = draftIn(params);
  const document = session.analyze(required(params, 'uri', 'string'));
  const state = document && stateWithId(document.model, id);
  return document && state ? draftRequirements(document, state.entry, draft) : [];
}

function effects(session: Session, params: unknown): DraftEffects {
  const id = required(params, 'id', 'string');
  const draft = draftIn(params);
  const document = session.analyze(required(params, 'uri', 'string'));
  const state = document && stateWithId(document.model, id);
  return { alsoChanges: document && state ? alsoChangedBy(document, state.entry, draft) : [] };
}

function print(params: unknown): string {
  const spelling = required(params, 'spelling', 'string');
  if (spelling !== 'c' && spelling !== 'hpp') throw invalidParams('`spelling` must be "c" or "hpp".');
  return printState(completeDraft(draftIn(params)), spelling);
}

export function registerWorkbenchRequests(session: Session): void {
  session.onCustom('vulkanBlend/states', (params) => states(session, params));
  session.onCustom('vulkanBlend/applyDraft', (params) => apply(session, params));
  session.onCustom('vulkanBlend/draftRequirements', (params) => requirements(session, params));
  session.onCustom('vulkanBlend/draftEffects', (params) => effects(session, params));
  session.onCustom('vulkanBlend/print', print);
}

import { describeDevice } from '../../server/src/device';
import type { AnalyzedDocument } from '../../server/src/features/document';
import { applyDraft } from '../../server/src/features/workbench/apply';
import type { Draft } from '../../server/src/features/workbench/input';
import { listStates, type StateEntry } from '../../server/src/pipeline';
import { applyEdits } from '../../server/src/rewrite';
import { analyze } from '../support/analyze';

export interface Options {
  path?: string;
  files?: Record<string, string>;
  /** Chooses among the file's states. The default is the first. */
  pick?: (entry: StateEntry) => boolean;
}

export function stateIn(text: string, { pick = () => true, ...options }: Options = {}) {
  const document: AnalyzedDocument = {
    ...analyze(text, options),
    device: describeDevice({}),
    severities: {},
    preview: {},
  };
  const entry = listStates(document.model).find(pick);
  if (!entry) throw new Error(`No such state in:\n${text}`);
  return { document, entry };
}

/** The text after the draft is applied. Throws when it is refused. */
export function applied(text: string, draft: Draft, options?: Options): string {
  const { document, entry } = stateIn(text, options);
  const rewrite = applyDraft(document, entry, draft);
  if ('refused' in rewrite) throw new Error(`Refused: ${rewrite.refused}\n${text}`);
  return applyEdits(text, rewrite.edits);
}

export function refusal(text: string, draft: Draft, options?: Options): string | undefined {
  const { document, entry } = stateIn(text, options);
  const rewrite = applyDraft(document, entry, draft);
  return 'refused' in rewrite ? rewrite.refused : undefined;
}

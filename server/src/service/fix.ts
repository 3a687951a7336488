import { modelOf } from '../engine';
import type { AnalyzedDocument } from '../features/document';
import { withEdits, WORKSPACE_LIMITS } from '../project';
import type { Edit } from '../rewrite';
import { runRules, safeEdits, type Finding } from '../rules';
import type { SourceFile } from '../syntax';
import { EditHistory } from './edit-history';

/** The edits to one file, in order and against this text of it. */
export interface FileEdits {
  file: SourceFile;
  edits: Edit[];
}

/** Applies safe fixes in memory until none is left, since one fix can uncover or overlap another. */
export function fixToConvergence(
  document: AnalyzedDocument,
  firstFindings: readonly Finding[],
  mayEdit: (path: string) => boolean,
): FileEdits[] {
  const { host } = document;
  const histories = new Map<string, EditHistory>();
  const withAllowedFixes = (finding: Finding): Finding => ({
    ...finding,
    fixes: finding.fixes.filter(({ edits }) => edits.every(({ span }) => mayEdit(span.file))),
  });

  let findings = firstFindings;
  for (let round = 0; round < WORKSPACE_LIMITS.fixRounds; round++) {
    const edits = safeEdits(findings.map(withAllowedFixes));
    if (edits.length === 0) break;
    for (const path of new Set(edits.map(({ span }) => span.file))) {
      const original = host.read(path);
      if (original && !histories.has(path)) histories.set(path, new EditHistory(original));
      histories.get(path)?.apply(edits.filter(({ span }) => span.file === path));
    }
    const editedHost = withEdits(
      host,
      [...histories.values()].map(({ current }) => current),
    );
    const file = editedHost.read(document.file.path) ?? document.file;
    findings = runRules({ ...document, file, host: editedHost, model: modelOf(file, editedHost) });
  }
  return [...histories.values()]
    .map((history) => ({ file: history.original, edits: history.edits() }))
    .filter(({ edits }) => edits.length > 0);
}

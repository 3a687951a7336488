import type { SourceHost } from '../evaluate';
import type { AnalyzedDocument } from '../features/document';
import { analyzeFile } from '../pipeline';
import type { Edit } from '../rewrite';
import { runRules, safeEdits, type Finding } from '../rules';
import type { SourceFile } from '../syntax';
import { FileError, readBytes, replaceFile } from './disk';
import { EditHistory } from './edit-history';
import { decodeText, patchBytes } from './encoding';
import { WORKSPACE_LIMITS } from './limits';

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
  const editedHost: SourceHost = {
    read: (path) => histories.get(path)?.current ?? host.read(path),
    resolveInclude: (name, from, angled) => host.resolveInclude(name, from, angled),
    companions: (header) => host.companions(header),
    defines: host.defines,
  };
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
    const file = editedHost.read(document.file.path) ?? document.file;
    findings = runRules({ ...document, file, host: editedHost, model: analyzeFile(file, editedHost) });
  }
  return [...histories.values()]
    .map((history) => ({ file: history.original, edits: history.edits() }))
    .filter(({ edits }) => edits.length > 0);
}

/** Changes only the bytes that the edits cover. Throws a FileError. */
export function saveEdits({ file, edits }: FileEdits): void {
  const { bytes } = readBytes(file.path, WORKSPACE_LIMITS.fileBytes);
  if (decodeText(bytes) !== file.text) throw new FileError(file.path, 'inaccessible', 'it changed during the check');
  const patched = patchBytes(
    bytes,
    edits.map(({ span, text }) => ({ ...span, text })),
  );
  if (!patched) throw new FileError(file.path, 'inaccessible', 'its encoding cannot hold the new text');
  replaceFile(file.path, patched);
}

import { TextDocumentEdit, TextEdit, type CreateFile, type WorkspaceEdit } from 'vscode-languageserver-types';
import type { Edit } from '../rewrite';
import { CONFIG_NAME, type ConfigChange } from '../service';
import type { Span } from '../syntax';
import type { EditResult } from './protocol';
import type { Session } from './session';

/** Each open file's edits carry its version, so that the client rejects them once the text has moved on. */
export function toWorkspaceEdit(session: Session, edits: readonly Edit[]): WorkspaceEdit {
  const { client, documents } = session;
  const afterMark = ({ file, start, end }: Span): Span => {
    const first = documents.startOf(file);
    return { file, start: Math.max(start, first), end: Math.max(end, first) };
  };
  const changes = [...new Set(edits.map(({ span }) => span.file))].map((path) =>
    TextDocumentEdit.create(
      { uri: documents.uriOf(path), version: documents.versionOf(path) ?? null },
      edits
        .filter(({ span }) => span.file === path)
        .map(({ span, text }) => TextEdit.replace(session.locate(afterMark(span)).range, text)),
    ),
  );
  if (client.versionedEdits) return { documentChanges: changes };
  return {
    changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits as TextEdit[]])),
  };
}

/** Changes the configuration that governs `path`, or creates one, together with `edits`. */
export function toConfigEdit(
  session: Session,
  path: string,
  change: ConfigChange,
  edits: readonly Edit[] = [],
): EditResult {
  const plan = session.workspace.configEdit(path, change);
  if ('refused' in plan) return plan;
  if ('edits' in plan) return { edit: toWorkspaceEdit(session, [...edits, ...plan.edits]) };
  if (!session.client.createsFiles) return { refused: `This editor cannot create files. Create ${CONFIG_NAME} first.` };
  const uri = session.documents.uriOf(plan.create);
  const create: CreateFile = { kind: 'create', uri };
  const fill = TextDocumentEdit.create({ uri, version: null }, [TextEdit.insert({ line: 0, character: 0 }, plan.text)]);
  return { edit: { documentChanges: [create, fill, ...(toWorkspaceEdit(session, edits).documentChanges ?? [])] } };
}

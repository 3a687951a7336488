/** Keeps the workspace in step with the client: buffers, files on disk, roots and settings. */
import type { Checker } from './checker';
import { pathOf, pathsOnDisk } from './documents';
import { INDEX, type Change } from './messages';
import type { Session } from './session';

function diskChanged({ workspace, documents }: Session, checker: Checker, changed: string[], deleted: string[]): void {
  for (const path of changed) workspace.fileChanged(path);
  for (const path of documents.followDisk(changed, deleted)) checker.bufferChanged(path);
  checker.diskChanged(changed);
}

export function applyChange(session: Session, checker: Checker, change: Change): void {
  const { workspace, documents } = session;
  switch (change.kind) {
    case 'opened':
      // Some clients watch no files, and none watches those outside its roots.
      workspace.refresh();
      return checker.bufferChanged(documents.set(change.snapshot));
    case 'edited':
      for (const path of documents.stopTyping()) checker.problems.touch(path);
      return checker.bufferChanged(documents.set(change.snapshot));
    case 'saved':
      workspace.refresh();
      for (const path of documents.stopTyping(pathOf(change.uri))) checker.problems.touch(path);
      return diskChanged(session, checker, pathsOnDisk([change.uri]), []);
    case 'closed':
      return checker.bufferChanged(documents.close(change.uri));
    case 'disk':
      return diskChanged(session, checker, pathsOnDisk(change.changed), pathsOnDisk(change.deleted));
    case 'roots':
      workspace.setRoots(pathsOnDisk(change.uris));
      workspace.setCompileCommands(session.settings.compileCommands.path);
      return checker.rootsChanged();
    case 'settings':
      session.adopt(change.settings);
      checker.settingsChanged();
      return session.send({ kind: 'hintsChanged' });
    case 'skip':
      session.skipped = new Set(change.subjects.map((subject) => (subject === INDEX ? INDEX : pathOf(subject))));
      return checker.diskChanged([]);
  }
}

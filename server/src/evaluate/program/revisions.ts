import type { Project } from '../../project';
import { Revision, type SourceFile } from '../../syntax';

interface Comparison {
  before: SourceFile;
  after: SourceFile;
  revision: Revision | undefined;
}

/** One for each path. If each version held its successor, the oldest that anyone keeps would hold them all. */
const latestIn = (project: Project): Map<string, Comparison> => project.cache(Revision, () => new Map());

/** As `Revision.between`, which the many results that rest on a file need only once. */
export function revisionBetween(project: Project, before: SourceFile, after: SourceFile): Revision | undefined {
  let latest = latestIn(project).get(after.path);
  if (latest?.before !== before || latest.after !== after) {
    latestIn(project).set(after.path, (latest = { before, after, revision: Revision.between(before, after) }));
  }
  return latest.revision;
}

import { checkpoint } from '../../common';
import { isHeaderName, type ResolvedInclude, type SourceHost } from '../../project';
import { outlineOf, type SourceFile, type Span } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';

export interface Includes {
  /** In the order in which the compiler would finish reading them. */
  headers: SourceFile[];
  /** The `#include` in the first file behind which a limit was met, and a clause that says which. */
  cut?: { span: Span; limit: string };
}

/** A header that includes nothing of the project relies on what its users include before it. */
function includedBefore(header: SourceFile, host: SourceHost): readonly ResolvedInclude[] {
  const { project } = host;
  const [path] = isHeaderName(header.path) && project.isSettled() ? project.includers(header.path) : [];
  const user = path === undefined ? undefined : project.read(path);
  const all = user ? project.hostFor(user.path).includesOf(user) : [];
  const span = { file: header.path, start: 0, end: 0 };
  return all
    .slice(
      0,
      Math.max(
        0,
        all.findIndex((each) => each.path === header.path),
      ),
    )
    .map((each) => ({ path: each.path, span }));
}

export function walkIncludes(first: SourceFile, host: SourceHost): Includes {
  const { includeDepth, includedFiles } = EVALUATION_LIMITS;
  const found: Includes = { headers: [] };
  const seen = new Set([first.path]);
  const enter = (path: string, depth: number, entry: Span): void => {
    if (seen.has(path)) return;
    if (depth >= includeDepth || seen.size > includedFiles) {
      const limit =
        depth >= includeDepth
          ? `its includes nest more than ${includeDepth} deep`
          : `it includes more than ${includedFiles} files`;
      found.cut ??= { span: entry, limit };
      return;
    }
    seen.add(path);
    checkpoint();
    const header = host.header(path);
    if (!header) return;
    for (const inner of host.includesOf(header)) enter(inner.path, depth + 1, entry);
    found.headers.push(header);
  };
  for (const name of host.flags.forcedIncludes) {
    const path = host.resolveInclude(name, first.path, false);
    if (path !== undefined)
      enter(path, 0, outlineOf(first).includes[0]?.span ?? { file: first.path, start: 0, end: 0 });
  }
  const own = host.includesOf(first);
  for (const { path, span } of own.length > 0 ? own : includedBefore(first, host)) enter(path, 0, span);
  return found;
}

import { checkpoint } from '../../common';
import type { SourceHost } from '../../project';
import { outlineOf, type SourceFile, type Span } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';

export interface Includes {
  /** In the order in which the compiler would finish reading them. */
  headers: SourceFile[];
  /** The `#include` in the first file behind which a limit was met, and a clause that says which. */
  cut?: { span: Span; limit: string };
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
    if (path !== undefined) enter(path, 0, outlineOf(first).includes[0]?.span ?? { file: first.path, start: 0, end: 0 });
  }
  for (const { path, span } of host.includesOf(first)) enter(path, 0, span);
  return found;
}

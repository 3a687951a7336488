import { sideTable } from '../../common';
import { outlineOf, type SourceFile, type Span } from '../../syntax';
import type { SourceHost } from '../host';
import { EVALUATION_LIMITS } from '../limits';

export interface Includes {
  /** In the order in which the compiler would finish reading them. */
  headers: SourceFile[];
  /** Every file that was asked for, and what the host gave. */
  read: [path: string, file: SourceFile | undefined][];
  /** The `#include` in the first file behind which a limit was met, and a clause that says which. */
  cut?: { span: Span; limit: string };
}

const copiesOfVulkan = new WeakMap<SourceFile, boolean>();

/** Loaders and bindings carry their own copy of Vulkan's declarations. */
function isVulkans(file: SourceFile): boolean {
  let isCopy = copiesOfVulkan.get(file);
  if (isCopy === undefined) {
    copiesOfVulkan.set(file, (isCopy = /struct VkPipelineColorBlendAttachmentState\s*\{/.test(file.text)));
  }
  return isCopy;
}

const resolutions = sideTable<SourceFile, { host: SourceHost; found: { path: string; span: Span }[] }>();

/** A header that a hundred source files include has its own includes looked for once. */
function resolvedIncludes(file: SourceFile, host: SourceHost): { path: string; span: Span }[] {
  const known = resolutions.get(file);
  if (known?.host === host) return known.found;
  const found = outlineOf(file).includes.flatMap(({ name, angled, span }) => {
    const path = host.resolveInclude(name, file.path, angled);
    return path === undefined ? [] : [{ path, span }];
  });
  resolutions.set(file, { host, found });
  return found;
}

function walkIncludes(first: SourceFile, host: SourceHost): Includes {
  const { includeDepth, includedFiles } = EVALUATION_LIMITS;
  const found: Includes = { headers: [], read: [] };
  const seen = new Set([first.path]);
  const visit = (file: SourceFile, depth: number, entry?: Span): void => {
    for (const { path, span } of resolvedIncludes(file, host)) {
      if (seen.has(path)) continue;
      if (depth >= includeDepth || seen.size > includedFiles) {
        const limit =
          depth >= includeDepth
            ? `its includes nest more than ${includeDepth} deep`
            : `it includes more than ${includedFiles} files`;
        found.cut ??= { span: entry ?? span, limit };
        continue;
      }
      seen.add(path);
      const header = host.read(path);
      found.read.push([path, header]);
      if (!header || isVulkans(header)) continue;
      visit(header, depth + 1, entry ?? span);
      found.headers.push(header);
    }
  };
  visit(first, 0);
  return found;
}

const KEPT_WALKS = 8;
const walks = new WeakMap<SourceHost, Map<string, Includes>>();

/** An edit that leaves the `#include` lines alone gives the same object, for as long as no header changes. */
export function includesOf(file: SourceFile, host: SourceHost): Includes {
  const kept = walks.get(host) ?? new Map<string, Includes>();
  walks.set(host, kept);
  const key = [file.path, ...outlineOf(file).includes.map(({ name, angled }) => `${angled} ${name}`)].join('\n');
  const old = kept.get(key);
  const isFresh = old && !old.cut && old.read.every(([path, header]) => host.read(path) === header);
  const includes = isFresh ? old : walkIncludes(file, host);
  kept.delete(key);
  kept.set(key, includes);
  if (kept.size > KEPT_WALKS) kept.delete(kept.keys().next().value ?? '');
  return includes;
}

import type { SourceHost } from '../evaluate';
import type { SourceFile } from '../syntax';

/** The host as it would be if these files had these texts. */
export function withEdits(host: SourceHost, files: readonly SourceFile[]): SourceHost {
  return {
    read: (path) => files.find((file) => file.path === path) ?? host.read(path),
    resolveInclude: (name, from, angled) => host.resolveInclude(name, from, angled),
    companions: (header) => host.companions(header),
    defines: host.defines,
  };
}

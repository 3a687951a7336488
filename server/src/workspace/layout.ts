import type { SourceHost } from '../project';

export interface Layout {
  hostFor(path: string): SourceHost;
  index: { covers(path: string): boolean; all(): { files: readonly string[]; complete: boolean } };
}

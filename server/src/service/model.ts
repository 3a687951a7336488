import { analyzeFile, type FileModel, type KeptRoots } from '../pipeline';
import type { SourceHost } from '../project';
import type { SourceFile } from '../syntax';

/** All the blend state that a file has a part in. */
export function modelOf(file: SourceFile, host: SourceHost, kept?: KeptRoots): FileModel {
  return analyzeFile(file, host, kept);
}

import { analyzeFile, mayHaveBlendState, type FileModel, type AnalysisOptions } from '../pipeline';
import type { Project, SourceHost } from '../project';
import type { SourceFile } from '../syntax';

/** All the blend state that a file has a part in. */
export function modelOf(file: SourceFile, host: SourceHost, options?: AnalysisOptions): FileModel {
  return analyzeFile(file, host, options);
}

/** False only when `modelOf` would find nothing. */
export function mayHaveModel(path: string, project: Project): boolean {
  return mayHaveBlendState(path, project);
}

import {
  analyzeFile,
  mayHaveBlendState,
  type AnalysisOptions,
  type Attachment,
  type FileModel,
  type Unsubmitted,
} from '../pipeline';
import { Project, type SourceHost } from '../project';
import type { SourceFile } from '../syntax';
import { engineAttachmentsIn, hasEngineCode } from './states/attachments';

function withEngineStates(model: FileModel, attachments: readonly Unsubmitted<Attachment>[]): FileModel {
  return attachments.length === 0
    ? model
    : {
        ...model,
        unsubmitted: { ...model.unsubmitted, attachments: [...model.unsubmitted.attachments, ...attachments] },
      };
}

/** All the blend state that a file has a part in. */
export function modelOf(file: SourceFile, host: SourceHost, options?: AnalysisOptions): FileModel {
  return withEngineStates(analyzeFile(file, host, options), engineAttachmentsIn(file, host));
}

/** False only when `modelOf` would find nothing. Without `withPresets`, it may find presets, which are checked where they are made. */
export function mayHaveModel(path: string, project: Project, withPresets: boolean): boolean {
  return mayHaveBlendState(path, project) || hasEngineCode(project, path, withPresets);
}

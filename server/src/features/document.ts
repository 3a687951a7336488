import type { Device } from '../device';
import type { FileModel } from '../pipeline';
import type { SourceHost } from '../project';
import type { RuleSeverities } from '../rules';
import type { SourceFile } from '../syntax';
import type { PreviewOptions } from './preview/preview';

/** One version of a file with all that is known about it. Every feature starts from this. */
export interface AnalyzedDocument {
  file: SourceFile;
  host: SourceHost;
  model: FileModel;
  device: Device;
  severities: RuleSeverities;
  preview: PreviewOptions;
}

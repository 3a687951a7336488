export { DiskWorkspace as Workspace } from '../node';
export { CODE_EXTENSIONS, FileError, isCodeName, isInside, isOnDisk, normalizePath } from '../project';
export { CONFIG_NAME, didYouMean, suggest, suggestFormat } from '../service';
export type {
  Config,
  ConfigChange,
  ConfigProblem,
  ConfigValues,
  FileEdits,
  SourceListing,
  WorkspaceDocument,
} from '../service';

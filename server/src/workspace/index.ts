export { CONFIG_NAME, type Config } from './config';
export type { ConfigChange } from './config-edit';
export type { ConfigProblem, ConfigValues } from './config-reader';
export { FileError } from './disk';
export type { FileEdits } from './fix';
export { CODE_EXTENSIONS, isCodeName, isInside, isOnDisk, normalizePath } from './paths';
export type { SourceListing } from './source-listing';
export * from './suggest';
export * from './workspace';

export { CONFIG_NAME, type Config } from './config';
export type { ConfigChange } from './config-edit';
export type { ConfigProblem, ConfigValues } from './config-reader';
export type { FileEdits } from './fix';
export type { WorkspaceOptions } from './layout';
export type { SourceListing } from './source-listing';
export * from './suggest';
export * from './workspace';

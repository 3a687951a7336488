export * from './describe';
export * from './file-names';
export type * from './model';
export { readShaderFile } from './read';

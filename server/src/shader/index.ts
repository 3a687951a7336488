export * from './describe';
export { readShaderArray, readShaderText, type Literal } from './embedded';
export * from './file-names';
export type * from './model';
export { shadersIn } from './read';
export { best, nearness, findInclude } from './includes';
export { mayHaveSecondOutput } from './source/language';

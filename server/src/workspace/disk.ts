export type { FileError } from '../project';

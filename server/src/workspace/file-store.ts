export type { FileStore, TextTest } from '../project';

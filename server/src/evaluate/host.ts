export type { SourceHost } from '../project';

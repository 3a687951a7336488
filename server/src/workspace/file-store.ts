import { DISK } from '../node/disk';
import { FileStore } from '../project';

export type { FileStore, TextTest } from '../project';
export const readText = (path: string, maxBytes?: number): { text: string } => ({
  text: new FileStore(DISK).readText(path, maxBytes),
});

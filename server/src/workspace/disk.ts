import { DISK } from '../node/disk';
import { namesIn as namesOn } from '../project';

export { realPathOf } from '../node/disk';
export { FileError } from '../project';
export const namesIn = (folder: string): string[] => namesOn(DISK, folder);

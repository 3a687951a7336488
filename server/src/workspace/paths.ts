import { DISK } from '../node/disk';
import { resolveWritten as resolveOn } from '../project';

export { foldersUpFrom, isCodeName, isOnDisk, normalizePath } from '../project';
export const resolveWritten = (folder: string, written: string): string | undefined => resolveOn(DISK, folder, written);

import { FileError, WORKSPACE_LIMITS } from '../project';
import { Workspace, type FileEdits, type WorkspaceOptions } from '../service';
import { decodeText, patchBytes } from './encoding';
import { DISK, readBytes, replaceFile } from './disk';

/** A workspace on this machine's disk, which it can also write to. */
export class DiskWorkspace extends Workspace {
  constructor(roots: readonly string[], options?: WorkspaceOptions) {
    super(DISK, roots, options);
  }

  /** Changes only the bytes that the edits cover. Throws a FileError. */
  save({ file, edits }: FileEdits): void {
    const { bytes } = readBytes(file.path, WORKSPACE_LIMITS.fileBytes);
    if (decodeText(bytes) !== file.text) throw new FileError(file.path, 'inaccessible', 'it changed during the check');
    const patched = patchBytes(
      bytes,
      edits.map(({ span, text }) => ({ ...span, text })),
    );
    if (!patched) throw new FileError(file.path, 'inaccessible', 'its encoding cannot hold the new text');
    replaceFile(file.path, patched);
    this.fileChanged(file.path);
  }
}

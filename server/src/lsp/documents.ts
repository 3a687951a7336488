import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { isShaderPath, stageIn } from '../shader';
import { URI } from 'vscode-uri';
import { isCodeName, isInside, isOnDisk, normalizePath } from '../project';
import { CONFIG_NAME, Workspace } from '../service';
import type { Snapshot } from './messages';

/** The workspace's name for a URI: a path for a file that this machine can have, else the URI itself. */
export function pathOf(uri: string): string {
  if (!/^file:/i.test(uri)) return uri;
  const { fsPath } = URI.parse(uri.replace(/^file:\/\/localhost\//i, 'file:///'));
  return isOnDisk(fsPath) ? normalizePath(fsPath) : uri;
}

export const pathsOnDisk = (uris: readonly string[]): string[] => [...new Set(uris.map(pathOf))].filter(isOnDisk);

const SHADER_LANGUAGE = /glsl|hlsl|slang|shader/i;

/** The client's open buffers, mirrored into the workspace. */
export class Documents {
  private readonly byPath = new Map<string, Snapshot>();
  /** Open for the client, though deleted or renamed on disk. VS Code keeps a closed editor's document for minutes. */
  private readonly gone = new Map<string, Snapshot>();
  private typing: { path: string; offset: number } | undefined;

  constructor(private readonly workspace: Workspace) {}

  paths(): string[] {
    return [...this.byPath.keys()];
  }

  versionOf(path: string): number | undefined {
    return this.byPath.get(path)?.version;
  }

  /** Clients differ in how they escape a URI and compare them as text, so an open file keeps the client's own. */
  uriOf(path: string): string {
    return this.byPath.get(path)?.uri ?? (isOnDisk(path) ? URI.file(path).toString() : path);
  }

  /** False for a configuration, a profile or a shader, which a client may open so that its unsaved text counts. */
  holdsCode(path: string): boolean {
    const isJson = basename(path) === CONFIG_NAME || this.byPath.get(path)?.languageId.startsWith('json');
    return !isJson && !this.holdsShader(path);
  }

  holdsShader(path: string): boolean {
    return (
      !isCodeName(path) &&
      (isShaderPath(path) ||
        stageIn(path) !== undefined ||
        SHADER_LANGUAGE.test(this.byPath.get(path)?.languageId ?? ''))
    );
  }

  /** The first offset that is text: 1 where the client sent a byte order mark. */
  startOf(path: string): number {
    return this.byPath.get(path)?.text.startsWith('\ufeff') ? 1 : 0;
  }

  /** Where the last edit of all left the cursor, if that was in this file and it has not been saved since. */
  typedAt(path: string): number | undefined {
    return this.typing?.path === path ? this.typing.offset : undefined;
  }

  /** Gives the file that was being typed in. With `path`, it stops only there. */
  stopTyping(path = this.typing?.path): string[] {
    if (path === undefined || path !== this.typing?.path) return [];
    this.typing = undefined;
    return [path];
  }

  set(snapshot: Snapshot): string {
    const { uri, languageId, text, typedAt } = snapshot;
    const path = pathOf(uri);
    this.gone.delete(path);
    this.byPath.set(path, { ...snapshot, typedAt: undefined });
    if (typedAt !== undefined) this.typing = { path, offset: typedAt };
    // The extension decides where there is one, so that the editor and the command line agree.
    const isNamed = isCodeName(path) || this.holdsShader(path);
    const language = isNamed ? undefined : /^(?:objective-)?c$/.test(languageId) ? 'c' : 'cpp';
    // A client that sends a byte order mark counts it as a column.
    this.workspace.setBuffer(path, text.replace(/^\ufeff/, ' '), language);
    return path;
  }

  close(uri: string): string {
    const path = pathOf(uri);
    this.gone.delete(path);
    this.stopTyping(path);
    if (this.byPath.delete(path)) this.workspace.closeBuffer(path);
    return path;
  }

  /** A buffer whose file has gone stops counting, until it is edited or the file is back. Gives those that came or went. */
  followDisk(changed: readonly string[], deleted: readonly string[]): string[] {
    const isAmong = (places: readonly string[], path: string): boolean => places.some((place) => isInside(place, path));
    const back = [...this.gone].filter(([path]) => isAmong(changed, path) && existsSync(path));
    const went = [...this.byPath].filter(([path]) => isAmong(deleted, path) && !existsSync(path));
    for (const [, snapshot] of back) this.set(snapshot);
    for (const [, snapshot] of went) this.gone.set(this.close(snapshot.uri), snapshot);
    return [...back, ...went].map(([path]) => path);
  }
}

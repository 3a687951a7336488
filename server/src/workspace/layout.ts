import { dirname } from 'node:path';
import type { SourceHost } from '../evaluate';
import { CompileCommands, type CompileFlags } from './compile-commands';
import { ConfigStore, NO_CONFIG, type Config } from './config';
import { statOf } from './disk';
import { FileIndex } from './file-index';
import type { FileStore } from './file-store';
import { isOnDisk, resolveWritten } from './paths';
import { WorkspaceHost } from './source-host';

/**
 * Which files there are and how they are configured and compiled. All of it is found lazily, so the workspace simply
 * takes a new layout when a file comes or goes or a setting changes.
 */
export class Layout {
  readonly index: FileIndex;
  readonly configs: ConfigStore;
  /** What could not be used, though no run fails for it: each path with a clause that says why. */
  readonly passedOver = new Map<string, string>();
  private readonly compileCommands: CompileCommands;
  private readonly hosts = new Map<string, SourceHost>();

  constructor(
    private readonly files: FileStore,
    roots: readonly string[],
  ) {
    this.index = new FileIndex(roots);
    const passOver = (path: string, reason: string): void => void this.passedOver.set(path, reason);
    this.configs = new ConfigStore(files, passOver);
    this.compileCommands = new CompileCommands(files, passOver);
  }

  /** A buffer with no file goes by the first root. */
  configFor(path: string): Config {
    const folder = isOnDisk(path) ? dirname(path) : this.index.roots[0];
    return folder === undefined ? NO_CONFIG : this.configs.nearest(folder);
  }

  hostFor(path: string): SourceHost {
    const flags = this.flagsFor(path);
    const key = JSON.stringify(flags);
    let host = this.hosts.get(key);
    if (!host) this.hosts.set(key, (host = new WorkspaceHost(this.files, this.index, flags)));
    return host;
  }

  private flagsFor(path: string): CompileFlags {
    const compiled = isOnDisk(path) ? this.compileCommands.flagsFor(path, this.index.rootOf(path)) : undefined;
    const { path: configPath = '', values } = this.configFor(path);
    const configured = values.includePaths.flatMap((written) => resolveWritten(dirname(configPath), written) ?? []);
    for (const folder of configured) {
      if (!statOf(folder)?.isDirectory()) this.passedOver.set(folder, 'it is in "includePaths", but is not a folder');
    }
    return {
      includePaths: [...(compiled?.includePaths ?? []), ...configured],
      defines: { ...compiled?.defines, ...values.defines },
    };
  }
}

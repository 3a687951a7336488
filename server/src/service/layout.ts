import {
  basename,
  COMPILE_COMMANDS_NAME,
  CompileCommands,
  NO_FLAGS,
  dirname,
  isOnDisk,
  Project,
  resolveWritten,
  type CompileFlags,
  type FileStore,
  type ProjectSettings,
} from '../project';
import { CONFIG_NAME, ConfigStore, NO_CONFIG, type Config } from './config';

export interface WorkspaceOptions {
  /** The index is built by `indexSome`, and no answer waits for it. */
  indexesInBackground?: boolean;
  /** The compilation database for every file, in place of the nearest one. */
  compileCommands?: string;
  /** False when every file will be checked, so that only an open header is checked with its users. */
  withUsers?: boolean;
}

const SETTINGS_FILES = new Set([CONFIG_NAME, COMPILE_COMMANDS_NAME, '.gitignore']);

/**
 * A project with its configurations and compile commands. All of it is found lazily, so the workspace simply takes a
 * new layout when a file comes or goes or a setting changes.
 */
export class Layout {
  readonly project: Project;
  readonly configs: ConfigStore;
  /** What could not be used, though no run fails for it: each path with a clause that says why. */
  readonly passedOver = new Map<string, string>();
  private readonly compileCommands: CompileCommands;
  private readonly settings = new Map<Config, ProjectSettings>();

  constructor(
    private readonly files: FileStore,
    roots: readonly string[],
    private readonly options: WorkspaceOptions,
  ) {
    const passOver = (path: string, reason: string): void => void this.passedOver.set(path, reason);
    this.configs = new ConfigStore(files, passOver);
    this.compileCommands = new CompileCommands(files, passOver, options.compileCommands);
    this.project = Project.open(files, roots, {
      settingsFor: (path) => this.settingsFor(path),
      flagsFor: (path) => this.flagsFor(path),
      indexesInBackground: options.indexesInBackground,
    });
  }

  /** Whether a change to this file calls for a new layout. */
  restsOn(path: string): boolean {
    return (
      SETTINGS_FILES.has(basename(path)) || path === this.options.compileCommands || this.configs.readsProfileFile(path)
    );
  }

  /** A buffer with no file goes by the first root. */
  configFor(path: string): Config {
    const folder = isOnDisk(path) ? dirname(path) : this.project.index.roots[0];
    return folder === undefined ? NO_CONFIG : this.configs.nearest(folder);
  }

  private settingsFor(path: string): ProjectSettings {
    const config = this.configFor(path);
    let settings = this.settings.get(config);
    if (!settings) this.settings.set(config, (settings = this.settingsOf(config)));
    return settings;
  }

  private settingsOf({ path, values }: Config): ProjectSettings {
    const { system } = this.files;
    const folder = path && dirname(path);
    const resolved = (written: string): string[] => [(folder && resolveWritten(system, folder, written)) || []].flat();
    const folders = (key: string, written: readonly string[]): string[] => {
      const paths = written.flatMap(resolved);
      for (const each of paths) {
        if (system.status(each)?.kind !== 'folder') this.passedOver.set(each, `it is in "${key}", but is not a folder`);
      }
      return paths;
    };
    const files = Object.entries(values.shaders.files).flatMap(([name, written]) =>
      resolved(written).map((file) => [name, file]),
    );
    return {
      folder,
      includePaths: folders('includePaths', values.includePaths),
      defines: values.defines,
      shaders: { paths: folders('shaders', values.shaders.paths), files: Object.fromEntries(files) },
      untypedState: values.untypedState,
    };
  }

  private flagsFor(path: string): CompileFlags {
    const compiled = isOnDisk(path) ? this.compileCommands.flagsFor(path, this.project.index.rootOf(path)) : NO_FLAGS;
    const { includePaths, defines } = this.settingsFor(path);
    return {
      ...compiled,
      includePaths: [...compiled.includePaths, ...includePaths],
      defines: { ...compiled.defines, ...defines },
      undefines: compiled.undefines.filter((name) => !Object.hasOwn(defines, name)),
    };
  }
}

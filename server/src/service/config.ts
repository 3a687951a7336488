import type { Profile } from '../device';
import { dirname, foldersUpFrom, join, pathBelow, type FileStore } from '../project';
import { SourceFile } from '../syntax';
import { emptyValues, readConfig, type ConfigProblem, type ConfigValues } from './config-reader';
import { matcherOf } from './exclude';
import { loadProfiles } from './profiles';

export const CONFIG_NAME = '.vkblend.json';

export interface Config {
  /** Absent when there is no configuration file. */
  path?: string;
  values: ConfigValues;
  /** Those that `values.profile` names and that could be read. */
  profiles: Profile[];
  problems: ConfigProblem[];
}

interface Loaded {
  config: Config;
  folder: string;
  excludes(pathBelowFolder: string): boolean;
  /** The next configuration further up. */
  outer(): Loaded | undefined;
}

export const NO_CONFIG: Config = { values: emptyValues(), profiles: [], problems: [] };

/** Finds, reads and keeps configuration files. */
export class ConfigStore {
  private readonly byFolder = new Map<string, Loaded | undefined>();
  private readonly profileFiles = new Set<string>();

  constructor(
    private readonly files: FileStore,
    private readonly passOver: (path: string, reason: string) => void,
  ) {}

  /** The configuration in this folder, or else the nearest above it. */
  nearest(folder: string): Config {
    return this.loadedFor(folder)?.config ?? NO_CONFIG;
  }

  /** By any configuration above it, so that a library's own does not bring an excluded library back. */
  isExcluded(path: string): boolean {
    for (let loaded = this.loadedFor(dirname(path)); loaded; loaded = loaded.outer()) {
      if (loaded.excludes(pathBelow(loaded.folder, path))) return true;
    }
    return false;
  }

  readsProfileFile(path: string): boolean {
    return this.profileFiles.has(path);
  }

  private loadedFor(start: string): Loaded | undefined {
    const searched: string[] = [];
    let loaded: Loaded | undefined;
    for (const folder of foldersUpFrom(start)) {
      if (this.byFolder.has(folder)) {
        loaded = this.byFolder.get(folder);
        break;
      }
      searched.push(folder);
      const path = join(folder, CONFIG_NAME);
      if (this.files.watch(path)) {
        loaded = this.load(folder);
        break;
      }
      if (this.files.system.hasEntry(path)) this.passOver(path, 'it is not a file, nor a link to one');
    }
    for (const folder of searched) this.byFolder.set(folder, loaded);
    return loaded;
  }

  private load(folder: string): Loaded {
    const config = this.read(join(folder, CONFIG_NAME));
    const parent = dirname(folder);
    const outer = (): Loaded | undefined => (parent === folder ? undefined : this.loadedFor(parent));
    return { config, folder, excludes: matcherOf(config.values.exclude), outer };
  }

  private read(path: string): Config {
    const file = this.files.read(path);
    if (!(file instanceof SourceFile)) {
      const message = `The configuration cannot be read: ${file.message}.`;
      return { ...NO_CONFIG, path, problems: [{ span: { file: path, start: 0, end: 0 }, message }] };
    }
    const { values, problems, profileSpans } = readConfig(file);
    const profiles: Profile[] = [];
    profileSpans.forEach((span, index) => {
      const loaded = loadProfiles(values.profile[index] ?? '', dirname(path), profiles, this.files);
      profiles.push(...loaded.profiles);
      if (loaded.path) this.profileFiles.add(loaded.path);
      if (loaded.problem) problems.push({ span, message: loaded.problem });
    });
    return { path, values, profiles, problems };
  }
}

import { BUILT_IN_PROFILES, findBuiltInProfile, parseProfiles, ProfileError, type Profile } from '../device';
import { FileStore, resolveWritten } from '../project';
import { SourceFile } from '../syntax';
import { didYouMean } from './suggest';

export interface LoadedProfiles {
  profiles: Profile[];
  /** The file that was read, or looked for. */
  path?: string;
  problem?: string;
}

/** vulkaninfo names its profile after the device, with brackets, commas and slashes. */
const FILE_AND_NAME = /^(.+?\.json)#(.+)$/i;
const FILE_AND_WORD = /^(.+)#([^#./\\]+)$/;

function unknownProfile(name: string, among: readonly Profile[]): string {
  const names = among.map((profile) => profile.name);
  return `Unknown profile ${JSON.stringify(name)}.${didYouMean(name, names) || ` There are: ${names.join(', ')}.`}`;
}

/** One entry of `profile`: a built-in name, a file (all its profiles), or `FILE#NAME` (one of them). */
export function loadProfiles(
  entry: string,
  folder: string,
  earlier: readonly Profile[],
  files: FileStore,
): LoadedProfiles {
  const builtIn = findBuiltInProfile(entry);
  if (builtIn) return { profiles: [builtIn] };

  const [, written = entry, chosen] = FILE_AND_NAME.exec(entry) ?? FILE_AND_WORD.exec(entry) ?? [];
  const path = resolveWritten(files.system, folder, written);
  const failed = (problem: string): LoadedProfiles => ({ profiles: [], path, problem });
  const unusable = (reason: string): LoadedProfiles =>
    failed(`The profile file ${JSON.stringify(written)} cannot be used: ${reason}.`);
  if (path === undefined) return unusable('it is not a local path');
  if (!files.watch(path) && !/[./\\]/.test(written)) return failed(unknownProfile(entry, BUILT_IN_PROFILES));

  const file = files.read(path);
  if (!(file instanceof SourceFile)) return unusable(file.message);
  try {
    const all = parseProfiles(file.text, earlier);
    const profiles = all.filter(({ name }) => chosen === undefined || name === chosen);
    return profiles.length > 0 ? { profiles, path } : failed(unknownProfile(chosen ?? entry, all));
  } catch (error) {
    if (error instanceof ProfileError) return unusable(error.message);
    throw error;
  }
}

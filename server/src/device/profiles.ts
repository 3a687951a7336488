import { BUILT_IN_PROFILES } from './generated/profiles';
import { ProfileError, readProfileFile } from './profile-file';
import type { Profile } from './types';

export { BUILT_IN_PROFILES, ProfileError };

export function findBuiltInProfile(name: string): Profile | undefined {
  return BUILT_IN_PROFILES.find((profile) => profile.name === name);
}

/**
 * The profiles in a Vulkan Profiles file or in the output of `vulkaninfo --json`, given as text or parsed.
 * They may inherit from `earlier` and from the built-in ones. Throws a `ProfileError`.
 */
export function parseProfiles(json: unknown, earlier: readonly Profile[] = []): Profile[] {
  return readProfileFile(typeof json === 'string' ? parseJson(json) : json, [...earlier, ...BUILT_IN_PROFILES]);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new ProfileError('it is not valid JSON');
  }
}

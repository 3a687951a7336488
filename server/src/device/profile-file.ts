import { isRecord } from '../common';
import { IMPLIED_FEATURES, enumeratorName, findEnumerator } from '../vulkan';
import { formatBlending } from './formats';
import { DEVICE_KEYS, isDeviceKey, type DeviceFacts, type DeviceKey } from './keys';
import type { Profile } from './types';

/** Its message says what is wrong with the file, in one line that does not name the file. */
export class ProfileError extends Error {}

type Guarantee = Pick<Profile, 'facts' | 'blendFormats'>;

const MAX_INHERITANCE_DEPTH = 64;

/** The features that a version, an extension or a feature brings with it. */
function impliedBy(names: readonly string[]): DeviceFacts {
  const features = names.flatMap((name) => (Object.hasOwn(IMPLIED_FEATURES, name) ? IMPLIED_FEATURES[name] : []) ?? []);
  return Object.fromEntries(features.filter(isDeviceKey).map((feature) => [feature, true]));
}

/** The limit holds also where a parent for an older version states a lower one. */
function withVulkan14(facts: DeviceFacts): DeviceFacts {
  const maxColorAttachments = Math.max(8, Number(facts.maxColorAttachments ?? 0));
  return { ...impliedBy(['VK_VERSION_1_4']), ...facts, maxColorAttachments };
}

function withoutAlias(format: string): string {
  const enumerator = findEnumerator(format);
  return (enumerator && enumeratorName(enumerator.enumName, enumerator.value)) ?? format;
}

function entriesOf(value: unknown): [string, unknown][] {
  return isRecord(value) ? Object.entries(value) : [];
}

function memberOf(value: unknown, name: string): unknown {
  return isRecord(value) && Object.hasOwn(value, name) ? value[name] : undefined;
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The strongest claim for each key, when all of `parts` hold. */
function allOf(parts: readonly Guarantee[]): Guarantee {
  const facts: DeviceFacts = {};
  for (const [key, value] of parts.flatMap((part) => Object.entries(part.facts)) as [DeviceKey, boolean | number][]) {
    if (Number(value) > Number(facts[key] ?? -1)) facts[key] = value;
  }
  return { facts, blendFormats: [...new Set(parts.flatMap((part) => part.blendFormats))].sort() };
}

/** What is left when only one of `alternatives` is sure to hold. */
export function oneOf(alternatives: readonly Guarantee[]): Guarantee {
  const { facts, blendFormats } = allOf(alternatives);
  const weakest: DeviceFacts = {};
  for (const key of Object.keys(facts) as DeviceKey[]) {
    const values = alternatives.map((alternative) => alternative.facts[key]);
    // The subset takes away, so it counts when any alternative has it.
    if (key === 'VK_KHR_portability_subset') weakest[key] = true;
    else if (!values.includes(undefined)) weakest[key] = values.sort((a, b) => Number(a) - Number(b))[0];
  }
  return {
    facts: weakest,
    blendFormats: blendFormats.filter((format) => alternatives.every((part) => part.blendFormats.includes(format))),
  };
}

function blendsFormat(structs: unknown): boolean {
  return entriesOf(structs).some(([, struct]) => {
    const properties = memberOf(struct, 'formatProperties') ?? struct;
    return ['linearTilingFeatures', 'optimalTilingFeatures']
      .flatMap((tiling) => listOf(memberOf(properties, tiling)))
      .some((bit) => typeof bit === 'string' && bit.includes('COLOR_ATTACHMENT_BLEND_BIT'));
  });
}

/** The members of a struct and of the structs that it nests, as `Properties2.properties.limits` does. */
function leavesOf(value: unknown, depth: number): [string, unknown][] {
  return entriesOf(value).flatMap(([name, member]): [string, unknown][] =>
    isRecord(member) && depth > 0 ? leavesOf(member, depth - 1) : [[name, member]],
  );
}

function readCapability(capability: unknown): Guarantee {
  const members = [
    ...leavesOf(memberOf(capability, 'features'), 3),
    ...leavesOf(memberOf(capability, 'properties'), 3),
    ...entriesOf(memberOf(capability, 'extensions')).map(([name]): [string, unknown] => [name, true]),
  ];
  const stated = members.filter(([name, value]) => isDeviceKey(name) && typeof value === DEVICE_KEYS[name].type);
  const present = members.filter(([, value]) => value === true).map(([name]) => name);
  const facts: DeviceFacts = { ...impliedBy(present), ...Object.fromEntries(stated) };
  if (facts.constantAlphaColorBlendFactors !== undefined) facts.VK_KHR_portability_subset = true;
  const blendFormats = entriesOf(memberOf(capability, 'formats'))
    .filter(([, structs]) => blendsFormat(structs))
    .map(([format]) => withoutAlias(format))
    .filter((format) => formatBlending(format) === 'optional');
  return { facts, blendFormats };
}

class ProfileReader {
  private readonly done = new Map<string, Profile>();

  constructor(
    private readonly document: unknown,
    private readonly known: readonly Profile[],
  ) {}

  read(name: string, heirs: readonly string[] = []): Profile {
    const definition = memberOf(memberOf(this.document, 'profiles'), name);
    if (definition === undefined) return this.inherited(name, heirs.at(-1));
    if (heirs.includes(name)) throw new ProfileError(`the profile ${name} inherits from itself`);
    if (heirs.length > MAX_INHERITANCE_DEPTH) {
      throw new ProfileError(`profiles inherit more than ${MAX_INHERITANCE_DEPTH} levels deep`);
    }
    const profile = this.done.get(name) ?? this.resolve(name, definition, heirs);
    this.done.set(name, profile);
    return profile;
  }

  private resolve(name: string, definition: unknown, heirs: readonly string[]): Profile {
    if (!Array.isArray(memberOf(definition, 'capabilities')) && !Array.isArray(memberOf(definition, 'profiles'))) {
      throw new ProfileError(`the profile ${name} has no "capabilities" list`);
    }
    const parents = listOf(memberOf(definition, 'profiles')).map((parent) =>
      this.read(String(parent), [...heirs, name]),
    );
    const own = listOf(memberOf(definition, 'capabilities')).map((entry) =>
      oneOf([entry].flat().map((alternative) => this.capability(String(alternative), name))),
    );
    const [major = 0, minor = 0] = String(memberOf(definition, 'api-version')).split('.').map(Number);
    const { facts: stated, blendFormats } = allOf([...parents, ...own]);
    const facts = major > 1 || (major === 1 && minor >= 4) ? withVulkan14(stated) : stated;
    const label = memberOf(definition, 'label');
    return { name, label: typeof label === 'string' ? label : name, facts, blendFormats };
  }

  private capability(name: string, profile: string): Guarantee {
    const capability = memberOf(memberOf(this.document, 'capabilities'), name);
    if (isRecord(capability)) return readCapability(capability);
    throw new ProfileError(`the profile ${profile} uses the capability set "${name}", which the file does not define`);
  }

  private inherited(name: string, heir: string | undefined): Profile {
    const profile = this.known.find((candidate) => candidate.name === name);
    if (profile) return profile;
    throw new ProfileError(
      `the profile ${heir} inherits from ${name}, which is neither built in nor defined before it`,
    );
  }
}

/** Every profile in a parsed Vulkan Profiles file. A parent that the file lacks is looked up in `known`. */
export function readProfileFile(document: unknown, known: readonly Profile[]): Profile[] {
  const names = entriesOf(memberOf(document, 'profiles')).map(([name]) => name);
  if (names.length === 0) {
    throw new ProfileError('it has no "profiles": expected a Vulkan Profiles file or the output of vulkaninfo --json');
  }
  const reader = new ProfileReader(document, known);
  return names.map((name) => reader.read(name));
}

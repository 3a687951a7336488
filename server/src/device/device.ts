import type { DeviceModel, Variant } from '../pipeline';
import { codeEnables } from './enabled-features';
import { formatBlending } from './formats';
import { isGuarded } from './guards';
import { DEVICE_KEYS, isDeviceKey, type DeviceFacts, type DeviceFlag, type DeviceLimit } from './keys';
import type { Device, Need, Profile, Support } from './types';

export interface DeviceSources {
  /** `device` in the configuration. Keys that we lack and values of the wrong type are passed over. */
  configured?: Readonly<Record<string, boolean | number>>;
  profiles?: readonly Profile[];
  /** The workspace is still being indexed, so its code cannot be asked yet. */
  isPending?: boolean;
  isRequested?: (feature: DeviceFlag) => boolean;
  /**
   * Scans the workspace, so it is called only when nothing else decides a feature. The caller caches it.
   * The files that are likely to enable one of `wanted` come first, since the rest are then never read.
   */
  code?: (wanted: readonly DeviceFlag[]) => Iterable<DeviceModel>;
}

function readConfigured(configured: Readonly<Record<string, boolean | number>>): DeviceFacts {
  const valid = Object.entries(configured).filter(
    ([key, value]) => isDeviceKey(key) && typeof value === DEVICE_KEYS[key].type,
  );
  const facts: DeviceFacts = Object.fromEntries(valid);
  // What only an extension has shows that the extension is there.
  if (valid.some(([key, value]) => key.startsWith('advancedBlend') && value)) {
    facts.VK_EXT_blend_operation_advanced ??= true;
  }
  if (facts.constantAlphaColorBlendFactors !== undefined) facts.VK_KHR_portability_subset ??= true;
  return facts;
}

function guaranteesFlag({ facts }: Profile, flag: DeviceFlag): boolean {
  // A device outside the portability subset has all that the subset may lack.
  return facts[flag] === true || (flag === 'constantAlphaColorBlendFactors' && !facts.VK_KHR_portability_subset);
}

class TargetDevice implements Device {
  readonly configured: DeviceFacts;
  readonly profiles: readonly Profile[];
  readonly isPortabilitySubset: boolean;
  private readonly isPending: boolean;
  private readonly isRequested: (feature: DeviceFlag) => boolean;
  private readonly code: Required<DeviceSources>['code'];

  constructor({
    configured = {},
    profiles = [],
    code = () => [],
    isRequested = () => false,
    isPending = false,
  }: DeviceSources) {
    this.isPending = isPending;
    this.configured = readConfigured(configured);
    this.profiles = profiles;
    this.code = code;
    this.isRequested = isRequested;
    this.isPortabilitySubset = Boolean(
      this.configured.VK_KHR_portability_subset ?? profiles.some(({ facts }) => facts.VK_KHR_portability_subset),
    );
  }

  supports(need: Need, variant?: Variant): Support {
    const guarded: Support | undefined = isGuarded(need, variant) ? { status: 'met', source: 'guard' } : undefined;
    if ('anyOf' in need) return this.supportsFlag(need.anyOf, guarded);
    if ('limit' in need) return this.supportsCount(need.limit, need.atLeast, guarded);
    const blending = formatBlending(need.blendFormat);
    if (!blending) return { status: 'unknown' };
    if (blending === 'always') return { status: 'met', source: 'specification' };
    if (blending === 'never') return guarded ?? { status: 'unmet', source: 'specification' };
    return guarded ?? this.askProfiles(({ blendFormats }) => blendFormats.includes(need.blendFormat));
  }

  unsubmittedFeatures(): DeviceModel['unsubmittedFeatureStructs'] {
    return [...this.code([])].flatMap((model) => model.unsubmittedFeatureStructs);
  }

  creations(): DeviceModel['creations'] {
    return [...this.code([])].flatMap((model) => model.creations);
  }

  private supportsFlag(flags: readonly DeviceFlag[], guarded: Support | undefined): Support {
    if (flags.some((flag) => this.configured[flag] === true)) return { status: 'met', source: 'configuration' };
    const open = flags.filter((flag) => this.configured[flag] === undefined);
    if (open.length === 0) return { status: 'unmet', source: 'configuration' };
    if (guarded) return guarded;

    const supported = this.askProfiles((profile) => open.some((flag) => guaranteesFlag(profile, flag)));
    if (supported.status === 'unmet' || open.some((flag) => DEVICE_KEYS[flag].kind !== 'feature')) return supported;
    if (this.isPending) return { status: 'unknown', isPending: true };
    const enabled = open.some(this.isRequested) || codeEnables(this.code(open), open);
    if (enabled === undefined) return { status: 'unknown' };
    return enabled ? { status: 'met', source: 'code' } : { status: 'unmet', source: 'code' };
  }

  private supportsCount(limit: DeviceLimit, count: number, guarded: Support | undefined): Support {
    const configured = this.configured[limit];
    if (configured !== undefined) {
      return count <= Number(configured)
        ? { status: 'met', source: 'configuration' }
        : { status: 'unmet', source: 'configuration' };
    }
    if (count <= (DEVICE_KEYS[limit].minimum ?? 0)) return { status: 'met', source: 'specification' };
    return guarded ?? this.askProfiles(({ facts }) => count <= Number(facts[limit] ?? 0));
  }

  private askProfiles(guarantees: (profile: Profile) => boolean): Support {
    if (this.profiles.length === 0) return { status: 'unknown' };
    const failing = this.profiles.filter((profile) => !guarantees(profile)).map(({ name }) => name);
    return failing.length > 0
      ? { status: 'unmet', source: 'profile', profiles: failing }
      : { status: 'met', source: 'profile' };
  }
}

/** The target device, as far as the configuration, the profiles and the workspace's code describe it. */
export function describeDevice(sources: DeviceSources = {}): Device {
  return new TargetDevice(sources);
}

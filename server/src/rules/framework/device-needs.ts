import { DEVICE_KEYS, describeNeed, describeSupport, type DeviceFlag, type Need, type Support } from '../../device';
import { identityOf, type Struct } from '../../pipeline';
import { setMembers } from '../../rewrite';
import { spanKey } from '../../syntax';
import type { Severity } from '../types';
import type { Context, Proposal, Report } from './family';
import { propose } from './proposals';
import type { Use } from './uses';
import { quote } from './words';

/** A use of something that not every device has. */
export interface Demand extends Omit<Report, 'message' | 'severity' | 'key'> {
  need: Need;
  /** A clause that says what the code does: "`logicOpEnable` is `VK_TRUE`". */
  cause: string;
  /** What the code could do without it, as a command in lower case. */
  otherwise: string;
  /** While nothing is known of the device, a need is told once for a state. Without a state, once for the file. */
  state?: Struct;
}

const MAX_ENABLING_FIXES = 3;

function featureOf(need: Need): DeviceFlag | undefined {
  return 'anyOf' in need && DEVICE_KEYS[need.anyOf[0]].kind === 'feature' ? need.anyOf[0] : undefined;
}

function enablingFixes(feature: DeviceFlag, { device, host }: Context): Proposal[] {
  const structs = device.creations().flatMap(({ featureStructs }) => featureStructs);
  const lacking = structs.filter(({ members }) => members[feature]?.value === 0);
  const distinct = new Map(lacking.map((struct) => [spanKey(struct.declared), struct]));
  return [...distinct.values()].slice(0, MAX_ENABLING_FIXES).flatMap((struct) => {
    const { file } = struct.declared;
    const title = `Enable ${feature} where the device is created (${file.split(/[\\/]/).at(-1)})`;
    return propose(setMembers(struct, { [feature]: 1 }, host, file), title);
  });
}

function record(key: string, value: boolean | number, title: string): Proposal {
  return {
    title: `Record in .vkblend.json that ${title}`,
    safe: false,
    edits: [],
    configure: { path: ['device', key], value },
  };
}

function recordingFixes(need: Need, support: Support): Proposal[] {
  if ('blendFormat' in need) return [];
  if ('limit' in need) return [record(need.limit, need.atLeast, `${need.limit} is ${need.atLeast}`)];
  const [key] = need.anyOf;
  const [on, off] = featureOf(need) ? ['is enabled', 'is not enabled'] : ['is supported', 'is not supported'];
  const yes = record(key, true, `${key} ${on}`);
  return support.status === 'unknown' ? [yes, record(key, false, `${key} ${off}`)] : [yes];
}

/** An entry of a table that was never seen to be picked. The program may pick it only where the device allows. */
function isPreset({ entry: { unsubmittedTarget } }: Use, { model }: Context): boolean {
  if (!unsubmittedTarget?.variable?.includes('[')) return false;
  return unsubmittedTarget.initializer?.shared === 'global' || model.pipelines.length + model.commands.length > 0;
}

function severityOf(support: Exclude<Support, { status: 'met' }>): Severity {
  if (support.status === 'unknown') return 'information';
  return support.source === 'profile' || support.source === 'code' ? 'warning' : 'error';
}

function advice({ need, otherwise }: Demand, support: Support): string {
  const source = support.status === 'unmet' ? support.source : undefined;
  const feature = featureOf(need);
  if (!source) {
    return feature
      ? 'Enable it when the device is created, and record that in .vkblend.json.'
      : 'Test for it, or describe the target in .vkblend.json.';
  }
  if (source === 'profile') return `Test for it first, or ${otherwise}.`;
  if (feature) return `Enable it in ${quote(DEVICE_KEYS[feature].struct ?? '')}, or ${otherwise}.`;
  return `${otherwise.charAt(0).toUpperCase()}${otherwise.slice(1)}.`;
}

/** Reports a demand that the device is not known to meet, as gravely as our knowledge allows. */
export function* demand(use: Use | undefined, context: Context, what: Demand): Generator<Report> {
  const { need, cause, state, rule, span } = what;
  const support = context.device.supports(need, use?.variant);
  if (support.status === 'met' || (support.status === 'unknown' && support.isPending)) return;
  const severity = use && isPreset(use, context) ? 'information' : severityOf(support);
  const source = support.status === 'unmet' ? support.source : undefined;
  const feature = featureOf(need);
  const creations = source === 'code' ? context.device.creations() : [];
  const evidence = source ? `, but ${describeSupport(support)}` : '';

  yield {
    rule,
    span,
    severity,
    message: `${cause}. That requires ${describeNeed(need)}${evidence}. ${advice(what, support)}`,
    key: severity === 'information' ? `${describeNeed(need)} ${state && source ? identityOf(state) : ''}` : undefined,
    sharedCause: source ? undefined : describeNeed(need),
    related: [
      ...(what.related ?? []),
      ...creations.map(({ usedAt }) => ({ span: usedAt, message: 'The device is created here.' })),
    ],
    fixes: () => {
      const canEnable = feature && (source === 'code' || !source);
      const enabling = canEnable ? enablingFixes(feature, context) : [];
      const [rewrites, recording] = [what.fixes?.() ?? [], recordingFixes(need, support)];
      return source ? [...enabling, ...rewrites, ...recording] : [...recording, ...enabling, ...rewrites];
    },
  };
}

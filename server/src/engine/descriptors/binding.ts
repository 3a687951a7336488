/** Which member of a descriptor decides which of Vulkan's. It is found by trying values, and never from names. */
import { ATTACHMENT_MEMBERS, type AttachmentMember } from '../../pipeline';
import { PACKED, type Member } from './members';
import type { Outputs, Values } from './run';

export interface Binding {
  inputs: ReadonlyMap<AttachmentMember, Member>;
  /** A value that blends, with a meaningful value in each member. */
  sample: Values;
  /** Without the members that have no bearing on the attachment, such as a format that says "unused". */
  onlyInputsOf(values: Values): Values;
}

type Translate = (values: Values) => Outputs | undefined;

const ALL_CHANNELS = 15;
const MOST_TRIES = 4;

/** What a member may be given: its enumerators, or for an integer the small numbers. */
export function domainOf({ constants, kind }: Member): bigint[] {
  const numbers =
    constants.length > 0 || kind !== 'integer'
      ? constants.map(({ value }) => value)
      : Array.from({ length: 19 }, (_, index) => index);
  return [...new Set(numbers)].map(BigInt);
}

/** The first enumerator often says "none", and the last ones count the others. */
const triesOf = (member: Member): bigint[] => {
  const domain = domainOf(member);
  return member.kind === 'flag' ? [1n, 0n] : domain.slice(domain.length > 2 ? 1 : 0).slice(0, MOST_TRIES);
};

const changed = (values: Values, { name }: Member, value: bigint): Values => new Map([...values, [name, value]]);

/** How many different values each of Vulkan's members takes while one member of the descriptor changes. */
function spreadOf(member: Member, base: Values, translate: Translate): Map<string, number> {
  const resultsOf = (tries: bigint[]): Outputs[] =>
    tries.flatMap((value) => translate(changed(base, member, value)) ?? []);
  const tries = triesOf(member);
  const [first, second] = resultsOf(tries.slice(0, 2));
  // Most members have no bearing, which two values show.
  const isIdle = first && second && [...first].every(([name, value]) => second.get(name) === value);
  const results = isIdle ? [first] : resultsOf(tries);
  const countOf = (name: string): number => new Set(results.flatMap((each) => each.get(name) ?? [])).size;
  return new Map(ATTACHMENT_MEMBERS.map((name) => [name, countOf(name)]));
}

function inputsAt(members: readonly Member[], base: Values, translate: Translate): Map<AttachmentMember, Member> {
  const spreads = members.map((member) => ({ member, spread: spreadOf(member, base, translate) }));
  const inputs = new Map<AttachmentMember, Member>();
  for (const name of ATTACHMENT_MEMBERS) {
    const able = spreads.filter(
      ({ member, spread }) => (member.kind === 'flag') === (name === 'blendEnable') && (spread.get(name) ?? 0) > 1,
    );
    const widest = Math.max(...able.map(({ spread }) => spread.get(name) ?? 0));
    const [only, competitor] = able.filter(({ spread }) => spread.get(name) === widest);
    if (only && !competitor) inputs.set(name, only.member);
  }
  return inputs;
}

const hasFactors = (inputs: ReadonlyMap<AttachmentMember, Member>): boolean => {
  const [source, destination] = [inputs.get('srcColorBlendFactor'), inputs.get('dstColorBlendFactor')];
  return source !== undefined && source !== (destination ?? source);
};

/** Values in which each flag is on, then off, and then each alone is off or on. */
function basesOf(members: readonly Member[]): Values[] {
  const flags = members.filter(({ kind }) => kind === 'flag');
  const baseWith = (isOn: (flag: Member) => boolean): Values =>
    new Map(
      members.map((member) => [
        member.name,
        flags.includes(member) ? BigInt(isOn(member)) : (triesOf(member)[0] ?? 0n),
      ]),
    );
  const singles = flags.length > 1 && flags.length <= MOST_TRIES ? flags : [];
  return [
    baseWith(() => true),
    ...(flags.length > 0 ? [baseWith(() => false)] : []),
    ...singles.map((flag) => baseWith((each) => each === flag)),
  ];
}

/** Undefined when the colour factors do not each follow a member, so that the code is no translation of the type. */
export function bindingOf(members: readonly Member[], run: Translate): Binding | undefined {
  const results = new Map<string, Outputs | undefined>();
  const translate: Translate = (values) => {
    const key = [...values.values()].join();
    if (!results.has(key)) results.set(key, run(values));
    return results.get(key);
  };
  if (members.includes(PACKED)) return { inputs: new Map(), sample: new Map(), onlyInputsOf: (values) => values };
  for (const base of basesOf(members)) {
    if (translate(base)?.get('srcColorBlendFactor') === undefined) continue;
    const inputs = inputsAt(members, base, translate);
    if (!hasFactors(inputs)) continue;
    const mask = inputs.get('colorWriteMask');
    const writesAll = (values: Values): boolean => translate(values)?.get('colorWriteMask') === BigInt(ALL_CHANNELS);
    const sample =
      (mask && [BigInt(ALL_CHANNELS), ...domainOf(mask)].map((value) => changed(base, mask, value)).find(writesAll)) ??
      base;
    // A back end may turn blending on for any mask but the full one.
    const flags = members.filter(({ kind }) => kind === 'flag');
    const enable = inputs.get('blendEnable') ?? inputsAt(flags, sample, translate).get('blendEnable');
    if (enable) inputs.set('blendEnable', enable);
    const kept = new Set([...inputs.values(), ...flags].map(({ name }) => name));
    return { inputs, sample, onlyInputsOf: (values) => new Map([...values].filter(([name]) => kept.has(name))) };
  }
  return undefined;
}

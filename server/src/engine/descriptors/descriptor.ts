/** An engine's type, as a function from its values to Vulkan's attachment. */
import { Lookup, prepare, type Setting, type Topic } from '../../evaluate';
import { BLENDING } from '../../pipeline';
import type { Project } from '../../project';
import { nameSpanOf, nodesIn, outlineOf, type Declaration, type Span } from '../../syntax';
import { lastNameOf } from '../../syntax/tree';
import { mentionsOf } from '../tree';
import { bindingOf, type Binding } from './binding';
import { keyOfType, membersOf, PACKED, type Member } from './members';
import { isOfType, runSite, type Outputs, type Values } from './run';
import type { Site } from './sites';
import { INPUT } from './slice';

const TRANSLATING: Topic = { ...BLENDING, isShallow: true };
const MOST_MEMBERS = 48;
const MOST_KEPT_RESULTS = 2000;

/** A struct or an enum with no name of its own goes by its typedef. */
export function typeNameOf(declaration: Declaration): string {
  const { name, file, start, end } = declaration;
  if (!name.startsWith('@')) return name;
  const holders = declaration.owner?.members ?? outlineOf(file).declarations;
  return holders.find((each) => each !== declaration && each.start <= start && end <= each.end)?.name ?? 'struct';
}

/** The members that the translations name, themselves or through the type's methods. All, if one hands it on whole. */
function membersReadBy(type: Declaration, sites: readonly Site[], lookup: Lookup): Member[] {
  const words = new Set(sites.flatMap(({ syntax }) => mentionsOf(syntax.body)));
  for (const word of words) {
    const methods = lookup.membersNamed(word).filter(({ kind, file }) => kind === 'function' && file === type.file);
    const bodies = methods.flatMap((method) => lookup.at(method).function?.body ?? []);
    if (words.size < 500) for (const each of bodies.flatMap(mentionsOf)) words.add(each);
  }
  const nodes = sites.flatMap(({ syntax }) => nodesIn(syntax.body));
  const inputs = nodes.filter((node) => lastNameOf(node) === INPUT);
  const isHandedOn =
    inputs.length > nodes.filter((node) => node.kind === 'member' && inputs.includes(node.object)).length;
  const record = lookup.recordType(type);
  const all = isHandedOn && type.variant !== 'union' ? membersOf(record, lookup, () => true) : [];
  return all.length > 0 && all.length <= MOST_MEMBERS
    ? all
    : membersOf(record, lookup, ({ name }) => words.has(name)).slice(0, MOST_MEMBERS);
}

/** What all agree on. One that lacks a member has no say on it. */
function agreementOf(results: readonly Outputs[]): Outputs {
  const agreed = new Map<string, bigint | undefined>();
  for (const [name, value] of results.flatMap((result) => [...result])) {
    agreed.set(name, agreed.has(name) && agreed.get(name) !== value ? undefined : value);
  }
  return agreed;
}

const knownOf = (outputs: Outputs): Values =>
  new Map([...outputs].flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])));

type Translate = (values: Values) => Outputs | undefined;

interface Translation {
  /** The functions on the way to Vulkan's struct. */
  route: Declaration[];
  translate: Translate;
  binding: Binding;
}

export class Descriptor {
  readonly name: string;
  readonly members: readonly Member[];
  /** Undefined when no candidate turns out to translate the type. */
  readonly binding: Binding | undefined;
  private readonly translations: Translation[];
  private readonly defaults: Translate[];
  private readonly results = new Map<string, Outputs | undefined>();

  /** `sites` all take this type. `descriptorOf` gives another that one of them fills. */
  constructor(
    private readonly project: Project,
    readonly type: Declaration,
    sites: readonly [Site, ...Site[]],
    descriptorOf: (type: Declaration) => Descriptor | undefined,
  ) {
    this.name = typeNameOf(type);
    const lookup = new Lookup(this.settingOf(sites[0]), sites[0].declaration);
    this.members = type.kind === 'record' ? membersReadBy(type, sites, lookup) : [PACKED];
    const isOwn = ({ product }: Site): boolean => product !== undefined && keyOfType(product) === keyOfType(type);
    const candidates = sites
      .filter((site) => !isOwn(site))
      .flatMap((site) => this.translationBy(site, descriptorOf) ?? []);
    // A type that the back end reads itself needs no detour.
    const shortest = Math.min(...candidates.map(({ route }) => route.length));
    this.translations = candidates.filter(({ route }) => route.length === shortest);
    this.binding = this.translations.map(({ binding }) => binding).sort((a, b) => b.inputs.size - a.inputs.size)[0];
    this.defaults = sites.filter(isOwn).flatMap((site) => this.defaultsBy(site) ?? []);
  }

  get route(): { name: string; span: Span }[] {
    return (this.translations[0]?.route ?? []).map((each) => ({ name: each.name, span: nameSpanOf(each) }));
  }

  /** By the names of Vulkan's members. */
  translate(given: Values): Outputs | undefined {
    const key = this.members.map(({ name }) => given.get(name)).join();
    if (this.results.size > MOST_KEPT_RESULTS) this.results.clear();
    if (!this.results.has(key)) {
      const values = this.defaults.reduce((each, fill) => knownOf(fill(each) ?? new Map()), given);
      const results = this.translations.flatMap(
        ({ translate, binding }) => translate(values) ?? translate(binding.onlyInputsOf(values)) ?? [],
      );
      // Wrapped members were cleared first, which says nothing of those that were not given.
      const isMissing = (member: Member): boolean => member.isWrapped && !values.has(member.name);
      const unknowns = [...(this.binding?.inputs ?? [])].flatMap(([name, member]) =>
        isMissing(member) ? [[name, undefined] as const] : [],
      );
      const isOpen = unknowns.some(([name]) => name === 'blendEnable');
      this.results.set(
        key,
        results.length > 0 && !isOpen ? new Map([...agreementOf(results), ...unknowns]) : undefined,
      );
    }
    return this.results.get(key);
  }

  private settingOf({ declaration: { file }, product }: Site): Setting {
    const topic = product
      ? ({ ...TRANSLATING, tracks: (type) => isOfType(type, keyOfType(product)) } satisfies Topic)
      : TRANSLATING;
    return prepare(file, this.project.hostFor(file.path), topic);
  }

  private translationBy(
    site: Site,
    descriptorOf: (type: Declaration) => Descriptor | undefined,
  ): Translation | undefined {
    const next = site.product && descriptorOf(site.product);
    if (site.product && !next?.binding) return undefined;
    const setting = this.settingOf(site);
    const translate: Translate = (values) => {
      const outputs = runSite(setting, site, this.members, values, next?.members);
      return outputs && next ? next.translate(knownOf(outputs)) : outputs;
    };
    const binding = bindingOf(this.members, translate);
    return binding && { translate, binding, route: [site.declaration, ...(next?.translations[0]?.route ?? [])] };
  }

  /** Code that leaves a value with no zero in it as it is, and replaces the zero of a factor that has no meaning. */
  private defaultsBy(site: Site): Translate | undefined {
    const setting = this.settingOf(site);
    const fill: Translate = (values) => runSite(setting, site, this.members, values, this.members);
    const [sample, factor] = [this.binding?.sample, this.binding?.inputs.get('srcColorBlendFactor')];
    if (!sample || !factor) return undefined;
    const [kept, filled] = [fill(sample), fill(new Map([...sample, [factor.name, 0n]]))];
    const isKept = [...sample].every(([name, value]) => value === 0n || kept?.get(name) === value);
    const zero = factor.constants.find(({ value }) => value === 0)?.name?.at(-1) ?? '';
    return isKept && filled?.get(factor.name) && !/zero/i.test(zero) ? fill : undefined;
  }
}

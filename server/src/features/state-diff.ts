/** Pairs the states of two versions of a project, and says what differs. No position takes part. */
import { relevantMembers, SETTING_NAMES } from '../blend';
import { addTo } from '../common';
import { stemOf, TRANSPARENCY_MEMBERS, type StateEntry } from '../pipeline';
import { factsAbout, outputAt } from '../shader';
import { formatOf, membersOf, modeOfEntry } from './preview/preview';
import { drawnSettings, isDynamic } from './preview/settings';
import { choicesOf, switchOf, type MemberValue } from './state-values';

/** `file` and `shaderFile` are relative to the version's own folder. */
export interface Comparable {
  file: string;
  shaderFile?: string;
  entry: StateEntry;
}

/** `null` is a value that the code does not give. */
export type Fact = MemberValue | null | readonly (MemberValue | null)[];

export interface Difference {
  member: string;
  before: Fact;
  after: Fact;
}

export interface Change<State> {
  /** A `renamed` state blends as it did. */
  kind: 'added' | 'removed' | 'changed' | 'renamed';
  before?: State;
  after?: State;
  differences: Difference[];
}

interface Described<State> {
  state: State;
  facts: Record<string, Fact>;
  /** The names of the facts that bear on the picture: the factors of an opaque state do not. */
  relevant: string[];
  /** The same for two states that blend alike. */
  effect: string;
}

function describe<State extends Comparable>(state: State): Described<State> {
  const { entry, shaderFile } = state;
  const [members, choices, drawn] = [membersOf(entry), choicesOf(entry), drawnSettings(entry)];
  const facts: Record<string, Fact> = {};
  for (const member of SETTING_NAMES) {
    if (member === 'blendConstants') facts[member] = drawn.blendConstants ?? 'dynamic';
    else facts[member] = isDynamic(entry, member) ? 'dynamic' : (choices[member]?.toSorted() ?? members[member]);
  }
  const output = entry.shader && outputAt(entry.shader.shader, entry.index ?? -1);
  const { transparency } = entry;
  const context: Record<string, Fact> = {
    attachment: entry.index ?? null,
    format: formatOf(entry) ?? choices.format?.toSorted() ?? null,
    shader: shaderFile ?? null,
    shaderOutput: (output && factsAbout(output).join(', ')) || null,
  };
  for (const member of TRANSPARENCY_MEMBERS) {
    context[member] = transparency.dynamic.includes(member) ? 'dynamic' : switchOf(transparency[member]);
  }
  Object.assign(facts, context);
  const used = relevantMembers(drawn);
  // A factor that is chosen at run time may be a constant one.
  if (used.has('srcColorBlendFactor') && Object.keys(choices).some((member) => member.endsWith('Factor')))
    used.add('blendConstants');
  const relevant = [...SETTING_NAMES.filter((member) => used.has(member)), ...Object.keys(context)];
  const effect = JSON.stringify([modeOfEntry(entry).name, ...relevant.map((name) => [name, facts[name]])]);
  return { state, facts, relevant, effect };
}

function differencesOf<State>(before: Described<State>, after: Described<State>): Difference[] {
  const relevant = new Set([...before.relevant, ...after.relevant]);
  return Object.keys(after.facts)
    .map((member) => ({ member, before: before.facts[member] ?? null, after: after.facts[member] ?? null }))
    .filter((each) => relevant.has(each.member) && JSON.stringify(each.before) !== JSON.stringify(each.after));
}

interface Match {
  /** Undefined for a state that this match passes over. */
  key(described: Described<Comparable>): unknown[] | undefined;
  /** The key is too weak to pair several states in their order. */
  needsOne?: boolean;
}

const nameOf = ({ entry }: Comparable): string | undefined => (entry.isNumbered ? undefined : entry.name);
const pipelineOf = ({ entry }: Comparable): string =>
  stemOf({ ...entry, variant: { ...entry.variant, condition: '' } });

/** From the surest to the weakest. Each pairs only what those before it left over. */
const MATCHES: Match[] = [
  { key: ({ state }) => (nameOf(state) ? [state.file, nameOf(state)] : undefined) },
  { key: ({ state, effect }) => [state.file, stemOf(state.entry), effect] },
  { key: ({ state }) => [state.file, stemOf(state.entry)] },
  { key: ({ state, effect }) => [state.file, pipelineOf(state), effect] },
  { key: ({ state }) => [state.file, pipelineOf(state)], needsOne: true },
  // It moved to another file, or it has another name.
  { key: ({ state, effect }) => [stemOf(state.entry), effect] },
  { key: ({ state, effect }) => [state.file, effect] },
  { key: ({ state }) => (state.entry.naming.variables?.length ? [stemOf(state.entry)] : undefined), needsOne: true },
];

function grouped<State extends Comparable>(
  states: Iterable<Described<State>>,
  match: Match,
): Map<string, Described<State>[]> {
  const groups = new Map<string, Described<State>[]>();
  for (const each of states) {
    const key = match.key(each);
    if (key) addTo(groups, JSON.stringify(key), each);
  }
  return groups;
}

/** What changed, in the new version's order, and then what was removed. */
export function diffStates<State extends Comparable>(
  before: readonly State[],
  after: readonly State[],
): Change<State>[] {
  const current = after.map(describe);
  const [olds, news] = [new Set(before.map(describe)), new Set(current)];
  const pairs = new Map<Described<State>, Described<State>>();
  for (const match of MATCHES) {
    const candidates = grouped(olds, match);
    for (const [key, group] of grouped(news, match)) {
      const others = candidates.get(key) ?? [];
      if (match.needsOne && (group.length > 1 || others.length > 1)) continue;
      for (const [position, now] of group.entries()) {
        const old = others[position];
        if (!old) break;
        pairs.set(now, old);
        olds.delete(old);
        news.delete(now);
      }
    }
  }
  const changes = current.flatMap((now): Change<State>[] => {
    const old = pairs.get(now);
    if (!old) return [{ kind: 'added', after: now.state, differences: [] }];
    const both = { before: old.state, after: now.state };
    if (old.effect !== now.effect) return [{ kind: 'changed', ...both, differences: differencesOf(old, now) }];
    return stemOf(old.state.entry) === stemOf(now.state.entry) ? [] : [{ kind: 'renamed', ...both, differences: [] }];
  });
  return [
    ...changes,
    ...[...olds].map(({ state }): Change<State> => ({ kind: 'removed', before: state, differences: [] })),
  ];
}

/** Which code may write a value of one of the project's descriptors. */
import { areEqual, isSameData } from '../../common';
import { evaluateRoot, type Effort, type Evaluation, type Topic } from '../../evaluate';
import { LIBRARY } from '../../models';
import { laggingQuery, query, type Project, type UntypedState } from '../../project';
import { AnchoredPattern } from '../../syntax';
import { descriptorOf, untypedDescriptorOf } from '../descriptors/catalog';
import { Descriptor } from '../descriptors/descriptor';
import { sitesOf } from '../descriptors/find';
import { keyOfType } from '../descriptors/members';
import { DescriptorObserver, type Sighting, type Watched } from './observer';

/** An enumerator's name that is shorter than this says nothing by itself. */
const SHORTEST_SIGN = 9;

export interface EngineSigns {
  /** The names of the types, and of the functions that take untyped state. */
  types: string[];
  /** The words with which code gives a factor. */
  factors: string[];
}

export const descriptorsOf = laggingQuery((project): Descriptor[] => {
  const types = new Map(sitesOf(project).map(({ input }) => [keyOfType(input), input]));
  return [...types.values()].flatMap((type) => descriptorOf(project, type) ?? []);
}, areEqual);

function factorWordsOf({ binding }: Descriptor): string[] {
  const inputs = [...(binding?.inputs ?? [])].filter(([name]) => name.endsWith('Factor')).map(([, member]) => member);
  const enable = binding?.inputs.get('blendEnable')?.declaration?.name ?? '';
  const enumerators = inputs.flatMap(({ constants }) => constants.flatMap(({ name = [] }) => name.slice(-2)));
  return [
    ...inputs.map(({ declaration }) => declaration?.name ?? ''),
    ...(/blend/i.test(enable) ? [enable] : []),
    ...enumerators.filter((word) => /blend|factor/i.test(word) && word.length >= SHORTEST_SIGN),
  ];
}

export const signsOf = query((project): EngineSigns => {
  const descriptors = descriptorsOf(project);
  return { types: descriptors.map(({ name }) => name), factors: [...new Set(descriptors.flatMap(factorWordsOf))] };
}, isSameData);

export const untypedKeyOf = ({ backEnd, parameter }: UntypedState): string => `untyped ${backEnd} ${parameter}`;

export function descriptorByKey(project: Project, key: string): Descriptor | undefined {
  const [kind, backEnd = '', parameter = ''] = key.split(' ');
  return kind === 'untyped'
    ? untypedDescriptorOf(project, backEnd, parameter)
    : descriptorsOf(project).find(({ type }) => keyOfType(type) === key);
}

function watchedIn(project: Project, untyped: readonly UntypedState[]): Watched {
  const byKey = new Map(descriptorsOf(project).map((descriptor) => [keyOfType(descriptor.type), descriptor]));
  return {
    keyOf(type) {
      const declaration =
        type.kind === 'record'
          ? type.declaration
          : type.kind === 'scalar'
            ? (type.declaration ?? type.alias)
            : undefined;
      const key = declaration && keyOfType(declaration);
      return key && byKey.has(key) ? key : undefined;
    },
    membersOf: (key) => byKey.get(key)?.members ?? [],
    untypedIn({ name }) {
      const state = untyped.find((each) => each.function.split('::').at(-1) === name);
      return state && { key: untypedKeyOf(state), position: state.argument };
    },
  };
}

const EFFORTS: Effort[] = [
  { share: 0.025, isCoarse: false },
  { share: 0.04, isCoarse: true },
];

/** The key is the configuration's `untypedState`, as JSON. */
export const evaluationOf = query((project, key): Evaluation<Sighting[]> => {
  const untyped = JSON.parse(key) as UntypedState[];
  const { types, factors } = signsOf(project);
  const watched = watchedIn(project, untyped);
  const words = [...types, ...factors, ...untyped.map((each) => each.function.split('::').at(-1) ?? '')];
  const topic: Topic = {
    library: LIBRARY,
    subject: AnchoredPattern.ofWords(words),
    context: /[bB]lend/,
    hint: /blend/i,
    reads: () => false,
    isShallow: true,
    tracks: (type) => watched.keyOf(type) !== undefined,
  };
  return {
    topic,
    run: (setting, root) =>
      evaluateRoot(
        setting,
        root,
        EFFORTS,
        () => new DescriptorObserver(watched, root),
        (m, observer) => observer.finish(m),
      ).result ?? [],
  };
});

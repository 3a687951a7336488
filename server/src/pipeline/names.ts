/** A state's name is made of the source's own words and of no position, so that it outlasts an edit elsewhere. */
import { addTo } from '../common';
import { hppTypeName } from '../vulkan';
import type { StateEntry, Struct } from './model';

export type UnnamedEntry = Omit<StateEntry, 'name' | 'isNumbered'>;

/** What the source calls a struct, or else its type. */
export function labelOfStruct({ variable, engine, spelling, type }: Struct): string {
  return variable ?? engine?.name ?? (spelling === 'hpp' ? `vk::${hppTypeName(type)}` : type);
}

const shaderNameOf = ({ shader }: UnnamedEntry): string | undefined => shader?.shader.file.split(/[\\/]/).at(-1);

/** What is added to a name, in this order, as long as another state has the same. */
const DISTINCTIONS: ((entry: UnnamedEntry) => string | undefined)[] = [
  ({ naming }) => naming.label,
  ({ naming }) => naming.functions[0]?.signature,
  shaderNameOf,
  ({ naming }) =>
    naming.variables?.[0]
      ?.match(/\[\d+\]/g)
      ?.join('')
      .replace(/^/, 'from '),
  ({ struct }) => labelOfStruct(struct),
  ({ naming }) =>
    naming.functions
      .slice(1)
      .map(({ name }) => name)
      .join(' › '),
];

/** `pipelines[…]` for the elements of one array. */
function commonNameOf([first, ...others]: readonly string[]): string | undefined {
  const pieces = others.map((name) => name.split(/(\[\d+\])/));
  return first
    ?.split(/(\[\d+\])/)
    .map((piece, at) => (at % 2 && pieces.some((other) => other[at] !== piece) ? '[…]' : piece))
    .join('');
}

function partsOf(entry: UnnamedEntry): string[] {
  const { functions, variables = [], label } = entry.naming;
  const subject = commonNameOf(variables) ?? label ?? shaderNameOf(entry) ?? labelOfStruct(entry.struct);
  return [...functions.slice(0, 1).map(({ name }) => name), subject];
}

/** The first attachment has no number, so that it keeps its name when a second one is added. */
function nameOf({ index, variant: { condition } }: UnnamedEntry, parts: readonly string[]): string {
  return [...parts, ...(index ? [`attachment ${index}`] : []), ...(condition ? [`when ${condition}`] : [])].join(' · ');
}

/** The name less all that only tells it from others, and less the white space of its source text. */
export function stemOf(entry: UnnamedEntry): string {
  return nameOf(entry, partsOf(entry)).replaceAll(' ', '');
}

/** `entries` is in the order of the source. */
export function withNames<Entry extends UnnamedEntry>(entries: readonly Entry[]): (Entry & StateEntry)[] {
  const named = entries.map((entry) => ({ entry, parts: partsOf(entry), isNumbered: false }));
  const clashes = (): (typeof named)[] => {
    const groups = new Map<string, typeof named>();
    for (const each of named) addTo(groups, nameOf(each.entry, each.parts), each);
    return [...groups.values()].filter((group) => group.length > 1);
  };
  for (const distinction of DISTINCTIONS) {
    for (const group of clashes()) {
      const words = group.map(({ entry }) => distinction(entry));
      if (words.every((word) => word === words[0])) continue;
      for (const [position, { parts }] of group.entries()) {
        const word = words[position];
        if (word && !parts.includes(word)) parts.push(word);
      }
    }
  }
  for (const group of clashes()) {
    for (const [position, each] of group.entries()) {
      each.isNumbered = true;
      if (position > 0) each.parts.push(`#${position + 1}`);
    }
  }
  return named.map(({ entry, parts, isNumbered }) => ({ ...entry, name: nameOf(entry, parts), isNumbered }));
}

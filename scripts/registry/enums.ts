import { childrenOf, type Element } from './read';

const EXTENSION_BASE = 1_000_000_000;
const EXTENSION_BLOCK = 1000;

function valueOf({ attributes }: Element, extensionNumber: string | undefined): number | undefined {
  if (attributes.value !== undefined) return Number(attributes.value);
  if (attributes.bitpos !== undefined) return 2 ** Number(attributes.bitpos);
  if (attributes.offset === undefined) return undefined;
  const block = Number(attributes.extnumber ?? extensionNumber) - 1;
  return (EXTENSION_BASE + block * EXTENSION_BLOCK + Number(attributes.offset)) * (attributes.dir === '-' ? -1 : 1);
}

/** The enumerators of one enum. Aliases come last, so the first name of a value is its own. */
export function readEnum(registry: Element, name: string): Record<string, number> {
  const entries = childrenOf(registry, 'enums')
    .filter(({ attributes }) => attributes.name === name)
    .flatMap((block) => childrenOf(block, 'enum'))
    .map((element) => ({ element, value: valueOf(element, undefined) }));
  for (const owner of [...childrenOf(registry, 'feature'), ...childrenOf(registry, 'extensions', 'extension')]) {
    for (const element of childrenOf(owner, 'require', 'enum')) {
      if (element.attributes.extends !== name) continue;
      entries.push({ element, value: valueOf(element, owner.attributes.number) });
    }
  }
  if (entries.length === 0) throw new Error(`vk.xml has no enum ${name}.`);

  const values: Record<string, number> = {};
  for (const { element, value } of entries) if (value !== undefined) values[element.attributes.name ?? ''] = value;
  for (const pass of [entries, entries]) {
    // The second pass resolves an alias of an alias.
    for (const { element } of pass) {
      const value = values[element.attributes.alias ?? ''];
      if (value !== undefined) values[element.attributes.name ?? ''] = value;
    }
  }
  return values;
}

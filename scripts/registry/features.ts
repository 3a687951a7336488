import { childrenOf, type Element } from './read';

/**
 * The features among `wanted` that each version, extension or other feature requires. A requirement that leaves a
 * choice, or that holds only under a compound condition, promises nothing and is left out.
 */
export function readImpliedFeatures(registry: Element, wanted: ReadonlySet<string>): Record<string, string[]> {
  const implied: Record<string, string[]> = {};
  for (const owner of [...childrenOf(registry, 'feature'), ...childrenOf(registry, 'extensions', 'extension')]) {
    for (const block of childrenOf(owner, 'require')) {
      const { depends } = block.attributes;
      const feature = /^\w+::(\w+)$/.exec(depends ?? '')?.[1];
      const cause = depends === undefined ? owner.attributes.name : wanted.has(feature ?? '') ? feature : undefined;
      const names = childrenOf(block, 'feature').map(({ attributes }) => attributes.name ?? '');
      for (const name of names) if (cause && wanted.has(name)) (implied[cause] ??= []).push(name);
    }
  }
  return implied;
}

import { FORMAT_NAMES } from '../blend';
import { nearestName } from '../rules';

/** A sentence to append to a message, with its leading space. Empty when there is nothing to suggest. */
export const suggest = (name: string | undefined): string => (name === undefined ? '' : ` Did you mean "${name}"?`);

export const didYouMean = (name: string, known: readonly string[]): string => suggest(nearestName(name, known));

/** People leave out the prefix, which is further than any misspelling. */
export function suggestFormat(name: string): string {
  const prefixed = `VK_FORMAT_${name.replace(/^VK_FORMAT_/i, '')}`;
  return didYouMean(prefixed, FORMAT_NAMES);
}

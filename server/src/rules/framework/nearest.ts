import { distance } from 'fastest-levenshtein';

/** The name that `text` was most likely meant to be. Undefined when none is close. */
export function nearestName(text: string, names: readonly string[]): string | undefined {
  const wanted = text.toLowerCase();
  let best: string | undefined;
  let least = Math.max(3, Math.ceil(wanted.length / 2));
  for (const name of names) {
    const edits = distance(wanted, name.toLowerCase());
    if (edits < least) [best, least] = [name, edits];
  }
  return best;
}

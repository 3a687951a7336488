import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 200;

/** A sentence to append to a message, with its leading space. Empty when no name is near. */
export function didYouMean(name: string, known: readonly string[]): string {
  const wanted = name.slice(0, LONGEST_NAME).toLowerCase();
  // A part of a name, such as a VUID's number, is nearer than a misspelling.
  const distanceTo = (candidate: string): number =>
    wanted.length > 3 && candidate.includes(wanted)
      ? 1 - wanted.length / candidate.length
      : distance(wanted, candidate);
  const [nearest] = known
    .map((candidate) => ({ candidate, apart: distanceTo(candidate.toLowerCase()) }))
    .sort((a, b) => a.apart - b.apart);
  if (!nearest || nearest.apart > Math.max(wanted.length, nearest.candidate.length) / 2) return '';
  return ` Did you mean "${nearest.candidate}"?`;
}

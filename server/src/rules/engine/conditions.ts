import { listWords, splitCondition } from '../../device';
import type { Use } from './uses';
import { quote } from './words';

const MAX_ALTERNATIVES = 3;

function termsOf(condition: string): string[] {
  return splitCondition(condition, '||').length > 1 ? [condition] : splitCondition(condition, '&&');
}

/** The sentence that says on which paths a fault shows. Empty when it shows on every path to some use. */
export function describePaths(failing: ReadonlySet<Use>, variantsAt: ReadonlyMap<string, number>): string {
  const failuresAt = new Map<string, number>();
  for (const { site } of failing) failuresAt.set(site, (failuresAt.get(site) ?? 0) + 1);
  if ([...failuresAt].some(([site, failures]) => failures === variantsAt.get(site))) return '';

  const conditions = [...new Set([...failing].map(({ variant }) => variant.condition ?? ''))];
  if (conditions.length === 0 || conditions.includes('')) return '';
  const [first = [], ...others] = conditions.map(termsOf);
  const common = first.filter((term) => others.every((terms) => terms.includes(term)));
  if (common.length > 0) return ` This happens when ${quote(common.join(' && '))}.`;
  const shown = conditions.slice(0, MAX_ALTERNATIVES).map(quote);
  return ` This happens when ${listWords(shown, 'or')}${conditions.length > shown.length ? ', among others' : ''}.`;
}

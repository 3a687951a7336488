import { listWords, splitCondition } from '../../device';
import type { Use } from './uses';
import { quote } from './words';

const MAX_ALTERNATIVES = 3;
/** That earlier calls succeeded tells the reader nothing, and neither does the mark of a condition that was cut short. */
const IDLE_TERM = /^…$|== (VK_SUCCESS|vk::Result::eSuccess)$/;

function termsOf({ variant: { condition = '' } }: Use): string[] {
  const terms = splitCondition(condition, '||').length > 1 ? [condition] : splitCondition(condition, '&&');
  return terms.filter((term) => term !== '' && !IDLE_TERM.test(term));
}

const hasAttachments = ({ blend }: Use): boolean => Boolean(blend?.attachments.items.length);

/** The sentence that says on which paths a fault shows. Empty when it shows on every path to some use. */
export function describePaths(failing: ReadonlySet<Use>, variantsAt: ReadonlyMap<string, readonly Use[]>): string {
  // A path without attachments is no way round a fault of an attachment.
  const isRival = [...failing].every(hasAttachments) ? hasAttachments : (): boolean => true;
  const sites = new Set([...failing].map(({ site }) => site));
  const passing = [...sites].map((site) => variantsAt.get(site)?.filter((use) => !failing.has(use) && isRival(use)));
  if (passing.some((uses) => !uses?.length)) return '';

  const sound = passing.flatMap((uses) => uses?.map(termsOf) ?? []);
  const telling = [...failing].map((use) => termsOf(use).filter((term) => sound.some((own) => !own.includes(term))));
  const [first, ...others] = telling;
  if (!first || telling.some(({ length }) => length === 0)) return '';
  const common = first.filter((term) => others.every((terms) => terms.includes(term)));
  if (common.length > 0) return ` This happens when ${quote(common.join(' && '))}.`;
  const conditions = [...new Set(telling.map((terms) => terms.join(' && ')))];
  const shown = conditions.slice(0, MAX_ALTERNATIVES).map(quote);
  return ` This happens when ${listWords(shown, 'or')}${conditions.length > shown.length ? ', among others' : ''}.`;
}

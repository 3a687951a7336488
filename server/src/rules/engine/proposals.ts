import { maskLetters } from '../../blend';
import { listWords } from '../../device';
import type { Field, Struct } from '../../pipeline';
import { replaceValue, setMembers, spellValue, structsOf, type Rewrite } from '../../rewrite';
import { spanKey } from '../../syntax';
import type { Context, Proposal } from './family';
import { typeOf } from './words';

interface Options {
  title?: string;
  safe?: boolean;
  /**
   * The old value is wrong for every caller and on every device, so it may be mended where a helper or a table
   * writes it.
   */
  wrongEverywhere?: boolean;
  /** The old value is right for other states, so those that share its source must keep it. */
  keepOthers?: boolean;
}

export function propose(rewrite: Rewrite, title: string, rest: Partial<Proposal> = {}): Proposal[] {
  return 'edits' in rewrite && rewrite.edits.length > 0 ? [{ title, safe: false, edits: rewrite.edits, ...rest }] : [];
}

/** Lifts the ban on a shared value that is written straight into its member, and so serves nothing else. */
function unshared(field: Field): Field {
  const { origin, write } = field;
  if (!origin || !write || origin.shared === 'macro' || spanKey(origin.span) !== spanKey(write.value)) return field;
  return { ...field, origin: { ...origin, shared: undefined }, write: { ...write, shared: undefined } };
}

function spell(type: string, value: number, field: Field | undefined, struct: Struct): string {
  return type === 'VkColorComponentFlags'
    ? maskLetters(value) || '0'
    : spellValue(type, value, field?.origin?.spelling ?? struct.spelling);
}

/** Gives members new values, written as the struct is. Empty where that cannot be done for this state alone. */
export function proposeValues(
  { host, file, model }: Context,
  struct: Struct,
  values: Record<string, number>,
  { title, safe = false, wrongEverywhere, keepOthers }: Options = {},
): Proposal[] {
  const changes = Object.entries(values).flatMap(([member, value]) => {
    const field = struct.members[member];
    return field ? [{ struct, member, field, value }] : [];
  });
  const [only] = changes;
  const rewrite =
    only && changes.length === 1 && wrongEverywhere && only.field.origin && only.field.status !== 'defaulted'
      ? replaceValue(unshared(only.field), typeOf(struct, only.member), only.value, host)
      : setMembers(struct, values, host, file.path, keepOthers ? structsOf(model) : []);
  const settings = changes.map(
    ({ member, field, value }) => `${member} to ${spell(typeOf(struct, member), value, field, struct)}`,
  );
  return propose(rewrite, title ?? `Set ${listWords(settings)}`, { safe, changes });
}

/** As `proposeValues`, for an argument or an element of an array. */
export function proposeValue(
  { host }: Context,
  field: Field,
  type: string,
  value: number,
  { title, safe = false }: Options = {},
): Proposal[] {
  const spelt = spellValue(type, value, field.origin?.spelling ?? 'c');
  return propose(replaceValue(field, type, value, host), title ?? `Change to ${spelt}`, { safe });
}

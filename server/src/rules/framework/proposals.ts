import { maskLetters } from '../../blend';
import { listWords } from '../../device';
import type { SourceHost } from '../../evaluate';
import type { Field, Struct } from '../../pipeline';
import { feedsOnly, replaceValue, setMembers, spellValue, structsOf, type Rewrite } from '../../rewrite';
import { maskComments, spanKey } from '../../syntax';
import type { Context, Proposal } from './family';
import { textOf, typeOf } from './words';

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

/** Names that are in capitals, in a namespace, a type or a cast. Anything else may be a variable. */
const CONSTANT_WORD = /\b(?:\w+\s*::\s*)+\w+|\b(?:\d\w*|[A-Z][A-Z\d_]*|Vk\w+|\w+_cast|u?int(?:\d+_t)?|unsigned)\b/g;

/** The text gives this value on every path and for every caller, which `mask |= bits` or `bits | 0xf0` need not. */
function isFixedValue({ origin, write, misspelt }: Field, host: SourceHost): boolean {
  if (!origin) return true;
  const rest = maskComments(textOf(origin.span, host)).replace(CONSTANT_WORD, '');
  const names = rest.match(/\w+/g) ?? [];
  return !write?.compound && (names.length === 0 || (names.length === 1 && Boolean(origin.definedAt ?? misspelt)));
}

/** Lifts the ban on a shared value that is written straight into its member, and so serves nothing else. */
function unshared(field: Field, host: SourceHost): Field {
  const { origin, write } = field;
  if (!isFixedValue(field, host)) return field;
  if (!origin || !write || origin.shared === 'macro' || spanKey(origin.span) !== spanKey(write.value)) return field;
  return { ...field, origin: { ...origin, shared: undefined }, write: { ...write, shared: undefined } };
}

/** Rewriting the value changes nothing but this fault. A constant such as `~0u` may be the stencil mask too. */
function isContained(field: Field, structs: readonly Struct[], host: SourceHost): boolean {
  // `#if` can give one macro two values.
  const differs = ({ origin, value }: Field): boolean =>
    !!origin && !!field.origin && spanKey(origin.span) === spanKey(field.origin.span) && value !== field.value;
  const varies = structs.some(({ members }) => Object.values(members).some(differs));
  return !varies && isFixedValue(field, host) && feedsOnly(field, structs, host);
}

function spell(type: string, value: number, field: Field | undefined, struct: Struct): string {
  if (type === 'VkColorComponentFlags') return maskLetters(value) || '0';
  const spelling = field?.origin?.spelling ?? struct.spelling;
  // Vulkan-Hpp code has three ways to write a boolean, and the edit follows the file's.
  return type === 'VkBool32' && spelling === 'hpp' ? String(value !== 0) : spellValue(type, value, spelling);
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
      ? replaceValue(unshared(only.field, host), typeOf(struct, only.member), only.value, host)
      : setMembers(struct, values, host, file.path, keepOthers ? structsOf(model) : []);
  const settings = changes.map(
    ({ member, field, value }) => `${member} to ${spell(typeOf(struct, member), value, field, struct)}`,
  );
  const isSafe = safe && changes.every(({ field }) => isContained(field, structsOf(model), host));
  return propose(rewrite, title ?? `Set ${listWords(settings)}`, { safe: isSafe, changes });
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
  return propose(replaceValue(field, type, value, host), title ?? `Change to ${spelt}`, {
    safe: safe && isContained(field, [], host),
  });
}

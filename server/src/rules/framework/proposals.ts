import { maskLetters } from '../../blend';
import { listWords } from '../../device';
import { engineSpellingOf, sourceNameOf, type Field, type Struct } from '../../pipeline';
import type { SourceHost } from '../../project';
import { feedsOnly, replaceValue, setMembers, spellValue, type Rewrite } from '../../rewrite';
import { spanKey } from '../../syntax';
import { is, isWord, type CodeToken } from '../../syntax/cursor';
import { Code } from './code';
import type { Context, Proposal } from './family';
import { hasOneReader } from './one-reader';
import { tokensOf, typeOf } from './words';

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

const CONSTANT_WORD = /^(?:[A-Z][A-Z\d_]*|Vk\w+|\w+_cast|u?int(?:\d+_t)?|unsigned)$/;

/** Not a name in capitals, in a namespace, of a type or of a cast. */
const mayBeVariable = (token: CodeToken): boolean =>
  isWord(token) && !is(token, CONSTANT_WORD) && !is(token.previous, '::') && !is(token.next, '::');

/** The text gives this value on every path and for every caller, which `mask |= bits` or `bits | 0xf0` need not. */
function isFixedValue({ origin, write, misspelt }: Field, host: SourceHost): boolean {
  if (!origin) return true;
  const names = tokensOf(origin.span, host).filter(mayBeVariable);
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
  return !varies && isFixedValue(field, host) && feedsOnly(field, structs, host) && hasOneReader(field, new Code(host));
}

function spell(member: string, value: number, field: Field, struct: Struct): string {
  const type = typeOf(struct, member);
  if (type === 'VkColorComponentFlags') return maskLetters(value) || '0';
  const spelling = field.origin?.spelling ?? struct.spelling;
  // Vulkan-Hpp code has three ways to write a boolean, and the edit follows the file's.
  const vulkans = type === 'VkBool32' && spelling === 'hpp' ? String(value !== 0) : spellValue(type, value, spelling);
  return engineSpellingOf(struct, member, value) ?? vulkans;
}

/** Gives members new values, written as the struct is. Empty where that cannot be done for this state alone. */
export function proposeValues(
  { host, file, snapshots }: Context,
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
    only &&
    changes.length === 1 &&
    wrongEverywhere &&
    !struct.engine &&
    only.field.origin &&
    only.field.status !== 'defaulted'
      ? replaceValue(unshared(only.field, host), typeOf(struct, only.member), only.value, host)
      : setMembers(
          struct,
          values,
          host,
          file.path,
          keepOthers ? snapshots.sharing(Object.values(struct.members), struct) : [],
        );
  const settings = changes.map(
    ({ member, field, value }) => `${sourceNameOf(struct, member)} to ${spell(member, value, field, struct)}`,
  );
  const isSafe = safe && changes.every(({ field }) => isContained(field, snapshots.sharing([field]), host));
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

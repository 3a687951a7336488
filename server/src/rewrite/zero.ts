import type { Struct } from '../pipeline';
import type { SourceHost } from '../project';
import { anglePartner, is, isWord, scopeAt, tokenAt, tokensAround, type CodeToken } from '../syntax/cursor';
import { insertAt, type Rewrite } from './edit';

/** The last token of the declarator, where it is one variable of a Vulkan type or an array of a fixed length. */
function endOfBareDeclaration(first: CodeToken): CodeToken | undefined {
  const angle = is(first, 'std') && is(first.next?.next, 'array') ? first.next?.next?.next : undefined;
  const type = angle ? angle.next : first;
  const name = (angle ? anglePartner(angle) : first)?.next;
  if (!is(type, /^Vk/) || !isWord(name)) return undefined;
  const length = is(name?.next, '[') ? name?.next?.next : undefined;
  const last = length ? (is(length, /^[\dA-Z_]+$/) && is(length.next, ']') ? length.next : undefined) : name;
  return is(last?.next, ';') ? last : undefined;
}

/** C++ lets no `goto` or `case` jump past an initialiser. */
function canBeJumpedPast(first: CodeToken, tokens: readonly CodeToken[]): boolean {
  return tokens.some((token) => is(token, 'goto') || (is(token, 'case', 'default') && token.parent === first.parent));
}

/** Gives the struct's declaration an empty initialiser, also in a helper: no caller can depend on garbage. */
export function zeroDeclaration({ initializer }: Struct, host: SourceHost): Rewrite {
  const { form, statement, shared } = initializer ?? {};
  const file = statement && host.read(statement.file);
  const refusal = { refused: 'Its declaration cannot take an initialiser.' };
  if (!file || form !== 'none' || shared === 'macro') return refusal;
  const first = tokenAt(file, statement.start);
  const last = first && endOfBareDeclaration(first);
  if (!first || !last) return refusal;
  const inC = file.language === 'c';
  const isLegal = inC
    ? scopeAt(file, first.start) === 'block'
    : !canBeJumpedPast(first, tokensAround(file, first.start));
  return isLegal ? { edits: [insertAt(file.path, last.end, inC ? ' = {0}' : ' = {}')] } : refusal;
}

import type { SourceHost } from '../evaluate';
import type { Struct } from '../pipeline';
import { isInFunction } from './after-declaration';
import { insertAt, type Rewrite } from './edit';
import { codeEndBefore, codeOf } from './text';

/** One variable of a Vulkan type, or an array of a fixed length. */
const BARE_DECLARATION = /^(?:Vk\w+|std::array<\s*Vk\w+\s*,[^<>]+>)\s+\w+(?:\s*\[\s*[\dA-Z_]+\s*\])?\s*;$/;

/** Gives the struct's declaration an empty initialiser, also in a helper: no caller can depend on garbage. */
export function zeroDeclaration({ initializer }: Struct, host: SourceHost): Rewrite {
  const { form, statement, shared } = initializer ?? {};
  const file = statement && host.read(statement.file);
  const refusal = { refused: 'Its declaration cannot take an initialiser.' };
  if (!file || form !== 'none' || shared === 'macro') return refusal;
  const code = codeOf(file);
  if (!BARE_DECLARATION.test(code.slice(statement.start, statement.end))) return refusal;
  // C++ lets no `goto` or `case` jump past an initialiser.
  const isLabelled = /\b(?:case\b[^;{}]*|default\s*):[^{}]*$/.test(
    code.slice(Math.max(0, statement.start - 2000), statement.start),
  );
  const isLegal = file.language === 'c' ? isInFunction(code, statement.start) : !isLabelled && !/\bgoto\b/.test(code);
  const text = file.language === 'c' ? ' = {0}' : ' = {}';
  return isLegal ? { edits: [insertAt(file.path, codeEndBefore(code, statement.end - 1), text)] } : refusal;
}

/** Adds the first assignments or setters, after the statement that declares or clears a struct. */
import type { SourceFile, Span } from '../syntax';
import {
  compactText,
  hasWord,
  indentStep,
  is,
  isAccess,
  newLineLike,
  pathEndingWith,
  scopeAt,
  statementAround,
  tokenAt,
  tokensAround,
  tokensFrom,
  tokensIn,
  tokensWith,
  type CodeToken,
} from '../syntax/cursor';
import { assignmentsFor, setterFor } from './in-statements';
import { allFields } from './members';
import type { Place, Subject } from './place';
import { statementsAfter } from './statement';

const REFILLS = /^(?:push|emplace|resize|assign|fill)/;

/** The statement with this name in it, outside any parentheses. A parameter has none. */
function statementOf(name: CodeToken | undefined): Span | undefined {
  const { first, semicolon } = (name && statementAround(name)) ?? {};
  if (!name || !first || !semicolon || tokensFrom(first, name.start).some((token) => is(token, '('))) return undefined;
  return { file: name.file, start: first.start, end: semicolon.end };
}

/** The first token of the path that ends with `last`, when that path is `variable`. */
function startOf(variable: string, last: CodeToken | undefined): CodeToken | undefined {
  let first = pathEndingWith(last)?.first;
  if (variable.startsWith('*')) first = first?.previous;
  return last && compactText(tokensFrom(first, last.end)) === variable ? first : undefined;
}

const assigns = (variable: string, token: CodeToken): CodeToken | undefined =>
  is(token, '=') ? startOf(variable, token.previous) : undefined;

/** The statement after which `variable` names the filled struct. */
function assigningStatement({ struct, file }: Subject, variable: string): Span | undefined {
  const root = /\w+/.exec(variable)?.[0] ?? variable;
  const { statement, shared } = struct.initializer ?? {};
  if (statement?.file === file.path && !shared) {
    const tokens = tokensIn(file, statement);
    if (tokens.some((token) => is(token, 'push_back', 'emplace_back'))) return undefined;
    if (tokens.some((token) => is(token, root))) return statement;
  }
  // It is a copy, or came from a helper or a macro. Where an argument shows the call, that is the place.
  const argument = allFields(struct).find(({ write, origin }) => write?.shared && origin && !origin.shared)?.origin;
  const value = argument?.span.file === file.path ? tokenAt(file, argument.span.start) : undefined;
  const head = value ? tokensFrom(statementAround(value).first, value.start) : [];
  const [assigned] = head.flatMap((token) => assigns(variable, token) ?? []);
  if (assigned) return statementOf(assigned);

  const name = struct.declared.file === file.path ? tokenAt(file, struct.declared.start) : undefined;
  const declaration = is(name, root) ? statementOf(name) : undefined;
  if (!name || !declaration) return undefined;
  if (!tokensFrom(name, declaration.end).some((token) => is(token, '=', '(', '{'))) return undefined;
  const fillsAgain = (token: CodeToken): boolean =>
    token.start >= declaration.end &&
    (!!assigns(variable, token) || (is(token, root) && isAccess(token.next) && is(token.next?.next, REFILLS)));
  return tokensAround(file, name.start).some(fillsAgain) ? undefined : declaration;
}

/** A member of a class may be private, unless the code already reaches it in this way. */
function isReachable(file: SourceFile, variable: string): boolean {
  const path = variable.replace(/\[\d+\]$/, '');
  const member = /(?:\.|->)(\w+)$/.exec(path)?.[1];
  return file.language === 'c' || !member || hasWord(file, member, (token) => !!startOf(path, token));
}

function usesSetters(file: SourceFile): boolean {
  for (const token of tokensWith(file, 'set')) if (is(token, /^set[A-Z]/) && is(token.previous, '.')) return true;
  return false;
}

export function declarationPlace(subject: Subject): Place | undefined {
  const { struct, file } = subject;
  const { variable } = struct;
  if (!variable || !/^\*?\w+(?:\[\d+\]|(?:\.|->)\w+)*$/.test(variable)) return undefined;
  const statement = assigningStatement(subject, variable);
  if (!statement || scopeAt(file, statement.start) !== 'block' || !isReachable(file, variable)) return undefined;
  const keywords = ['const', 'constexpr', 'return'];
  const first = tokensIn(file, statement).find((token) => is(token, '=', '(', '{', ...keywords));
  if (is(first, ...keywords)) return undefined;
  const object = variable.startsWith('*') ? `${variable.slice(1)}->` : `${variable}.`;
  return {
    writes: [],
    initial: true,
    offset: statement.end,
    add(changes) {
      const dialect = subject.dialectAt(statement.end);
      if (struct.spelling === 'c' || struct.engine || !usesSetters(file)) {
        const assignments = changes.flatMap((change) => assignmentsFor(file, change, object, dialect, []));
        return statementsAfter(file, statement, assignments);
      }
      const separator = `${newLineLike(file.text, statement.start)}${indentStep(file, statement.start)}.`;
      return statementsAfter(file, statement, [
        `${object}${changes.map((change) => setterFor(change, dialect)).join(separator)};`,
      ]);
    },
  };
}

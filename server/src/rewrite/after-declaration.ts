/** Adds the first assignments or setters, after the statement that declares or clears a struct. */
import type { SourceFile, Span } from '../syntax';
import { assignmentsFor, setterFor } from './in-statements';
import { allFields } from './members';
import type { Place, Subject } from './place';
import { statementsAfter } from './statement';
import { codeOf, escapeRegExp, indentStep, newLineLike, openBraces } from './text';

export function startOfStatement(code: string, offset: number): number {
  let start = offset;
  while (start > 0 && !';{}'.includes(code.charAt(start - 1))) start--;
  return offset - code.slice(start, offset).trimStart().length;
}

/** The statement with a name at `offset`, outside any bracket. A parameter has none. */
function statementAt(file: SourceFile, offset: number): Span | undefined {
  const code = codeOf(file);
  const start = startOfStatement(code, offset);
  if (/[()]/.test(code.slice(start, offset))) return undefined;
  for (let at = offset, depth = 0; at < code.length && depth >= 0; at++) {
    const character = code.charAt(at);
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (character === ';' && depth === 0) return { file: file.path, start, end: at + 1 };
  }
  return undefined;
}

export function isInFunction(code: string, offset: number): boolean {
  const [brace] = openBraces(code, offset);
  if (brace === undefined) return false;
  return !/\b(?:namespace|struct|class|union|extern)\b[^()]*$/.test(code.slice(startOfStatement(code, brace), brace));
}

/** The statement after which `variable` names the filled struct. */
function fillingStatement({ struct, file }: Subject, variable: string): Span | undefined {
  const code = codeOf(file);
  const root = /\w+/.exec(variable)?.[0] ?? variable;
  const { statement, shared } = struct.initializer ?? {};
  if (statement?.file === file.path && !shared) {
    const text = code.slice(statement.start, statement.end);
    if (/\b(?:push|emplace)_back\b/.test(text)) return undefined;
    if (new RegExp(`\\b${root}\\b`).test(text)) return statement;
  }
  // It is a copy, or came from a helper or a macro. Where an argument shows the call, that is the place.
  const assignment = new RegExp(`(?<![\\w.>])${escapeRegExp(variable)}\\s*=(?!=)`, 'g');
  const argument = allFields(struct).find(({ write, origin }) => write?.shared && origin && !origin.shared)?.origin;
  if (argument?.span.file === file.path) {
    const from = code.lastIndexOf(';', argument.span.start) + 1;
    const target = code.slice(from, argument.span.start).search(assignment);
    if (target >= 0) return statementAt(file, from + target);
  }
  const { declared } = struct;
  if (declared.file !== file.path || code.slice(declared.start, declared.end) !== root) return undefined;
  const declaration = statementAt(file, declared.start);
  if (!declaration || !/[=({]/.test(code.slice(declared.end, declaration.end))) return undefined;
  const filledAgain = new RegExp(`${assignment.source}|\\b${root}\\s*\\.\\s*(?:push|emplace|resize|assign|fill)`);
  const functionEnd = code.indexOf('\n}', declaration.end);
  return filledAgain.test(code.slice(declaration.end, functionEnd < 0 ? undefined : functionEnd))
    ? undefined
    : declaration;
}

export function declarationPlace(subject: Subject): Place | undefined {
  const { struct, file } = subject;
  const { variable } = struct;
  if (!variable || !/^\*?\w+(?:\[\d+\]|(?:\.|->)\w+)*$/.test(variable)) return undefined;
  const statement = fillingStatement(subject, variable);
  const code = codeOf(file);
  if (!statement || !isInFunction(code, statement.start)) return undefined;
  // A member of a class may be private, unless the code already reaches it in this way.
  const isMember = file.language !== 'c' && /\.|->/.test(variable);
  if (isMember && !code.includes(variable.replace(/\[\d+\]$/, ''))) return undefined;
  const head = code.slice(statement.start, statement.end).split(/[=({]/, 1)[0] ?? '';
  if (/\b(?:const|constexpr|return)\b/.test(head)) return undefined;
  const object = variable.startsWith('*') ? `${variable.slice(1)}->` : `${variable}.`;
  return {
    writes: [],
    initial: true,
    offset: statement.end,
    add(changes) {
      const dialect = subject.dialectAt(statement.end);
      if (struct.spelling === 'c' || !/\.set[A-Z]/.test(code)) {
        return statementsAfter(
          file,
          statement,
          changes.flatMap((change) => assignmentsFor(change, object, dialect, [])),
        );
      }
      const separator = `${newLineLike(file.text, statement.start)}${indentStep(file)}.`;
      return statementsAfter(file, statement, [
        `${object}${changes.map((change) => setterFor(change, dialect)).join(separator)};`,
      ]);
    },
  };
}

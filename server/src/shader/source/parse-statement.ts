import { attempt, NotUnderstood } from '../limits';
import type { Cursor } from './cursor';
import { parseExpression, parseTypeName } from './parse-expression';
import { parseDeclarators, parseQualifiers } from './parse-variables';
import type { Expression, Statement } from './tree';

function parseTest(cursor: Cursor): Expression {
  cursor.expect('(');
  const test = parseExpression(cursor);
  cursor.expect(')');
  return test;
}

function parseUpTo(cursor: Cursor, closer: string): Expression | undefined {
  const expression = cursor.text() === closer ? undefined : parseExpression(cursor);
  cursor.expect(closer);
  return expression;
}

function parseWhile(cursor: Cursor, goesOn: () => boolean): Statement[] {
  const statements: Statement[] = [];
  while (goesOn()) statements.push(parseStatement(cursor));
  return statements;
}

function parseSwitch(cursor: Cursor): Statement {
  const subject = parseTest(cursor);
  const cases: { label?: Expression; statements: Statement[] }[] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) {
    if (!cursor.accept('case')) cursor.expect('default');
    const label = parseUpTo(cursor, ':');
    cases.push({ label, statements: parseWhile(cursor, () => !['case', 'default', '}'].includes(cursor.text())) });
  }
  return { kind: 'switch', subject, cases };
}

function parseArms(cursor: Cursor): Statement {
  const arms: Statement[][] = [];
  while (cursor.next().kind !== 'endif') {
    arms.push(parseWhile(cursor, () => cursor.peek()?.kind !== 'else' && cursor.peek()?.kind !== 'endif'));
  }
  return { kind: 'arms', arms };
}

/** A type and then a name can only be a declaration. */
function parseSimple(cursor: Cursor): Statement {
  const qualifiers = parseQualifiers(cursor);
  const start = cursor.position;
  const mayBeType = cursor.isWord(1) || ['<', '[', '::'].includes(cursor.text(1));
  const type = cursor.isWord() && mayBeType ? attempt(() => parseTypeName(cursor)) : undefined;
  if (type && !(type instanceof NotUnderstood) && cursor.isWord()) {
    return { kind: 'variables', variables: parseDeclarators(cursor, qualifiers, type) };
  }
  cursor.position = start;
  const expression = parseUpTo(cursor, ';');
  return expression ? { kind: 'expression', expression } : { kind: 'block', statements: [] };
}

export function parseStatement(cursor: Cursor): Statement {
  return cursor.budget.nested(() => {
    while (cursor.text() === '[') cursor.bracketed();
    if (cursor.peek()?.kind === 'if') return parseArms(cursor);
    const start = cursor.position;
    const { text } = cursor.next();
    switch (text) {
      case '{':
        return { kind: 'block', statements: parseWhile(cursor, () => !cursor.accept('}')) };
      case 'if': {
        const [test, then] = [parseTest(cursor), parseStatement(cursor)];
        return { kind: 'if', test, then, otherwise: cursor.accept('else') ? parseStatement(cursor) : undefined };
      }
      case 'for': {
        cursor.expect('(');
        const [first, test, step] = [parseSimple(cursor), parseUpTo(cursor, ';'), parseUpTo(cursor, ')')];
        return { kind: 'loop', start: first, test, step, body: parseStatement(cursor), testsFirst: true };
      }
      case 'while':
        return { kind: 'loop', test: parseTest(cursor), body: parseStatement(cursor), testsFirst: true };
      case 'do': {
        const body = parseStatement(cursor);
        cursor.expect('while');
        const test = parseTest(cursor);
        cursor.expect(';');
        return { kind: 'loop', test, body, testsFirst: false };
      }
      case 'switch':
        return parseSwitch(cursor);
      case 'return':
        return { kind: 'return', value: parseUpTo(cursor, ';'), at: cursor.spanFrom(start) };
      case 'break':
      case 'continue':
        cursor.expect(';');
        return { kind: text };
      case 'discard':
      case 'demote':
      case 'terminateInvocation':
        cursor.expect(';');
        return { kind: 'discard' };
    }
    cursor.position = start;
    return parseSimple(cursor);
  });
}

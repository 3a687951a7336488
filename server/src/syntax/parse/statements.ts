import type { Block, Expression, Statement, StatementOf } from '../ast';
import { groupAt, holdsStatements } from './conditionals';
import { checkNesting } from '../limits';
import { broken } from './lists';
import { branch, chainArms, parseSimpleStatement, readEachWay } from './simple-statements';
import type { TokenRun } from './token-run';
import type { Location } from '../tokens';
import { parseVariables } from './variables';

const STATEMENT_KEYWORD = /^(?:if|else|for|while|do|switch|case|return|break|continue)$/;

const block = (at: Location, statements: Statement[], scoped = true): Block => ({
  kind: 'block',
  at,
  statements,
  scoped,
});

function parseTest(run: TokenRun): Expression {
  const choose = (test: Expression, then: Expression, otherwise: Expression): Expression => ({
    kind: 'conditional',
    at: then.at,
    test,
    then,
    otherwise,
  });
  return readEachWay(run, (each) => each.context.expression(each), choose, broken);
}

/** The parentheses of `if` and `switch`, which may also declare variables. */
function parseCondition(whole: TokenRun): { before: Statement[]; test: Expression } {
  const semicolon = whole.find(';');
  const before = semicolon < 0 ? [] : [parseSimpleStatement(whole.slice(whole.start, semicolon + 1))];
  const run = semicolon < 0 ? whole : whole.slice(semicolon + 1);
  const [variable] = ((run.find('=') >= 0 || run.find('{') >= 0) && parseVariables(run)) || [];
  if (!variable?.initializer) return { before, test: parseTest(run) };
  before.push({ kind: 'variables', at: run.location, variables: [variable] });
  return { before, test: { kind: 'name', at: variable.at, name: { parts: [variable.name] } } };
}

/** Finds where statements begin and end. That takes no grammar, and so a broken statement costs only itself. */
class StatementParser {
  private index: number;
  private depth = 0;

  constructor(private readonly run: TokenRun) {
    this.index = run.start;
  }

  all(): Statement[] {
    const statements: Statement[] = [];
    while (this.index < this.run.end) statements.push(this.statement());
    return statements;
  }

  private statement(): Statement {
    checkNesting(++this.depth);
    const statement = this.structured(this.index) ?? this.simple();
    this.depth--;
    return statement;
  }

  private since(start: number): Location {
    return this.run.locate(start, Math.min(this.index, this.run.end));
  }

  /** Steps over the parentheses after a keyword. */
  private parentheses(): TokenRun {
    const { run } = this;
    let open = this.index + 1;
    if (run.text(open) === 'constexpr') open++;
    const closed = run.text(open) === '(' && run.partner(open) >= 0;
    this.index = closed ? run.after(open) : open;
    return closed ? run.inside(open) : run.slice(open, open);
  }

  private structured(start: number): Statement | undefined {
    const { run } = this;
    const text = run.text(start);
    if (run.token(start)?.kind === 'if') return this.preprocessorGroup();
    if (text === '{') {
      this.index = run.partner(start) < 0 ? run.end : run.after(start);
      return parseBlock(run.slice(start, this.index));
    }
    if (text === '[' && run.text(start + 1) === '[') return this.statementAt(run.after(start));
    if (text === 'else' || text === '}') return this.statementAt(start + 1);
    if (text === 'try' && run.text(start + 1) === '{') return this.tryStatement(start);
    // Its `try` is in another arm of an `#if`.
    if (text === 'catch')
      return {
        kind: 'try',
        at: run.locate(start, start + 1),
        body: block(run.locate(start, start + 1), []),
        handlers: this.handlers(),
      };
    if (run.token(start)?.kind === 'include') {
      const at = run.locate(start, ++this.index);
      return { kind: 'expression', at, expression: { kind: 'broken', at, names: ['*'] } };
    }
    if (text === 'if') return this.ifStatement(start);
    if (text === 'switch') return this.switchStatement(start);
    if (text === 'for') return this.forStatement(start);
    if (text === 'while' || text === 'do') return this.whileStatement(start);
    if (text === 'case' || (run.isWord(start) && run.text(start + 1) === ':')) return this.label(start);
    if (
      run.isWord(start) &&
      run.text(start + 1) === '(' &&
      run.text(run.after(start + 1)) === '{' &&
      text !== 'return'
    ) {
      return this.macroLoop(start);
    }
    return undefined;
  }

  private statementAt(index: number): Statement {
    this.index = index;
    return this.statement();
  }

  private preprocessorGroup(): Statement | undefined {
    const { run, index } = this;
    let end = index + 1;
    for (let depth = 1; end < run.end && depth > 0; end++) {
      const kind = run.token(end)?.kind;
      depth += kind === 'if' ? 1 : kind === 'endif' ? -1 : 0;
    }
    const group = groupAt(run.slice(index, end).tokens, 0);
    if (!holdsStatements(group)) return undefined;
    this.index = end;
    return chainArms<Statement>(
      group.arms,
      (arm) => {
        const inside = run.with(arm?.tokens ?? []);
        return block(inside.location, new StatementParser(inside).all(), false);
      },
      branch,
    );
  }

  private tryStatement(start: number): Statement {
    const body = this.statementAt(start + 1);
    const handlers = this.handlers();
    return { kind: 'try', at: this.since(start), body, handlers };
  }

  private handlers(): StatementOf<'try'>['handlers'] {
    const handlers: StatementOf<'try'>['handlers'] = [];
    while (this.run.text(this.index) === 'catch') {
      const [variable] = parseVariables(this.parentheses(), true) ?? [];
      handlers.push({ variable, body: this.statement() });
    }
    return handlers;
  }

  private ifStatement(start: number): Statement {
    const { before, test } = parseCondition(this.parentheses());
    const then = this.statement();
    const otherwise = this.run.text(this.index) === 'else' ? this.statementAt(this.index + 1) : undefined;
    const statement: Statement = { kind: 'if', at: this.since(start), test, then, otherwise };
    return before.length > 0 ? block(statement.at, [...before, statement]) : statement;
  }

  private switchStatement(start: number): Statement {
    const { before, test } = parseCondition(this.parentheses());
    const inner = this.statement();
    const at = this.since(start);
    return block(at, [
      ...before,
      { kind: 'switch', at, subject: test, body: inner.kind === 'block' ? inner : block(at, [inner]) },
    ]);
  }

  private whileStatement(start: number): Statement {
    const testsFirst = this.run.text(start) === 'while';
    const doBody = testsFirst ? undefined : this.statementAt(start + 1);
    const { before = [], test } = this.run.text(this.index) === 'while' ? parseCondition(this.parentheses()) : {};
    if (doBody && this.run.text(this.index) === ';') this.index++;
    const body = doBody ?? this.statement();
    const at = this.since(start);
    if (!test || before.length === 0) return test ? { kind: 'loop', at, test, body, testsFirst } : body;
    // A variable in the test is declared anew for each pass.
    const pass = block(at, [...before, { kind: 'if', at, test, then: body, otherwise: { kind: 'break', at } }]);
    return { kind: 'loop', at, body: pass, testsFirst };
  }

  private forStatement(start: number): Statement {
    const head = this.parentheses();
    const body = this.statement();
    const at = this.since(start);
    const first = head.find(';');
    const second = first < 0 ? -1 : head.find(';', first + 1);
    const before = first < 0 ? [] : [parseSimpleStatement(head.slice(head.start, first + 1))];
    const optional = (run: TokenRun): Expression | undefined => (run.length > 0 ? parseTest(run) : undefined);
    if (second >= 0) {
      const [test, step] = [head.slice(first + 1, second), head.slice(second + 1)].map(optional);
      return block(at, [...before, { kind: 'loop', at, test, step, body, testsFirst: true }]);
    }
    const rest = first < 0 ? head : head.slice(first + 1);
    const colon = rest.find(':');
    const [variable] = (colon >= 0 && parseVariables(rest.slice(rest.start, colon))) || [];
    if (!variable) return { kind: 'loop', at, test: broken(head), body, testsFirst: true };
    return block(at, [...before, { kind: 'range-for', at, variable, range: parseTest(rest.slice(colon + 1)), body }]);
  }

  /** `for_each(item, list) { … }`, with the macro out of sight. */
  private macroLoop(start: number): Statement {
    const test = broken(this.parentheses());
    const body = this.statement();
    return { kind: 'loop', at: this.since(start), test, body, testsFirst: true };
  }

  private label(start: number): Statement | undefined {
    const { run } = this;
    const colon = run.find(':', start);
    if (colon < 0) return undefined;
    this.index = colon + 1;
    const at = this.since(start);
    if (run.text(start) === 'default') return { kind: 'case', at };
    if (run.text(start) !== 'case') return { kind: 'label', at, label: run.text(start) };
    const values = run.slice(start + 1, colon);
    const dots = values.find('...');
    if (dots < 0) return { kind: 'case', at, value: parseTest(values) };
    return {
      kind: 'case',
      at,
      value: parseTest(values.slice(values.start, dots)),
      upTo: parseTest(values.slice(dots + 1)),
    };
  }

  private simple(): Statement {
    const { run, index: start } = this;
    let end = start;
    while (end < run.end && run.text(end) !== ';' && (end === start || !STATEMENT_KEYWORD.test(run.text(end)))) {
      end = run.after(end);
    }
    this.index = run.text(end) === ';' || end === start ? end + 1 : end;
    return parseSimpleStatement(run.slice(start, this.index));
  }
}

/** `run` starts with the block's brace. */
export function parseBlock(run: TokenRun): Block {
  return block(run.location, new StatementParser(run.inside(run.start)).all());
}

/** The declarations at file scope. One that is not understood is set aside, and costs no other. */
import { addTo } from '../../common';
import type { Token } from '../../syntax';
import { attempt, NotUnderstood } from '../limits';
import { Cursor, depthChange, placeOf } from './cursor';
import { angledLength, parseLengths, parsePointerOrType, parseTypeName } from './parse-expression';
import { parseDeclarators, parseParameters, parseQualifiers, parseSemantic } from './parse-variables';
import type { Program, Qualifiers, StructDeclaration, TypeName, VariableDeclaration } from './tree';
import { isTypeIn } from './types';

const UNIFORM: Qualifiers = new Map([['uniform', undefined]]);
const WITHOUT_MEANING = new Set(['precision', 'module', 'implementing', 'using', 'enum', 'interface']);

function skipMarkers(cursor: Cursor): void {
  while (['if', 'else', 'endif'].includes(cursor.peek()?.kind ?? '') || cursor.text() === ';') cursor.next();
}

/** Up to a semicolon, or the end of a body. */
function skipDeclaration(cursor: Cursor): Token[] {
  const start = cursor.position;
  for (let depth = 0; !cursor.isAtEnd;) {
    const token = cursor.next();
    depth += depthChange(token);
    if (depth <= 0 && (token.text === ';' || token.text === '}')) break;
  }
  return cursor.tokens.slice(start, cursor.position);
}

/** Reads one declaration after another, up to the closing brace or the end. Gives those that were skipped. */
function parseEach(cursor: Cursor, isBraced: boolean, parse: () => void): Token[][] {
  const skipped: Token[][] = [];
  if (isBraced) cursor.expect('{');
  for (skipMarkers(cursor); !cursor.isAtEnd && !(isBraced && cursor.accept('}')); skipMarkers(cursor)) {
    const start = cursor.position;
    if (!(attempt(() => cursor.budget.nested(parse)) instanceof NotUnderstood)) continue;
    // It may have run to the end of the text, and a second try from each later declaration would do so again.
    if (cursor.isAtEnd) return [...skipped, cursor.tokens.slice(start)];
    cursor.position = start;
    skipped.push(skipDeclaration(cursor));
  }
  return skipped;
}

function parseMembers(cursor: Cursor): StructDeclaration {
  const members: VariableDeclaration[] = [];
  const skipped = parseEach(cursor, true, () => {
    const declared = parseDeclarators(cursor, parseQualifiers(cursor), parsePointerOrType(cursor));
    for (const member of declared) if (!member.qualifiers.has('static')) members.push(member);
  });
  const isPlain = skipped.length === 0 && members.every(({ initializer }) => !initializer);
  // What ends in a body is a method.
  return { members, isPlain, isComplete: skipped.every((tokens) => tokens.at(-1)?.text === '}') };
}

class ProgramParser {
  readonly program: Program = {
    variables: new Map(),
    structs: new Map(),
    aliases: new Map(),
    functions: new Map(),
    skipped: [],
  };
  private readonly cursor: Cursor;

  constructor(tokens: readonly Token[]) {
    this.cursor = new Cursor(tokens, (name) => isTypeIn(this.program, name));
    this.declarations(false);
  }

  private declarations(isBraced: boolean): void {
    for (const tokens of parseEach(this.cursor, isBraced, () => this.declaration())) this.program.skipped.push(tokens);
  }

  private declaration(): void {
    const { cursor } = this;
    if (cursor.accept('template') || cursor.accept('__generic')) cursor.position += angledLength(cursor);
    const qualifiers = parseQualifiers(cursor);
    if (cursor.accept(';')) return;
    if (WITHOUT_MEANING.has(cursor.text())) return void skipDeclaration(cursor);
    if (cursor.accept('namespace')) {
      cursor.word();
      return this.declarations(true);
    }
    if (cursor.accept('typedef')) {
      for (const { name, type } of parseDeclarators(cursor, parseQualifiers(cursor), parseTypeName(cursor))) {
        addTo(this.program.aliases, name, type);
      }
      return;
    }
    if (cursor.accept('typealias')) {
      const { text } = cursor.word();
      cursor.expect('=');
      return addTo(this.program.aliases, text, parseTypeName(cursor));
    }
    if (cursor.accept('struct')) return this.variables(qualifiers, this.struct());
    const isBuffer = cursor.accept('cbuffer') || cursor.accept('tbuffer');
    if (isBuffer || cursor.text(1) === '{') return this.block(isBuffer ? UNIFORM : qualifiers, isBuffer);
    const type = parseTypeName(cursor);
    if (cursor.text(1 + angledLength(cursor, 1)) === '(') this.function(qualifiers, type);
    else this.variables(qualifiers, type);
  }

  private struct(): TypeName {
    const { cursor } = this;
    const name = cursor.word().text;
    const isDerived = cursor.text() !== '{';
    while (cursor.text() !== '{' && cursor.text() !== ';') cursor.next();
    const struct = parseMembers(cursor);
    addTo(this.program.structs, name, isDerived ? { ...struct, isPlain: false, isComplete: false } : struct);
    return { name, args: [], lengths: [] };
  }

  /** An interface block or a constant buffer. Its members are globals, unless it has a name of its own. */
  private block(qualifiers: Qualifiers, isBuffer: boolean): void {
    const { cursor } = this;
    if (qualifiers.has('out')) throw cursor.unexpected();
    const name = `block ${cursor.word().text} ${cursor.position}`;
    parseSemantic(cursor);
    const struct = parseMembers(cursor);
    if (!isBuffer && cursor.isWord()) {
      addTo(this.program.structs, name, struct);
      return this.variables(qualifiers, { name, args: [], lengths: [] });
    }
    for (const member of struct.members) addTo(this.program.variables, member.name, { ...member, qualifiers });
  }

  private variables(qualifiers: Qualifiers, type: TypeName): void {
    const { cursor } = this;
    // Slang needs no semicolon after a struct.
    if (cursor.text(-1) === '}' && !(cursor.isWord() && [';', ',', '[', '=', ':'].includes(cursor.text(1)))) return;
    for (const variable of parseDeclarators(cursor, qualifiers, type))
      addTo(this.program.variables, variable.name, variable);
  }

  private function(qualifiers: Qualifiers, type: TypeName): void {
    const { cursor } = this;
    const name = cursor.word();
    cursor.position += angledLength(cursor);
    const parameters = parseParameters(cursor);
    type.lengths.push(...parseLengths(cursor));
    const result = { name: name.text, at: placeOf(name), type, qualifiers, semantic: parseSemantic(cursor) };
    if (cursor.accept(';')) return;
    if (cursor.text() !== '{') throw cursor.unexpected();
    addTo(this.program.functions, name.text, { result, parameters, body: cursor.bracketed() });
  }
}

export const parseProgram = (tokens: readonly Token[]): Program => new ProgramParser(tokens).program;

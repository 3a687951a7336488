/** Qualifiers, attributes and declarators, which are the same at every scope. */
import { attempt, NotUnderstood } from '../limits';
import { Cursor, placeOf } from './cursor';
import {
  parseAssignment,
  parseLengths,
  parsePointerOrType,
  parseQualifiedName,
  parseTypeName,
} from './parse-expression';
import type { Expression, Qualifiers, TypeName, VariableDeclaration } from './tree';

const QUALIFIERS = new Set(
  `const in out inout uniform buffer shared groupshared static extern volatile precise invariant inline export
  highp mediump lowp flat smooth noperspective nointerpolation linear centroid sample patch varying attribute
  coherent globallycoherent devicecoherent queuefamilycoherent workgroupcoherent subgroupcoherent nonprivate restrict
  readonly writeonly row_major column_major snorm unorm public private internal no_diff __ref __constref
  nonuniformEXT perprimitiveEXT perprimitiveNV pervertexEXT pervertexNV __explicitInterpAMD
  point line triangle lineadj triangleadj vertices indices primitives payload`.split(/\s+/),
);

/** `name`, `name = value` or `name(value, …)`. What is not of that form is left out. */
function readItems(inside: Cursor, qualifiers: Map<string, Expression | undefined>): void {
  attempt(() => {
    do {
      while (inside.accept('[')) continue;
      const name = parseQualifiedName(inside).replace(/^vk_/, '');
      qualifiers.set(name, undefined);
      if (inside.accept('=')) qualifiers.set(name, parseAssignment(inside));
      else if (inside.accept('(')) qualifiers.set(name, inside.list(')', () => parseAssignment(inside))[0]);
    } while (inside.accept(','));
  });
}

export function parseQualifiers(cursor: Cursor): Qualifiers {
  const qualifiers = new Map<string, Expression | undefined>();
  for (;;) {
    const text = cursor.text();
    const isLayout = text === 'layout' && cursor.text(1) === '(';
    if (isLayout) cursor.next();
    if (isLayout || text === '[') readItems(new Cursor(cursor.bracketed().slice(1)), qualifiers);
    // Most of these words are also allowed as names.
    else if (QUALIFIERS.has(text) && (cursor.isWord(1) || text === 'in' || text === 'out'))
      qualifiers.set(cursor.next().text, undefined);
    else return qualifiers;
  }
}

/** `: SV_Target`, `: register(t0)`. Gives the first. */
export function parseSemantic(cursor: Cursor): VariableDeclaration['semantic'] {
  let semantic: VariableDeclaration['semantic'];
  while (cursor.accept(':')) {
    const word = cursor.word();
    semantic ??= word;
    if (cursor.text() === '(') cursor.bracketed();
  }
  return semantic;
}

export function parseDeclarator(cursor: Cursor, qualifiers: Qualifiers, base: TypeName): VariableDeclaration {
  const name = cursor.word();
  const isInferred = base.name === 'let' || base.name === 'var';
  const type =
    isInferred && cursor.accept(':')
      ? parseTypeName(cursor)
      : { ...base, lengths: [...parseLengths(cursor), ...base.lengths] };
  const semantic = parseSemantic(cursor);
  const initializer = cursor.accept('=') ? parseAssignment(cursor) : undefined;
  return { name: name.text, at: placeOf(name), type, qualifiers, semantic, initializer };
}

/** With the semicolon. */
export function parseDeclarators(cursor: Cursor, qualifiers: Qualifiers, type: TypeName): VariableDeclaration[] {
  return cursor.list(';', () => parseDeclarator(cursor, qualifiers, type));
}

export function parseParameters(cursor: Cursor): VariableDeclaration[] {
  cursor.expect('(');
  if (cursor.text() === 'void' && cursor.text(1) === ')') cursor.next();
  return cursor.list(')', () => {
    const start = cursor.position;
    const qualifiers = parseQualifiers(cursor);
    const type = parsePointerOrType(cursor);
    if (cursor.isWord()) return parseDeclarator(cursor, qualifiers, type);
    if (cursor.text() === ':') throw new NotUnderstood('a parameter has its type after its name');
    return { name: '', at: cursor.spanFrom(start), type, qualifiers };
  });
}

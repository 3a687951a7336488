/** Shaders inside C and C++ files: text in strings, and SPIR-V in arrays. */
import type { Project } from '../project';
import { Scanner, SourceFile, type Span } from '../syntax';
import { findInclude } from './includes';
import type { Shader, ShaderOutput } from './model';
import { integerIn } from './source/construct';
import { readSource } from './source/read-source';
import { MAGIC } from './spirv/opcodes';
import { readSpirv } from './spirv/read-spirv';

/** The value of a string literal, or of several side by side. */
export interface Literal {
  text: string;
  at: Span;
}

const lineOf = (project: Project, { file, start }: Span): number =>
  (project.read(file)?.positionAt(start).line ?? 0) + 1;

/** Finds each line of the text in the literal that spells it. A line with an escape in it is not found. */
function placeInHost(project: Project, literals: readonly Literal[], span: Span): Span {
  let [start, index] = [span.start, 0];
  for (const { text } of literals.slice(0, -1)) {
    if (start < text.length) break;
    start -= text.length;
    index++;
  }
  const { text, at } = literals[index] as Literal;
  const spelled = project.read(at.file)?.text.slice(at.start, at.end) ?? '';
  let [lineStart, cursor] = [0, 0];
  for (const line of text.split('\n')) {
    const found = spelled.indexOf(line, cursor);
    if (start <= lineStart + line.length) {
      if (found < 0) break;
      const first = at.start + found + start - lineStart;
      return {
        file: at.file,
        start: first,
        end: Math.min(first + span.end - span.start, at.start + found + line.length),
      };
    }
    if (found >= 0) cursor = found + line.length;
    lineStart += line.length + 1;
  }
  return { file: at.file, start: at.start + cursor, end: at.start + cursor };
}

function moved(output: ShaderOutput, move: (span: Span) => Span): ShaderOutput {
  const { at, writtenAt, premultiplied, earlyRead } = output;
  return {
    ...output,
    at: move(at),
    writtenAt: writtenAt && move(writtenAt),
    premultiplied: premultiplied && { ...premultiplied, at: move(premultiplied.at) },
    earlyRead: earlyRead && { ...earlyRead, at: move(earlyRead.at) },
  };
}

/** The fragment shaders in the text that these literals make together. Unless `isWhole`, other text may come with it. */
export function readShaderText(project: Project, literals: readonly Literal[], isWhole: boolean): Shader[] {
  const host = literals[0]?.at.file;
  if (host === undefined) return [];
  const source = new SourceFile(`${host}#text`, literals.map(({ text }) => text).join(''));
  const move = (span: Span): Span => (span.file === source.path ? placeInHost(project, literals, span) : span);
  return readSource(source, (name, from) => findInclude(project, name, from.path), isWhole).map((shader) => {
    const at = move(shader.at);
    return {
      ...shader,
      file: at.file,
      at,
      line: lineOf(project, at),
      outputs: shader.outputs?.map((output) => moved(output, move)),
    };
  });
}

/** What stands in the initialiser of an array. */
export type ArrayContent = { shaders: Shader[] } | { include: string } | undefined;

const INCLUDED = /^#\s*(?:include|embed)\s*["<]([^">]+)/;
const CASTS = new Set(['(', ')', 'char', 'unsigned', 'signed', 'uint8_t', 'uint32_t', 'std', '::', 'byte', '{', '}']);

/** Reads the numbers in `span`, from its first brace or, in a file of numbers alone, from its start. */
export function readShaderArray(project: Project, span: Span): ArrayContent {
  const file = project.read(span.file);
  if (!file) return undefined;
  const scanner = new Scanner(file.text, span.start, span.end);
  while (scanner.next() === 'directive') continue;
  if (scanner.kind !== 'number') {
    while (scanner.kind !== 'end' && scanner.value !== '{') scanner.next();
    scanner.next();
  }
  const include = scanner.kind === 'directive' ? INCLUDED.exec(scanner.value)?.[1] : undefined;
  if (include) return { include };
  const at = { file: span.file, start: scanner.start, end: scanner.position };
  const numbers: number[] = [];
  for (let sign = 1; scanner.kind !== 'end' && scanner.value !== ';'; scanner.next()) {
    const number = scanner.kind === 'number' ? integerIn(scanner.value) : undefined;
    if (number !== undefined) numbers.push(sign * number);
    else if (scanner.value !== ',' && scanner.value !== '-' && !CASTS.has(scanner.value)) return undefined;
    sign = scanner.value === '-' ? -1 : 1;
  }
  const isWords = numbers[0] === MAGIC;
  if (!isWords && numbers[0] !== (MAGIC & 0xff) && numbers[0] !== MAGIC >>> 24) return undefined;
  const place = { file: span.file, at, line: lineOf(project, at), isBinary: false };
  // A tool that writes bytes may end them with a 0, as if they were a string.
  const content = isWords ? Uint32Array.from(numbers) : Uint8Array.from(numbers.slice(0, numbers.length & ~3));
  return { shaders: readSpirv(content, place) };
}

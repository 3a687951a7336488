// eslint-disable-next-line no-restricted-imports -- It reads only our own grammars.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Language as Grammar, Parser, type Node } from 'web-tree-sitter';
import { checkNesting } from './limits';
import type { Language } from './source-file';

/** Node.js has it, and TypeScript declares it only for browsers. */
declare const WebAssembly: { Module: new (code: Uint8Array) => Parameters<typeof Grammar.loadSync>[0] };

/** A tree-sitter node, by the indexes of the first and last word that it covers. */
export interface Shape {
  type: string;
  first: number;
  last: number;
  children: Shape[];
}

const OPENING = '{ x = ( ';
const MOST_SHAPES = 20_000;

const parsers = new Map<Language, Parser>();
const shapes = new Map<string, Shape | undefined>();
let ready: Promise<void> | undefined;

/** A bundle has the `.wasm` files beside it; the sources use those of the packages. */
function wasmPath(inPackage: string): string {
  const here = fileURLToPath(import.meta.url);
  return here.endsWith('.ts') ? createRequire(here).resolve(inPackage) : join(dirname(here), basename(inPackage));
}

/** Must have finished before anything is parsed. */
export function initSyntax(): Promise<void> {
  ready ??= Parser.init({ locateFile: () => wasmPath('web-tree-sitter/web-tree-sitter.wasm') });
  return ready;
}

function parserOf(language: Language): Parser {
  let parser = parsers.get(language);
  if (!parser) {
    const code = new WebAssembly.Module(readFileSync(wasmPath(`tree-sitter-${language}/tree-sitter-${language}.wasm`)));
    parsers.set(language, (parser = new Parser().setLanguage(Grammar.loadSync(code))));
  }
  return parser;
}

function toShape(node: Node, wordAt: Int32Array, depth: number): Shape {
  checkNesting(depth);
  return {
    type: node.type,
    first: wordAt[node.startIndex] ?? 0,
    last: wordAt[node.endIndex - 1] ?? 0,
    children: node.namedChildren.map((child) => toShape(child, wordAt, depth + 1)),
  };
}

function parse(words: string[], text: string, language: Language): Shape | undefined {
  const wordAt = new Int32Array(OPENING.length + text.length + 1);
  words.reduce((offset, word, index) => {
    wordAt.fill(index, offset, offset + word.length);
    return offset + word.length + 1;
  }, OPENING.length);
  const tree = parserOf(language).parse(`${OPENING}${text} ) ; }`);
  try {
    if (!tree || tree.rootNode.hasError) return undefined;
    const wrapper = tree.rootNode.firstNamedChild?.firstNamedChild?.firstNamedChild?.lastNamedChild;
    const expression = wrapper?.type === 'parenthesized_expression' ? wrapper.firstNamedChild : undefined;
    return expression ? toShape(expression, wordAt, 0) : undefined;
  } finally {
    tree?.delete();
  }
}

/**
 * The structure of one expression, or undefined when it has none. The caller has replaced every operand by `x`, so
 * real code has few distinct texts, and most come from the cache.
 */
export function shapeOf(words: string[], language: Language): Shape | undefined {
  const text = words.join(' ');
  const key = `${language} ${text}`;
  if (!shapes.has(key)) {
    if (shapes.size >= MOST_SHAPES) shapes.clear();
    // The C++ grammar is five times the size, so it is loaded only for what C lacks.
    shapes.set(key, parse(words, text, 'c') ?? (language === 'c' ? undefined : parse(words, text, language)));
  }
  return shapes.get(key);
}

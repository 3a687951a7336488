import { Language as Grammar, Parser, type Node } from 'web-tree-sitter';
import { checkNesting } from '../limits';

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

let parser: Parser | undefined;
const shapes = new Map<string, Shape | undefined>();
let newParser = (): Parser => {
  throw new Error('The grammar is not loaded.');
};

/** Must have finished before anything is parsed. `runtime` says where tree-sitter's own WebAssembly file is. */
export async function loadGrammar(runtime: string, readGrammar: () => Uint8Array): Promise<void> {
  await Parser.init({ locateFile: () => runtime });
  newParser = () => new Parser().setLanguage(Grammar.loadSync(new WebAssembly.Module(readGrammar())));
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

function parse(words: string[], text: string): Shape | undefined {
  const wordAt = new Int32Array(OPENING.length + text.length + 1);
  words.reduce((offset, word, index) => {
    wordAt.fill(index, offset, offset + word.length);
    return offset + word.length + 1;
  }, OPENING.length);
  const tree = (parser ??= newParser()).parse(`${OPENING}${text} ) ; }`);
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
export function shapeOf(words: string[]): Shape | undefined {
  const text = words.join(' ');
  if (!shapes.has(text)) {
    if (shapes.size >= MOST_SHAPES) shapes.clear();
    shapes.set(text, parse(words, text));
  }
  return shapes.get(text);
}

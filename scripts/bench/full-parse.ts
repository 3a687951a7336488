import { resolve } from 'node:path';
import { Language, Parser } from 'web-tree-sitter';

/** Gives a function that has tree-sitter parse a whole file, with the grammar that its name calls for. */
export async function loadFullParse(): Promise<(path: string, text: string) => void> {
  await Parser.init();
  const parserOf = async (name: string): Promise<Parser> =>
    new Parser().setLanguage(await Language.load(resolve(`node_modules/tree-sitter-${name}/tree-sitter-${name}.wasm`)));
  const [c, cpp] = [await parserOf('c'), await parserOf('cpp')];
  return (path, text) => (path.endsWith('.c') ? c : cpp).parse(text)?.delete();
}

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadGrammar } from '../syntax';

let ready: Promise<void> | undefined;

/** A bundle has the `.wasm` files beside it; the sources use those of the packages. */
function wasmPath(inPackage: string): string {
  const here = fileURLToPath(import.meta.url);
  return here.endsWith('.ts') ? createRequire(here).resolve(inPackage) : join(dirname(here), basename(inPackage));
}

/** Must have finished before anything is parsed. */
export function initSyntax(): Promise<void> {
  const readGrammar = (): Uint8Array => readFileSync(wasmPath('tree-sitter-c/tree-sitter-c.wasm'));
  return (ready ??= loadGrammar(wasmPath('web-tree-sitter/web-tree-sitter.wasm'), readGrammar));
}

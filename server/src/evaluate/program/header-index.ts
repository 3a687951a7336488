/** The names in every header that has been read. Most are shared by many source files, so each is indexed once. */
import { addTo } from '../../common';
import { outlineOf, type Entry, type SourceFile } from '../../syntax';

/** Past this, the index starts again, so that it does not keep a whole repository's text alive. */
const MOST_CHARACTERS = 32 * 2 ** 20;

const indexed = new Map<string, SourceFile>();
const filesByName = new Map<string, SourceFile[]>();
let characters = 0;

function remove(file: SourceFile): void {
  for (const name of outlineOf(file).byName.keys()) {
    const others = filesByName.get(name)?.filter((each) => each !== file) ?? [];
    if (others.length > 0) filesByName.set(name, others);
    else filesByName.delete(name);
  }
  characters -= file.text.length;
}

/** Call it before an analysis, never during one. */
export function trimIndex(): void {
  if (characters <= MOST_CHARACTERS) return;
  indexed.clear();
  filesByName.clear();
  characters = 0;
}

export function addToIndex(file: SourceFile): void {
  const old = indexed.get(file.path);
  if (old === file) return;
  if (old) remove(old);
  indexed.set(file.path, file);
  characters += file.text.length;
  for (const name of outlineOf(file).byName.keys()) addTo(filesByName, name, file);
}

/** `order` has the headers to look in, each with its place. */
export function findInIndex(name: string, order: ReadonlyMap<SourceFile, number>): readonly Entry[] | undefined {
  const files = filesByName.get(name)?.filter((file) => order.has(file));
  if (!files?.length) return undefined;
  if (files.length === 1) return outlineOf(files[0] as SourceFile).byName.get(name);
  files.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
  return files.flatMap((file) => outlineOf(file).byName.get(name) ?? []);
}

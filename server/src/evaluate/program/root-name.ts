import type { SourceHost } from '../../project';
import { outlineOf, type Declaration } from '../../syntax';

/** Names a declaration in a way that outlasts the edits to its file. */
export interface RootName {
  path: string;
  name: string;
  /** Its place among the file's declarations of that name. */
  ordinal: number;
}

export function rootNameOf(declaration: Declaration): RootName {
  const { file, name } = declaration;
  return { path: file.path, name, ordinal: outlineOf(file).byName.get(name)?.indexOf(declaration) ?? -1 };
}

export function declarationOf(host: SourceHost, { path, name, ordinal }: RootName): Declaration | undefined {
  const file = host.read(path);
  const entry = file && outlineOf(file).byName.get(name)?.[ordinal];
  return entry?.kind === 'macro' ? undefined : entry;
}

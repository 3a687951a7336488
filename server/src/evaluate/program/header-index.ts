import { addTo } from '../../common';
import type { Project } from '../../project';
import { outlineOf, type Entry, type SourceFile } from '../../syntax';

/** The names in every header that has been read. Most are shared by many source files, so each is indexed once. */
export class HeaderIndex {
  private readonly indexed = new Map<string, SourceFile>();
  private readonly filesByName = new Map<string, SourceFile[]>();

  /** It starts again when the project lets go of texts, so that it keeps none of them alive. */
  static of(project: Project): HeaderIndex {
    return project.cache(HeaderIndex, () => new HeaderIndex());
  }

  add(file: SourceFile): void {
    const old = this.indexed.get(file.path);
    if (old === file) return;
    if (old) this.remove(old);
    this.indexed.set(file.path, file);
    for (const name of outlineOf(file).byName.keys()) addTo(this.filesByName, name, file);
  }

  /** `order` has the headers to look in, each with its place. */
  find(name: string, order: ReadonlyMap<SourceFile, number>): readonly Entry[] | undefined {
    const files = this.filesByName.get(name)?.filter((file) => order.has(file));
    if (!files?.length) return undefined;
    if (files.length === 1) return outlineOf(files[0] as SourceFile).byName.get(name);
    files.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    return ([] as Entry[]).concat(...files.map((file) => outlineOf(file).byName.get(name) ?? []));
  }

  private remove(file: SourceFile): void {
    for (const name of outlineOf(file).byName.keys()) {
      const others = this.filesByName.get(name)?.filter((each) => each !== file) ?? [];
      if (others.length > 0) this.filesByName.set(name, others);
      else this.filesByName.delete(name);
    }
  }
}

import { basename, dirname, extname } from 'node:path';
import type { SourceHost } from '../evaluate';
import { includesOf, SourceFile } from '../syntax';
import type { CompileFlags } from './compile-commands';
import type { FileIndex } from './file-index';
import type { FileStore } from './file-store';
import { isCodeName, isHeaderName, isOnDisk, resolveWritten, withSlashes } from './paths';
import { isSystemInclude, isVulkanHeaderPath, isVulkanHeaderText } from './system-headers';

const COMPANION_EXTENSIONS = ['.cpp', '.c', '.cc', '.cxx', '.mm', '.m', '.CPP', '.C'];

const only = (paths: string[]): string | undefined => (paths.length === 1 ? paths[0] : undefined);

/** Serves all the files that are compiled with the same flags. It lasts until a file is created or deleted. */
export class WorkspaceHost implements SourceHost {
  readonly defines: Readonly<Record<string, string>>;
  private readonly includePaths: readonly string[];
  private readonly includes = new Map<string, string | undefined>();
  private readonly companionsByHeader = new Map<string, string[]>();

  constructor(
    private readonly files: FileStore,
    private readonly index: FileIndex,
    flags: CompileFlags,
  ) {
    this.defines = flags.defines;
    this.includePaths = flags.includePaths;
  }

  read(path: string): SourceFile | undefined {
    const file = this.files.read(path);
    return file instanceof SourceFile ? file : undefined;
  }

  resolveInclude(name: string, from: string, angled: boolean): string | undefined {
    const key = `${angled}\0${dirname(from)}\0${name}`;
    if (!this.includes.has(key)) {
      const path = this.findInclude(withSlashes(name), from, angled);
      this.includes.set(key, path === undefined || this.isVulkanHeader(path) ? undefined : path);
    }
    return this.includes.get(key);
  }

  companions(header: string): readonly string[] {
    let companions = this.companionsByHeader.get(header);
    if (!companions) this.companionsByHeader.set(header, (companions = this.findCompanions(header)));
    return companions;
  }

  private findInclude(name: string, from: string, angled: boolean): string | undefined {
    if (isVulkanHeaderPath(name)) return undefined;
    const beside = angled || !isOnDisk(from) ? undefined : this.findIn([dirname(from)], name);
    if (beside !== undefined || (angled && isSystemInclude(name))) return beside;
    return this.findIn(this.includePaths, name) ?? (isSystemInclude(name) ? undefined : this.findBySuffix(name, from));
  }

  private findIn(folders: readonly string[], name: string): string | undefined {
    for (const folder of folders) {
      const path = resolveWritten(folder, name);
      if (path !== undefined && this.files.exists(path)) return this.index.ownPathOf(path);
    }
    return undefined;
  }

  /** Code written on Windows often has the case of a name wrong, so an exact match only comes first. */
  private findBySuffix(name: string, from: string): string | undefined {
    if (!isCodeName(name)) return undefined;
    const suffix = `/${name.replace(/^(?:\.{1,2}\/)+/, '')}`;
    const matches = this.index.namesakes(
      name,
      from,
      (path) => path !== from && withSlashes(path).toLowerCase().endsWith(suffix.toLowerCase()),
    );
    return only(matches) ?? only(matches.filter((path) => withSlashes(path).endsWith(suffix)));
  }

  private isVulkanHeader(path: string): boolean {
    if (isVulkanHeaderPath(path)) return true;
    return /^(?:vulkan|vk_)/.test(basename(path)) && isVulkanHeaderText(this.read(path)?.text ?? '');
  }

  private findCompanions(header: string): string[] {
    if (!isOnDisk(header) || !isHeaderName(header)) return [];
    const stem = header.slice(0, -extname(header).length);
    const beside = COMPANION_EXTENSIONS.map((extension) => stem + extension).find((path) => this.files.exists(path));
    if (beside !== undefined) return [this.index.ownPathOf(beside)];
    const elsewhere = this.index.namesakes(header, header, (path) => !isHeaderName(path) && this.uses(path, header));
    return elsewhere.length === 1 ? elsewhere : [];
  }

  /** A name alone is not enough: many libraries have a utils.cpp. */
  private uses(source: string, header: string): boolean {
    const file = this.read(source);
    const headerName = basename(header).toLowerCase();
    return (file ? includesOf(file) : []).some(
      ({ name, angled }) =>
        name.toLowerCase().endsWith(headerName) && this.resolveInclude(name, source, angled) === header,
    );
  }
}

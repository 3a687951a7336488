import { sideTable } from '../common';
import { includesOf, type SourceFile, type Span } from '../syntax';
import type { CompileFlags } from './compile-commands/flags';
import type { Project } from './project';
import {
  basename,
  dirname,
  extname,
  foldersUpFrom,
  isCodeName,
  isHeaderName,
  isInside,
  isOnDisk,
  resolveWritten,
  withSlashes,
} from './paths';
import { declaresVulkan, isSystemInclude, isVulkanHeaderPath, isVulkanHeaderText } from './system-headers';

export interface ResolvedInclude {
  path: string;
  span: Span;
}

/** The project as one file sees it. It never throws: a file that cannot be had is `undefined`. */
export interface SourceHost {
  readonly project: Project;
  /** Tells it from the project's other hosts. */
  readonly id: number;
  readonly flags: CompileFlags;
  /** Macros from the configuration and the compile commands of the analysed file. */
  readonly defines: Readonly<Record<string, string>>;
  /** Gives the same object for as long as the text is the same. */
  read(path: string): SourceFile | undefined;
  /** As `read`, unless it is a copy of Vulkan's declarations, such as loaders and bindings carry. */
  header(path: string): SourceFile | undefined;
  /** Those of a file's includes that were found. */
  includesOf(file: SourceFile): readonly ResolvedInclude[];
  /** The path of the file that `#include "name"` or `#include <name>` in `from` means. */
  resolveInclude(name: string, from: string, angled: boolean): string | undefined;
  /** The source files that go with a header, where its functions may have their bodies. */
  companions(header: string): readonly string[];
}

/** The host as it would be if these files had these texts. */
export function withEdits({ project, flags }: SourceHost, files: readonly SourceFile[]): SourceHost {
  return project.withEdits(files).hostWith(flags);
}

const COMPANION_EXTENSIONS = ['.cpp', '.c', '.cc', '.cxx', '.mm', '.m', '.CPP', '.C'];

const withoutExtension = (path: string): string =>
  basename(path)
    .replace(/\.[^.]*$/, '')
    .toLowerCase();
const isSourceFor = (header: string, path: string): boolean =>
  isCodeName(path) && !isHeaderName(path) && withoutExtension(path) === withoutExtension(header);

/** A header that a hundred source files include has its own includes looked for once. */
const resolutions = sideTable<SourceFile, { host: SourceHost; found: ResolvedInclude[] }>();

const only = (paths: string[]): string | undefined => (paths.length === 1 ? paths[0] : undefined);

/** Serves all the files that are compiled with the same flags. It lasts until a file is created or deleted. */
export class ProjectHost implements SourceHost {
  readonly defines: Readonly<Record<string, string>>;
  private readonly includes = new Map<string, string | undefined>();
  private readonly companionsByHeader = new Map<string, string[]>();

  constructor(
    readonly project: Project,
    readonly flags: CompileFlags,
    readonly id: number,
  ) {
    this.defines = flags.defines;
  }

  read(path: string): SourceFile | undefined {
    return this.project.read(path);
  }

  header(path: string): SourceFile | undefined {
    const file = this.read(path);
    return file && !declaresVulkan(file) ? file : undefined;
  }

  includesOf(file: SourceFile): readonly ResolvedInclude[] {
    const known = resolutions.get(file);
    if (known?.host === this) return known.found;
    const found = includesOf(file).flatMap(({ name, angled, span }) => {
      const path = this.resolveInclude(name, file.path, angled);
      return path === undefined ? [] : [{ path, span }];
    });
    resolutions.set(file, { host: this, found });
    return found;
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
    if (!companions)
      this.companionsByHeader.set(header, (companions = this.project.unrecorded(() => this.findCompanions(header))));
    return companions;
  }

  private findInclude(name: string, from: string, angled: boolean): string | undefined {
    if (isVulkanHeaderPath(name)) return undefined;
    const beside = angled || !isOnDisk(from) ? undefined : this.findIn([dirname(from)], name);
    if (beside !== undefined || (angled && isSystemInclude(name))) return beside;
    const { quotePaths, includePaths } = this.flags;
    return (
      this.findIn(angled ? includePaths : [...quotePaths, ...includePaths], name) ??
      (isSystemInclude(name) ? undefined : this.findBySuffix(name, from))
    );
  }

  private findIn(folders: readonly string[], name: string): string | undefined {
    for (const folder of folders) {
      const path = resolveWritten(this.project.store.system, folder, name);
      if (path !== undefined && this.project.store.exists(path)) return this.project.index.ownPathOf(path);
    }
    return undefined;
  }

  /** Code written on Windows often has the case of a name wrong, so an exact match only comes first. */
  private findBySuffix(name: string, from: string): string | undefined {
    // Some libraries name their headers as C++ does its own: `<Engine/RenderState>`.
    if (!isCodeName(name) && extname(name) !== '') return undefined;
    const suffix = `/${name.replace(/^(?:\.{1,2}\/)+/, '')}`;
    const matches = this.project.index.namesakes(
      name,
      from,
      (path) => path !== from && withSlashes(path).toLowerCase().endsWith(suffix.toLowerCase()),
    );
    const exact = matches.filter((path) => withSlashes(path).endsWith(suffix));
    // Of the copies that several programs in one repository have, a file means that of its own.
    const folder = [...foldersUpFrom(dirname(from))].find((each) => exact.some((path) => isInside(each, path)));
    const own = exact.filter((path) => isInside(folder ?? '', path));
    // Of `include/gfx/x.h` and `include/lib/gfx/x.h`, "gfx/x.h" means the first.
    const isBelowIncludeFolder = (path: string): boolean => withSlashes(path).endsWith(`/include${suffix}`);
    return only(matches) ?? only(own) ?? only(own.filter(isBelowIncludeFolder));
  }

  private isVulkanHeader(path: string): boolean {
    if (isVulkanHeaderPath(path)) return true;
    return /^(?:vulkan|vk_)/.test(basename(path)) && isVulkanHeaderText(this.read(path)?.text ?? '');
  }

  private findCompanions(header: string): string[] {
    if (!isOnDisk(header) || !isHeaderName(header)) return [];
    const stem = header.slice(0, -extname(header).length);
    const beside = COMPANION_EXTENSIONS.map((extension) => stem + extension).find((path) =>
      this.project.store.exists(path),
    );
    if (beside !== undefined) return [this.project.index.ownPathOf(beside)];
    const elsewhere = this.project.index.namesakes(
      header,
      header,
      (path) => isSourceFor(header, path) && this.uses(path, header),
    );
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

import { Lookup, prepare, type Setting, type Topic } from '../evaluate';
import { BLENDING } from '../pipeline';
import { AnchoredPattern, outlineOf, type Declaration, type SourceFile } from '../syntax';
import type { Project } from '../project';

/** The declarations of a file in which the pattern has a match. A match in a comment only costs a parse. */
export function declarationsWith(file: SourceFile, pattern: AnchoredPattern): Declaration[] {
  const offsets = pattern.offsetsIn(file);
  const holds = ({ start, end }: Declaration): boolean => offsets.some((at) => start <= at && at < end);
  return offsets.length === 0 ? [] : outlineOf(file).declarations.filter(holds);
}

/** Opens the declarations of any file of a project, each file with its own includes and macros. */
export class Lookups {
  private readonly settings = new Map<SourceFile, Setting>();

  constructor(
    readonly project: Project,
    private readonly topic: Topic = BLENDING,
  ) {}

  at(declaration: Declaration): Lookup {
    const { file } = declaration;
    const setting = this.settings.get(file) ?? prepare(file, this.project.hostFor(file.path), this.topic);
    this.settings.set(file, setting);
    return new Lookup(setting, declaration);
  }
}

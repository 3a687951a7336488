import type { EngineType } from '../../pipeline';
import type { Project } from '../../project';
import { engineTypeOf } from './spellings';
import { descriptorsOf } from './topic';

/** The descriptors that a file can name, with their values' names written out in full. It analyses none of the file. */
export function descriptorsSeenBy(project: Project, path: string): EngineType[] {
  const sees = (header: string): boolean => header === path || project.allIncluders(header).has(path);
  const descriptors = project.isSettled() ? descriptorsOf(project) : [];
  return descriptors.filter(({ type }) => sees(type.file.path)).map((descriptor) => engineTypeOf(descriptor, []));
}

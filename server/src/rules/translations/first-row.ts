import { rowsGiving, tablesIn } from '../../engine';
import type { Span } from '../../syntax';
import type { Context } from '../framework/family';

/** The first row of the project that gives such a factor, if it is in this file. So one cause gets one finding. */
export function firstRow({ host: { project }, file }: Context, test: (factor: number) => boolean): Span | undefined {
  const [row] =
    project.isComplete() && tablesIn(project, file.path).length > 0 ? rowsGiving(project, 'VkBlendFactor', test) : [];
  return row?.span.file === file.path ? row.span : undefined;
}

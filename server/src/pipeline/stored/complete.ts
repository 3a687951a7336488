/** Fills in the render pass and the formats that other functions store. */
import { Project } from '../../project';
import type { Field, Pipeline, Subpass } from '../model';
import { fieldOfAny } from '../read/snapshot';
import { storedAt } from './writers';

const MOST_STEPS = 3;

function formatOf(project: Project, field: Field, reader: string, steps = 0): Field {
  const stores = field.status === 'unknown' && steps < MOST_STEPS ? storedAt(project, field.place, reader) : [];
  const fields = stores.map((store) => formatOf(project, store.field, reader, steps + 1));
  if (fields.length === 0) return field;
  const found = fieldOfAny(fields);
  if (found.value === undefined && !found.oneOf) return field;
  // Its text is another function's, and may serve other ends there.
  return { ...found, write: undefined, origin: found.origin && { ...found.origin, shared: 'global' } };
}

function renderPassOf(project: Project, { renderPass, members }: Pipeline, reader: string): Pipeline['renderPass'] {
  const stores = renderPass.status === 'unknown' ? storedAt(project, renderPass.field.place, reader) : [];
  const subpasses = stores.map((store) => store.subpasses?.[members.subpass.value ?? -1]);
  const keyOf = (subpass: Subpass | undefined): string | undefined =>
    subpass &&
    JSON.stringify([
      subpass.members.colorAttachmentCount.value,
      subpass.colorAttachments.map(({ used, format }) => [used, format.value, format.place]),
    ]);
  const isAgreed = stores.length > 0 && subpasses.every((each) => each && keyOf(each) === keyOf(subpasses[0]));
  const subpass = isAgreed ? subpasses[0] : renderPass.subpass;
  if (!subpass) return renderPass;
  const colorAttachments = subpass.colorAttachments.map((each) => ({
    ...each,
    format: formatOf(project, each.format, reader),
  }));
  return { ...renderPass, status: 'handle', subpass: { ...subpass, colorAttachments } };
}

export function withStoredValues(pipeline: Pipeline, project: Project): Pipeline {
  const { rendering, callers, usedAt } = pipeline;
  const reader = (callers[0] ?? usedAt).file;
  const items = rendering?.formats.items.map((format) => formatOf(project, format, reader)) ?? [];
  return {
    ...pipeline,
    renderPass: renderPassOf(project, pipeline, reader),
    rendering: rendering && { ...rendering, formats: { ...rendering.formats, items } },
  };
}

import { membersOf } from '../features/preview/preview';
import { choicesOf, switchOf } from '../features/state-values';
import type { Failure, Place } from './run';
import type { ShownShader } from './show-shaders';
import type { ShownState } from './show-states';
import { printableJson } from './terminal';

const startOf = ({ file, line, column }: Place): object => ({ file, line, column });

export function stateAsJson({ name, declared, usedAt, callers, entry, preview, shader }: ShownState): object {
  const { struct, transparency } = entry;
  return {
    name,
    ...startOf(declared),
    usedAt: usedAt ? startOf(usedAt) : null,
    callers: callers.map(startOf),
    variable: struct.variable ?? null,
    engineType: struct.engine?.name ?? null,
    attachment: entry.index ?? null,
    condition: entry.variant.condition ?? null,
    members: membersOf(entry),
    oneOf: choicesOf(entry),
    dynamic: entry.dynamic,
    depthTest: switchOf(transparency.depthTest),
    depthWrite: switchOf(transparency.depthWrite),
    alphaToCoverage: switchOf(transparency.alphaToCoverage),
    alphaToOne: switchOf(transparency.alphaToOne),
    shader: shader ?? null,
    mode: preview.mode.name,
    format: preview.format,
    formatAssumed: preview.formatAssumed,
    inputs: preview.inputs,
    premultiplied: preview.premultiplied,
    result: preview.result,
    notes: preview.notes,
  };
}

export function formatJson(
  states: readonly ShownState[],
  named: readonly ShownShader[],
  failures: readonly Failure[],
): string {
  const all = [...named, ...states.flatMap(({ shader }) => shader ?? [])];
  const shaders = [...new Map(all.map((shader) => [JSON.stringify(shader), shader])).values()];
  return printableJson({ version: 1, states: states.map(stateAsJson), shaders, failures });
}

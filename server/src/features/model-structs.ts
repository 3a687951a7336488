import type { BlendState, FileModel, Struct } from '../pipeline';

export function blendStatesOf({ pipelines, unsubmitted }: FileModel): BlendState[] {
  return [...pipelines.flatMap(({ blend }) => blend.items), ...unsubmitted.blendStates.map(({ state }) => state)];
}

/** Every snapshot of a blend struct in the model. */
export function blendStructsOf(model: FileModel): Struct[] {
  const { attachments, equations, advancedEquations, advancedStates, colorWriteStates } = model.unsubmitted;
  const unsubmitted = [attachments, equations, advancedEquations, advancedStates, colorWriteStates].flat();
  const inStates = blendStatesOf(model).flatMap((state) => [
    state,
    state.advanced,
    state.colorWrite,
    ...state.attachments.items,
  ]);
  const inCommands = model.commands.flatMap((command): Struct[] =>
    command.name === 'vkCmdSetColorBlendEquationEXT' || command.name === 'vkCmdSetColorBlendAdvancedEXT'
      ? command.values.items
      : [],
  );
  return [
    ...inStates.filter((struct) => struct !== undefined),
    ...inCommands,
    ...unsubmitted.map(({ state }) => state),
  ];
}

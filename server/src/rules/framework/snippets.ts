/** Pieces that the examples of several rules are made of. */

export function lines(...statements: string[]): string {
  return statements.join('\n');
}

/** Makes the frame's pipeline draw to `pair[0]` and `pair[1]`, after `changes` to them. */
export function withPair(...changes: string[]): string {
  return lines(
    'VkPipelineColorBlendAttachmentState pair[2] = {attachment, attachment};',
    ...changes,
    'blend.pAttachments = pair;',
    'blend.attachmentCount = 2;',
    'rendering.colorAttachmentCount = 2;',
  );
}

export function bothOperations(variable: string, operation: string, marked?: 'color' | 'alpha'): string {
  const value = (part: string): string => (part === marked ? `«VK_BLEND_OP_${operation}»` : `VK_BLEND_OP_${operation}`);
  return lines(`${variable}.colorBlendOp = ${value('color')};`, `${variable}.alphaBlendOp = ${value('alpha')};`);
}

export function withDynamicState(state: string): string {
  return lines(
    `VkDynamicState states[] = {${state}};`,
    'dynamic.dynamicStateCount = 1;',
    'dynamic.pDynamicStates = states;',
  );
}

/** Gives the frame's pipeline a render pass with one colour attachment, after `changes` to its subpass. */
export function withRenderPass(format: string, ...changes: string[]): string {
  return lines(
    `VkAttachmentDescription image = {.format = VK_FORMAT_${format}, .samples = VK_SAMPLE_COUNT_1_BIT};`,
    'image.initialLayout = image.finalLayout = VK_IMAGE_LAYOUT_GENERAL;',
    'VkAttachmentReference color = {0, VK_IMAGE_LAYOUT_GENERAL};',
    'VkSubpassDescription subpass = {.colorAttachmentCount = 1, .pColorAttachments = &color};',
    ...changes,
    'VkRenderPassCreateInfo pass = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, NULL, 0, 1, &image, 1, &subpass};',
    'VkRenderPass renderPass;',
    'vkCreateRenderPass(device, &pass, NULL, &renderPass);',
    'pipeline.renderPass = renderPass;',
  );
}

export function withAdvancedState(...changes: string[]): string {
  return lines(
    'VkPipelineColorBlendAdvancedStateCreateInfoEXT advanced = {',
    '    VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_ADVANCED_STATE_CREATE_INFO_EXT, NULL, VK_TRUE, VK_TRUE};',
    ...changes,
    'blend.pNext = &advanced;',
  );
}

export function withColorWrite(enables: string, count: string, ...changes: string[]): string {
  return lines(
    `VkBool32 enables[] = {${enables}};`,
    'VkPipelineColorWriteCreateInfoEXT writes = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT};',
    `writes.attachmentCount = ${count};`,
    'writes.pColorWriteEnables = enables;',
    ...changes,
    'blend.pNext = &writes;',
  );
}

const STARTS: Record<string, (assignment: string) => string> = {
  VkPipelineColorBlendAttachmentState: (assignment) => `attachment.${assignment}`,
  VkPipelineColorBlendStateCreateInfo: (assignment) => `blend.${assignment}`,
  VkPipelineColorBlendAdvancedStateCreateInfoEXT: (assignment) => withAdvancedState(`advanced.${assignment}`),
  VkPipelineColorWriteCreateInfoEXT: (assignment) => withColorWrite('VK_TRUE', '1', `writes.${assignment}`),
  VkColorBlendEquationEXT: (assignment) =>
    lines(
      'VkColorBlendEquationEXT equation = {VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE};',
      `equation.${assignment}`,
      'vkCmdSetColorBlendEquationEXT(commands, 0, 1, &equation);',
    ),
  VkColorBlendAdvancedEXT: (assignment) =>
    lines(
      'VkColorBlendAdvancedEXT advanced = {VK_BLEND_OP_SCREEN_EXT, VK_TRUE, VK_TRUE};',
      `advanced.${assignment}`,
      'vkCmdSetColorBlendAdvancedEXT(commands, 0, 1, &advanced);',
    ),
};

/** A bad and a good example that give one member of a struct of that type a value, and use the struct. */
export function assigning(type: string, member: string, bad: string, good: string): { bad: string; good: string } {
  const snippet = (value: string): string => STARTS[type]?.(`${member} = ${value};`) ?? '';
  return { bad: snippet(`«${bad}»`), good: snippet(good) };
}

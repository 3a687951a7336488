import { lines } from '../framework/snippets';
import type { Example } from '../types';

/** Gives the frame's pipeline a fragment shader with this text after its version. */
export function withShader(bad: string, good: string, statements = '', goodStatements = statements): Example {
  const stage = lines(
    'VkPipelineShaderStageCreateInfo stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO};',
    'stage.stage = VK_SHADER_STAGE_FRAGMENT_BIT;',
    'stage.module = loadShader("glow.frag.spv");',
    'pipeline.stageCount = 1;',
    'pipeline.pStages = &stage;',
  );
  const shader = (text: string): string => lines('#version 450', 'layout(location = 0) in vec4 tint;', text);
  return {
    above: 'VkShaderModule loadShader(const char* path);',
    bad: lines(stage, statements),
    good: lines(stage, goodStatements),
    files: { 'glow.frag': { bad: shader(bad), good: shader(good) } },
  };
}

export const writing = (statement: string, type = 'vec4'): string =>
  lines(`layout(location = 0) out ${type} color;`, `void main() { ${statement} }`);

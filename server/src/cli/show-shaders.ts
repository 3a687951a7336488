/** The shaders in `show`: those that are named on the command line, and those of the states. */
import type { ShaderTie } from '../pipeline';
import {
  factsAbout,
  LANGUAGE_NAMES,
  shadersIn,
  typeNameOf,
  type Channel,
  type Shader,
  type ShaderLanguage,
  type ShaderOutput,
} from '../shader';
import { Run } from './run';
import { printable } from './terminal';

/** As in the JSON output. */
export interface ShownShader {
  file: string;
  line: number;
  entry: string;
  language: ShaderLanguage;
  outputs:
    | (Pick<ShaderOutput, 'location' | 'index' | 'components' | 'type'> & { alpha: NonNullable<Channel> | null })[]
    | null;
  /** Why the outputs, or their values, are unknown. */
  remark?: string;
}

const described = new WeakMap<ShownShader, Shader>();

function shown(shader: Shader, run: Run): ShownShader {
  const { file, line, entry, language, remark } = shader;
  const outputs = shader.outputs?.map(({ location, index, components, type, alpha }) => ({
    location,
    index,
    components,
    type,
    alpha: alpha ?? null,
  }));
  const result = { file: run.nameOf(file), line, entry, language, outputs: outputs ?? null, remark };
  described.set(result, shader);
  return result;
}

/** Each fragment shader in the files, whose paths are absolute. */
export function readShaders(paths: readonly string[], run: Run): ShownShader[] {
  const { project } = run.workspace;
  return paths.flatMap((path) => {
    const shaders = shadersIn(project, path);
    if (shaders.length === 0)
      run.note(`${run.nameOf(path)}: ${project.bytes(path) ? 'It has no fragment shader.' : 'It cannot be read.'}`);
    return shaders.map((shader) => shown(shader, run));
  });
}

export const shaderOfState = ({ shader }: ShaderTie, run: Run): ShownShader => shown(shader, run);

export function formatShader(given: ShownShader): string {
  const { file, line, entry, language, remark } = given;
  const outputs = described.get(given)?.outputs?.map((output) => {
    const place = `location ${output.location}${output.index ? `, index ${output.index}` : ''}`;
    return `  ${place}: ${[typeNameOf(output, language), output.name ?? []].flat().join(' ')}${factsAbout(output)
      .map((fact) => `; ${fact}`)
      .join('')}`;
  });
  const lines = [
    `${file}:${line}: ${entry} (${LANGUAGE_NAMES[language]})`,
    ...(outputs?.length === 0 ? ['  It has no outputs.'] : (outputs ?? [])),
  ];
  return [...lines, ...(remark ? [`  Not all is known: ${remark}.`] : [])].map(printable).join('\n');
}

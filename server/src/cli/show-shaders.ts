/** The shaders in `show`: those that are named on the command line, and those of the states. */
import type { ShaderTie } from '../pipeline';
import type { Run } from './run';

/** As in the JSON output. */
export interface ShownShader {
  file: string;
}

export const isShaderPath: (path: string) => boolean = () => false;

/** Each fragment shader in the files, whose paths are absolute. */
export const readShaders: (paths: readonly string[], run: Run) => Promise<ShownShader[]> = () => Promise.resolve([]);

export function shaderOfState({ shader: { file } }: ShaderTie, run: Run): ShownShader {
  return { file: run.nameOf(file) };
}

export function formatShader({ file }: ShownShader): string {
  return file;
}

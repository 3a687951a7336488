import { extensionOf } from './file-names';
import type { Shader, ShaderHost } from './model';

/** The fragment entry points of a file. One that is not understood gives one shader with a remark and no outputs. */
export function readShaderFile(path: string, host: ShaderHost): Shader[] {
  const isBinary = extensionOf(path) === 'spv';
  if (!(isBinary ? host.bytes(path) : host.source(path))) return [];
  const at = { file: path, start: 0, end: 0 };
  const language = isBinary ? 'spirv' : 'glsl';
  return [{ file: path, line: 1, at, entry: 'main', language, isBinary, remark: 'its outputs were not read' }];
}

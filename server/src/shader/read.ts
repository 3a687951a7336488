import { query } from '../project';
import { readShaderArray } from './embedded';
import { extensionOf, isShaderPath } from './file-names';
import { findInclude } from './includes';
import type { Shader } from './model';
import { readSource } from './source/read-source';
import { readSpirv } from './spirv/read-spirv';

/**
 * The fragment entry points of a file: source, SPIR-V, or the words of SPIR-V as C. One that is not understood gives a
 * shader with a remark and no outputs.
 */
export const shadersIn = query((project, path: string): Shader[] => {
  const start = { file: path, start: 0, end: 0 };
  if (extensionOf(path) === 'spv') {
    const bytes = project.bytes(path);
    return bytes ? readSpirv(bytes, { file: path, at: start, line: 1, isBinary: true }) : [];
  }
  const source = project.read(path);
  if (!source) return [];
  if (isShaderPath(path)) return readSource(source, (name, from) => findInclude(project, name, from.path));
  const content = readShaderArray(project, { ...start, end: source.text.length });
  return content && 'shaders' in content ? content.shaders : [];
});

/** What a file's name says about the shader in it. */

/** Of the files that may hold a fragment shader or a part of one. */
export const SHADER_EXTENSIONS: readonly string[] = [
  ...['frag', 'fs', 'fsh', 'fp', 'glsl', 'glslh'],
  ...['hlsl', 'hlsli', 'ps', 'psh', 'fx', 'fxh', 'slang', 'slangh', 'spv'],
];

export const baseNameOf = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
export const extensionOf = (path: string): string => /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
export const isShaderPath = (path: string): boolean => SHADER_EXTENSIONS.includes(extensionOf(path));

const FRAGMENT_WORDS = new Set(['frag', 'fragment', 'fs', 'fsh', 'fp', 'ps', 'psh', 'pixel']);
const OTHER_STAGE_WORDS = new Set(
  'vert vertex vs vsh vp comp compute cs geom gs tesc tese mesh task rgen rchit rahit rmiss rint rcall'.split(' '),
);

/** By its extensions: `a.frag`, `a.vs.hlsl`, `a.frag.spv`. */
export function stageIn(path: string): 'fragment' | 'other' | undefined {
  const words = baseNameOf(path).toLowerCase().split('.').slice(1);
  if (words.some((word) => FRAGMENT_WORDS.has(word))) return 'fragment';
  return words.some((word) => OTHER_STAGE_WORDS.has(word)) ? 'other' : undefined;
}

/** What a file's name says about the shader in it. */

/** Of the files that may hold a fragment shader or a part of one. */
export const SHADER_EXTENSIONS: readonly string[] = [
  ...['frag', 'fs', 'fsh', 'fp', 'glsl', 'glslh'],
  ...['hlsl', 'hlsli', 'ps', 'psh', 'fx', 'fxh', 'slang', 'slangh', 'spv'],
];

export const baseNameOf = (path: string): string => path.slice(path.search(/[^/\\]*$/));
export const extensionOf = (path: string): string => /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
export const isShaderPath = (path: string): boolean => SHADER_EXTENSIONS.includes(extensionOf(path));

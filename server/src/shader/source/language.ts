import type { SourceFile, Token } from '../../syntax';
import { extensionOf } from '../file-names';
import type { ShaderLanguage } from '../model';
import { outlineOf, tokensIn, type Part } from './outline';

export type SourceLanguage = Exclude<ShaderLanguage, 'spirv'>;

const OF_GLSL = /^(?:[iu]?vec[234]|gl_\w+|sampler2D)$/;
const OF_HLSL = /^(?:(?:float|half|uint)[234]|SV_\w+|Texture2D)$/;

export const hasVersion = (parts: readonly Part[]): boolean =>
  parts.some((part) => part.kind === 'directive' && part.keyword === 'version');

/** The content decides, since many `.frag` files are HLSL. Only its name tells Slang from the HLSL that it extends. */
export function languageOf(source: SourceFile): SourceLanguage {
  const parts = outlineOf(source);
  if (hasVersion(parts)) return 'glsl';
  const words = tokensIn(parts).map(({ text }) => text);
  const count = (pattern: RegExp): number => words.filter((word) => pattern.test(word)).length;
  const extension = extensionOf(source.path);
  const lead = count(OF_GLSL) - count(OF_HLSL) || (/^(?:hlsl|slang|fx|ps)/.test(extension) ? -1 : 1);
  if (lead > 0 && !words.some((word) => /^sv_target/i.test(word))) return 'glsl';
  return extension.startsWith('slang') || words.includes('import') ? 'slang' : 'hlsl';
}

/** A header that is shared with C++ defines the shader's vectors there, behind a macro that no shader is built with. */
export const isForHost = (tokens: readonly Token[]): boolean =>
  tokens.some(({ text }, at) => text === 'struct' && /^(?:float|vec)[234]$/.test(tokens[at + 1]?.text ?? ''));

const NEVER_DEFINED = ['__cplusplus', '__METAL_VERSION__', '__OBJC__', '_MSC_VER', '__GNUC__', '__CUDACC__'];

/** The macros that say which language is being compiled, for headers that several share. */
export function predefinedIn(language: SourceLanguage): Map<string, boolean> {
  const known = new Map(NEVER_DEFINED.map((name) => [name, false]));
  known.set('__SLANG__', language === 'slang');
  if (language === 'glsl')
    return known.set('VULKAN', true).set('__HLSL_VERSION', false).set('__hlsl_dx_compiler', false);
  known.set('GL_core_profile', false).set('GL_ES', false);
  return language === 'hlsl' ? known.set('__spirv__', true) : known;
}

/** A quick test that spares most shaders from being read. */
export const mayHaveSecondOutput = (text: string): boolean => /SV_TARGET1|location\s*=\s*1/i.test(text);

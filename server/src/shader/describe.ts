/** Facts about a shader in words, for the hover, the panel, `show` and messages. */
import type { Shader, ShaderLanguage, ShaderOutput } from './model';

export const LANGUAGE_NAMES: Record<ShaderLanguage, string> = {
  glsl: 'GLSL',
  hlsl: 'HLSL',
  slang: 'Slang',
  spirv: 'SPIR-V',
};

export function outputAt(shader: Shader, location: number, index = 0): ShaderOutput | undefined {
  return shader.outputs?.find((output) => output.location === location && output.index === index);
}

/** As the shader's own language spells it: `vec4`, `uint2`. */
export function typeNameOf({ type, components }: ShaderOutput, language: ShaderLanguage): string {
  if (components === 1) return type;
  if (language === 'hlsl' || language === 'slang') return `${type}${components}`;
  return `${type === 'float' ? '' : type.charAt(0)}vec${components}`;
}

const CHANNEL_NAMES = ['red', 'green', 'blue', 'alpha'];

/** "green, blue and alpha" */
export function channelNames(channels: readonly number[]): string {
  const names = channels.map((channel) => CHANNEL_NAMES[channel]);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names.join();
}

/** Clauses such as "alpha is always 1". None where nothing is known of the values. */
export function factsAbout({ channels, alpha, premultiplied }: ShaderOutput): string[] {
  const unwritten = channels.flatMap((value, channel) => (value === 'unwritten' ? [channel] : []));
  if (unwritten.length === channels.length) return ['it is never written'];
  const facts = [];
  if (unwritten.length > 0)
    facts.push(`${channelNames(unwritten)} ${unwritten.length > 1 ? 'are' : 'is'} never written`);
  if (channels.length < 4) facts.push('it has no alpha');
  if (typeof alpha === 'number') facts.push(`alpha is always ${alpha}`);
  if (premultiplied) facts.push(`the colour is multiplied by ${premultiplied.whole ? 'alpha' : 'a factor of alpha'}`);
  return facts;
}

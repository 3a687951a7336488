/** What a preview takes the fragment shader to write. */
import { expectsPremultiplied } from './modes';
import { Factor, isAdvancedOp, mapChannels, usesFactors, type PartialBlendSettings, type Rgba } from './settings';

/** What the shader's source says of one output. */
export interface ShaderWrites {
  /** Red, green, blue and alpha: a constant, or `null` where the sample colour stands in. */
  constants: readonly (number | null)[];
  /** The colour is seen to be multiplied by its alpha. False says nothing: a texture may be premultiplied. */
  premultiplied: boolean;
}

/** `sample` has straight alpha. A constant is what the shader writes, and so is never scaled. */
export function sourceColor(sample: Rgba, premultiplied: boolean, writes?: ShaderWrites): Rgba {
  const scale = premultiplied ? (writes?.constants[3] ?? sample[3]) : 1;
  return mapChannels((c) => writes?.constants[c] ?? (c < 3 ? sample[c] * scale : sample[c]));
}

/** The mode is meant for one kind of alpha, and nothing says which kind the shader writes. */
export function isConventionOpen(settings: PartialBlendSettings, writes?: ShaderWrites): boolean {
  const { blendEnable, logicOpEnable, colorBlendOp: op, srcColorBlendFactor: factor } = settings;
  if (blendEnable === false || logicOpEnable || op === null || settings.colorWriteMask === 0) return false;
  const [red = null, green = null, blue = null, alpha] = writes?.constants ?? [];
  if (writes?.premultiplied || alpha === 1 || ![red, green, blue].includes(null)) return false;
  return isAdvancedOp(op) || (usesFactors(op) && (factor === Factor.SRC_ALPHA || expectsPremultiplied(settings).src));
}

import { DEVICE_KEYS, type DeviceFacts } from '../../server/src/device';
import { EXAMPLE_FRAME } from '../../server/src/rules/explain';

/** One function that creates a pipeline. The compiler and `vkblend` get the same text. */
export interface Program {
  name: string;
  /** They stand in the frame of the rules' examples. */
  statements: string;
  /** Declarations of what `native/programs.hpp` defines, for `vkblend` alone. */
  above?: string;
  /** The GLSL of the fragment shader that it loads. */
  shader?: string;
  /** How its device differs from `FULL_DEVICE`. */
  device?: DeviceFacts;
}

const flags = Object.entries(DEVICE_KEYS).filter(
  ([key, { kind }]) => (kind === 'feature' || kind === 'property') && key !== 'constantAlphaColorBlendFactors',
);

/** Has all that blending can ask for. `shaderObject` would stand in for the dynamic state features, so it is off. */
export const FULL_DEVICE: DeviceFacts = {
  ...Object.fromEntries(flags.map(([key]) => [key, true])),
  shaderObject: false,
  maxColorAttachments: 8,
  maxFragmentDualSrcAttachments: 1,
  advancedBlendMaxColorAttachments: 8,
};

export const SHADER_NAME = 'glow.frag';

/** An example's draw stands above the creation, so the runner makes it afterwards. */
export const isDrawn = ({ statements, shader }: Program): boolean =>
  shader !== undefined || statements.includes('vkCmdDraw');

export function deviceOf({ device }: Pick<Program, 'device'>): DeviceFacts {
  return { ...FULL_DEVICE, ...device };
}

export function sourceOf({ statements }: Program, functionName = 'create'): string {
  const body = statements.replace(/[«»]/g, '').replaceAll('\n', '\n    ');
  return `${EXAMPLE_FRAME.replace('create', functionName).replace('// The example goes here.', () => body)}\n`;
}

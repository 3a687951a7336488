/** The programs whose pixels are compared: random states, in batches that share a format and colours. */
import {
  BLEND_ENUMS,
  findFormat,
  isAdvancedOp,
  mapChannels,
  type PixelInputs,
  type Rgba,
} from '../../server/src/blend';
import { FACTORS, OPERATIONS } from '../../server/src/rules/framework/equation';
import { lines, withAdvancedState } from '../../server/src/rules/framework/snippets';
import type { Program } from './program';
import type { Random } from './random';

export interface Batch extends PixelInputs {
  format: string;
  programs: Program[];
}

/** One of each kind that lavapipe can blend. */
const FORMATS = [
  'R8_UNORM',
  'R8G8B8A8_UNORM',
  'B8G8R8A8_SRGB',
  'R5G6B5_UNORM_PACK16',
  'A1R5G5B5_UNORM_PACK16',
  'A2B10G10R10_UNORM_PACK32',
  'R16G16B16A16_UNORM',
  'B10G11R11_UFLOAT_PACK32',
  'R16G16_SFLOAT',
  'R16G16B16A16_SFLOAT',
  'R32G32B32A32_SFLOAT',
].map((name) => `VK_FORMAT_${name}`);

const operations = (advanced: boolean): string[] =>
  Object.entries(BLEND_ENUMS.VkBlendOp).flatMap(([name, value]) => (isAdvancedOp(value) === advanced ? [name] : []));

const BASIC_STATES = 30;

function basicState(random: Random): string {
  return lines(
    ...FACTORS.map((member) => `attachment.${member} = ${random.pick(Object.keys(BLEND_ENUMS.VkBlendFactor))};`),
    ...OPERATIONS.map((member) => `attachment.${member} = ${random.pick(operations(false))};`),
    ...mapChannels(() => random.between(0, 1.2)).map((value, index) => `blend.blendConstants[${index}] = ${value};`),
    `attachment.colorWriteMask = ${random.chance(0.8) ? 15 : Math.floor(random.next() * 16)};`,
  );
}

function advancedState(random: Random, operation: string): string {
  return lines(
    `attachment.colorBlendOp = attachment.alphaBlendOp = ${operation};`,
    withAdvancedState(
      `advanced.srcPremultiplied = ${random.pick(['VK_TRUE', 'VK_FALSE'])};`,
      `advanced.dstPremultiplied = ${random.pick(['VK_TRUE', 'VK_FALSE'])};`,
      `advanced.blendOverlap = ${random.pick(Object.keys(BLEND_ENUMS.VkBlendOverlapEXT))};`,
    ),
  );
}

function batch(format: string, kind: string, states: string[], color: () => Rgba): Batch {
  const programs = states.map((state) => ({ name: kind, statements: lines(`formats[0] = ${format};`, state) }));
  return { format, programs, src: color(), src1: color(), dst: color() };
}

export function pixelBatches(random: Random): Batch[] {
  const anyColor = (): Rgba => mapChannels(() => random.between(-0.1, 1.1));
  // No channel is above alpha, so the colour is valid both as straight and as premultiplied.
  const coveredColor = (): Rgba => {
    const alpha = random.between(0.3, 1);
    return mapChannels((channel) => (channel === 3 ? alpha : random.between(0.02, alpha * 0.95)));
  };
  const logicStates = Object.keys(BLEND_ENUMS.VkLogicOp).map((op) =>
    lines('blend.logicOpEnable = VK_TRUE;', `blend.logicOp = ${op};`),
  );
  return FORMATS.flatMap((format) => {
    const basic = Array.from({ length: BASIC_STATES }, () => basicState(random));
    const advanced = operations(true).map((operation) => advancedState(random, operation));
    const channels = findFormat(format)?.channels;
    const hasAllChannels = channels?.every(({ bits }) => bits >= 8);
    // A logic operation would turn a source that is rounded the other way into any other colour.
    const exactColor = (): Rgba =>
      mapChannels((channel) => {
        const steps = Math.min(channels?.[channel].steps || 1, 2 ** 16);
        return Math.round(random.next() * steps) / steps;
      });
    return [
      batch(format, 'basic', basic, anyColor),
      batch(format, 'logic', logicStates, exactColor),
      ...(hasAllChannels ? [batch(format, 'advanced', advanced, coveredColor)] : []),
    ];
  });
}

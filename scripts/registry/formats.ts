import type { ColorFormat } from '../../server/src/vulkan/types';
import { childrenOf, type Element } from './read';

function isUncompressedColor(format: Element): boolean {
  const { compressed, blockExtent } = format.attributes;
  const channels = childrenOf(format, 'component').map(({ attributes }) => attributes.name ?? '');
  const isPlanar = childrenOf(format, 'plane').length > 0;
  return !compressed && !blockExtent && !isPlanar && channels.every((channel) => 'RGBA'.includes(channel));
}

export function readColorFormats(registry: Element): Record<string, ColorFormat> {
  const formats: Record<string, ColorFormat> = {};
  for (const format of childrenOf(registry, 'formats', 'format').filter(isUncompressedColor)) {
    const components = childrenOf(format, 'component').map(({ attributes }) => attributes);
    const bitsOf = (channel: string): number => Number(components.find(({ name }) => name === channel)?.bits ?? 0);
    const color = components.find(({ name }) => name !== 'A') ?? components[0];
    formats[format.attributes.name ?? ''] = {
      numeric: color?.numericFormat as ColorFormat['numeric'],
      bits: [bitsOf('R'), bitsOf('G'), bitsOf('B'), bitsOf('A')],
    };
  }
  return formats;
}

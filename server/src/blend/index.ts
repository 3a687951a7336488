// The webview bundles this folder, so it imports nothing from Node, and from vulkan/ only the two small tables.
export { BLEND_ENUMS } from '../vulkan/generated/blend-enums';
export * from './assumptions';
export {
  DEFAULT_COLORS,
  formatNumber,
  formatNumbers,
  parseColor,
  premultiply,
  screenColor,
  shaderColor,
  toHex,
  type SampleColor,
} from './color';
export { displayBytes, type View } from './display';
export * from './engine-names';
export { equationsOf, type Equations } from './equations';
export { DEFAULT_FORMAT, findFormat, FORMAT_NAMES, shortFormatName, type AttachmentFormat } from './format';
export * from './image';
export * from './meanings';
export * from './modes';
export { blendPixel, type PixelInputs, type PixelResult } from './pixel';
export { joinWords, quoteNames, type NoResult } from './plan';
export * from './presets';
export * from './relevance';
export * from './scenes';
export * from './settings';
export * from './shader-writes';
export * from './sprites';
export * from './unknowns';
export * from './worked';

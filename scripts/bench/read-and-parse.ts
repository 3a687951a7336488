// What `vkblend check` is measured against. It takes the list of files on standard input.
import { readFileSync } from 'node:fs';
import { isVulkanHeaderPath, isVulkanHeaderText } from '../../server/src/project';
import { loadFullParse } from './full-parse';

const MENTIONS_BLEND_STATE = /ColorBlend|VK_BLEND_|vk::Blend/;

void loadFullParse().then((parse) => {
  for (const path of JSON.parse(readFileSync(0, 'utf8')) as string[]) {
    const text = readFileSync(path, 'utf8');
    // Parsing a copy of Vulkan's own headers would flatter us.
    if (MENTIONS_BLEND_STATE.test(text) && !isVulkanHeaderPath(path) && !isVulkanHeaderText(text)) parse(path, text);
  }
});

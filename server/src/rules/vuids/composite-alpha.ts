import { compositeAlphasIn } from '../../pipeline';
import { enumeratorName } from '../../vulkan';
import { vuid, type VuidFamily } from '../framework/family';
import { lines } from '../framework/snippets';
import { hex } from '../framework/words';

const swapchain = (value: string): string =>
  lines(
    'VkSwapchainCreateInfoKHR swapchain = {VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR};',
    `swapchain.compositeAlpha = ${value};`,
  );

const rule = vuid('VkSwapchainCreateInfoKHR-compositeAlpha-parameter', {
  summary: '`compositeAlpha` must be exactly one bit.',
  explanation:
    "It says how the window system treats the image's alpha. The surface's `supportedCompositeAlpha` is a mask, of which the swapchain picks one.",
  example: {
    bad: swapchain(
      '«(VkCompositeAlphaFlagBitsKHR)(VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR | VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR)»',
    ),
    good: swapchain('VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR'),
  },
});

export const compositeAlpha: VuidFamily = {
  title: 'The swapchain',
  rules: [rule],
  *checkFile({ host, file }) {
    for (const { span, value } of compositeAlphasIn(file, host)) {
      if (value === undefined || enumeratorName('VkCompositeAlphaFlagBitsKHR', value)) continue;
      yield {
        rule,
        span,
        message: `\`compositeAlpha\` is ${hex(value)}, which is not one of its four bits. Pick one, such as \`VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR\`.`,
      };
    }
  },
};

import { formatBlending } from '../../device';
import type { Family } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import type { Rule } from '../types';
import { placeForFormat } from '../vuids/formats';

const example = (format: string, enable: string): string =>
  lines(`formats[0] = VK_FORMAT_${format};`, `attachment.blendEnable = ${enable};`);

const rule: Rule = {
  code: 'float32-blend-optional',
  severity: 'information',
  summary: 'Blending is on for a format whose support for it is optional, and the target is unknown.',
  explanation:
    'Desktop GPUs blend 32-bit floats, and many phones do not. The same goes for `B10G11R11` and the 16-bit ' +
    'normalised formats. Every device blends 16-bit floats. A `profile`, or a test of ' +
    '`VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT`, settles the question.',
  example: { bad: example('R32G32B32A32_SFLOAT', '«VK_TRUE»'), good: example('R16G16B16A16_SFLOAT', 'VK_TRUE') },
};

export const float32BlendOptional: Family = {
  rules: [rule],
  *check(use, { device }) {
    for (const target of use.targets) {
      const format = target.format?.name ?? '';
      if (!target.values.blendEnable || formatBlending(format) !== 'optional') continue;
      if (device.supports({ blendFormat: format }, use.variant).status !== 'unknown') continue;
      yield {
        ...placeForFormat(target, 'blendEnable'),
        rule,
        message: `Not every device can blend ${quote(format)}, and one that cannot may draw it unblended. Test the format's features, use one that always blends, or name a \`profile\` in .vkblend.json.`,
      };
    }
  },
};

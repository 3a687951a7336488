import { LogicOp } from '../../blend';
import { COLOR_FORMATS, findEnumerator } from '../../vulkan';
import { usesLogicOp } from '../framework/equation';
import type { Family } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { proposeValue } from '../framework/proposals';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import type { Rule } from '../types';

const example = (format: string, enable: string): string =>
  lines(`formats[0] = VK_FORMAT_${format};`, `blend.logicOpEnable = ${enable};`, 'blend.logicOp = VK_LOGIC_OP_XOR;');

const rule: Rule = {
  code: 'logic-op-ignored-by-format',
  severity: 'warning',
  summary: 'A logic operation meets a float or sRGB attachment.',
  explanation:
    'Logic operations apply only to integer and normalised formats. On the others the source is copied as it is, ' +
    'and blending is off as well.',
  example: { bad: example('B8G8R8A8_SRGB', '«VK_TRUE»'), good: example('B8G8R8A8_UNORM', 'VK_TRUE') },
};

export const logicOpIgnoredByFormat: Family = {
  rules: [rule],
  *check(use, context) {
    const { blend } = use;
    // A copy is what these formats get anyway.
    if (!blend || !usesLogicOp(use) || use.read(blend, 'logicOp').value === LogicOp.COPY) return;
    for (const { format, index, values, struct } of use.targets) {
      const numeric = COLOR_FORMATS[format?.name ?? '']?.numeric ?? '';
      if (!format || !/FLOAT|SRGB/.test(numeric) || values.colorWriteMask === 0) continue;
      const linear = numeric === 'SRGB' ? findEnumerator(format.name.replace('SRGB', 'UNORM')) : undefined;
      yield {
        rule,
        span: placeOf(blend.members.logicOpEnable, blend),
        message: `Logic operations are on, but attachment ${index} is ${quote(format.name)}, to which they do not apply. The source is drawn as a plain copy. Use a UNORM or an integer format.`,
        related: [relatedTo(format.field, struct, "The attachment's format.")],
        fixes: () => (linear ? proposeValue(context, format.field, 'VkFormat', linear.value) : []),
      };
    }
  },
};

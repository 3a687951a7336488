import { nameSpanOf, outlineOf } from '../../syntax';
import type { Family } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import { isFactorName } from '../mistakes/source-names';
import type { Rule } from '../types';

const example = (last: string): string =>
  lines(
    'struct BlendDesc {',
    '  bool enable = false;',
    '  VkBlendFactor srcFactor = VK_BLEND_FACTOR_ONE;',
    '  VkBlendFactor dstFactor = VK_BLEND_FACTOR_ZERO;',
    '  VkBlendOp operation = VK_BLEND_OP_ADD;',
    `  VkColorComponentFlags ${last};`,
    '};',
  );

const rule: Rule = {
  code: 'descriptor-default-missing',
  severity: 'information',
  summary: 'One member of a blend descriptor has no default value, while all the others have.',
  explanation: 'Code that relies on the defaults gets 0 or garbage there. For a write mask, nothing is drawn.',
  example: { standalone: true, bad: example('«writeMask»'), good: example('writeMask = 0xf') },
};

const FEWEST_DEFAULTS = 4;

export const defaultMissing: Family = {
  rules: [rule],
  *checkFile({ file, code }) {
    for (const record of outlineOf(file).declarations.filter(({ kind, variant }) => kind === 'record' && !variant)) {
      const data =
        record.members?.filter(
          ({ kind, isStatic, name }) => kind === 'variable' && !isStatic && !/pad|reserved|unused/i.test(name),
        ) ?? [];
      const isOfBlending = data.filter(({ name }) => isFactorName(name)).length > 1;
      if (!isOfBlending || data.length <= FEWEST_DEFAULTS || record.members?.some(({ name }) => name === record.name))
        continue;
      const [bare, other] = data.filter((member) => !code.variableOf(member)?.initializer);
      if (!bare || other || !/mask|blend|factor|op$/i.test(bare.name)) continue;
      yield {
        rule,
        span: nameSpanOf(bare),
        message: `${quote(bare.name)} is the only member of ${quote(record.name)} with no default, so it is 0 or garbage wherever the defaults are relied on. Give it one.`,
      };
    }
  },
};

import { namesFlag } from '../../device';
import { AnchoredPattern, lastNameOf, namesOf, nodesIn, type NodeOf, type SyntaxNode } from '../../syntax';
import type { Family } from '../framework/family';
import { quote } from '../framework/words';
import type { Rule } from '../types';

const choosing = (arms: string): string => `attachment.dstColorBlendFactor = features.dualSrcBlend ? ${arms};`;

const rule: Rule = {
  code: 'feature-test-inverted',
  severity: 'warning',
  summary: 'A `SRC1` factor is chosen exactly when a test finds that the device lacks dual-source blending.',
  explanation: 'The two arms are the wrong way round.',
  example: {
    above: 'extern VkPhysicalDeviceFeatures features;',
    bad: choosing('VK_BLEND_FACTOR_SRC_ALPHA : «VK_BLEND_FACTOR_SRC1_ALPHA»'),
    good: choosing('VK_BLEND_FACTOR_SRC1_ALPHA : VK_BLEND_FACTOR_SRC_ALPHA'),
    device: { dualSrcBlend: true },
  },
};

const SECOND_SOURCE = /^VK_BLEND_FACTOR_\w*SRC1_|^e(?:OneMinus)?Src1[AC]/;
const SIGN = new AnchoredPattern(/SRC1_|Src1[AC]/, ['SRC1_', 'Src1']);

const secondSourceIn = (arm: SyntaxNode | undefined): SyntaxNode | undefined =>
  arm && nodesIn(arm).find((node) => SECOND_SOURCE.test(lastNameOf(node) ?? ''));

/** The arm that runs when the device lacks the feature. Only a test of that alone tells. */
function armsOf(
  node: NodeOf<'if' | 'conditional'>,
): [lacking: SyntaxNode | undefined, having: SyntaxNode | undefined] | undefined {
  const isNegated = node.test.kind === 'unary' && node.test.operator === '!';
  const tested = node.test.kind === 'unary' && isNegated ? node.test.operand : node.test;
  const says =
    tested.kind === 'name' || tested.kind === 'member' || tested.kind === 'call'
      ? namesFlag(namesOf(tested), 'dualSrcBlend')
      : undefined;
  if (!says) return undefined;
  return (says === 'present') === isNegated ? [node.then, node.otherwise] : [node.otherwise, node.then];
}

export const guardInverted: Family = {
  rules: [rule],
  *checkFile({ file, code }) {
    for (const body of code.bodiesWith(file, SIGN)) {
      for (const node of [...body.all('if'), ...body.all('conditional')]) {
        const [lacking, having] = armsOf(node) ?? [];
        const factor = having && !secondSourceIn(having) ? secondSourceIn(lacking) : undefined;
        const isChosen =
          factor &&
          !body
            .ancestorsOf(factor)
            .some((above) => above.kind === 'case' || (above.kind === 'binary' && /[=!]=/.test(above.operator)));
        if (!factor || !isChosen) continue;
        const { file: path, start, end } = factor.at;
        yield {
          rule,
          span: { file: path, start, end },
          message: `This \`SRC1\` factor is chosen when ${quote(code.textAt(node.test.at))} says that the device lacks dual-source blending, and not when it has it. Swap the two arms.`,
        };
      }
    }
  },
};

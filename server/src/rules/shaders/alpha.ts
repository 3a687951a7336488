/** The shader's alpha against what the blend does with it. Both faults are sometimes meant. */
import { Factor, Op } from '../../blend';
import { baseNameOf, outputAt, type Shader } from '../../shader';
import { spanKey } from '../../syntax';
import { activeFactors } from '../framework/equation';
import type { Family, Report } from '../framework/family';
import { lines } from '../framework/snippets';
import { Use, type ColorTarget } from '../framework/uses';
import { memberIs } from '../framework/words';
import type { Rule } from '../types';
import { withShader, writing } from './examples';
import { forEachTwin, inShader, placeFor } from './twins';

const BY_ALPHA = lines(
  'attachment.srcColorBlendFactor = «VK_BLEND_FACTOR_SRC_ALPHA»;',
  'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;',
);
const unmarked = BY_ALPHA.replace(/[«»]/g, '');

const multipliedTwice: Rule = {
  code: 'alpha-multiplied-twice',
  severity: 'information',
  summary: 'The shader multiplies its colour by alpha, and `SRC_ALPHA` does so again.',
  explanation: 'Edges and translucent parts come out too dark. Use `ONE` for colour that is premultiplied.',
  example: withShader(
    writing('color = vec4(tint.rgb * tint.a, tint.a);'),
    writing('color = tint;'),
    BY_ALPHA,
    unmarked,
  ),
};

const constantAlpha: Rule = {
  code: 'alpha-always-opaque',
  severity: 'information',
  summary: 'The blend mixes by alpha, and the shader always writes an alpha of 1 or of 0.',
  explanation: 'The pipeline then draws as if it were opaque, or draws nothing, and pays for blending all the same.',
  example: withShader(writing('color = vec4(tint.rgb, 1.0);'), writing('color = tint;'), BY_ALPHA, unmarked),
};

function* checkTarget(use: Use, target: ColorTarget, shader: Shader, name: string): Generator<Report> {
  const { index, values, members, struct } = target;
  const output = index === undefined ? undefined : outputAt(shader, index);
  if (!output || !activeFactors(target, use).includes('srcColorBlendFactor') || values.colorBlendOp !== Op.ADD) return;
  const [src, dst] = [values.srcColorBlendFactor, values.dstColorBlendFactor];
  const span = placeFor(members.srcColorBlendFactor, use);
  const key = (rule: Rule): string => `${rule.code} ${spanKey(span)} ${baseNameOf(shader.file).split('.')[0]}`;
  if (src === Factor.SRC_ALPHA && output.premultiplied?.whole && typeof output.alpha !== 'number') {
    const related = inShader(shader, output.premultiplied.at, 'The colour is multiplied by alpha here.');
    yield {
      rule: multipliedTwice,
      span,
      key: key(multipliedTwice),
      related,
      message: `${name} multiplies its colour by alpha, and ${memberIs(struct, 'srcColorBlendFactor')}, which does so again, so translucent parts come out too dark. Use \`VK_BLEND_FACTOR_ONE\`.`,
    };
  }
  const isOver =
    dst === Factor.ONE_MINUS_SRC_ALPHA && (src === Factor.SRC_ALPHA || (src === Factor.ONE && output.alpha === 1));
  if (isOver && (output.alpha === 1 || output.alpha === 0)) {
    const related = inShader(shader, output.writtenAt ?? output.at, 'Alpha is written here.');
    const effect =
      output.alpha === 1
        ? 'nothing shows through. Write the alpha that is meant, or turn blending off'
        : 'nothing is drawn. Write the alpha that is meant';
    yield {
      rule: constantAlpha,
      span,
      key: key(constantAlpha),
      related,
      message: `This blends by alpha, but ${name} always writes an alpha of ${output.alpha}, so ${effect}.`,
    };
  }
}

export const alpha: Family = {
  rules: [multipliedTwice, constantAlpha],
  check: (use) =>
    forEachTwin(use, (shader, name) => use.targets.flatMap((target) => [...checkTarget(use, target, shader, name)])),
};

import type { Family } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote, textOf } from '../framework/words';
import type { Rule } from '../types';
import { isAboutPass, passCountsOf, sourceNameOf, wordsOnTheWay } from './pass-count-sources';

const example = (count: string): string =>
  lines('extern const PassLayout pass;', 'pipeline.renderPass = somePass;', `blend.attachmentCount = ${count};`);

const rule: Rule = {
  code: 'attachment-count-total',
  severity: 'information',
  summary: "`attachmentCount` is the render pass's total, with its depth and resolve attachments.",
  explanation:
    'Both structs have a member of that name, but the blend state counts only the colour attachments of one subpass. ' +
    'The rule looks at where the project takes each of the two from.',
  example: {
    above: lines(
      'struct PassLayout { uint32_t imageCount, colorCount; };',
      'void describe(const PassLayout& pass, VkRenderPassCreateInfo& info, VkSubpassDescription& subpass) {',
      '    info.attachmentCount = pass.imageCount;',
      '    subpass.colorAttachmentCount = pass.colorCount;',
      '}',
    ),
    bad: example('«pass.imageCount»'),
    good: example('pass.colorCount'),
  },
};

export const attachmentCountTotal: Family = {
  rules: [rule],
  *check({ blend, readsAttachments }, { code, host }) {
    const count = readsAttachments ? blend?.members.attachmentCount : undefined;
    const source =
      count?.status === 'unknown' ? code.expressionAt(count.origin?.span ?? count.write?.value) : undefined;
    const name = source && isAboutPass(source) ? sourceNameOf(source) : undefined;
    if (!source || !name) return;
    const words = wordsOnTheWay(source);
    if (['color', 'colour', 'blend', 'subpass', 'subpasses'].some((word) => words.has(word))) return;
    const { color, total } = passCountsOf(host.project);
    const twin = total.find((each) => each.name === name);
    if (!twin || color.includes(name)) return;
    yield {
      rule,
      span: source.expression.at,
      message: `${quote(textOf(source.expression.at, host))} is the number of all the pass's attachments, depth and resolve included. The blend state needs the subpass's number of colour attachments.`,
      related: [{ span: twin.span, message: 'The render pass gets its total here.' }],
    };
  },
};

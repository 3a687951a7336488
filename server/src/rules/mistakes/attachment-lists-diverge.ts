import type { Field } from '../../pipeline';
import type { Expression, SyntaxNode } from '../../syntax';
import { lastNameOf, shapeOf, uncast } from '../../syntax/tree';
import type { Body, Code } from '../framework/code';
import type { Family } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote, textOf } from '../framework/words';
import { statementIn } from '../framework/written';
import type { Rule } from '../types';

const example = (...body: string[]): string =>
  lines(
    'extern uint32_t slotCount;',
    'extern const VkFormat slots[8];',
    'VkPipelineColorBlendAttachmentState each[8];',
    'uint32_t formatCount = 0, blendCount = 0;',
    'for (uint32_t i = 0; i < slotCount; i++) {',
    '    formats[formatCount++] = slots[i];',
    ...body.map((line) => `    ${line}`),
    '}',
    'rendering.colorAttachmentCount = formatCount;',
    'blend.attachmentCount = blendCount;',
    'blend.pAttachments = each;',
  );

const rule: Rule = {
  code: 'attachment-lists-diverge',
  severity: 'information',
  summary: 'One loop adds blend attachments and colour attachments under different conditions.',
  explanation:
    'Each colour attachment needs its entry in the blend state, even an unused one. Where only one of the two lists ' +
    'grows, the counts differ and the later entries belong to the wrong targets.',
  example: {
    bad: example('if («slots[i] == VK_FORMAT_UNDEFINED») continue;', 'each[blendCount++] = attachment;'),
    good: example('each[blendCount++] = attachment;'),
  },
};

interface Growth {
  body: Body;
  node: SyntaxNode;
  loop: SyntaxNode;
  /** The conditions inside the loop that decide whether it runs. */
  guards: Expression[];
}

/** The places that make a count larger: `list.push_back(x)` for `list.size()`, and `n++` for `n`. */
function growthsOf(body: Body, given: Expression): SyntaxNode[] {
  const count = body.resolve(given);
  if (count.kind === 'call' && count.callee.kind === 'member' && lastNameOf(count.callee) === 'size') {
    const list = shapeOf(count.callee.object);
    const changes = /^(?:push_back|emplace_back|resize|insert|assign|erase|pop_back)$/;
    return body
      .all('call')
      .filter(
        ({ callee }) =>
          callee.kind === 'member' && changes.test(lastNameOf(callee) ?? '') && shapeOf(callee.object) === list,
      );
  }
  const counter = uncast(given);
  return counter.kind === 'name' ? [...body.storesTo(shapeOf(counter))] : [];
}

function skips(statement: SyntaxNode): boolean {
  const last = statement.kind === 'block' ? statement.statements.at(-1) : statement;
  return last?.kind === 'continue' || last?.kind === 'break';
}

function guardsIn(holder: SyntaxNode, node: SyntaxNode, body: Body): Expression[] {
  if (holder.kind === 'if') return [holder.test];
  if (holder.kind === 'switch') return [holder.subject];
  if (holder.kind !== 'block') return [];
  const before = holder.statements.slice(
    0,
    (holder.statements as SyntaxNode[]).indexOf(statementIn(holder, node, body) ?? holder),
  );
  return before.flatMap((statement) => (statement.kind === 'if' && skips(statement.then) ? statement.test : []));
}

/** The one place at which a count grows, in a loop. */
function growthOf({ write }: Field, code: Code): Growth | undefined {
  const located = code.expressionAt(write?.value);
  const [node, ...others] = located ? growthsOf(located.body, located.expression) : [];
  if (!located || !node || others.length > 0) return undefined;
  const { body } = located;
  const ancestors = body.ancestorsOf(node);
  const depth = ancestors.findIndex(({ kind }) => kind === 'loop' || kind === 'range-for');
  const loop = ancestors[depth];
  return loop && { body, node, loop, guards: ancestors.slice(0, depth).flatMap((each) => guardsIn(each, node, body)) };
}

const extraGuards = (growth: Growth, other: Growth): Expression[] =>
  growth.guards.filter((guard) => !other.guards.some((each) => shapeOf(each) === shapeOf(guard)));

export const attachmentListsDiverge: Family = {
  rules: [rule],
  *check(use, { code, host }) {
    const count = use.readsAttachments ? use.blend?.members.attachmentCount : undefined;
    // Counts that are known get their VUID.
    if (count?.status !== 'unknown' || use.passCount.status !== 'unknown') return;
    const [blends, colors] = [growthOf(count, code), growthOf(use.passCount, code)];
    if (!blends || blends.loop !== colors?.loop) return;
    const [blendOnly, colorOnly] = [extraGuards(blends, colors), extraGuards(colors, blends)];
    // Two conditions may be two ways to say the same.
    const [guard] = blendOnly.length === 0 ? colorOnly : colorOnly.length === 0 ? blendOnly : [];
    if (!guard || guard.kind === 'preprocessor') return;
    const [some, all] = blendOnly.length > 0 ? ['blend', 'colour'] : ['colour', 'blend'];
    yield {
      rule,
      span: guard.at,
      message: `${quote(textOf(guard.at, host))} decides whether a ${some} attachment is added, but the ${all} attachment is added either way. Vulkan needs as many of one as of the other.`,
      related: [
        { span: blends.node.at, message: 'Blend attachments are added here.' },
        { span: colors.node.at, message: 'Colour attachments are added here.' },
      ],
    };
  },
};

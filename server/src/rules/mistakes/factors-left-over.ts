import type { Pipeline } from '../../pipeline';
import { encloses, nodesIn, spanKey, type Span, type SyntaxNode } from '../../syntax';
import { lastNameOf } from '../../syntax/tree';
import type { Located } from '../framework/code';
import { COLOR_PART, activeFactors } from '../framework/equation';
import type { Context, Family, Report } from '../framework/family';
import { lines } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import { quote } from '../framework/words';
import { callIn, helperCallOf, isConstant } from '../framework/written';
import type { Rule } from '../types';

const example = (create: string, ...reset: string[]): string =>
  lines(
    'const VkBlendFactor sparks[] = {VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_SRC_COLOR};',
    'for (int kind = 0; kind < 2; kind++) {',
    '    attachment.dstColorBlendFactor = sparks[kind];',
    '    vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &pipeline, NULL, &out[1 + kind]);',
    '}',
    ...reset,
    `${create}(device, VK_NULL_HANDLE, 1, &pipeline, NULL, &out[3]);`,
    'attachment.blendEnable = VK_FALSE;',
  );

const rule: Rule = {
  code: 'factors-left-over',
  severity: 'information',
  summary: 'A pipeline blends with factors that a loop or a branch set for other pipelines.',
  explanation:
    'A struct that is reused keeps what it last held. The pipeline then changes when a row is added to the loop, or ' +
    'when the branch or `#if` is left out. A branch that creates no pipeline of its own is there to choose the ' +
    'factors, and gets no finding.',
  example: {
    bad: example('«vkCreateGraphicsPipelines»'),
    good: example('vkCreateGraphicsPipelines', 'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;'),
  },
};

type ColorFactor = typeof COLOR_PART.src | typeof COLOR_PART.dst;

interface Reader {
  pipeline: Pipeline;
  target: ColorTarget;
  member: ColorFactor;
}

const sets = (node: SyntaxNode | undefined, member: string): boolean =>
  node !== undefined && nodesIn(node).some((each) => each.kind === 'member' && lastNameOf(each) === member);

/** The loops and branches round a write that make it last by accident, each with its words for a message. */
function regionsOf({ body, expression }: Located, member: string, { code }: Context): [Span, string][] {
  return body.ancestorsOf(expression).flatMap((node, index, all): [Span, string][] => {
    if (node.kind === 'loop' || node.kind === 'range-for') {
      // A helper's values vary only with its arguments, and the array that it fills is always one of them.
      const isHelper = expression.kind === 'call' && body.parentOf(expression)?.kind === 'expression';
      return isHelper || isConstant(code, body, expression) ? [] : [[node.at, 'the last pass of a loop']];
    }
    if (node.kind !== 'if') return [];
    const arm = all[index - 1] === node.then ? node.then : (node.otherwise ?? node.then);
    if (sets(arm === node.then ? node.otherwise : node.then, member)) return [];
    return [[arm.at, node.test.kind === 'preprocessor' ? 'an `#if` block' : 'a branch']];
  });
}

/** `located` is the value that is written, or the call of the helper that writes it. */
function* checkWrite(located: Located, readers: readonly Reader[], context: Context): Generator<Report> {
  const written = located.expression.at;
  const calls = readers.flatMap((reader) =>
    [callIn(located.body, reader.pipeline) ?? []].flat().map((call) => ({ call, reader })),
  );
  for (const [region, words] of regionsOf(located, readers[0]?.member ?? '', context)) {
    const own = calls.find(({ call }) => encloses(region, call));
    // One that stands before the region gets the value in the next pass of a loop.
    const heirs = own ? calls.filter(({ call }) => !encloses(region, call)) : [];
    for (const { call, reader } of heirs) {
      yield {
        rule,
        span: call,
        key: `${rule.code} ${spanKey(region)}`,
        message: `This pipeline blends with the ${quote(reader.member)} that ${words} left behind for other pipelines, so it changes whenever that code does. Set its factors here.`,
        related: [{ span: written, message: 'It is set here.' }],
      };
    }
    if (heirs.length > 0) return;
  }
}

export const factorsLeftOver: Family = {
  rules: [rule],
  *checkFile(context) {
    const { code } = context;
    const writes = new Map<SyntaxNode, { located: Located; readers: Reader[] }>();
    for (const use of context.uses) {
      const { pipeline } = use;
      for (const target of pipeline ? use.targets : []) {
        for (const member of activeFactors(target, use)) {
          const { write } = target.members[member];
          const isColor = member === COLOR_PART.src || member === COLOR_PART.dst;
          if (!pipeline || !isColor || write?.form !== 'assignment') continue;
          const located = helperCallOf(code, write, target.struct.filledBy ?? []) ?? code.expressionAt(write.value);
          if (!located) continue;
          if (!writes.has(located.expression)) writes.set(located.expression, { located, readers: [] });
          writes.get(located.expression)?.readers.push({ pipeline, target, member });
        }
      }
    }
    for (const { located, readers } of writes.values()) {
      if (readers.length > 1) yield* checkWrite(located, readers, context);
    }
  },
};

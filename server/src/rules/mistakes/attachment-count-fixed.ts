import { counted } from '../../common';
import type { BlendState } from '../../pipeline';
import { spanKey, type Expression } from '../../syntax';
import { lastNameOf, namesOf, shapeOf, uncast, wordsOf } from '../../syntax/tree';
import type { Body, Located } from '../framework/code';
import type { Context, Family, Report } from '../framework/family';
import { dependsOnPass } from '../framework/passes';
import { placeOf, relatedTo } from '../framework/places';
import { lines } from '../framework/snippets';
import type { Use } from '../framework/uses';
import { quote, textOf } from '../framework/words';
import { isConstant, storesOfMember } from '../framework/written';
import type { Rule } from '../types';
import { isAboutPass, passCountsOf } from './pass-count-sources';

const example = (count: string): string =>
  lines(
    'extern uint32_t targetCount;',
    'VkPipelineColorBlendAttachmentState each[8];',
    'for (int i = 0; i < 8; i++) each[i] = attachment;',
    'rendering.colorAttachmentCount = targetCount;',
    'blend.pAttachments = each;',
    `blend.attachmentCount = ${count};`,
  );

const rule: Rule = {
  code: 'attachment-count-fixed',
  severity: 'information',
  summary: '`attachmentCount` is a constant, while the number of colour attachments varies.',
  explanation:
    'Vulkan needs the two to be equal, so the code works until a pass has another number of targets. The rule also ' +
    'finds an array that a loop fills up to a run-time count, and a fallback to a fixed count in a back end whose ' +
    'passes vary. A count that the function compares with a number gets no finding.',
  example: { bad: example('«1»'), good: example('targetCount') },
};

const COUNT_WORDS = new Set(['count', 'cnt', 'num', 'number', 'n', 'size', 'length', 'len']);

function isCount(expression: Expression): boolean {
  const name = lastNameOf(expression.kind === 'call' ? expression.callee : expression) ?? '';
  return wordsOf(name).some((word) => COUNT_WORDS.has(word));
}

/** `assert(count == 1)` and `if (count > 1) fail()` show that the code has thought of it. */
function isLimited({ body, expression }: Located): boolean {
  const shapes = new Set([shapeOf(expression), shapeOf(body.resolve(expression))]);
  return body.all('binary').some(({ operator, left, right }) => {
    const isBound = (side: Expression): boolean => side.kind === 'number' && side.value > 0;
    const compares = /^[<>]=?$|^[=!]=$/.test(operator);
    return compares && ((shapes.has(shapeOf(left)) && isBound(right)) || (shapes.has(shapeOf(right)) && isBound(left)));
  });
}

/** What varies, as the end of a sentence, and where. */
type Evidence = { clause: string } & Pick<Report, 'related'>;

function passVaries(use: Use, { code, host }: Context): Evidence | undefined {
  const { status, oneOf, write } = use.passCount;
  const located = status === 'unknown' && !oneOf ? code.expressionAt(write?.value) : undefined;
  if (!located || !write || isLimited(located)) return undefined;
  const { body, expression } = located;
  if (isConstant(code, body, expression) || !(isCount(uncast(expression)) || isCount(body.resolve(expression)))) return;
  return {
    clause: `the number of colour attachments is ${quote(textOf(uncast(expression).at, host))}`,
    related: [{ span: write.value, message: "The pass's count." }],
  };
}

/** `states` of `states`, `states.data()` and `&states[0]`. */
function arrayOf(given: Expression): Expression {
  const pointer = uncast(given);
  if (pointer.kind === 'call' && pointer.callee.kind === 'member') return pointer.callee.object;
  if (pointer.kind === 'call' && pointer.args.length === 1) return pointer.args[0] ?? pointer;
  return pointer.kind === 'unary' && pointer.operand.kind === 'index' ? pointer.operand.object : pointer;
}

/** The bound of a loop that indexes the array with its counter, unless it is a constant or the array's own length. */
function runTimeBound(body: Body, array: Expression, { code }: Context): Expression | undefined {
  const shape = shapeOf(array);
  const bounds = body.all('index').flatMap((element) => {
    const above = shapeOf(element.object) === shape ? body.ancestorsOf(element) : [];
    const test = above.find((node) => node.kind === 'loop')?.test;
    if (test?.kind !== 'binary' || !/^[<!]/.test(test.operator)) return [];
    return namesOf(element.index).includes(lastNameOf(test.left) ?? '') ? [test.right] : [];
  });
  const own = lastNameOf(array) ?? '';
  return bounds.find((bound) => !isConstant(code, body, bound) && !namesOf(body.resolve(bound)).includes(own));
}

/** What gives a vector a length that is not a constant: a loop that adds to it, or a size. */
function runTimeLength(body: Body, array: Expression, { code }: Context): Expression | undefined {
  const initializer = body.variableOf(array)?.initializer;
  const given = initializer?.kind === 'construct' ? initializer.list : initializer;
  const isVector = /vector/i.test(body.variableOf(array)?.type.name.parts.at(-1) ?? '');
  const lengths = body.all('call').flatMap((call) => {
    const isOwn = call.callee.kind === 'member' && shapeOf(call.callee.object) === shapeOf(array);
    const method = isOwn ? lastNameOf(call.callee) : undefined;
    if (method === 'resize') return call.args.slice(0, 1);
    const loop = /^(?:push|emplace)_back$/.test(method ?? '')
      ? body.ancestorsOf(call).find(({ kind }) => kind === 'loop' || kind === 'range-for')
      : undefined;
    if (loop?.kind === 'range-for') return [loop.range];
    return loop?.kind === 'loop' && loop.test?.kind === 'binary' ? [loop.test.right] : [];
  });
  const first = isVector && given?.kind === 'list' ? given.items[0]?.value : undefined;
  if (first && isCount(body.resolve(first))) lengths.push(first);
  return lengths.find((length) => !isConstant(code, body, length));
}

/** The array itself, when it is a vector that the caller filled, or a loop gives each element a state of its own. */
function holdsSeveral(body: Body, array: Expression, { attachments, members }: BlendState): Expression | undefined {
  const variable = body.variableOf(array);
  if (variable && body.parameters.includes(variable))
    return /vector|span/i.test(variable.type.name.parts.at(-1) ?? '') && !attachments.capacity ? array : undefined;
  const hasSpare = (attachments.capacity ?? 0) > 1 && members.attachmentCount.value === 1;
  const factors = hasSpare ? storesOfMember(body, 'srcColorBlendFactor') : [];
  return factors.some(({ value }) => dependsOnPass({ body, expression: value })) ? array : undefined;
}

function loopVaries(blend: BlendState, context: Context): Evidence | undefined {
  const { members, attachments } = blend;
  const [count, pointer] = [members.attachmentCount, attachments].map(({ write }) =>
    context.code.expressionAt(write?.value),
  );
  if (!count || count.body !== pointer?.body) return undefined;
  const { body } = count;
  if (count.expression.kind !== 'number' || storesOfMember(body, 'attachmentCount').length > 1) return undefined;
  const array = arrayOf(pointer.expression);
  const isRoomy = (attachments.capacity ?? Infinity) > 1;
  const bound =
    (isRoomy ? runTimeBound(body, array, context) : undefined) ??
    runTimeLength(body, array, context) ??
    holdsSeveral(body, array, blend);
  if (!bound || isLimited({ body, expression: bound })) return undefined;
  return {
    clause: `the number that are filled in follows ${quote(textOf(bound.at, context.host))}`,
    related: [{ span: bound.at, message: 'This decides how many there are.' }],
  };
}

/** `count = list.size(); if (count == 0) count = 1;` takes the count from anything but the pass. */
function isFallback(use: Use, blend: BlendState, context: Context): Evidence | undefined {
  const { write } = blend.members.attachmentCount;
  if (!write || use.pipeline?.renderPass.status !== 'unknown') return undefined;
  const usual = context
    .snapshotsOf(blend)
    .map(({ members }) => members.attachmentCount)
    .find((count) => count.status === 'unknown' && count.write && spanKey(count.write.span) === spanKey(write.span));
  const source = context.code.expressionAt(usual?.origin?.span);
  if (!usual || !source || !isCount(uncast(source.expression)) || isAboutPass(source)) return undefined;
  const { varying, color } = passCountsOf(context.host.project);
  if (!varying || color.includes(lastNameOf(uncast(source.expression)) ?? '')) return undefined;
  return {
    clause: `otherwise it is ${quote(textOf(source.expression.at, context.host))}, and neither comes from the render pass, whose number of colour attachments varies`,
    related: [relatedTo(usual, blend, 'The usual count.'), { span: varying, message: "A subpass's count." }],
  };
}

export const attachmentCountFixed: Family = {
  rules: [rule],
  *check(use, context) {
    const { blend } = use;
    const count = blend && use.readsAttachments ? use.read(blend, 'attachmentCount') : undefined;
    if (!blend || !count?.value || use.variant.mayBeInfeasible || use.passCount.value !== undefined) return;
    if (use.mayBeDynamic('blendEnable')) return;
    const isAlone = context.snapshotsOf(blend).every(({ members }) => members.attachmentCount.value === count.value);
    const evidence = isAlone
      ? (passVaries(use, context) ?? loopVaries(blend, context))
      : isFallback(use, blend, context);
    if (!evidence) return;
    yield {
      rule,
      span: placeOf(count, blend),
      message: `The blend state has ${counted(count.value, 'attachment')} here, but ${evidence.clause}. Vulkan needs one for each colour attachment of the pass, so take the count from the pass.`,
      related: evidence.related,
    };
  },
};

import { addTo } from '../../common';
import { listWords } from '../../device';
import { AnchoredPattern, type Expression, type Span, type SyntaxNode } from '../../syntax';
import { lastNameOf, operandsOf, shapeOf, uncast, wordsOf, type NodeOf } from '../../syntax/tree';
import type { Body } from '../framework/code';
import type { Context, Family, Proposal, Report } from '../framework/family';
import { quote } from '../framework/words';
import { operatorBetween } from '../framework/written';
import type { Rule } from '../types';

const example = (last: string): string =>
  `attachment.colorWriteMask =\n    VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | ${last} | VK_COLOR_COMPONENT_A_BIT;`;

const rule: Rule = {
  code: 'channel-mask-slip',
  severity: 'warning',
  summary: 'A write mask joins its channels with `&` or `||`, or names one channel twice and leaves out another.',
  explanation:
    'Different bits that are joined with `&` give 0, so nothing is drawn, and with `||` they give red alone. A channel ' +
    "that is named twice is a pasted name that was not changed. The rule reads Vulkan's bits, an engine's own, and " +
    'the numbers 1, 2, 4 and 8 where they are stored in something called a colour, write or target mask.',
  example: { bad: example('«VK_COLOR_COMPONENT_G_BIT»'), good: example('VK_COLOR_COMPONENT_B_BIT') },
};

const SIGN = new AnchoredPattern(
  /COLOR_?(?:COMPONENT|WRITE|MASK)|[cC]olou?r_?(?:[cC]omponent|[wW]rite|[mM]ask)|(?:[tT]arget|[wW]rite|[cC]hannel)_?[mM]ask/,
  ['COLOR_C', 'COLOR_W', 'COLORW', 'COLORM', 'omponent', 'olorWrite', 'olor_write', 'Mask', 'mask', 'MASK'],
);

const CHANNELS = ['red', 'green', 'blue', 'alpha'];
const KIND_WORDS =
  /^(?:colou?r(?:component|write|mask)\w*|component|components|write|writemask|mask|channel|channels)$/;

interface Bit {
  channel: number;
  expression: Expression;
}

/** The channel that `VK_COLOR_COMPONENT_R_BIT`, `ColorComponentFlagBits::eR` or `ColorWrite::Red` stands for. */
function namedChannel(expression: Expression, body: Body): number | undefined {
  if (expression.kind !== 'name' || body.variableOf(expression)) return undefined;
  const words = expression.name.parts.flatMap(wordsOf).filter((word) => word !== 'bit');
  const channel = CHANNELS.findIndex((name) => words.at(-1) === name || words.at(-1) === name.charAt(0));
  return channel >= 0 && words.some((word) => KIND_WORDS.test(word)) ? channel : undefined;
}

function isWriteMask(name: string): boolean {
  const text = wordsOf(name).join('');
  return /(?:colou?r|target|write|channel)mask/.test(text) && !/stencil|depth|sample/.test(text);
}

/** It is the value of a variable or a member that is named as a write mask. */
function isStoredInMask(node: SyntaxNode, body: Body): boolean {
  const holder = body.ancestorsOf(node).find(({ kind }) => kind !== 'cast' && kind !== 'conditional');
  if (holder?.kind === 'assignment') return isWriteMask(lastNameOf(holder.target) ?? '');
  if (holder?.kind === 'variables') return holder.variables.some(({ name }) => isWriteMask(name));
  const item = holder?.kind === 'list' ? holder.items.find(({ value }) => value === node) : undefined;
  return item?.designators.some((each) => 'member' in each && isWriteMask(each.member)) ?? false;
}

/** A bit, or `on ? bit : 0`. */
function bitOf(given: Expression, body: Body, numbersCount: boolean): Bit | undefined {
  const expression = uncast(given);
  if (expression.kind === 'conditional') {
    return bitOf(expression.then, body, numbersCount) ?? bitOf(expression.otherwise, body, numbersCount);
  }
  const isNumber = numbersCount && expression.kind === 'number';
  const channel = isNumber ? [1, 2, 4, 8].indexOf(expression.value) : (namedChannel(expression, body) ?? -1);
  return channel < 0 ? undefined : { channel, expression };
}

function allBits(operands: readonly Expression[], body: Body, numbersCount: boolean): Bit[] {
  const bits = operands.map((operand) => bitOf(operand, body, numbersCount));
  return bits.every((bit) => bit !== undefined) ? bits : [];
}

/** The name with another channel in it, if the code in sight has that name. */
function renamed({ expression }: Bit, channel: number, { code, file }: Context): Proposal[] {
  const name = lastNameOf(expression) ?? '';
  const word = CHANNELS[channel] ?? '';
  const text = name.replace(/(?:red|green|blue|alpha|[rgba])(?=(?:_?bit)?$)/i, (old) => {
    const like = word.slice(0, old.length === 1 ? 1 : undefined);
    return old === old.toUpperCase()
      ? like.toUpperCase()
      : old === old.toLowerCase()
        ? like
        : like.charAt(0).toUpperCase() + like.slice(1);
  });
  const exists = /^VK_COLOR_COMPONENT_._BIT$|^e[RGBA]$/.test(text) || code.declarations(file, text).length > 0;
  const { at } = expression;
  if (!exists || at.inMacro || at.definedAt) return [];
  const span: Span = { file: at.file, start: at.end - name.length, end: at.end };
  return [{ title: `Change ${name} to ${text}`, safe: false, edits: [{ span, text }] }];
}

function* checkRepeats(bits: readonly Bit[], context: Context): Generator<Report> {
  const isRepeated = (bit: Bit, index: number): boolean =>
    bits.findIndex(({ channel }) => channel === bit.channel) < index;
  const missing = [0, 1, 2, 3].filter((channel) => bits.every((bit) => bit.channel !== channel));
  // Channels are listed in order, so the one that stands in the missing one's place is the slip.
  const [lacking] = missing;
  const repeated = bits.find(isRepeated);
  if (!repeated || lacking === undefined || bits.length < 3 || bits.length > 4) return;
  const wrong = bits[lacking]?.channel === repeated.channel ? (bits[lacking] ?? repeated) : repeated;
  yield {
    rule,
    span: wrong.expression.at,
    message: `This mask names ${CHANNELS[wrong.channel]} twice and ${CHANNELS[lacking]} not at all, so ${CHANNELS[lacking]} is never written.`,
    fixes: () => renamed(wrong, lacking, context),
  };
}

function* checkExpression(node: NodeOf<'binary'>, body: Body, context: Context): Generator<Report> {
  const { operator } = node;
  const parent = body.parentOf(node);
  if (!/^(?:\|\|?|&&?)$/.test(operator) || (parent?.kind === 'binary' && parent.operator === operator)) return;
  const operands = operandsOf(node, operator);
  const bits = allBits(operands, body, isStoredInMask(node, body));
  if (operator === '|') return yield* checkRepeats(bits, context);
  const channels = [...new Set(bits.map(({ channel }) => CHANNELS[channel] ?? ''))];
  if (channels.length < 2 || operands.some(({ kind }) => kind === 'conditional')) return;
  const result = operator === '&' ? '0, so nothing is drawn' : '1, so only red is written';
  yield {
    rule,
    span: node.at,
    message: `The bits for ${listWords(channels)} are joined with ${quote(operator)}. That gives ${result}. Join them with \`|\`.`,
    fixes: () => {
      const spans = operands
        .slice(1)
        .map((right, index) => operatorBetween(operands[index] ?? right, right, operator, context.host));
      if (!spans.every((span) => span !== undefined)) return [];
      return [{ title: 'Join the channels with |', safe: false, edits: spans.map((span) => ({ span, text: '|' })) }];
    },
  };
}

/** `if (on) mask |= bit;` */
function addedBit(statement: SyntaxNode, body: Body): { mask: string; bit: Bit } | undefined {
  if (statement.kind !== 'if' || statement.otherwise) return undefined;
  const { then } = statement;
  const only = then.kind === 'block' && then.statements.length === 1 ? then.statements[0] : then;
  const added = only?.kind === 'expression' ? only.expression : undefined;
  const bit = added?.kind === 'assignment' && added.operator === '|' && bitOf(added.value, body, false);
  return bit ? { mask: shapeOf(added.target), bit } : undefined;
}

function* checkStatements({ statements }: NodeOf<'block'>, body: Body, context: Context): Generator<Report> {
  const byMask = new Map<string, Bit[]>();
  for (const { mask, bit } of statements.flatMap((statement) => addedBit(statement, body) ?? []))
    addTo(byMask, mask, bit);
  for (const bits of byMask.values()) if (bits.length === CHANNELS.length) yield* checkRepeats(bits, context);
}

export const channelMaskSlip: Family = {
  rules: [rule],
  *checkFile(context) {
    for (const body of context.code.bodiesWith(context.file, SIGN)) {
      for (const node of body.all('binary')) yield* checkExpression(node, body, context);
      for (const block of body.all('block')) yield* checkStatements(block, body, context);
    }
  },
};

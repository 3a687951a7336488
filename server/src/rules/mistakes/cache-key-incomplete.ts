import { byName } from '../../common';
import { listWords } from '../../device';
import { ATTACHMENT_MEMBERS } from '../../pipeline';
import { declarationsAround } from '../../project';
import {
  AnchoredPattern,
  identifiersOf,
  nameSpanOf,
  nodesIn,
  outlineOf,
  textOf,
  type Declaration,
  type Entry,
  type Expression,
  type SyntaxNode,
} from '../../syntax';
import { lastNameOf, namesOf, rootOf, shapeOf, uncast, wordsOf, type NodeOf } from '../../syntax/tree';
import type { Body } from '../framework/code';
import type { Context, Family, Report } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import type { Rule } from '../types';
import { CHANNEL, isFactorName, roleOf } from './source-names';

const example = (name: string, ...more: string[]): string =>
  lines(
    `bool ${name}(const VkPipelineColorBlendAttachmentState& a, const VkPipelineColorBlendAttachmentState& b) {`,
    '    return a.blendEnable == b.blendEnable && a.colorWriteMask == b.colorWriteMask &&',
    '        a.srcColorBlendFactor == b.srcColorBlendFactor && a.dstColorBlendFactor == b.dstColorBlendFactor &&',
    '        a.srcAlphaBlendFactor == b.srcAlphaBlendFactor && a.dstAlphaBlendFactor == b.dstAlphaBlendFactor &&',
    `        a.colorBlendOp == b.colorBlendOp${more.join('')};`,
    '}',
  );

const rule: Rule = {
  code: 'cache-key-incomplete',
  severity: 'information',
  summary: 'A comparison or a hash of blend state leaves out a member, or all attachments but the first.',
  explanation:
    'Two states that differ only there count as one, so a cache hands out the pipeline of whichever came first. The ' +
    'rule reads operators, and functions that are named for hashing or comparing. A member that is compared with ' +
    'itself, or with another member, is a warning.',
  example: {
    standalone: true,
    bad: example('«equal»'),
    good: example('equal', ' && a.alphaBlendOp == b.alphaBlendOp'),
  },
};

const KEY_WORDS = new Set(['hash', 'hasher', 'eq', 'equal', 'equals', 'compare', 'same']);
/** As the outline names it. */
const CALL_OPERATOR = 'operator(';
const SAYS_HASH = new AnchoredPattern(/hash/i, ['hash', 'Hash', 'HASH']);
const MAX_MISSING = 2;
const VULKAN_MEMBERS: readonly string[] = ATTACHMENT_MEMBERS;

function isKeyFunction({ kind, name, scope }: Declaration): boolean {
  if (kind !== 'function') return false;
  const words = wordsOf(name === CALL_OPERATOR ? (scope.at(-1) ?? '') : name);
  return /^operator(?:[=!]=|<|<=>)$/.test(name) || words.some((word) => KEY_WORDS.has(word));
}

const isBlendMember = byName((name): boolean => {
  const words = wordsOf(name);
  const isOperation =
    words.some((word) => /^(?:op|operation|equation)$/.test(word)) && roleOf(name, CHANNEL) !== undefined;
  return isFactorName(name) || isOperation || /blendop|blend(?:ing)?enable|writemask|colou?rmask/.test(words.join(''));
});

/** The blend members of each struct in sight that has all the factors that the function reads. */
function candidatesFor(factors: readonly string[], { declaration }: Body, { code }: Context): (readonly string[])[] {
  const owners = code.declarations(declaration.file, factors[0] ?? '').flatMap(({ owner }) => owner ?? []);
  const members = owners.map((owner) =>
    (owner.members ?? []).filter(({ kind }) => kind === 'variable').map(({ name }) => name),
  );
  const own = members.filter((names) => factors.every((factor) => names.includes(factor)));
  const isVulkans = own.length === 0 && factors.every((factor) => VULKAN_MEMBERS.includes(factor));
  return isVulkans ? [VULKAN_MEMBERS] : own.map((names) => names.filter(isBlendMember));
}

const isHashWord = (name: string): boolean => wordsOf(name).includes('hash');

/** A function that does more than hash, such as a constructor. */
function alsoHashes(declaration: Declaration): boolean {
  const names = declaration.kind === 'function' ? [...identifiersOf(declaration)] : [];
  return names.some(isHashWord) && names.filter(isFactorName).length > 1;
}

/** `nodes` are those of the function that make the key. */
function* checkMembers(body: Body, nodes: readonly SyntaxNode[], context: Context): Generator<Report> {
  const read = new Set(nodes.flatMap((node) => lastNameOf(node) ?? []));
  const factors = [...read].filter(isFactorName);
  const [first, ...others] = factors.length > 1 ? candidatesFor(factors, body, context) : [];
  const missing = (first ?? []).filter((name) => !read.has(name) && others.every((names) => names.includes(name)));
  if (!first || missing.length === 0 || missing.length > Math.min(MAX_MISSING, first.length / 3)) return;
  // A function that compares only the equation leaves the switch and the mask to its caller.
  const equation = first.filter((name) => !/enable|mask/i.test(name));
  if (first.every((name) => read.has(name) === equation.includes(name)) && missing.length > 1) return;
  const name = nameSpanOf(body.declaration);
  yield {
    rule,
    span: { ...name, end: name.end + Number(body.declaration.name === CALL_OPERATOR) },
    message: `The key that is made here has the other blend members, but not ${listWords(missing.map(quote))}. States that differ only there count as the same, so one gets the other's pipeline.`,
  };
}

/** A member that is declared as an array of several attachments. */
function isAttachmentArray(name: string, { declaration }: Body, { code }: Context): boolean {
  const variables = code.declarations(declaration.file, name).map((each) => code.variableOf(each));
  const isArray = (variable: (typeof variables)[number]): boolean => {
    const { name: type, dimensions } = variable?.type ?? {};
    const isTemplate = type?.parts.at(-1) === 'array';
    const [element, length] = isTemplate
      ? [type.args?.[0]?.type?.name, type.args?.[1]?.value]
      : [type, dimensions?.[0]];
    const isSeveral = length !== undefined && (length.kind !== 'number' || length.value > 1);
    return isSeveral && /ColorBlendAttachment/.test(element?.parts.at(-1) ?? '');
  };
  return variables.length > 0 && variables.every(isArray);
}

function* checkElements(body: Body, context: Context): Generator<Report> {
  const isFirst = ({ index }: NodeOf<'index'>): boolean => index.kind === 'number' && index.value === 0;
  const firsts = body.all('index').filter(isFirst);
  for (const name of new Set(firsts.flatMap(({ object }) => lastNameOf(object) ?? []))) {
    const mentions = [...body.all('member'), ...body.all('name')].filter((node) => lastNameOf(node) === name);
    const elements = firsts.filter(({ object }) => lastNameOf(object) === name);
    const [element] = elements;
    if (!element || mentions.length > elements.length || !isAttachmentArray(name, body, context)) continue;
    // `memcmp(&a[0], &b[0], count * size)` starts at the first and goes on.
    const call = body.ancestorsOf(element).find((node) => node.kind === 'call');
    if (call?.kind === 'call' && call.args.some((argument) => uncast(argument).kind === 'binary')) continue;
    if (body.parentOf(element)?.kind === 'unary' && !call?.args.some(({ kind }) => kind === 'sizeof')) continue;
    yield {
      rule,
      span: element.at,
      message: `Only the first attachment of ${quote(name)} counts here. States that differ in a later one count as the same, so one gets the other's pipeline.`,
    };
  }
}

function* checkComparison({ at, operator, left, right }: NodeOf<'binary'>): Generator<Report> {
  const [a, b] = [uncast(left), uncast(right)];
  const [first = '', second = ''] = [lastNameOf(a), lastNameOf(b)];
  if (!/^(?:[=!]=|<)$/.test(operator) || !isBlendMember(first) || !isBlendMember(second)) return;
  const objectOf = (side: Expression): string => (side.kind === 'member' ? (lastNameOf(rootOf(side)) ?? '') : '');
  const isItself = shapeOf(a) === shapeOf(b);
  const isCrossed = objectOf(a) !== objectOf(b) && wordsOf(first).join() !== wordsOf(second).join();
  if (!isItself && !isCrossed) return;
  yield {
    rule,
    span: at,
    severity: 'warning',
    message: isItself
      ? `${quote(first)} is compared with itself, so states that differ there count as the same. Take one side from the other state.`
      : `${quote(first)} of one state is compared with ${quote(second)} of the other, so equal states can count as different and different ones as equal.`,
  };
}

function* checkKeyFunction(body: Body, context: Context): Generator<Report> {
  // Only a comparison of two of the same kind pairs members by name.
  const types = new Set(body.parameters.map(({ type }) => type.name.parts.at(-1)));
  const comparisons = types.size === 1 ? body.all('binary').flatMap((node) => [...checkComparison(node)]) : [];
  yield* comparisons.length > 0 ? comparisons : checkMembers(body, body.nodes, context);
  yield* checkElements(body, context);
}

function checkHashingStatements(body: Body, context: Context): Generator<Report> {
  const statements = body.all('expression').filter(({ expression }) => namesOf(expression).some(isHashWord));
  const nodes = statements.flatMap((statement) => nodesIn(statement));
  return checkMembers(body, nodes, context);
}

/** Most keys are of other things, and are not parsed. */
function mayNameBlendState(declaration: Declaration, { code }: Context): boolean {
  const isAttachments = (each: Entry): boolean =>
    each.kind === 'variable' && [...identifiersOf(each)].some((word) => word.includes('ColorBlendAttachment'));
  const texts = new Set<Entry>([declaration]);
  for (const text of texts) {
    if (text.kind === 'macro' && textOf(text).includes('##')) return true;
    for (const word of identifiersOf(text)) {
      const named = code.entries(declaration.file, word);
      if (isBlendMember(word) || named.some(isAttachments)) return true;
      for (const each of named) if (each.kind === 'macro') texts.add(each);
    }
  }
  return false;
}

export const cacheKeyIncomplete: Family = {
  rules: [rule],
  *checkFile(context) {
    const { file } = context;
    const hashing = new Set(declarationsAround(file, SAYS_HASH.offsetsIn(file)));
    for (const declaration of outlineOf(file).declarations) {
      const isKey = isKeyFunction(declaration);
      const isRead = isKey
        ? mayNameBlendState(declaration, context)
        : hashing.has(declaration) && alsoHashes(declaration);
      const body = isRead ? context.code.bodyOf(declaration) : undefined;
      if (body) yield* isKey ? checkKeyFunction(body, context) : checkHashingStatements(body, context);
    }
  },
};

import { addTo } from '../../common';
import { listWords } from '../../device';
import { AnchoredPattern, type Expression, type SyntaxNode } from '../../syntax';
import { lastNameOf, namesOf, operandsOf, shapeOf, uncast, wordsOf, type NodeOf } from '../../syntax/tree';
import { enumeratorsOf, findHppEnumerator, hppEnumeratorName } from '../../vulkan';
import type { Body } from '../framework/code';
import type { Context, Family, Report } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import type { Rule } from '../types';

const example = (first: string, ...more: string[]): string =>
  lines(
    'bool usesConstants(VkBlendFactor factor) {',
    `    return factor == ${first} || factor == VK_BLEND_FACTOR_CONSTANT_ALPHA${more.join('')};`,
    '}',
  );

const rule: Rule = {
  code: 'factor-test-incomplete',
  severity: 'information',
  summary: 'A test for the constant factors, or for those of the second source, lists only some of the four.',
  explanation:
    'Such a test decides whether to set the blend constants, or to use dual-source blending, and fails for the ' +
    'factors that it leaves out. A test for just the two colour factors or just the two alpha factors has uses of its ' +
    'own, and gets a finding only where it decides about the constants and the project uses the other two.',
  example: {
    standalone: true,
    bad: example('«VK_BLEND_FACTOR_CONSTANT_COLOR»'),
    good: example(
      'VK_BLEND_FACTOR_CONSTANT_COLOR',
      ' ||\n        factor == VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR',
      ' ||\n        factor == VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA',
    ),
  },
};

const SIGN = new AnchoredPattern(/(?:CONST(?:ANT)?|SRC1)_(?:COLOR|ALPHA)|(?:Const(?:ant)?|Src1)_?(?:Color|Alpha)/, [
  ...['CONSTANT_', 'CONST_', 'SRC1_', 'ConstantC', 'ConstantA', 'ConstC', 'ConstA', 'Src1'],
]);

interface Meaning {
  group: 'constant' | 'second-source';
  isAlpha: boolean;
  isInverse: boolean;
}

function meaningOf(name: string): Meaning | undefined {
  const [, inverse, group, channel] =
    /(oneminus|inv|inverse)?(const|constant|src1)(colou?r|alpha)$/.exec(wordsOf(name).join('')) ?? [];
  if (!group) return undefined;
  return { group: group === 'src1' ? 'second-source' : 'constant', isAlpha: channel === 'alpha', isInverse: !!inverse };
}

const sameMeaning = (a: Meaning, b: Meaning | undefined): boolean =>
  a.group === b?.group && a.isAlpha === b.isAlpha && a.isInverse === b.isInverse;

/** The enumerators of the same enum, spelled as this one is. */
function siblingsOf(name: string, { code, file }: Context): string[] {
  const vulkans = enumeratorsOf('VkBlendFactor');
  if (name.startsWith('VK_BLEND_FACTOR_')) return vulkans.map((enumerator) => enumerator.name);
  const [declaration, ...others] = code.declarations(file, name);
  if (declaration) return others.length > 0 ? [] : (declaration.owner?.members ?? []).map((member) => member.name);
  return findHppEnumerator('VkBlendFactor', name) ? vulkans.map(hppEnumeratorName) : [];
}

/** The values that `a == X || a == Y`, or its negation, compares each subject with. */
function listsIn(node: NodeOf<'binary'>, body: Body): Expression[][] {
  const parent = body.parentOf(node);
  const comparison = { '||': '==', '&&': '!=' }[node.operator];
  if (!comparison || (parent?.kind === 'binary' && parent.operator === node.operator)) return [];
  const bySubject = new Map<string, Expression[]>();
  for (const operand of operandsOf(node, node.operator)) {
    if (operand.kind !== 'binary' || operand.operator !== comparison) return [];
    const isSwapped = meaningOf(lastNameOf(uncast(operand.left)) ?? '') !== undefined;
    const [subject, value] = isSwapped ? [operand.right, operand.left] : [operand.left, operand.right];
    addTo(bySubject, shapeOf(subject), uncast(value));
  }
  // Source and destination are often tested for one factor each, as they stand in a mode.
  return [...bySubject.values()].filter(({ length }) => length > 1);
}

/** The labels of a `switch` that has one group of them, and so is a test. */
function labelsOf({ body: { statements } }: NodeOf<'switch'>): Expression[][] {
  const labels = statements.flatMap((each, index) =>
    each.kind === 'case' && each.value ? { index, value: each.value } : [],
  );
  const isOneGroup = labels.every(({ index }, place) => index === (labels[0]?.index ?? 0) + place);
  return isOneGroup && labels.length > 1 ? [labels.map(({ value }) => uncast(value))] : [];
}

/** The function, or the statement that the test steers, is about setting the constants. */
function decidesConstants(test: SyntaxNode, body: Body): boolean {
  const statement = body.ancestorsOf(test).find(({ kind }) => /^(?:if|variables|expression)$/.test(kind)) ?? test;
  const declared = statement.kind === 'variables' ? statement.variables.map(({ name }) => name) : [];
  const names = [body.declaration.name, ...declared, ...namesOf(statement)];
  return names.some((name) => !meaningOf(name) && /const(?:ant)?s|blendconst/.test(wordsOf(name).join('')));
}

function* checkList(values: Expression[], test: SyntaxNode, body: Body, context: Context): Generator<Report> {
  const [first] = values;
  const meanings = values.map((value) => meaningOf(lastNameOf(value) ?? ''));
  const group = meanings[0]?.group;
  if (!first || !group || !meanings.every((meaning) => meaning?.group === group)) return;
  const missing = siblingsOf(lastNameOf(first) ?? '', context).filter((name) => {
    const meaning = meaningOf(name);
    return meaning?.group === group && !meanings.some((listed) => sameMeaning(meaning, listed));
  });
  if (missing.length === 0) return;
  const isUsed = (name: string): boolean => context.host.project.filesMentioning(name).length > 0;
  const isOneChannel = meanings.every((meaning) => meaning?.isAlpha === meanings[0]?.isAlpha);
  if (isOneChannel && !(decidesConstants(test, body) && missing.some(isUsed))) return;
  yield {
    rule,
    span: first.at,
    key: `${rule.code} ${body.declaration.start} ${missing.join()}`,
    message: `This test for the ${group} factors leaves out ${listWords(missing.map(quote))}, which ${missing.length > 1 ? 'need' : 'needs'} the same treatment.`,
  };
}

export const factorTestIncomplete: Family = {
  rules: [rule],
  *checkFile(context) {
    for (const body of context.code.bodiesWith(context.file, SIGN)) {
      for (const node of body.nodes) {
        const lists = node.kind === 'binary' ? listsIn(node, body) : node.kind === 'switch' ? labelsOf(node) : [];
        for (const values of lists) yield* checkList(values, node, body, context);
      }
    }
  },
};

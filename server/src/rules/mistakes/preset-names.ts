/** Finds the name that code gives to a pair of factors, and the mode that the name promises. */
import { nameSpanOf, nodesIn, type Expression, type Span, type SyntaxNode } from '../../syntax';
import { lastNameOf, rootOf, uncast, wordsOf } from '../../syntax/tree';
import type { Body, Located } from '../framework/code';
import { statementIn } from '../framework/written';

export type PromisedMode = 'additive' | 'alpha' | 'premultiplied' | 'multiply';

export interface PresetName {
  text: string;
  span: Span;
  mode: PromisedMode;
}

interface Name {
  text: string;
  span: Span;
  /** An enumerator, whose last word may be all that it says: `BlendMode::Add`. */
  isLabel: boolean;
}

/** With one of these, a name means a variation that we do not know, or an operation. */
const QUALIFIER =
  /^(?:no|non|not|un|without|off|disabled?|inv|inverse|inverted|rev|reverse|dst|dest|destination|under|soft|sub|subtract|and|or|op|equation|factor|test|mask|only|keep|dual|src1|constant|const|min|max)$/;

function promiseOf({ text, isLabel }: Name): PromisedMode | undefined {
  const words = wordsOf(text);
  if (words.some((word) => QUALIFIER.test(word))) return undefined;
  const phrase = ` ${words.join(' ')} `;
  const isAdditive = /additive/.test(phrase) || (isLabel && words.includes('add'));
  const isMultiply = /(?<!pre) (?:multiply|multiplicative) /.test(phrase);
  if (isAdditive || isMultiply) return isAdditive === isMultiply ? undefined : isAdditive ? 'additive' : 'multiply';
  if (/ pre ?mul(?:t|tiplied)? /.test(phrase)) return 'premultiplied';
  const isAlpha = / alpha ?blend(?:ed|ing)? | blend(?:ing)? alpha $/.test(phrase);
  return isAlpha || (isLabel && /^ (?:e |k )?alpha $| (?:mode|blend) alpha $/.test(phrase)) ? 'alpha' : undefined;
}

function namesIn(expression: Expression, isLabel: boolean): Name[] {
  return nodesIn(expression).flatMap((node) => {
    const text = lastNameOf(node);
    return text ? [{ text, span: node.kind === 'member' ? node.nameAt : node.at, isLabel }] : [];
  });
}

/** `presets[Additive]` or `additive`, of an assignment's target. */
function namesOfTarget(target: Expression): Name[] {
  if (target.kind === 'index') return [...namesIn(target.index, true), ...namesOfTarget(target.object)];
  const own = namesIn(target, false).slice(0, 1);
  return target.kind === 'member' ? [...own, ...namesOfTarget(target.object)] : own;
}

/** The `case` of a statement, unless several lead to it. */
function labelsOf(block: SyntaxNode & { kind: 'block' }, statement: SyntaxNode | undefined): Name[] | undefined {
  const before = block.statements.slice(0, (block.statements as SyntaxNode[]).indexOf(statement ?? block));
  const index = before.findLastIndex(({ kind }) => kind === 'case');
  const label = before[index];
  if (label?.kind !== 'case') return [];
  return label.value && before[index - 1]?.kind !== 'case' ? namesIn(label.value, true) : undefined;
}

/** `presets[Additive] = state;` straight after the statements that fill `state`. */
function nameOfCopy(block: SyntaxNode & { kind: 'block' }, statement: SyntaxNode | undefined): Name[] {
  const assignmentOf = (node: SyntaxNode | undefined): (Expression & { kind: 'assignment' }) | undefined =>
    node?.kind === 'expression' && node.expression.kind === 'assignment' ? node.expression : undefined;
  const variableOf = (node: SyntaxNode | undefined): string | undefined => {
    const target = assignmentOf(node)?.target;
    return lastNameOf(target && rootOf(target));
  };
  const filled = variableOf(statement);
  const after = block.statements.slice((block.statements as SyntaxNode[]).indexOf(statement ?? block));
  const copy = assignmentOf(filled ? after.find((each) => variableOf(each) !== filled) : undefined);
  return copy && lastNameOf(uncast(copy.value)) === filled ? namesOfTarget(copy.target) : [];
}

/** What `node` calls its child. Undefined where it chooses by something else, so that no name further out applies. */
function namesGivenBy(node: SyntaxNode, child: SyntaxNode, value: Expression, body: Body): Name[] | undefined {
  switch (node.kind) {
    case 'assignment':
      // The member that takes the factor is named for Vulkan, and not for the preset.
      return namesOfTarget(node.target).slice(uncast(node.value) === uncast(value) ? 1 : 0);
    case 'list':
      return (node.items.find((item) => item.value === child && child.kind !== 'name')?.designators ?? []).flatMap(
        (each) =>
          'index' in each ? namesIn(each.index, true) : [{ text: each.member, span: each.at, isLabel: false }],
      );
    case 'variables':
      return node.variables
        .filter(({ initializer }) => initializer === child && uncast(initializer) !== uncast(value))
        .map(({ name, at }) => ({ text: name, span: at, isLabel: false }));
    case 'block': {
      const statement = statementIn(node, value, body);
      const labels = labelsOf(node, statement);
      return labels && [...nameOfCopy(node, statement), ...labels];
    }
    case 'if':
    case 'conditional': {
      const { test, then } = node;
      return child === then && test.kind === 'binary' && test.operator === '=='
        ? namesIn(test.right, true).slice(0, 1)
        : undefined;
    }
    default:
      return [];
  }
}

/** The innermost name round a factor that promises a mode. */
export function presetNameOf({ body, expression }: Located): PresetName | undefined {
  const promising = (names: Name[]): PresetName | undefined =>
    names.flatMap((name) => [promiseOf(name)].flatMap((mode) => (mode ? { ...name, mode } : [])))[0];
  let child: SyntaxNode = expression;
  for (const node of body.ancestorsOf(expression)) {
    const names = namesGivenBy(node, child, expression, body);
    const found = names && promising(names);
    if (!names || found || node.kind === 'switch' || node.kind === 'if') return found;
    child = node;
  }
  const { declaration } = body;
  return promising([{ text: declaration.name, span: nameSpanOf(declaration), isLabel: false }]);
}

import { addTo } from '../../common';
import { ATTACHMENT_MEMBERS, structsIn, type Field, type Pipeline, type Struct, type Write } from '../../pipeline';
import { insertStatementAfter } from '../../rewrite';
import { encloses, nodesIn, offsetsOfWord, spanKey, type Span, type SyntaxNode, type Variable } from '../../syntax';
import { lastNameOf } from '../../syntax/tree';
import type { Body } from '../framework/code';
import type { Context, Family, Proposal, Report } from '../framework/family';
import { placeOf } from '../framework/places';
import { propose } from '../framework/proposals';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import { callIn } from '../framework/written';
import type { Rule } from '../types';

const example = (target: string, ...more: string[]): string =>
  lines(
    'VkPipelineColorBlendAttachmentState glass = attachment;',
    `${target} = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;`,
    ...more,
  );

const rule: Rule = {
  code: 'unused-write',
  severity: 'information',
  summary: 'Blend members are set on a local struct that the next pipeline does not point at, and nothing else reads.',
  explanation:
    'The usual cause is a function that makes several pipelines, and points `pAttachments` at another array for ' +
    'one of them. The later ones are then valid, and blend as that array says.',
  example: {
    bad: example('«glass.dstColorBlendFactor»'),
    good: example('glass.dstColorBlendFactor', 'blend.pAttachments = &glass;'),
  },
};

const MEMBERS: readonly string[] = ATTACHMENT_MEMBERS;

interface Store {
  target: Span;
  statement: SyntaxNode;
  /** The key of the value, as the model's writes have it. */
  value: string;
}

const isAttachment = ({ type, isStatic }: Variable): boolean =>
  /^(?:Vk)?PipelineColorBlendAttachmentState$/.test(type.name.parts.at(-1) ?? '') &&
  !(isStatic || type.isReference || type.pointers > 0 || type.dimensions.length > 0);

/** The store that a mention of a variable is the start of: `state.member = value;`. */
function storeAt(body: Body, mention: SyntaxNode): Store | undefined {
  const [target, assignment, statement] = body.ancestorsOf(mention);
  if (!target || !MEMBERS.includes(lastNameOf(target) ?? '') || statement?.kind !== 'expression') return undefined;
  if (assignment?.kind !== 'assignment' || assignment.target !== target || assignment.at.inMacro) return undefined;
  return { target: target.at, statement, value: spanKey(assignment.value.at) };
}

/** Its initialiser names something, and so says more than `{}` or `{0}`. */
const isFilled = ({ initializer }: Variable): boolean =>
  initializer !== undefined && nodesIn(initializer).some(({ kind }) => kind === 'name');

/** By the text, so that a macro's argument or code that does not parse counts too. */
function isNamedAfter({ declaration }: Body, { name, at }: Variable): boolean {
  return offsetsOfWord(declaration.file, name).some((offset) => offset >= at.end && offset < declaration.end);
}

/** For each local attachment, the stores in one block after which the function never names it again. */
function finalStoresOf(body: Body): Map<Variable, Store[]> {
  const mentions = new Map<Variable, SyntaxNode[]>();
  for (const name of body.all('name')) {
    const variable = body.variableOf(name);
    if (variable && !body.parameters.includes(variable) && isAttachment(variable)) addTo(mentions, variable, name);
  }
  const finals = [...mentions].map(([variable, names]): [Variable, Store[]] => {
    const stores = names.map((name) => storeAt(body, name));
    const blockOf = (store: Store | undefined): SyntaxNode | undefined => store && body.parentOf(store.statement);
    const block = blockOf(stores.at(-1));
    const first = stores.findLastIndex((store) => !store || blockOf(store) !== block) + 1;
    return [variable, stores.slice(first).filter((store) => store !== undefined)];
  });
  // One that is never named again has only its initialiser.
  const unnamed = body
    .all('variables')
    .flatMap((statement) =>
      statement.variables
        .filter(
          (variable) =>
            !mentions.has(variable) && isAttachment(variable) && isFilled(variable) && !isNamedAfter(body, variable),
        )
        .map((variable): [Variable, Store[]] => [variable, [{ target: variable.at, statement, value: '' }]]),
    );
  return new Map([...finals, ...unnamed]);
}

/** The values that reach a use, a blend state that may be used out of sight, or a copy. */
function reachingWrites({ model }: Context): Set<string> {
  const blends = [
    ...model.pipelines.flatMap(({ blend }) => blend.items),
    ...model.unsubmitted.blendStates.map(({ state }) => state),
  ];
  const keys = new Set<string>();
  const fieldsOf = (struct: Struct): Field[] => Object.values(struct.members);
  for (const field of blends.flatMap(structsIn).flatMap(fieldsOf)) {
    for (let write: Write | undefined = field.write; write; write = write.replaced) keys.add(spanKey(write.value));
  }
  return keys;
}

/** Every member of the pipeline's attachments was seen, so the variable is not among them. */
function pointsElsewhere({ direct, blend }: Pipeline, variable: Variable): boolean {
  const { status, items = [], defaulted, target } = blend.items[0]?.attachments ?? {};
  const isOther = status === 'valid' && items.length > 0 && !!target && !encloses(variable.at, target);
  return direct && (isOther || (status === 'null' && !!defaulted));
}

function pointAt(variable: Variable, last: Store, pipeline: Pipeline, body: Body, { host }: Context): Proposal[] {
  const blend = pipeline.blend.items[0];
  const holder = body
    .all('variables')
    .flatMap(({ variables }) => variables)
    .find(({ at }) => blend && encloses(at, blend.declared));
  if (!holder || holder.type.isConst || holder.at.start > last.target.start || blend?.variable !== holder.name)
    return [];
  if (blend.members.attachmentCount.value !== 1) return [];
  const { write } = blend.attachments;
  if (write && write.span.file === last.target.file && !write.shared && write.span.start > last.target.start) return [];
  const statement = `${holder.name}.pAttachments = &${variable.name};`;
  return propose(insertStatementAfter(last.statement.at, statement, host), `Point pAttachments at ${variable.name}`);
}

function* checkFunction(body: Body, pipelines: Pipeline[], reaching: Set<string>, context: Context): Generator<Report> {
  const startOf = (pipeline: Pipeline): number => callIn(body, pipeline)?.start ?? 0;
  for (const [variable, final] of finalStoresOf(body)) {
    const stores = final.slice(final.findLastIndex(({ value }) => reaching.has(value)) + 1);
    const [first, last] = [stores[0], stores.at(-1)];
    const block = last && body.parentOf(last.statement);
    if (!first || !last || !block) continue;
    const later = pipelines.filter((each) => startOf(each) > first.target.start && each.blend.status !== 'null');
    const next = later.find((each) => startOf(each) > last.target.start && startOf(each) < block.at.end);
    const blend = next?.blend.items[0];
    if (!blend || !later.every((each) => pointsElsewhere(each, variable))) continue;
    const isUnset = blend.attachments.status === 'null';
    yield {
      rule,
      span: first.target,
      message: `What is set on ${quote(variable.name)} from here on reaches no pipeline, because \`pAttachments\` ${isUnset ? 'is never set' : 'points elsewhere'}. Point it at ${quote(variable.name)}, or remove these lines.`,
      related: [
        { span: placeOf(blend.attachments, blend), message: isUnset ? 'This has no attachments.' : 'It points here.' },
        { span: callIn(body, next) ?? next.usedAt, message: 'The next pipeline is created here.' },
      ],
      fixes: () => pointAt(variable, last, next, body, context),
    };
  }
}

export const unusedWrite: Family = {
  rules: [rule],
  *checkFile(context) {
    const { model, code, file } = context;
    // A pipeline that was not read may be the one that uses it.
    if (model.limits.length > 0) return;
    const byFunction = new Map<Body, Pipeline[]>();
    for (const pipeline of model.pipelines) {
      const calls = [...pipeline.callers, pipeline.usedAt].filter((span) => span.file === file.path);
      for (const body of new Set(calls.flatMap((span) => code.bodyAt(span) ?? []))) addTo(byFunction, body, pipeline);
    }
    const reaching = reachingWrites(context);
    for (const [body, pipelines] of byFunction) yield* checkFunction(body, pipelines, reaching, context);
  },
};

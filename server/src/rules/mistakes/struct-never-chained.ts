import type { BlendState, Pipeline, Struct } from '../../pipeline';
import { insertStatementAfter, setMembers, type Rewrite } from '../../rewrite';
import { encloses, type Span, type Variable } from '../../syntax';
import { tokenAt } from '../../syntax/cursor';
import { STRUCTURE_TYPES } from '../../vulkan';
import type { Context, Family, Proposal, Report } from '../framework/family';
import { placeOf } from '../framework/places';
import { propose } from '../framework/proposals';
import { lines, withAdvancedState } from '../framework/snippets';
import { quote, tokensOf } from '../framework/words';
import type { Rule } from '../types';

const rule: Rule = {
  code: 'struct-never-chained',
  severity: 'warning',
  summary: 'An advanced blend, colour write or rendering struct is filled in and never reaches a `pNext`.',
  explanation:
    'Vulkan never sees it and takes the defaults, which are valid, so no layer complains. The same goes for a ' +
    'struct that a second assignment to `pNext` drops. Where the pipeline gets the same facts another way, the ' +
    'variable is only left over, and the finding is information.',
  example: {
    bad: lines(
      'VkPipelineColorBlendAdvancedStateCreateInfoEXT «advanced» = {',
      '    VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_ADVANCED_STATE_CREATE_INFO_EXT, NULL, VK_TRUE, VK_TRUE};',
    ),
    good: withAdvancedState(),
  },
};

const RENDERING = 'VkPipelineRenderingCreateInfo';

const SYMPTOMS: Record<string, string> = {
  VkPipelineColorBlendAdvancedStateCreateInfoEXT: 'both colours are taken as premultiplied, with uncorrelated overlap',
  VkPipelineColorWriteCreateInfoEXT: 'every attachment is written',
  [RENDERING]: 'the pipeline does not learn its attachments from it',
};

/** From a local's declaration to the end of its block. */
function lifeOf({ declared }: Struct, { file }: Context): Span | undefined {
  const end = declared.file === file.path ? tokenAt(file, declared.start)?.parent?.partner?.start : undefined;
  return end === undefined ? undefined : { file: file.path, start: declared.end, end };
}

function isInScope(struct: Struct, place: Span, context: Context): boolean {
  const life = lifeOf(struct, context);
  return life !== undefined && encloses(life, place);
}

/** The local variable that is the whole struct. */
function variableOf({ declared, variable }: Struct, { code }: Context): Variable | undefined {
  const locals = code
    .bodyAt(declared)
    ?.all('variables')
    .flatMap(({ variables }) => variables);
  return locals?.find(({ at, name }) => name === variable && encloses(at, declared));
}

/** The pipelines that are created while the struct is in scope. */
const pipelinesNear = (struct: Struct, context: Context): Pipeline[] =>
  context.model.pipelines.filter(({ usedAt, callers }) =>
    [...callers, usedAt].some((call) => isInScope(struct, call, context)),
  );

function statementsOf(struct: Struct): Span[] {
  const writes = Object.values(struct.members).map(({ write }) => (write?.shared ? undefined : write?.statement));
  return [struct.initializer?.shared ? undefined : struct.initializer?.statement, ...writes].filter((span) => !!span);
}

/** Sets `pNext` among the holder's own members where the struct is in scope there, and else after the struct. */
function link(context: Context, struct: Struct, holder: BlendState | Pipeline): Rewrite | undefined {
  const { host, file } = context;
  const address = `&${struct.variable}`;
  const own = setMembers(holder, { pNext: { code: address } }, host, file.path);
  if ('edits' in own && own.edits.every(({ span }) => isInScope(struct, span, context))) return own;

  const last = statementsOf(struct)
    .sort((a, b) => a.end - b.end)
    .at(-1);
  if (!last || variableOf(holder, context)?.type.isConst !== false || !isInScope(holder, last, context)) return;
  return insertStatementAfter(last, `${holder.variable}.pNext = ${address};`, host);
}

function chainFixes(context: Context, struct: Struct): Proposal[] {
  if (!variableOf(struct, context) || struct.members.sType?.value !== STRUCTURE_TYPES[struct.type]) return [];
  const pipeline = pipelinesNear(struct, context).find(({ usedAt }) => isInScope(struct, usedAt, context));
  const blend = pipeline?.blend.items[0];
  const holder = struct.type === RENDERING ? pipeline : blend;
  if (!holder || holder.chain.links.length > 0 || holder.chain.end.status !== 'null') return [];
  const count = struct.members.attachmentCount ?? struct.members.colorAttachmentCount;
  if (count && count.value !== blend?.members.attachmentCount.value) return [];
  const rewrite = link(context, struct, holder);
  return rewrite ? propose(rewrite, `Chain ${struct.variable} to ${holder.variable ?? 'the create info'}`) : [];
}

/** Each pipeline near it has what the struct would give, from another struct or from a render pass. */
function isSpare(struct: Struct, context: Context): boolean {
  const isServed = ({ rendering, renderPass, blend, chain, direct }: Pipeline): boolean =>
    struct.type === RENDERING
      ? !!rendering || renderPass.status !== 'null' || chain.end.status === 'unknown' || !direct
      : blend.items.some((state) => state.chain.links.some((link) => link.struct.type === struct.type));
  const pipelines = pipelinesNear(struct, context);
  // With no pipeline in sight, whatever creates one gets its formats another way.
  return pipelines.every(isServed) && (pipelines.length > 0 || struct.type === RENDERING);
}

const loses = ({ type }: Struct): string => SYMPTOMS[type] ?? 'it has no effect';

/** `pNext = &a; pNext = &b;` drops `a`. */
function* checkDisplaced({ chain: { links, end } }: BlendState, { model, host }: Context): Generator<Report> {
  const { write } = links[0]?.pointer ?? end;
  if (!write?.replaced || write.replaced.run !== write.run || end.status !== 'null') return;
  const address = tokensOf(write.replaced.value, host)
    .map(({ text }) => text)
    .join('');
  const unused = [...model.unsubmitted.advancedStates, ...model.unsubmitted.colorWriteStates];
  const struct = unused.find(({ state }) => address === `&${state.variable}`)?.state;
  if (!struct || links.some((link) => link.struct.type === struct.type)) return;
  yield {
    rule,
    span: write.span,
    message: `This takes ${quote(struct.variable ?? '')} out of the chain again, so ${loses(struct)}. Point the new struct's \`pNext\` at it.`,
    related: [{ span: write.replaced.span, message: 'It is chained here.' }],
  };
}

/** The two structs of blending extend the blend state. A driver passes over them in the pipeline's own chain. */
function* checkMisplaced({ chain, blend }: Pipeline): Generator<Report> {
  const own = blend.items[0]?.chain;
  for (const { pointer, struct } of chain.links) {
    if (struct.type === RENDERING || !(struct.type in SYMPTOMS) || own?.end.status !== 'null') continue;
    if (own.links.some((link) => link.struct.type === struct.type)) continue;
    yield {
      rule,
      span: placeOf(pointer, struct),
      message: `${quote(struct.variable ?? struct.type)} is chained to the pipeline, where it has no effect, so ${loses(struct)}. Chain it to the blend state.`,
    };
  }
}

export const structNeverChained: Family = {
  rules: [rule],
  *check({ blend, whole, pipeline }, context) {
    if (pipeline && whole) yield* checkMisplaced(pipeline);
    if (blend && whole) yield* checkDisplaced(blend, context);
  },
  *checkFile(context) {
    for (const struct of context.model.unchained) {
      const holder = struct.type === RENDERING ? 'pipeline' : 'blend state';
      const spare = isSpare(struct, context);
      const advice = spare
        ? `. The ${holder} gets what it needs another way, so remove it.`
        : `, so ${loses(struct)}. Chain it to the ${holder}, or remove it.`;
      yield {
        rule,
        span: struct.declared,
        severity: spare ? 'information' : undefined,
        message: `${quote(struct.variable ?? struct.type)} is filled in but never reaches a \`pNext\`${advice}`,
        fixes: () => (spare ? [] : chainFixes(context, struct)),
      };
    }
  },
};

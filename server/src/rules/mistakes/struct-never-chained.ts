import type { BlendState, Pipeline, Struct } from '../../pipeline';
import { insertStatementAfter, setMembers, type Rewrite } from '../../rewrite';
import { maskComments, type Span } from '../../syntax';
import { STRUCTURE_TYPES } from '../../vulkan';
import type { Context, Family, Proposal, Report } from '../framework/family';
import { placeOf } from '../framework/places';
import { propose } from '../framework/proposals';
import { lines, withAdvancedState } from '../framework/snippets';
import { quote, textOf } from '../framework/words';
import type { Rule } from '../types';

const rule: Rule = {
  code: 'struct-never-chained',
  severity: 'warning',
  summary: 'An advanced blend, colour write or rendering struct is filled in and never reaches a `pNext`.',
  explanation:
    'Vulkan never sees it and takes the defaults, which are valid, so no layer complains. The same goes for a ' +
    'struct that a second assignment to `pNext` drops.',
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

/** From a declaration to the end of its block. */
function lifeOf(declared: Span, code: string): [number, number] {
  let [depth, end] = [0, declared.end];
  for (; end < code.length && depth >= 0; end++) depth += code[end] === '{' ? 1 : code[end] === '}' ? -1 : 0;
  return [declared.end, end];
}

function statementsOf(struct: Struct): Span[] {
  const writes = Object.values(struct.members).map(({ write }) => (write?.shared ? undefined : write?.statement));
  return [struct.initializer?.shared ? undefined : struct.initializer?.statement, ...writes].filter((span) => !!span);
}

/** Sets `pNext` among the holder's own members where the struct is in scope there, and else after the struct. */
function link(
  { host, file }: Context,
  struct: Struct,
  holder: BlendState | Pipeline,
  code: string,
): Rewrite | undefined {
  const isInScope = (owner: Struct, offset: number): boolean => {
    const [from, to] = lifeOf(owner.declared, code);
    return owner.declared.file === file.path && from <= offset && offset < to;
  };
  const address = `&${struct.variable}`;
  const own = setMembers(holder, { pNext: { code: address } }, host, file.path);
  if ('edits' in own && own.edits.every(({ span }) => isInScope(struct, span.start))) return own;

  const last = statementsOf(struct)
    .sort((a, b) => a.end - b.end)
    .at(-1);
  const isConstant = /\bconst(expr)?\b[^;{}]*$/.test(
    code.slice(Math.max(0, holder.declared.start - 200), holder.declared.start),
  );
  if (!last || isConstant || !/^\w+$/.test(holder.variable ?? '') || !isInScope(holder, last.start)) return undefined;
  return insertStatementAfter(last, `${holder.variable}.pNext = ${address};`, host);
}

function chainFixes(context: Context, struct: Struct): Proposal[] {
  const { file, model } = context;
  if (struct.declared.file !== file.path || !/^\w+$/.test(struct.variable ?? '')) return [];
  if (struct.members.sType?.value !== STRUCTURE_TYPES[struct.type]) return [];
  const code = maskComments(file.text);
  const [from, to] = lifeOf(struct.declared, code);
  const pipeline = model.pipelines.find(
    ({ usedAt }) => usedAt.file === file.path && from < usedAt.start && usedAt.end < to,
  );
  const blend = pipeline?.blend.items[0];
  const holder = struct.type === RENDERING ? pipeline : blend;
  if (!holder || holder.chain.links.length > 0 || holder.chain.end.status !== 'null') return [];
  const count = struct.members.attachmentCount ?? struct.members.colorAttachmentCount;
  if (count && count.value !== blend?.members.attachmentCount.value) return [];
  const rewrite = link(context, struct, holder, code);
  return rewrite ? propose(rewrite, `Chain ${struct.variable} to ${holder.variable ?? 'the create info'}`) : [];
}

const loses = ({ type }: Struct): string => SYMPTOMS[type] ?? 'it has no effect';

/** `pNext = &a; pNext = &b;` drops `a`. */
function* checkDisplaced({ chain: { links, end } }: BlendState, { model, host }: Context): Generator<Report> {
  const { write } = links[0]?.pointer ?? end;
  if (!write?.replaced || write.replaced.run !== write.run || end.status !== 'null') return;
  const address = textOf(write.replaced.value, host);
  const unused = [...model.loose.advancedStates, ...model.loose.colorWriteStates];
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
      yield {
        rule,
        span: struct.declared,
        message: `${quote(struct.variable ?? struct.type)} is filled in but never reaches a \`pNext\`, so ${loses(struct)}. Chain it to the ${holder}, or remove it.`,
        fixes: () => chainFixes(context, struct),
      };
    }
  },
};

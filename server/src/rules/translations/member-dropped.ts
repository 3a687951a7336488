import { addTo, byName } from '../../common';
import type { AttachmentMember, Field } from '../../pipeline';
import { dirname, pathBelow } from '../../project';
import {
  AnchoredPattern,
  lastNameOf,
  nameSpanOf,
  offsetsOfWord,
  spanKey,
  type Declaration,
  type Expression,
} from '../../syntax';
import { hasWord, is } from '../../syntax/cursor';
import { Body } from '../framework/code';
import { FACTORS, OPERATIONS } from '../framework/equation';
import type { Context, Family, Report } from '../framework/family';
import { placeOf } from '../framework/places';
import { lines } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import { quote } from '../framework/words';
import { isConstant, storesOfMember } from '../framework/written';
import type { Rule } from '../types';

const example = (mask: string): string =>
  lines(
    '#include "target.h"',
    'void fill(const Target* target, VkPipelineColorBlendAttachmentState* out) {',
    '  out->blendEnable = target->blendEnabled;',
    `  out->colorWriteMask = ${mask};`,
    '}',
  );

const rule: Rule = {
  code: 'descriptor-member-dropped',
  severity: 'information',
  summary: "The Vulkan back end reads an engine's description of a pipeline, and never one of its blend members.",
  explanation:
    'Other code in the project uses the member, and the back end gives its Vulkan twin a constant, so the setting has no effect on Vulkan. The rule also finds an equation with five translated members and one constant.',
  example: {
    standalone: true,
    bad: example('«0xf»'),
    good: example('target->writeMask'),
    files: {
      'target.h': 'typedef struct { unsigned blendEnabled, writeMask; } Target;',
      'gl.c': lines('#include "target.h"', 'unsigned maskOf(const Target* target) { return target->writeMask; }'),
    },
  },
};

/** What a member's name says that it is for. The names only raise the doubt: the back end's constant confirms it. */
const ROLES: { pattern: RegExp; twins: AttachmentMember[]; what: string }[] = [
  {
    pattern: /^(?!.*(?:depth|stencil))(?:.*colou?r.*mask|.*writemask|.*colou?rwrite)/,
    twins: ['colorWriteMask'],
    what: 'write mask',
  },
  {
    pattern: /^(?=.*blend)(?:.*(?:src|source|dst|dest))/,
    twins: ['srcColorBlendFactor', 'dstColorBlendFactor'],
    what: 'choice of factors',
  },
  {
    pattern: /^(?=.*alpha)(?=.*blend).*(?:src|source|dst|dest)/,
    twins: ['srcAlphaBlendFactor', 'dstAlphaBlendFactor'],
    what: 'choice of alpha factors',
  },
  { pattern: /^(?=.*alpha)(?=.*blend).*(?:src|source)/, twins: ['srcAlphaBlendFactor'], what: 'source alpha factor' },
  {
    pattern: /^(?=.*alpha)(?=.*blend).*(?:dst|dest)/,
    twins: ['dstAlphaBlendFactor'],
    what: 'destination alpha factor',
  },
  { pattern: /^(?!.*alpha).*blend(?:op|equation)/, twins: ['colorBlendOp'], what: 'operation' },
  { pattern: /^(?=.*alpha).*blend.*(?:op|equation)/, twins: ['alphaBlendOp'], what: 'alpha operation' },
  { pattern: /independentblend/, twins: [], what: 'choice of one state for all attachments' },
];

const patternsFitting = byName((name): RegExp[] =>
  ROLES.map(({ pattern }) => pattern).filter((pattern) => pattern.test(name.toLowerCase().replaceAll('_', ''))),
);

/** A name that more records than this have does not say which one is read. */
const MOST_OWNERS = 2;

function recordsReadIn(body: Body, { code }: Context): Set<Declaration> {
  const names = new Set(
    body
      .all('member')
      .filter((node) => {
        const parent = body.parentOf(node);
        return parent?.kind !== 'assignment' || parent.target !== node;
      })
      .flatMap((node) => lastNameOf(node) ?? []),
  );
  const ownersOf = (name: string): Declaration[] =>
    code
      .declarations(body.declaration.file, name)
      .flatMap(({ kind, owner }) => (kind === 'variable' && owner ? owner : []));
  return new Set(
    [...names]
      .map(ownersOf)
      .filter(({ length }) => length <= MOST_OWNERS)
      .flat(),
  );
}

function* checkFunction(body: Body, targets: readonly ColorTarget[], context: Context): Generator<Report> {
  const { project } = context.host;
  const { file } = body.declaration;
  const isOfVulkan = (path: string): boolean =>
    path === file.path ||
    (/vulkan|(?:^|[^a-z])vk/i.test(pathBelow(project.index.rootOf(path) ?? '', path)) &&
      dirname(path) === dirname(file.path));
  // Vulkan's own member may have the same name, and that one is only assigned.
  const reads = (path: string, name: string): boolean => {
    const user = project.read(path);
    return !user || hasWord(user, name, ({ next }) => !is(next, '='));
  };
  for (const record of recordsReadIn(body, context)) {
    const prefix = /blend/i.test(record.name) ? 'blend' : '';
    for (const { pattern, twins, what } of ROLES) {
      const members =
        record.members?.filter(
          ({ kind, name }) => kind === 'variable' && patternsFitting(prefix + name).includes(pattern),
        ) ?? [];
      const [member] = members;
      if (!member) continue;
      const fieldsOf = (twin: string): (Field | undefined)[] =>
        targets.map(({ struct }) => (struct.members as Record<string, Field>)[twin]);
      const isFixed = twins
        .map(fieldsOf)
        .every((fields) =>
          fields.every(
            (field) =>
              field !== undefined && field.value === fields[0]?.value && (field.status !== 'unknown' || !field.write),
          ),
        );
      if (!isFixed) continue;
      const users = members
        .flatMap(({ name }) => project.filesMentioning(name).filter((path) => !isOfVulkan(path) || reads(path, name)))
        .filter((path) => path !== record.file.path);
      const isUsedHere = record.file === file && members.some(({ name }) => offsetsOfWord(file, name).length > 1);
      if (users.length === 0 || isUsedHere || users.some(isOfVulkan)) continue;
      const { struct, members: fields } = targets[0] as ColorTarget;
      const written = [...twins, 'blendEnable' as const].map((twin) => fields[twin]).find(({ write }) => write);
      yield {
        rule,
        span: written ? placeOf(written, struct) : struct.declared,
        key: `${rule.code} ${spanKey(nameSpanOf(record))} ${twins[0]?.endsWith('Factor') || what}`,
        message: `${quote(body.declaration.name)} never reads ${quote(member.name)}, which other code in the project uses, so that ${what} has no effect on Vulkan. Translate it too.`,
        related: [{ span: nameSpanOf(member), message: 'This member is dropped.' }],
      };
    }
  }
}

const SETS_FACTOR = AnchoredPattern.ofWords(['srcColorBlendFactor', 'setSrcColorBlendFactor']);

/** Of the six members of the equation, five are translated and one is always a constant. That needs no names. */
function* checkOddOneOut(body: Body, { code }: Context): Generator<Report> {
  const storesOf = (member: string): Expression[] => storesOfMember(body, member).map(({ value }) => value);
  const isVulkanConstant = (value: Expression): boolean =>
    value.kind === 'name' && /^(?:VK_BLEND_|e[A-Z])/.test(lastNameOf(value) ?? '') && !body.variableOf(value);
  const isTranslated = (value: Expression): boolean =>
    ['call', 'index', 'member'].includes(body.resolve(value).kind) && !isConstant(code, body, value);
  const [fixed, ...others] = [...FACTORS, ...OPERATIONS].filter((member) => !storesOf(member).some(isTranslated));
  const stores = fixed && others.length === 0 ? storesOf(fixed) : [];
  const last = stores.at(-1);
  if (!fixed || !last || !stores.every(isVulkanConstant)) return;
  yield {
    rule,
    span: last.at,
    message: `${quote(fixed)} is always a constant here, while the other five members of the equation are translated, so what the engine's user chooses for it has no effect on Vulkan. Translate it too.`,
  };
}

export const memberDropped: Family = {
  rules: [rule],
  *checkFile(context) {
    const byFunction = new Map<Body, ColorTarget[]>();
    for (const target of context.host.project.isComplete() ? context.uses.flatMap(({ targets }) => targets) : []) {
      const write = Object.values<Field>(target.struct.members).find(
        (field) => field.write && field.write.shared !== 'global',
      )?.write;
      const body =
        write?.span.file === context.file.path && !target.struct.engine ? context.code.bodyAt(write.span) : undefined;
      if (body) addTo(byFunction, body, target);
    }
    const named = [...byFunction].flatMap(([body, targets]) => [...checkFunction(body, targets, context)]);
    yield* named;
    for (const body of named.length > 0 ? [] : context.code.bodiesWith(context.file, SETS_FACTOR)) {
      yield* checkOddOneOut(body, context);
    }
  },
};

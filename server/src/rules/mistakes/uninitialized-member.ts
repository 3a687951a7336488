import { DEFAULT_SETTINGS, isConstantFactor, type SettingName } from '../../blend';
import { listWords } from '../../device';
import {
  identityOf,
  type BlendState,
  type ColorWriteState,
  type Field,
  type Pointer,
  type Struct,
} from '../../pipeline';
import { setMembers, zeroDeclaration, type MemberValue } from '../../rewrite';
import { spanKey } from '../../syntax';
import { STRUCTURE_TYPES } from '../../vulkan';
import { activeFactors } from '../framework/equation';
import type { Context, Family, Proposal, Report } from '../framework/family';
import { filledIn, homeOf, placeOf } from '../framework/places';
import { propose } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { Use } from '../framework/uses';
import { quote } from '../framework/words';
import type { Rule } from '../types';

const example = (declaration: string): string =>
  lines(
    `VkPipelineColorBlendAttachmentState ${declaration};`,
    'opaque.colorWriteMask = 0xf;',
    'blend.pAttachments = &opaque;',
  );

const rule: Rule = {
  code: 'uninitialized-member',
  severity: 'warning',
  summary: 'A member that Vulkan reads is never given a value.',
  explanation:
    'It holds whatever was on the stack, which is often zero in a debug build and garbage in a release build. ' +
    'Factors and operations must be valid even while blending is off. `logicOp` and `blendConstants` count only ' +
    'where they are used.',
  example: { bad: example('«opaque»'), good: example('opaque = {}') },
};

const isUnset = ({ status }: Field | Pointer<unknown>): boolean => status === 'uninitialized';

function unsetMembers(use: Use, struct: Struct): string[] {
  const isRead = (member: string): boolean => member !== 'logicOp' || Boolean(use.read(struct, 'logicOpEnable').value);
  return Object.keys(struct.members).filter((member) => isRead(member) && isUnset(use.read(struct, member)));
}

function unsetInBlendState(use: Use, blend: BlendState): string[] {
  const members = unsetMembers(use, blend).filter((member) => member !== 'attachmentCount' || use.readsAttachments);
  if (use.readsAttachments && blend.members.attachmentCount.value !== 0 && isUnset(blend.attachments)) {
    members.push('pAttachments');
  }
  const readsConstants = use.targets.some((target) =>
    activeFactors(target, use).some((member) => isConstantFactor(target.values[member])),
  );
  if (readsConstants && use.hasStaticConstants && blend.blendConstants.every(isUnset)) members.push('blendConstants');
  return members;
}

function unsetInColorWrite(use: Use, state: ColorWriteState): string[] {
  const isRead = state.members.attachmentCount.value !== 0 && !use.isDynamic('colorWriteEnable');
  const lacksEnables = isRead && [state.enables, ...state.enables.items].some(isUnset);
  return [...unsetMembers(use, state), ...(lacksEnables ? ['pColorWriteEnables'] : [])];
}

function neutralValue(struct: Struct, member: string): MemberValue | undefined {
  if (member === 'pNext') return { code: 'NULL' };
  if (member === 'flags') return 0;
  if (member === 'sType') return STRUCTURE_TYPES[struct.type];
  if (member === 'blendConstants' || !(member in DEFAULT_SETTINGS)) return undefined;
  // An advanced operation must be in both members.
  const twin = { alphaBlendOp: struct.members.colorBlendOp, colorBlendOp: struct.members.alphaBlendOp }[member];
  return twin?.value ?? Number(DEFAULT_SETTINGS[member as SettingName]);
}

function initialize({ host, file }: Context, struct: Struct, members: string[]): Proposal[] {
  const values = members.flatMap((member) => {
    const value = neutralValue(struct, member);
    return value === undefined ? [] : [[member, value] as const];
  });
  const changes = values.flatMap(([member, value]) => {
    const field = struct.members[member];
    return field && typeof value === 'number' ? [{ struct, member, field, value }] : [];
  });
  const title = values.length > 2 ? 'Set the missing members' : `Set ${listWords(values.map(([member]) => member))}`;
  return propose(setMembers(struct, Object.fromEntries(values), host, file.path), title, { changes });
}

/** Zeroing mends every path and every copy at once, but 0 is no answer for these members. */
const NEEDS_A_VALUE = /^(sType|colorWriteMask|attachmentCount|blendConstants|\w+Premultiplied|p(?!Next)[A-Z]\w*)$/;

function zero({ host }: Context, struct: Struct, members: string[]): Proposal[] {
  const blends = struct.members.blendEnable?.value !== 0 && !members.includes('blendEnable');
  if (members.some((member) => NEEDS_A_VALUE.test(member) || (blends && member.endsWith('Factor')))) return [];
  const changes = members.flatMap((member) => {
    const field = struct.members[member];
    return field ? [{ struct, member, field, value: 0 }] : [];
  });
  return propose(zeroDeclaration(struct, host), 'Zero the struct where it is declared', { changes });
}

const SYMPTOM = 'so Vulkan reads whatever was in memory, and the result can change from build to build';

function* report(context: Context, struct: Struct, members: string[]): Generator<Report> {
  if (members.length === 0) return;
  const [verb, them] = members.length > 1 ? ['are', 'them'] : ['is', 'it'];
  yield {
    rule,
    span: homeOf(struct, context.host),
    related: filledIn(struct),
    key: `${rule.code} ${identityOf(struct)}`,
    message: `${listWords(members.map(quote))} ${verb} never given a value, ${SYMPTOM}. Set ${them}, or zero the struct where it is declared.`,
    fixes: () => {
      const zeroing = zero(context, struct, members);
      return zeroing.length > 0 ? zeroing : initialize(context, struct, members);
    },
  };
}

function* checkBlendState(use: Use, context: Context, blend: BlendState): Generator<Report> {
  const { links, end } = blend.chain;
  const openEnded = isUnset(end) ? (links.at(-1)?.struct ?? blend) : undefined;
  const check = (struct: Struct, members: string[]): Iterable<Report> =>
    report(context, struct, struct === openEnded ? ['pNext', ...members] : members);
  const { advanced, colorWrite } = blend;
  yield* check(blend, unsetInBlendState(use, blend));
  if (advanced) yield* check(advanced, unsetMembers(use, advanced));
  if (colorWrite) yield* check(colorWrite, unsetInColorWrite(use, colorWrite));
}

function* checkArguments({ command }: Use): Generator<Report> {
  if (!command) return;
  const items =
    'values' in command ? command.values.items : 'constants' in command ? command.constants : [command.value];
  if (!items.some((item) => 'status' in item && isUnset(item))) return;
  const span = 'values' in command ? placeOf(command.values, command.usedAt) : command.usedAt;
  const message = `${quote(command.name)} gets a value that was never set, ${SYMPTOM}. Set it before the call.`;
  yield { rule, span, key: `${rule.code} ${spanKey(span)}`, message };
}

export const uninitializedMember: Family = {
  rules: [rule],
  *check(use, context) {
    const { pipeline, blend, targets } = use;
    if (!use.whole || use.exempt) return;
    for (const { struct, unused } of targets) {
      if (!unused)
        yield* report(
          context,
          struct,
          unsetMembers(use, struct).filter((member) => !use.mayBeDynamic(member)),
        );
    }
    if (blend) yield* checkBlendState(use, context, blend);
    else for (const struct of use.advanced) yield* report(context, struct, unsetMembers(use, struct));
    if (pipeline && isUnset(pipeline.blend) && use.passCount.value)
      yield* report(context, pipeline, ['pColorBlendState']);
    yield* checkArguments(use);
  },
};

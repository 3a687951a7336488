/** The model as a list of states, which is what `show`, the hover and the panel present. */
import { sideTable } from '../common';
import { spanKey, type Span } from '../syntax';
import { BLEND_ENUMS } from '../vulkan';
import { TRANSPARENCY_MEMBERS } from './model';
import type {
  AdvancedEquation,
  Attachment,
  BlendState,
  Command,
  CommandedState,
  Equation,
  Field,
  FileModel,
  Unsubmitted,
  Pipeline,
  StateEntry,
  StateMember,
  Struct,
} from './model';
import { withNames, type UnnamedEntry } from './names';
import { inSourceOrder } from './order';
import { UNKNOWN_TRANSPARENCY } from './read/transparency';

type Around = Partial<Pick<Pipeline, 'renderPass' | 'rendering' | 'dynamic' | 'transparency'>> & {
  blend: { items: BlendState[] };
};
type Shown = Pick<StateEntry, 'blendConstants' | 'dynamic' | 'format' | 'transparency'> & {
  members: Omit<StateEntry['members'], keyof Attachment['members']>;
};

type Common = Pick<StateEntry, 'variant' | 'usedAt' | 'callers' | 'naming' | 'pipeline' | 'shader'>;

/** The start of a declaration belongs to its state. A long statement that only holds the state does not. */
const LONGEST_HEAD = 200;

const COMMANDED_MEMBERS = ['blendEnable', 'colorWriteMask', 'colorWriteEnable', 'logicOpEnable', 'logicOp'] as const;

const unknown = (reason: string): Field => ({ status: 'unknown', reason });
const byDefault = (value: number): Field => ({ status: 'defaulted', value });
const NO_BLEND_STATE = unknown('the blend state that it goes into is out of sight');
const OTHER_COMMAND = unknown('another command or the pipeline sets it');

function formatOf({ renderPass, rendering }: Around, index: number | undefined): Field {
  const formats =
    renderPass?.status === 'handle' || rendering?.formats.unordered ? undefined : rendering?.formats.items;
  const field = renderPass?.subpass?.colorAttachments[index ?? -1]?.format ?? formats?.[index ?? -1];
  return field ?? unknown('the code does not give the format');
}

/** All that an attachment's entry shows beside the attachment itself. */
function shownAround(around: Around, position: number): Shown {
  const [blend] = around.blend.items;
  const index = blend?.attachments.unordered ? undefined : position;
  const absent = (value: number): Field =>
    !blend
      ? NO_BLEND_STATE
      : blend.chain.end.status === 'null'
        ? byDefault(value)
        : unknown('its `pNext` chain is out of sight');
  const { advanced, colorWrite } = blend ?? {};
  const enable = colorWrite?.enables.unordered ? undefined : colorWrite?.enables.items[index ?? -1];
  const members = {
    logicOpEnable: blend?.members.logicOpEnable ?? NO_BLEND_STATE,
    logicOp: blend?.members.logicOp ?? NO_BLEND_STATE,
    srcPremultiplied: advanced?.members.srcPremultiplied ?? absent(1),
    dstPremultiplied: advanced?.members.dstPremultiplied ?? absent(1),
    blendOverlap:
      advanced?.members.blendOverlap ?? absent(BLEND_ENUMS.VkBlendOverlapEXT.VK_BLEND_OVERLAP_UNCORRELATED_EXT),
    // Only the dynamic command has it.
    clampResults: byDefault(0),
    colorWriteEnable:
      enable ??
      (!colorWrite
        ? absent(1)
        : colorWrite.members.attachmentCount.value === 0
          ? byDefault(1)
          : unknown('its element of `pColorWriteEnables` is not known')),
  };
  return {
    members,
    blendConstants: blend?.blendConstants ?? [NO_BLEND_STATE, NO_BLEND_STATE, NO_BLEND_STATE, NO_BLEND_STATE],
    dynamic: [...(around.dynamic?.states.keys() ?? [])].filter((name) => !name.includes('DISCARD')),
    format: formatOf(around, index),
    transparency: around.transparency ?? UNKNOWN_TRANSPARENCY,
  };
}

function keyOfShown({ members, blendConstants, dynamic, format, transparency }: Shown): string {
  const rest = [...blendConstants, format, ...TRANSPARENCY_MEMBERS.map((member) => transparency[member])];
  return [...[...Object.values(members), ...rest].map(({ value }) => value), ...dynamic].join();
}

export function surroundingsOf(around: Around): { blend?: BlendState; keyOf(index: number): string } {
  return { blend: around.blend.items[0], keyOf: (index) => keyOfShown(shownAround(around, index)) };
}

function spansOfField({ origin, write }: Pick<Field, 'origin' | 'write'>): Span[] {
  const spans = origin ? [origin.span] : [];
  for (let each = write; each; each = each.replaced) spans.push(each.span);
  return spans;
}

function spansOfStruct({ declared, initializer, members }: Struct): Span[] {
  const { list, statement } = initializer ?? {};
  const head = statement && { ...statement, end: list?.file === statement.file ? list.start : statement.end };
  const isOwn = head && head.start < head.end && head.end - head.start <= LONGEST_HEAD;
  return [declared, ...(list ? [list] : []), ...(isOwn ? [head] : []), ...Object.values(members).flatMap(spansOfField)];
}

function spansAround(blend: BlendState | undefined): Span[] {
  if (!blend) return [];
  const fields = [blend.attachments, ...blend.blendConstants, ...(blend.colorWrite?.enables.items ?? [])];
  return [
    ...[blend, blend.advanced, blend.colorWrite].flatMap((struct) => (struct ? spansOfStruct(struct) : [])),
    ...fields.flatMap(spansOfField),
  ];
}

/** Where a helper in another file makes the call, the use is the call to that helper. */
function useIn(file: string, { usedAt, callers, naming, variant }: Pipeline | Command): Common {
  const calls = [...callers, usedAt];
  const last = calls.findLastIndex((span) => span.file === file);
  return { usedAt: calls.at(last), callers: calls.slice(0, last), naming, variant };
}

const withoutUse = ({ variant, naming = { functions: [] } }: Unsubmitted<Struct>): Common => ({
  variant,
  naming,
  callers: [],
});

function standaloneEntries(standalone: Unsubmitted<Attachment>): UnnamedEntry[] {
  const { members, spans = [], ...context } = standalone.context ?? {};
  return attachmentEntries({ blend: { items: [] } }, [standalone.state], withoutUse(standalone)).map((entry) => ({
    ...entry,
    ...context,
    members: { ...entry.members, ...members },
    spans: [...entry.spans, ...spans],
  }));
}

function attachmentEntries(around: Around, attachments: readonly Attachment[], common: Common): UnnamedEntry[] {
  const [blend] = around.blend.items;
  const outer = spansAround(blend);
  return attachments.map((struct, position) => {
    const shown = shownAround(around, position);
    const index = !blend || blend.attachments.unordered ? undefined : position;
    const members = { ...struct.members, ...shown.members };
    return {
      ...common,
      ...shown,
      variant: struct.variant ?? common.variant,
      struct,
      index,
      blend,
      members,
      spans: [...spansOfStruct(struct), ...outer],
    };
  });
}

function equationEntry(
  struct: Equation | AdvancedEquation,
  common: Common,
  index?: number,
  more: Span[] = [],
): UnnamedEntry {
  const shown = shownAround({ blend: { items: [] } }, 0);
  const others = ['blendEnable', 'colorWriteMask', ...Object.keys(shown.members)].map((name) => [name, OTHER_COMMAND]);
  const members = { ...Object.fromEntries(others), clampResults: byDefault(0), ...struct.members } as Record<
    StateMember,
    Field
  >;
  if ('advancedBlendOp' in struct.members) {
    const unused = unknown('an advanced operation has no factors');
    const { advancedBlendOp } = struct.members;
    Object.assign(members, { colorBlendOp: advancedBlendOp, alphaBlendOp: advancedBlendOp });
    Object.assign(members, {
      srcColorBlendFactor: unused,
      dstColorBlendFactor: unused,
      srcAlphaBlendFactor: unused,
      dstAlphaBlendFactor: unused,
    });
  }
  const dynamic = [`VK_DYNAMIC_STATE_COLOR_BLEND_${'advancedBlendOp' in struct.members ? 'ADVANCED' : 'EQUATION'}_EXT`];
  const blendConstants = shown.blendConstants.map(() => OTHER_COMMAND);
  return {
    ...common,
    format: shown.format,
    transparency: shown.transparency,
    blendConstants,
    dynamic,
    struct,
    index,
    members,
    spans: [...spansOfStruct(struct), ...more],
  };
}

function withCommands(entry: UnnamedEntry, joined: CommandedState): UnnamedEntry {
  const { variant, constants, setAt } = joined;
  const given = COMMANDED_MEMBERS.flatMap((member) => (joined[member] ? [[member, joined[member]] as const] : []));
  const fields = [...given.map(([, field]) => field), ...(constants ?? [])];
  return {
    ...entry,
    variant,
    members: { ...entry.members, ...Object.fromEntries(given) },
    dynamicConstants: constants,
    spans: [...entry.spans, ...setAt, ...fields.flatMap(spansOfField)],
  };
}

function commandEntries(file: string, command: Command): UnnamedEntry[] {
  if (command.name !== 'vkCmdSetColorBlendEquationEXT' && command.name !== 'vkCmdSetColorBlendAdvancedEXT') return [];
  const { firstAttachment, values } = command;
  const first = firstAttachment.value;
  return values.items.flatMap((struct, position) => {
    const index = first === undefined || values.unordered ? undefined : first + position;
    const alone = equationEntry(struct, useIn(file, command), index, spansOfField(values));
    const joined = command.joined.filter(({ equation }) => equation === struct);
    return joined.length > 0 ? joined.map((each) => withCommands(alone, each)) : alone;
  });
}

/** The one colour that the file's commands set, if there is just one. */
function commandedConstants({ commands }: FileModel): Field[] | undefined {
  const all = commands.flatMap((command) => (command.name === 'vkCmdSetBlendConstants' ? [command.constants] : []));
  const colors = new Set(all.map((constants) => constants.map(({ value }) => value).join()));
  return colors.size === 1 && all[0]?.every(({ value }) => value !== undefined) ? all[0] : undefined;
}

function keyOf(entry: UnnamedEntry): string {
  const { struct, usedAt, callers, index, variant, shader } = entry;
  const fields = Object.values<Field>(struct.members).map(({ value, origin }) => `${value}@${origin?.span.start}`);
  return [
    spanKey(struct.declared),
    struct.variable,
    usedAt && spanKey(usedAt),
    ...callers.map(spanKey),
    shader?.shader.file,
    shader?.shader.line,
    index,
    variant.condition,
    ...fields,
    keyOfShown(entry),
    ...(entry.dynamicConstants ?? []).map(({ value }) => value),
  ].join();
}

function buildEntries(model: FileModel): StateEntry[] {
  const { file, pipelines, commands, unsubmitted } = model;
  const all = [
    ...pipelines.flatMap((pipeline) => {
      const common = { ...useIn(file, pipeline), pipeline, shader: pipeline.shader };
      return attachmentEntries(pipeline, pipeline.blend.items[0]?.attachments.items ?? [], common);
    }),
    ...commands.flatMap((command) => commandEntries(file, command)),
    ...unsubmitted.blendStates.flatMap((each) =>
      attachmentEntries({ blend: { items: [each.state] } }, each.state.attachments.items, withoutUse(each)),
    ),
    ...unsubmitted.attachments.flatMap(standaloneEntries),
    ...[...unsubmitted.equations, ...unsubmitted.advancedEquations].map((each) =>
      equationEntry(each.state, withoutUse(each)),
    ),
  ];
  const distinct = new Map<string, UnnamedEntry>();
  const constants = commandedConstants(model);
  for (const entry of all) {
    const takesConstants =
      entry.dynamic.includes('VK_DYNAMIC_STATE_BLEND_CONSTANTS') || !('blendEnable' in entry.struct.members);
    if (constants && takesConstants && !entry.dynamicConstants)
      Object.assign(entry, {
        dynamicConstants: constants,
        spans: [...entry.spans, ...constants.flatMap(spansOfField)],
      });
    const key = keyOf(entry);
    const twin = distinct.get(key);
    if (!twin) distinct.set(key, entry);
    else if (entry.naming.variables?.length) {
      const variables = new Set([...(twin.naming.variables ?? []), ...entry.naming.variables]);
      twin.naming = { ...twin.naming, variables: [...variables] };
    }
  }
  return withNames(inSourceOrder(file, [...distinct.values()]));
}

const entriesByModel = sideTable<FileModel, StateEntry[]>();

/** In the order of their uses. */
export function listStates(model: FileModel): StateEntry[] {
  let entries = entriesByModel.get(model);
  if (!entries) entriesByModel.set(model, (entries = buildEntries(model)));
  return entries;
}

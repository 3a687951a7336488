/** The commands that set dynamic blend state, in C and in Vulkan-Hpp. */
import {
  isStored,
  loadScalar,
  mapOptions,
  withWrite,
  type Argument,
  type Call,
  type MachineView,
  type Slot,
  type Type,
  type Value,
} from '../../evaluate';
import { proxyOf, vulkanStruct } from '../../models';
import { nodesIn, ownWordsOf } from '../../syntax';
import type { CallSite, Command, Field } from '../model';
import { spanOf } from './places';
import { partOfItem, readConstants } from './blend-state';
import type { Snapshot } from './snapshot';
import { ADVANCED_EQUATION, EQUATION } from '../topics';

type Without<Each> = Each extends unknown ? Omit<Each, keyof CallSite | 'variant' | 'joined'> : never;
export type CommandState = Without<Command>;

/** The type of each command's value, or of the elements of its array. */
const COMMANDS: Record<string, string> = {
  ColorBlendEnableEXT: 'VkBool32',
  ColorWriteMaskEXT: 'VkColorComponentFlags',
  ColorWriteEnableEXT: 'VkBool32',
  ColorBlendEquationEXT: EQUATION,
  ColorBlendAdvancedEXT: ADVANCED_EQUATION,
  LogicOpEnableEXT: 'VkBool32',
  LogicOpEXT: 'VkLogicOp',
  BlendConstants: 'float',
};
const NAME = new RegExp(`(?:(CmdSet)|^set)(${Object.keys(COMMANDS).join('|')})$`);
const UNKNOWN: Field = { status: 'unknown' };

/** A scalar that is passed has no write of its own, and one that a variable holds is written at the variable. */
const valueOf = (m: MachineView, { value }: Argument): Value =>
  mapOptions(loadScalar(m, value), (plain) => (isStored(plain) ? withWrite(plain, undefined) : plain));

function isCommandBuffer(m: MachineView, self: Slot | undefined, stem: string): boolean {
  const type = self?.type.kind === 'opaque' ? self.type.name : undefined;
  if (!type) return false;
  const { program } = m.setting;
  return (
    stem.endsWith('EXT') ||
    type[0] === 'vk' ||
    (type.length === 0 && program.search(program.main.file, 'vk').length > 0)
  );
}

function constantsReader(m: MachineView, given: Argument, element: Type): (snapshot: Snapshot) => CommandState {
  const isList = given.value.kind === 'list';
  const pointer = isList ? proxyOf(m, given, element).pointer : loadScalar(m, given.value);
  return (snapshot) => {
    const { target } = snapshot.follow(pointer);
    const constants =
      target?.parent && typeof target.key === 'number'
        ? readConstants(snapshot, target.parent, target.key)
        : [UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN];
    return { name: 'vkCmdSetBlendConstants', constants };
  };
}

const isDispatcher = ({ syntax }: Argument): boolean =>
  syntax !== undefined &&
  nodesIn(syntax)
    .flatMap(ownWordsOf)
    .some((word) => /dispatch|^d$|dld/i.test(word));

/** Gives the way to read the command, or undefined when the call is none of them. */
export function commandReader(m: MachineView, call: Call): ((snapshot: Snapshot) => CommandState) | undefined {
  const [, isC, stem = ''] = NAME.exec(call.name) ?? [];
  const type = COMMANDS[stem];
  if (!type || (!isC && !isCommandBuffer(m, call.self, stem))) return undefined;
  const name = `vkCmdSet${stem}`;
  const args = isC ? call.args.slice(1) : call.args;
  const element: Type = vulkanStruct(type, 'hpp') ?? { kind: 'scalar', name: type };
  const [only] = args;
  if (!only) return undefined;
  if (stem === 'BlendConstants') return constantsReader(m, only, element);
  if (stem.startsWith('LogicOp')) {
    const value = valueOf(m, only);
    return (snapshot) => ({ name, value: snapshot.value(value, type) }) as CommandState;
  }

  const hasFirst = stem !== 'ColorWriteEnableEXT';
  const [second, third] = hasFirst ? args.slice(1) : args;
  if (!second || (isC && !third)) return undefined;
  const isProxy = !third || (!isC && isDispatcher(third));
  const { count, pointer } = isProxy
    ? proxyOf(m, second, element)
    : { count: valueOf(m, second), pointer: valueOf(m, third) };
  const first = hasFirst ? valueOf(m, only) : undefined;
  return (snapshot) => {
    const firstAttachment: Field = first ? snapshot.value(first, 'uint32_t') : { status: 'known', value: 0 };
    const attachmentCount = snapshot.value(count, 'uint32_t');
    // The count of a proxy is spelled nowhere, so nothing may rewrite it.
    if (isProxy && attachmentCount.origin) attachmentCount.origin.shared = 'helper';
    const values = snapshot.pointer(pointer, undefined, attachmentCount, (slot, index) =>
      snapshot.chooser.inPart(partOfItem(index), () =>
        element.kind === 'external' ? snapshot.struct(slot, type) : snapshot.field(slot, type),
      ),
    );
    values.origin ??= { span: spanOf((isProxy ? second : third).at), spelling: isC ? 'c' : 'hpp' };
    return { name, firstAttachment, attachmentCount, values } as CommandState;
  };
}

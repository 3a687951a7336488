/** Runs one translation on one value. */
import {
  evaluateRoot,
  IDLE_OBSERVER,
  loadScalar,
  NEVER,
  numberOf,
  reference,
  type MachineView,
  type Setting,
  type Slot,
  type Type,
  type Value,
} from '../../evaluate';
import { vulkanTypeOf } from '../../models';
import { ATTACHMENT_MEMBERS } from '../../pipeline';
import type { Expression, Statement } from '../../syntax';
import { EFFORTS, statementOf } from '../probe';
import { nameExpression } from '../tree';
import { accessTo, keyOfType, type Member } from './members';
import type { Site } from './sites';
import { INPUT } from './slice';

/** By the members' names. One that is absent is unknown. */
export type Values = ReadonlyMap<string, bigint>;
/** As `Values`, but a member that the product lacks is absent, and one that is unknown is `undefined`. */
export type Outputs = ReadonlyMap<string, bigint | undefined>;

const VULKAN_PRODUCTS = ['VkPipelineColorBlendAttachmentState', 'VkColorBlendEquationEXT'];
const INTEGER: Type = { kind: 'scalar', name: 'int' };

export const isOfType = (type: Type, key: string): boolean =>
  type.kind === 'record' && keyOfType(type.declaration) === key;

export const slotOf = (m: MachineView, object: Slot, { path }: Pick<Member, 'path'>): Slot =>
  path.reduce((whole, key) => m.part(whole, key), object);

export function valueOf(m: MachineView, object: Slot, member: Pick<Member, 'path' | 'isWrapped'>): Value {
  const slot = slotOf(m, object, member);
  return loadScalar(m, reference(member.isWrapped ? m.materialize(INTEGER, reference(slot), slot.home.at) : slot));
}

/** The value, if all these paths agree on it. */
function agreed(m: MachineView, value: Value): bigint | undefined {
  const numbers = new Set(m.options(value, m.path).map((option) => numberOf(option.value)));
  const [number] = numbers;
  return numbers.size === 1 && number !== undefined && Number.isInteger(number) ? BigInt(number) : undefined;
}

/** The object that was filled last. Of an array's elements, the first. */
function productOf(m: MachineView, isProduct: (slot: Slot) => boolean): Slot | undefined {
  const written = m.structs.filter((slot) => isProduct(slot) && m.writtenPaths(slot) !== NEVER);
  const last = written.reduce<Slot | undefined>(
    (best, slot) => (best && best.writtenAt > slot.writtenAt ? best : slot),
    undefined,
  );
  return written.find((slot) => slot.isElement && slot.parent === last?.parent) ?? last;
}

function readProduct(
  m: MachineView,
  slot: Slot,
  members: readonly Pick<Member, 'name' | 'path' | 'isWrapped'>[],
): Outputs {
  // A path on which the code never got to the factors, such as one that skips an unused attachment, has no say.
  const written = members.map((member) => m.writtenPaths(slotOf(m, slot, member))).filter((paths) => paths !== NEVER);
  const factors = m.writtenPaths(slotOf(m, slot, members[Math.min(1, members.length - 1)] ?? { path: [] }));
  const paths = factors !== NEVER ? factors : (written[0] ?? m.writtenPaths(slot));
  return m.on(paths, () => new Map(members.map((member) => [member.name, agreed(m, valueOf(m, slot, member))])));
}

function readAttachment(m: MachineView): Outputs | undefined {
  const slot = productOf(m, ({ type }) => VULKAN_PRODUCTS.includes(vulkanTypeOf(type)?.name ?? ''));
  const own = slot && vulkanTypeOf(slot.type)?.members;
  const members = ATTACHMENT_MEMBERS.filter((name) => own?.includes(name));
  return (
    slot &&
    readProduct(
      m,
      slot,
      members.map((name) => ({ name, path: [name], isWrapped: false })),
    )
  );
}

function assignments({ syntax }: Site, members: readonly Member[], values: Values): Statement[] {
  const { at } = syntax.body;
  const zero: Expression = { kind: 'number', at, float: false, value: 0, type: 'int' };
  // A class that wraps a member may keep it in bits that it shares with others.
  const callee = nameExpression('memset', at);
  const input = nameExpression(INPUT, at);
  const args: Expression[] = [
    { kind: 'unary', at, operator: '&', operand: input },
    zero,
    { kind: 'sizeof', at, operand: input },
  ];
  const clearing = members.some(({ isWrapped }) => isWrapped)
    ? [statementOf({ kind: 'call', at, brackets: at, callee, args })]
    : [];
  return [
    ...clearing,
    ...members.flatMap((member) => {
      const exact = values.get(member.name);
      if (exact === undefined) return [];
      const isWide = exact > 0x7fffffffn;
      const value: Expression = {
        kind: 'number',
        at,
        float: false,
        value: Number(exact),
        ...(isWide ? { exact, type: 'unsigned long long' } : { type: 'int' }),
      };
      return statementOf({
        kind: 'assignment',
        at,
        operator: '',
        target: accessTo(member, nameExpression(INPUT, at), at),
        value,
      });
    }),
  ];
}

/**
 * Undefined when the code fills nothing for this value. `productMembers` are those of the descriptor that it fills, if
 * it does not fill Vulkan's struct.
 */
export function runSite(
  setting: Setting,
  site: Site,
  members: readonly Member[],
  values: Values,
  productMembers: readonly Member[] = [],
): Outputs | undefined {
  const { declaration, syntax, product } = site;
  const body = { ...syntax.body, statements: [...assignments(site, members, values), ...syntax.body.statements] };
  const read = (m: MachineView): Outputs | undefined => {
    if (!product) return readAttachment(m);
    const slot = productOf(m, ({ type }) => isOfType(type, keyOfType(product)));
    return slot && readProduct(m, slot, productMembers);
  };
  return evaluateRoot(setting, declaration, EFFORTS.slice(0, 1), () => IDLE_OBSERVER, read, { ...syntax, body }).result;
}
